using System.Numerics;
using Gathering.Agents;
using Gathering.Coordinator;
using Gathering.Engine;
using Gathering.Graphs;
using Gathering.Graphs.Parts;

namespace Gathering.Cluster;

/// <summary>
/// What a parcel holds. One of an epoch that is over is dropped, so nothing of an abandoned epoch reaches the next.
/// </summary>
/// <param name="Epoch">The epoch, numbered by the coordinator across all its runs.</param>
/// <param name="Region">The region that it is for, if any.</param>
/// <param name="Message">A value of one of the types in <see cref="Codec"/>.</param>
internal sealed record Envelope(long Epoch, int Region, object Message)
{
    // Members of one build agree on this table, and a parcel can make no type outside it.
    private static readonly StateCodec Codec = StateCodec.ForRecords(
        typeof(Envelope), typeof(OpenEpoch), typeof(GraphPiece), typeof(SnapshotBlock), typeof(StartRegion),
        typeof(CloseEpoch), typeof(Grant), typeof(PackedBatch), typeof(Report), typeof(JointGrant), typeof(JointReport),
        typeof(TakeCensus), typeof(CensusPart), typeof(MakeJump), typeof(TakeHeadcount), typeof(Headcount),
        typeof(TakeSnapshot), typeof(SnapshotTaken), typeof(Finish), typeof(FinalAgent), typeof(FinalPart),
        typeof(Halt), typeof(Failure), typeof(LineBroken),
        typeof(StudyDescription), typeof(StudyOpened), typeof(StudyRefused), typeof(Job), typeof(JobAnswer),
        typeof(JobFailed), typeof(JobMessage),
        typeof(OpenRound), typeof(News), typeof(CloseRound), typeof(TakeInCrossing), typeof(Sighted),
        typeof(RoundStage), typeof(ArriveStage), typeof(CrashStage), typeof(ActivateStage), typeof(RehearseStage),
        typeof(ChooseStage), typeof(SpyStage), typeof(Briefing));

    /// <exception cref="InvalidDataException">The parcel is damaged.</exception>
    public static Envelope Decode(byte[] parcel) => Codec.Decode<Envelope>(parcel);

    public byte[] Encode() => Codec.Encode(this);
}

/// <summary>Tells a worker what is the same for all regions of an epoch.</summary>
/// <param name="Protocol">The protocol. Its code never travels.</param>
/// <param name="Options">The protocol's options.</param>
/// <param name="Advice">The advice, as bits.</param>
/// <param name="TeamSize">The number of agents.</param>
/// <param name="Round">The last round that is over.</param>
/// <param name="Recipe">What builds an implicit graph; null if each region is sent its piece.</param>
/// <param name="Posts">For each region, the post of the worker that holds it.</param>
internal sealed record OpenEpoch(
    ProtocolIdentity Protocol,
    Dictionary<string, string> Options,
    string Advice,
    int TeamSize,
    BigInteger Round,
    GraphRecipe? Recipe,
    string[] Posts)
{
    /// <summary>The split graph from which each region loads its piece, in place of being sent it.</summary>
    public PartsReference? Parts { get; init; }

    public bool MeasureEveryState { get; init; }

    public bool MeasureMemory { get; init; }

    public bool RoundTripState { get; init; }

    public TimeSpan DecisionTimeout { get; init; }

    public bool SeeEdges { get; init; }

    public AdversarySetup? Adversary { get; init; }

    /// <summary>What the regions must tell of each round; null unless the run is observed.</summary>
    public LookoutSetup? Lookout { get; init; }

    /// <summary>The whole scenario as a checkpoint has it, if Byzantine agents may look at the world.</summary>
    public byte[][] Scenario { get; init; } = [];

    /// <summary>The local counters and the local goal, by the names of their classes in the protocol's file.</summary>
    public string[] Summed { get; init; } = [];

    /// <summary>The shortcuts that the plan has left.</summary>
    public Shortcuts Shortcuts { get; init; }
}

/// <summary>A region has been sent all that it is made from.</summary>
internal sealed record StartRegion;

/// <summary>Tells a worker to drop its regions of an epoch.</summary>
internal sealed record CloseEpoch;

/// <summary>A <see cref="RegionFailed"/> without its exception.</summary>
internal sealed record Failure(string Reason)
{
    public bool IsBadInput { get; init; }
}

/// <summary>A worker cannot reach another, which it names by the number of its post.</summary>
internal sealed record LineBroken(long Post);
