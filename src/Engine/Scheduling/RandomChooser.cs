using System.Numerics;
using Gathering.Graphs;
using Gathering.Observers;

namespace Gathering.Engine;

/// <summary>
/// The random adversary. Each choice is drawn from the seed and the round alone, so it is the same in any regions, with
/// skips, and after a checkpoint. Only the crashes are drawn ahead, among the rounds up to the scenario's limit.
/// Published runs depend on these draws, so they must not change.
/// </summary>
internal sealed class RandomChooser : Chooser
{
    private const int EdgeOdds = 3;
    private const int MostTries = 16;

    private readonly ulong _seed;
    private readonly Graph _graph;
    private readonly Rights _rights;
    private readonly ILookup<long, int> _crashes;
    private readonly long[] _crashRounds;

    public RandomChooser(ulong seed, Setting setting, Rights rights, BigInteger? maxRounds)
    {
        (_seed, _graph, _rights) = (seed, setting.Graph, rights);
        var (random, team) = (new SeededRandom(seed, (ulong)Topic.Crashes), setting.Agents.Count);
        var victims = Enumerable.Range(0, rights.Crashes > 0 ? team : 0).ToArray();
        random.Shuffle(victims.AsSpan());
        var span = BigInteger.Pow(_graph.NodeCount, 2) * (rights.Schedule == Schedule.Async ? 2L * team : 1);
        var horizon = (long)BigInteger.Min(BigInteger.Min(span, maxRounds ?? span), 1L << 61);
        _crashes = victims.Take(rights.Crashes).ToLookup(_ => DrawCrashRound(random, horizon));
        _crashRounds = [.. _crashes.Select(round => round.Key).Order()];
    }

    private enum Topic
    {
        Crashes = 1,
        Schedule = 2,
        Edges = 3,
        Byzantine = 4,
    }

    public override IReadOnlyList<int> Crash(BigInteger round, World? world) =>
        round <= long.MaxValue && _crashes.Contains((long)round) ? [.. _crashes[(long)round]] : [];

    public override IReadOnlyList<int>? Activate(BigInteger round, Eligibles eligibles, World? world)
    {
        if (_rights.Schedule == Schedule.Sync || eligibles.Count == 0)
        {
            return null;
        }

        var random = RandomFor(Topic.Schedule, round);
        int[] half = _rights.Schedule == Schedule.Async ? [] : [.. eligibles.All.Where(_ => random.NextInt(2) == 0)];
        return half.Length > 0 ? half : [DrawOne(eligibles, random)];
    }

    // An edge that no active agent can see or take makes no difference, so only the others are drawn.
    public override IReadOnlyList<Edge> Remove(BigInteger round, IEnumerable<int> activeNodes, World? world)
    {
        if (_rights.MissingEdges == MissingEdges.None)
        {
            return [];
        }

        var random = RandomFor(Topic.Edges, round);
        var drawn = activeNodes.Distinct()
            .SelectMany(node => Enumerable.Range(0, _graph.Degree(node)).Select(port => _graph.EdgeAt(node, port)))
            .Distinct()
            .Where(_ => random.NextInt(EdgeOdds) == 0)
            .ToArray();
        if (_rights.MissingEdges == MissingEdges.Recurrent)
        {
            return drawn;
        }

        random.Shuffle(drawn.AsSpan());
        var removed = new HashSet<Edge>();
        return [.. drawn.Where(edge => !(removed.Count >= _rights.MostMissing) && _graph.TryRemove(edge, removed))];
    }

    public override Answers AnswersIn(BigInteger round) =>
        _rights.Byzantine > 0 ? new Answers(Listed: null, RandomFor(Topic.Byzantine, round).NextUInt64()) : default;

    public override BigInteger? NextCrashAfter(BigInteger round)
    {
        if (_crashRounds.Length == 0 || round >= _crashRounds[^1])
        {
            return null;
        }

        var found = Array.BinarySearch(_crashRounds, (long)round + 1);
        return _crashRounds[found >= 0 ? found : ~found];
    }

    // Nobody knows how long a run will take, so each order of magnitude is equally likely.
    private static long DrawCrashRound(SeededRandom random, long horizon)
    {
        var least = 1L << random.NextInt(BitOperations.Log2((ulong)horizon) + 1);
        return least + random.NextLong(Math.Min(least, horizon - least + 1));
    }

    private static int DrawOne(Eligibles eligibles, SeededRandom random)
    {
        var agent = random.NextInt(eligibles.TeamSize);
        for (var tries = 1; tries < MostTries && !eligibles.Contains(agent); tries++)
        {
            agent = random.NextInt(eligibles.TeamSize);
        }

        return eligibles.CyclicallyFrom(agent);
    }

    private SeededRandom RandomFor(Topic topic, BigInteger round) =>
        new(_seed, ((ulong)(round & long.MaxValue) << 3) | (uint)topic);
}
