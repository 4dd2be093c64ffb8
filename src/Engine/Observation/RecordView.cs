using System.Numerics;
using Gathering.Agents;
using Gathering.Observers;
using Gathering.Protocols;

namespace Gathering.Engine;

internal sealed class RecordView(AgentRecord record, Region region, RegionWorld world) : ShownAgent
{
    public AgentRecord Record => record;

    public int Seat => Away is null ? Party.Seat : int.MaxValue;

    public override bool IsOnNode => !record.IsAbsent && record.Activity?.IsGone != true && Node != NoNode;

    public override int Index => record.Id;

    public override BigInteger Label => record.Label;

    public override int Node => Away switch
    {
        null => region.Piece.GlobalNode(Party.Node),
        { From: { } left } => left,
        { Inside: null } gone => region.Piece.GlobalNode(gone.Node),
        _ => NoNode,
    };

    public override AgentStatus Status => record.Status;

    public override BigInteger? WokeIn => record.Agent is null ? null : record.Recalling(Past.Round).WokeIn;

    public override string? State => record.Appearance?.State;

    public override string? NextState => NextAppearance?.State;

    public override BigInteger? StateSince => record.Recalling(Past.Round).Appearance?.StateSince;

    public override object? Shown => record.Appearance?.Shown;

    public override object? NextShown => NextAppearance?.Shown;

    public override int? EntryPort =>
        (Away is null && Party.PortsAreNewer ? Party.Entry : record.Ports.Entry) is >= 0 and var port ? port : null;

    public override bool JustMoved =>
        record.Activity?.JustMoved ?? (record.JustJoined ? record.JustMoved : Party.Moved);

    public override int Others => Away switch
    {
        null => Party.Others,
        { From: { } left } => world.AgentsAt(left).Count - 1,
        _ => 0,
    };

    public override int? Leaves => Away switch
    {
        null => Party.Action >= 0 ? Party.Action : null,
        { From: not null } => record.Ports.Exit,
        _ => null,
    };

    public override bool Declares => NextAppearance is { HasDeclared: true } next && next.Since == world.Now + 1;

    public override AgentView? Guide => record.Guide is { } guide ? world.Agents[guide.Id] : null;

    // Between rounds the clock may have gone ahead of the last round played, and a jump the memory with it.
    public override Memory? Memory =>
        (region.Memories is null && region.Adversity?.Memories is null) || record.IsAbsent
            ? null
            : record.MemoryIn(region.Clock.Round);

    public override Fate Fate => record.Fate;

    public override Passage? Inside =>
        Away is { From: null, Inside: { } spot } party ? spot.PassageAt(party.Node, world.Setting.Graph) : null;

    public override bool IsActive => record.Activity is { } own
        ? own.IsActive || region.Adversity!.Advancing == record
        : record.Appearance is { HasDeclared: false };

    public override BigInteger? Clock => record.Agent is null ? null : record.Recalling(Past.Clocks).ClockIn(world.Now);

    public override BigInteger ShownLabel => record.Appearance?.Label ?? record.Label;

    public override int? BlockedAt => record.Activity?.BlockedAt;

    public override int? Tries => record.Leader.Activity?.Tries;

    public override int Carried => record.PebblesUnder(region.Terms);

    // After its last round the run shows a party that has just entered an edge where that round was judged.
    private Traveller? Away => region.Adversity?.Roster[record].Away;

    private Appearance? NextAppearance => record.NextAppearance ?? record.Appearance;

    private ref Party Party => ref region.Positions[record.Leader.Slot];

    /// <summary>A view in a region that has no world, which gives only <see cref="StanceAt"/> and intents.</summary>
    public static RecordView ForStance(AgentRecord record, Region region) => new(record, region, world: null!);

    public static InvalidOperationException NobodyChooses() =>
        new("only an adversary's Activate and Remove can ask what an agent intends");

    /// <param name="place">Its place behind its guide, if it has one.</param>
    public Stance StanceAt(int place) => new()
    {
        Node = Node,
        IsOnNode = IsOnNode,
        Seat = record.Guide is null ? Seat : place,
        Guide = record.Guide?.Id,
        Others = Away?.From is null ? Others : null,
        Status = Status,
        Fate = Fate,
        Inside = Away is { From: null, Inside: { } spot } party ? (region.Piece.GlobalNode(party.Node), spot) : null,
        EntryPort = EntryPort,
        JustMoved = JustMoved,
        IsActive = record.Activity?.IsActive ?? IsActive,
        Leaves = Leaves,
        BlockedAt = BlockedAt,
        Tries = Tries,
        Carried = Carried,
    };

    public override AgentDetail? Describe() => region.Runner.Describe(record, world.Now);

    public override IEnumerable<RoutineCall> Calls() =>
        record.Agent is SequentialAgent agent ? RoutineCalls.Of(agent) : [];

    public override Intent? Intends() => region.Adversity is not { IsChoosing: true }
        ? throw NobodyChooses()
        : record.IsEligible && Away is null ? Rehearsal.Play(region, record)
        : null;
}
