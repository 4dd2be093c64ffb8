namespace Gathering.Engine.Tests;

/// <summary>What the agents of a <see cref="Chaos"/> may do besides moving and waiting.</summary>
[Flags]
internal enum Habits
{
    None = 0,
    Show = 1,
    Watch = 2,
    Walk = 4,
    Talk = 8,
    Follow = 16,
    Declare = 32,
    All = 63,
}

/// <summary>
/// Takes every kind of decision, steered by a digest of everything it has ever perceived. The least difference in what
/// it is shown, or in when it is asked, changes the rest of the run and the digest that it reports.
/// <see cref="MarkingChaos"/> adds cycles; the engine plays any protocol whose code marks them in other windows.
/// </summary>
internal class Chaos(string goal = GoalNames.None, bool remembers = true) : Protocol
{
    public override string Name => "chaos";

    public override string Goal => goal;

    public override bool UsesMemories => remembers;

    public override bool UsesBoards => Temperament.Writes;

    public override int Pebbles => Temperament.Pebbles;

    public Temperament Temperament { get; set; } = new();

    public override Agent CreateAgent(AgentStart start) => Temperament.IsSequential && start.Label.IsEven
        ? new SequentialChaos((long)start.Label, Temperament, remembers)
        : new ChaosAgent((long)start.Label, Temperament, remembers);

    public override string ToString() => $"{GetType().Name} {Temperament}";
}

/// <summary>What tells one <see cref="Chaos"/> from another.</summary>
/// <param name="Habits">What its agents may do.</param>
/// <param name="Salt">Changes all their choices.</param>
/// <param name="Haste">How soon they declare or wait for ever, from 0.</param>
/// <param name="KeepsDiary">Whether they report each perception and answer, to show where two runs part.</param>
internal sealed record Temperament(Habits Habits = Habits.All, int Salt = 0, int Haste = 0, bool KeepsDiary = false)
{
    /// <summary>Whether they note their clocks for observers.</summary>
    public bool LeavesNotes { get; init; }

    /// <summary>Whether they use the whiteboards.</summary>
    public bool Writes { get; init; }

    /// <summary>The pebbles with which each starts.</summary>
    public int Pebbles { get; init; }

    /// <summary>Whether those with an even label are <see cref="SequentialChaos"/>.</summary>
    public bool IsSequential { get; init; }

    /// <summary>Whether they take in the digests of memories, or only their ranks and equality.</summary>
    public bool ReadsDigests { get; init; } = true;

    /// <summary>Whether they follow homonyms too, by an order of places that only one round can rely on.</summary>
    public bool FollowsHomonyms { get; init; } = true;
}
