using System.Numerics;

namespace Gathering.Engine.Tests;

/// <summary>An adversary whose every choice is steered by a digest of all that it has ever been shown.</summary>
internal class Meddler : Adversary
{
    private Digest _seen;
    private int _crashes;

    public override string Name => nameof(Meddler);

    public static Digest Absorb(Digest seen, IEnumerable<string> lines) =>
        lines.Aggregate(seen, (digest, line) => digest.Add(new BigInteger([.. line.Select(letter => (byte)letter)])));

    public override IReadOnlyList<int> Crash(World world) =>
        Look(world, mayAsk: false) is var dice && dice.Chance(0.05) && _crashes++ < world.Rights.Crashes
            ? [dice.Next(world.Agents.Count)]
            : [];

    public override IReadOnlyList<int>? Activate(World world)
    {
        var dice = Look(world, mayAsk: true);
        var eligible = world.Agents.Where(agent => agent.IsEligible).Select(agent => agent.Index)
            .OrderBy(_ => dice.NextBits())
            .ToArray();
        return world.Rights.Schedule == Schedule.Sync || eligible.Length == 0 || dice.Chance(0.1) ? null
            : eligible[..(world.Rights.Schedule == Schedule.Async ? 1 : 1 + dice.Next(eligible.Length))];
    }

    public override IReadOnlyList<Edge> Remove(World world)
    {
        var (dice, graph) = (Look(world, mayAsk: true), world.Setting.Graph);
        var node = dice.Next(graph.NodeCount);
        return world.Rights.MissingEdges == MissingEdges.Recurrent
            ? [new Edge(node, graph.Follow(node, dice.Next(graph.Degree(node))).Node)]
            : [];
    }

    protected PrivateRandom Look(World world, bool mayAsk)
    {
        var intents = world.Agents.Where(_ => mayAsk).Select(agent => $"{agent.Intends()}");
        _seen = Absorb(_seen, Diary.Describe(world).Concat(intents));
        return new PrivateRandom(_seen.Low);
    }
}

/// <summary>One that also looks whenever a Byzantine agent draws.</summary>
internal sealed class ChoosingMeddler : Meddler
{
    public override int Choose(World world, int agent, int count) => Look(world, mayAsk: false).Next(count);
}

/// <summary>A Byzantine agent whose every deed is steered by a digest of all that it has seen of the world.</summary>
internal sealed class Spy : Strategy
{
    private Digest _seen;

    public override Decision Act(Perception here, Powers powers) =>
        Look(powers).Next(here.Degree + 1) is > 0 and var port ? Decision.Move(port - 1) : Decision.Stay;

    public override Decision Hear(Perception here, Powers powers)
    {
        _ = Look(powers);
        return Decision.Continue;
    }

    public override void MeetInEdge(Perception here, Powers powers) => _ = Look(powers);

    public override AgentDetail Describe() => new([new Fact("seen", $"{_seen}")]);

    private PrivateRandom Look(Powers powers)
    {
        _seen = Meddler.Absorb(_seen, Diary.Describe(powers.World));
        _seen = _seen.Add(powers.Choose(3));
        Shown = (int)(_seen.Low % 2);
        return new PrivateRandom(_seen.Low);
    }
}
