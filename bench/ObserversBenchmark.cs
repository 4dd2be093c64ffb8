using Gathering.Authoring;

namespace Gathering.Bench;

/// <summary>What it costs to look at all agents in each round, within the regions and as an observer.</summary>
internal sealed class ObserversBenchmark : Benchmark
{
    private static readonly Case[] Cases =
    [
        new(ByMoves: true, Agents: 100_000, Side: 1_000, Rounds: 15, Regions: 1),
        new(ByMoves: false, Agents: 100_000, Side: 1_000, Rounds: 150, Regions: 1),
        new(ByMoves: false, Agents: 100_000, Side: 1_000, Rounds: 150, Regions: 2),
        new(ByMoves: false, Agents: 1_000, Side: 100, Rounds: 10_000, Regions: 1),
    ];

    public override string Name => "observers";

    public override string Summary => "the speed with a local counter, a local goal and a counter, against none";

    public override async Task RunAsync(BenchSettings settings)
    {
        Table(
            "work",
            "regions",
            "moves a second, unobserved",
            "`LocalCounter` of `Others`",
            "`LocalGoal` of `State`",
            "`LocalGoal` of both",
            "`Counter` (one run)");
        using var simulator = new Simulator();
        foreach (var (byMoves, agents, side, allRounds, regions) in Cases)
        {
            var (work, rounds) = (new WalkWork(agents, side), Math.Max(2, allRounds / (settings.Quick ? 20 : 1)));
            var plain =
                byMoves ? ProtocolFile.Load(WalkEngines.Peer("move-walk.cs")).Rules : new(new RandomWalkProtocol());
            var (alone, counted, judged) = (new List<double>(), new List<double>(), new List<double>());
            var judgedByBoth = new List<double>();

            // The first of each is the warming up.
            for (var repeat = 0; repeat <= settings.Repeats; repeat++)
            {
                alone.Add(await SpeedAsync(plain));
                counted.Add(await SpeedAsync(plain with { Observers = [() => new LocalCompany()] }));
                judged.Add(await SpeedAsync(plain with { Goal = new AllDone() }));
                judgedByBoth.Add(await SpeedAsync(plain with { Goal = new AllDoneAlone() }));
            }

            var observed = await SpeedAsync(plain with { Observers = [() => new Company()] });
            Row(
                $"{(byMoves ? "`Decision.Move`" : "a route")}, {work}",
                $"{regions}",
                Millions(Median(alone[1..])),
                Ratio(counted[1..], alone[1..]),
                Ratio(judged[1..], alone[1..]),
                Ratio(judgedByBoth[1..], alone[1..]),
                Ratio([observed], [Median(alone[1..])]));

            async Task<double> SpeedAsync(Rules rules)
            {
                var options = new RunOptions { Regions = regions };
                var result = await simulator.RunAsync(new Scenario(work.Setting, rules, rounds), options);

                // Each walker keeps a tally of its own company, which a counter must add up to.
                var tallies = result.Agents.Sum(agent => long.Parse(agent.Report[0].Value));
                return result.Counters.All(counter => counter.Value == tallies)
                    ? work.Checked(Name, rounds, WalkWork.Measure(result))
                    : throw new InvalidOperationException($"a counter does not add up to the walkers' tallies: {work}");
            }
        }
    }

    private sealed record Case(bool ByMoves, int Agents, int Side, int Rounds, int Regions);

    private sealed class Company : Counter
    {
        public override long Count(World world) => world.Agents.Sum(agent => (long)agent.Others);
    }

    private sealed class LocalCompany : LocalCounter
    {
        public override long Count(LocalView agent) => agent.Others;
    }

    private sealed class AllDoneAlone : LocalGoal
    {
        public override long Count(LocalView agent) => agent.Others == 0 && agent.State == "done" ? 1 : 0;

        public override bool IsReached(long sum, int agents) => sum == agents;
    }

    private sealed class AllDone : LocalGoal
    {
        public override long Count(LocalView agent) => agent.State == "done" ? 1 : 0;

        public override bool IsReached(long sum, int agents) => sum == agents;
    }
}
