using System.Numerics;
using Gathering.Agents;
using Gathering.Observers;

namespace Gathering.Engine;

/// <summary>
/// Makes the adversary's choices, within its rights. The world is given only to an adversary of the user's own.
/// </summary>
internal abstract class Chooser
{
    public abstract IReadOnlyList<int> Crash(BigInteger round, World? world);

    /// <summary>Null for the choice of an empty entry.</summary>
    public abstract IReadOnlyList<int>? Activate(BigInteger round, Eligibles eligibles, World? world);

    /// <param name="round">The round.</param>
    /// <param name="activeNodes">The nodes on which somebody is active.</param>
    /// <param name="world">The world.</param>
    public abstract IReadOnlyList<Edge> Remove(BigInteger round, IEnumerable<int> activeNodes, World? world);

    public virtual Answers AnswersIn(BigInteger round) => default;

    /// <summary>A Byzantine agent's choice, if the chooser wants to make it at that very moment.</summary>
    public virtual int? Answer(int agent, int count, World? world) => null;

    /// <summary>The first later round in which it may crash somebody.</summary>
    public abstract BigInteger? NextCrashAfter(BigInteger round);

    /// <summary>Whether it will never again choose who is active.</summary>
    public virtual bool LeavesScheduleAfter(BigInteger round) => false;
}

/// <summary>Plays a script that the <see cref="Referee"/> has checked.</summary>
internal sealed class ScriptChooser(Script script) : Chooser
{
    // A loop's later passes crash nobody: whoever it names is passed over for good after the first.
    private readonly int[] _crashRounds =
        [.. Enumerable.Range(1, script.Entries.Count).Where(round => script.Entries[round - 1].Crash.Count > 0)];

    public override IReadOnlyList<int> Crash(BigInteger round, World? world) => script.EntryOf(round).Crash;

    public override IReadOnlyList<int>? Activate(BigInteger round, Eligibles eligibles, World? world) =>
        script.EntryOf(round).Active;

    public override IReadOnlyList<Edge> Remove(BigInteger round, IEnumerable<int> activeNodes, World? world) =>
        script.EntryOf(round).Missing;

    public override Answers AnswersIn(BigInteger round) => script.EntryOf(round).Choices is { Count: > 0 } listed
        ? new Answers(listed.ToDictionary(agent => agent.Key, agent => agent.Value.ToArray()), Seed: null)
        : default;

    public override BigInteger? NextCrashAfter(BigInteger round)
    {
        if (_crashRounds.Length == 0 || round >= _crashRounds[^1])
        {
            return null;
        }

        var found = Array.BinarySearch(_crashRounds, (int)round + 1);
        return _crashRounds[found >= 0 ? found : ~found];
    }

    public override bool LeavesScheduleAfter(BigInteger round) =>
        round >= script.Entries.Count && script.LoopFrom is null;
}

/// <summary>Asks an adversary of the user's own, and checks each answer.</summary>
internal sealed class ClassChooser(Adversary adversary, Referee referee) : Chooser
{
    public Adversary Adversary => adversary;

    public override IReadOnlyList<int> Crash(BigInteger round, World? world)
    {
        int[] agents = Ask(world, seen => adversary.Crash(seen).ToArray());
        referee.CheckCrash(round, agents);
        return agents;
    }

    public override IReadOnlyList<int>? Activate(BigInteger round, Eligibles eligibles, World? world)
    {
        var agents = Ask(world, seen => adversary.Activate(seen)?.ToArray());
        referee.CheckActive(round, agents);
        return agents;
    }

    public override IReadOnlyList<Edge> Remove(BigInteger round, IEnumerable<int> activeNodes, World? world)
    {
        var edges = Ask(world, seen => adversary.Remove(seen).ToArray());
        referee.CheckMissing(round, edges);
        return edges;
    }

    public override int? Answer(int agent, int count, World? world) =>
        Ask(world, seen => adversary.Choose(seen, agent, count));

    public override BigInteger? NextCrashAfter(BigInteger round) => round + 1;

    private T Ask<T>(World? world, Func<World, T> question)
    {
        Ensure.That(world is not null, "a run with the user's adversary is observed");
        try
        {
            return question(world);
        }
        catch (Exception thrown) when (thrown is not ProtocolFaultException)
        {
            throw new ObserverFaultException(
                $"adversary {adversary.Name} in round {world.Round}: {Thrown.Describe(thrown)}", thrown);
        }
    }
}
