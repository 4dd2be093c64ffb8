using System.Numerics;

namespace Gathering.Protocols;

/// <summary>The names of HG's five states, and of the notes that its explorers leave for observers.</summary>
public static class HgNames
{
    /// <summary>Looks for a first meeting.</summary>
    public const string Cruiser = "cruiser";

    /// <summary>Stands still, to mark a node for its explorer.</summary>
    public const string Token = "token";

    /// <summary>Maps the graph over and over.</summary>
    public const string Explorer = "explorer";

    /// <summary>Looks for a token to follow.</summary>
    public const string Searcher = "searcher";

    /// <summary>Copies its guide.</summary>
    public const string Shadow = "shadow";

    /// <summary>The note of the round in which EST+ makes its first move.</summary>
    public const string ExplorationStarts = "exploration-starts";

    /// <summary>The note of a round in which an explorer takes a token for its own.</summary>
    public const string SeesItsToken = "sees-its-token";

    /// <summary>The note of the round in which EST+ is over; its value is an <see cref="Exploration"/>.</summary>
    public const string ExplorationEnds = "exploration-ends";
}

/// <summary>What EST+ returns.</summary>
/// <param name="Outranked">b: whether it met a token that is senior, or as senior with a larger memory.</param>
/// <param name="TreeSize">η: the number of nodes in its tree.</param>
/// <param name="Trace">The digest of its trace.</param>
public sealed record Exploration(bool Outranked, int TreeSize, Digest Trace);

/// <summary>An agent of HG, which hands each round to the state that it is in.</summary>
internal sealed class HgAgent : Agent
{
    private HgState _state;

    public HgAgent(BigInteger label, HgConstants constants, bool restartsTz)
    {
        Constants = constants;
        _state = new Cruiser(label, constants.Beta, restartsTz);
        State = _state.Name;
    }

    public HgConstants Constants { get; }

    // Only the memories of cruisers and tokens are ever ordered.
    public override bool KeepsHistory => _state is Cruiser or Token;

    public override Decision Act(Perception here) => _state.Act(this, here);

    public override Decision Hear(Perception here) => _state.Hear(this, here);

    public override void SkipCycles(BigInteger cycles) => (_state as Explorer)?.CountSteps(cycles);

    public override AgentDetail? Describe() => _state.Describe(this);

    /// <summary>The paper's transition: idle in this round, in the new state from the next.</summary>
    public Decision TransitTo(HgState next)
    {
        (_state, State) = (next, next.Name);
        return Decision.Stay;
    }
}

internal abstract class HgState
{
    private const int MostScanned = 64;

    protected static readonly Until TokenIsHere = Until.Company(HgNames.Token);

    public abstract string Name { get; }

    public abstract Decision Act(HgAgent agent, Perception here);

    public virtual Decision Hear(HgAgent agent, Perception here) => Decision.Continue;

    public virtual AgentDetail? Describe(HgAgent agent) => null;

    /// <summary>The token on this node. There is never more than one.</summary>
    protected static Peer? TokenAt(Perception here)
    {
        var others = here.Others;
        for (var index = 0; index < Math.Min(others.Count, MostScanned); index++)
        {
            if (others[index].State == HgNames.Token)
            {
                return others[index];
            }
        }

        // A token stands still and so has an early place. A scan of a whole crowd by each agent would be quadratic.
        return others.Count > MostScanned && here.OthersByMemory(HgNames.Token) is [var token, ..] ? token : null;
    }
}
