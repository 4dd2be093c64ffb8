using System.Numerics;
using Gathering.Coordinator;
using Gathering.Graphs;
using Gathering.Protocols;

namespace Gathering.Studies.Tests;

/// <summary>The proof of docs/procedures.md, step by step and by exhaustion.</summary>
public class RestartingTzTests
{
    [Fact]
    public void It_keeps_the_schedule_of_tz_and_starts_the_walk_anew_in_each_walking_half()
    {
        var (restarting, continuing) = (new RestartingTz(2), new Tz(2));
        var ports = Enumerable.Range(0, 200).Select(_ => restarting.Next(degree: 5, entryPort: 1, 0).Port).ToList();
        int?[] half = [0, .. Enumerable.Range(1, 3).Select(step => (int?)Walk.Port(step, degree: 5, entryPort: 1))];

        Assert.All(ports, port => Assert.Equal(continuing.Next(5, 1, 0) == Step.Rest, port is null));

        // Stage 2 starts in round 11 and reads 0011 of the word 110001, so two walking halves adjoin.
        Assert.Equal([.. half, .. half], ports[23..31]);
    }

    [Fact]
    public void Two_words_differ_within_any_window_of_twice_the_shorter_and_one()
    {
        var words = Enumerable.Range(1, 130).Select(label => Word(label)).ToList();
        var pairs = words.SelectMany((word, index) => words[(index + 1)..].Select(later => (word, later)));
        foreach (var (shorter, longer) in pairs)
        {
            var (agreeing, most) = (0, 0);
            for (var slot = 0; slot < 2 * shorter.Length * longer.Length; slot++)
            {
                agreeing = shorter[slot % shorter.Length] == longer[slot % longer.Length] ? agreeing + 1 : 0;
                most = Math.Max(most, agreeing);
            }

            Assert.True(most <= 2 * shorter.Length);
        }
    }

    [Fact]
    public void The_round_that_the_proof_names_is_within_the_closed_bound()
    {
        BigInteger[] labels = [1, 2, 3, 7, 8, 255, 256, BigInteger.Pow(2, 70) - 1, BigInteger.Pow(2, 70) - 2];
        foreach (var (one, other) in labels.SelectMany(_ => labels, (one, other) => (one, other)))
        {
            var shorter = Math.Min(Word(one).Length, Word(other).Length);
            for (var delay = 0; delay < 300 && one != other; delay += 1 + (delay / 16))
            {
                var most = Math.Max(delay + 1, (2 * shorter) + 2);
                Assert.True(MeetingBound.Round(one, other, delay, coverMoves: 1) <= 11 * most * most);
            }
        }
    }

    [Fact]
    public void Two_agents_meet_in_the_very_moves_that_the_proof_names() =>
        Assert.Equal((52_128, 0), Check(Graphs(2, 4), labels: 3, mostDelay: 5, label => new RestartingTz(label)));

    [Fact]
    public void The_continuing_walk_does_not() =>
        Assert.NotEqual(0, Check(Graphs(4, 4), labels: 2, mostDelay: 1, label => new Tz(label)).Missed);

    [Fact]
    [Trait("Length", "Long")]
    public void So_they_do_with_more_labels_and_delays() =>
        Assert.Equal((6_307_488, 0), Check(Graphs(2, 4), labels: 12, mostDelay: 32, label => new RestartingTz(label)));

    [Fact]
    [Trait("Length", "Long")]
    public void So_they_do_on_five_nodes() =>
        Assert.Equal((10_124_400, 0), Check(Graphs(5, 5), labels: 2, mostDelay: 1, label => new RestartingTz(label)));

    private static IEnumerable<Graph> Graphs(int leastNodes, int mostNodes) =>
        Enumerable.Range(leastNodes, mostNodes - leastNodes + 1).SelectMany(SmallGraphs.WithNodes);

    private static string Word(BigInteger label) =>
        label.ToString("B").TrimStart('0').Replace("0", "00", StringComparison.Ordinal)
            .Replace("1", "11", StringComparison.Ordinal) + "01";

    // A meeting by chance comes long before the bound, and would hide a wrong proof. So the agents pass through each
    // other here, and must be on one node within the C moves that end in the proof's round.
    private static (long Cases, long Missed) Check(
        IEnumerable<Graph> graphs, int labels, int mostDelay, Func<int, Route> tz)
    {
        var (cases, missed) = (0L, 0L);
        foreach (var alike in graphs.GroupBy(graph => (int)CoverCertificate.Of(graph).CoverMoves))
        {
            var pairs = (
                from earlier in Enumerable.Range(1, labels)
                from later in Enumerable.Range(1, labels)
                where earlier != later
                from delay in Enumerable.Range(0, mostDelay + 1)
                select (earlier, later, delay, Round: (int)MeetingBound.Round(earlier, later, delay, alike.Key)))
                .ToList();
            var rounds = pairs.Max(pair => pair.Round);
            foreach (var graph in alike)
            {
                var tracks =
                    Enumerable.Range(1, labels).Select(label => Tracks(graph, () => tz(label), rounds)).ToList();
                foreach (var (earlier, later, delay, round) in pairs)
                {
                    cases += graph.NodeCount * (graph.NodeCount - 1);
                    missed += Misses(tracks[earlier - 1], tracks[later - 1], delay, round - alike.Key, round);
                }
            }
        }

        return (cases, missed);
    }

    /// <summary>For each start, the node in each round.</summary>
    private static int[][] Tracks(Graph graph, Func<Route> tz, int rounds) =>
    [
        .. Enumerable.Range(0, graph.NodeCount).Select(start =>
        {
            var (route, at, track) = (tz(), new Link(start, Route.NoPort), new int[rounds + 1]);
            for (var round = 0; round <= rounds; round++)
            {
                track[round] = at.Node;
                at = route.Next(graph.Degree(at.Node), at.Port, 0).Port is { } port ? graph.Follow(at.Node, port) : at;
            }

            return track;
        }),
    ];

    private static int Misses(int[][] earlier, int[][] later, int delay, int firstRound, int lastRound)
    {
        var misses = 0;
        foreach (var one in earlier)
        {
            foreach (var other in later)
            {
                var round = firstRound;
                while (round <= lastRound && one[round] != other[round - delay])
                {
                    round++;
                }

                misses += one[0] != other[0] && round > lastRound ? 1 : 0;
            }
        }

        return misses;
    }
}
