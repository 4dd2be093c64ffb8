using System.Numerics;

namespace Gathering.Cluster.Tests;

/// <summary>Keeps a digest of its calls, which one that is left out or repeated would change.</summary>
internal sealed class Witness : Observer
{
    private Digest _seen;

    public override void OnStart(World world) => See(world, 1);

    public override void OnRound(World world) => See(world, world.Transcripts.Count);

    public override void OnSkip(World world, BigInteger firstRound, BigInteger rounds) => See(world, rounds);

    public override void OnMark(World world, BigInteger round) => See(world, round);

    public override void OnJump(World world, Jump jump) => See(world, jump.Rounds);

    public override void OnEnd(World world, Outcome outcome, BigInteger round) => See(world, round);

    public override IEnumerable<KeyValuePair<string, BigInteger>> Counters() => [new("seen", _seen.Low)];

    private void See(World world, BigInteger detail) => _seen = world.Agents.Aggregate(
        world.Marks.Aggregate(
            _seen.Add(world.Round).Add(detail), (seen, marks) => seen.Add(marks.Node).Add(marks.Pebbles)),
        (seen, agent) => seen.Add(agent.Node).Add(agent.Leaves ?? -1).Add(agent.StateSince ?? 0));
}
