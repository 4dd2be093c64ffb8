using System.Numerics;
using Gathering.Coordinator;
using Gathering.Graphs;
using Gathering.Observers;
using Gathering.Protocols;

namespace Gathering.Studies.Tests;

public class MonitorTests
{
    private static readonly Setting[] Settings =
        [Lab.Ring("1,2,3,4"), Lab.Ring("(1,1,2)^2,3"), .. Enumerable.Range(0, 60).Select(number => Lab.Sample(number))];

    public static TheoryData<string, Fault, string> Mistakes => new()
    {
        { "order-is-hereditary", Fault.ReordersItsMemory, "not in the order" },
        { "memories-differ", Fault.RemembersOnlyItsLabel, "the same memory" },
        { "no-state-twice", Fault.OutrankedCruiseAgain, "returns to the state cruiser" },
        { "born-in-pairs", Fault.AllBecomeExplorers, "exactly one partner" },
        { "one-token-a-node", Fault.CruiserCopiesToken, "second token" },
        { "est-ends-at-home", Fault.ExplorerStopsEarly, "not at home" },
        { "est-ends-at-home", Fault.ExplorerNeverStops, "8n^5" },
        { "est-finds-the-size", Fault.ExplorerTrustsAnyToken, "a unique token" },
        { "est-finds-the-size", Fault.ExplorerCountsTooMany, "returns η" },
        { "leave-together", Fault.ExplorerKeepsQuiet, "its partner does not" },
        { "first-explorer-survives", Fault.ExplorerAlwaysGivesUp, "gives up" },
        { "shadow-is-with-guide", Fault.ShadowFollowsNobody, "not with a guide" },
        { "shadow-is-with-guide", Fault.ShadowFollowsExplorer, "not with a guide" },
        { "twins-cover-the-graph", Fault.ExplorerTrustsAnyToken, "the trees" },
        { "step-length", Fault.WaitsTooLittle, "less than" },
        { "step-length", Fault.WaitsTooLong, "more than" },
        { "perfect-steps-bound-the-size", Fault.ExplorerTrustsAnyToken, "less than n/μ" },
        { "no-early-declaration", Fault.DeclaresEarly, "before any explorer" },
        { "no-early-declaration", Fault.TokenNeverDeclares, "not all declare" },
        { "token-appears", Fault.TzIgnoresTheLabel, "no cruiser has turned token by round" },
        { "token-appears", Fault.TzNeverWalks, "no cruiser has turned token by round" },
    };

    [Theory]
    [MemberData(nameof(Mistakes))]
    public async Task A_broken_protocol_sets_off_its_monitor(string monitor, Fault fault, string what)
    {
        var options = Lab.Rules("hg", monitor == "token-appears" ? "tz=restarting" : "tz=continuing").Options;
        var rules = new Rules(new FaultyHg(fault)) { Options = options };
        foreach (var setting in Settings)
        {
            // The engine's memories are beyond a protocol's reach, so the two monitors of memories read the one that it
            // shows.
            var watch = new LemmaWatch(
                rules,
                [Array.Find(LemmaWatch.Every(), lemma => lemma.Name == monitor)!],
                agent => agent.Shown as Memory ?? agent.Memory);
            var result = await Lab.RunAsync(new Scenario(setting, rules), watch);
            if (watch.Report().Violation is { } violation)
            {
                Assert.Equal(
                    (Outcome.InvariantViolated, result.Round, monitor),
                    (result.Outcome, violation.Round, violation.Monitor));
                Assert.Contains(what, result.Reason, StringComparison.Ordinal);
                Assert.NotEmpty(violation.Agents);
                return;
            }
        }

        Assert.Fail("no setting set it off");
    }

    [Fact]
    public void Every_lemma_has_a_broken_protocol() =>
        Assert.Equal(
            LemmaWatch.Every().Where(lemma => !lemma.IsPremise).Select(lemma => lemma.Name),
            Mistakes.Select(row => (string)row[0]).Distinct());

    [Fact]
    public async Task Without_a_mistake_every_monitor_applies_and_none_is_set_off()
    {
        var rules = Lab.Rules("hg", "tz=restarting");
        var reports = new List<CheckReport>();
        foreach (var setting in Settings)
        {
            var (real, report) = await Lab.CheckAsync(setting, rules);
            var (copy, ofCopy) = await Lab.CheckAsync(setting, rules with { Protocol = new FaultyHg(Fault.None) });
            Assert.Equal((Outcome.Gathered, null), (real.Outcome, report.Violation));
            Assert.Equal((Outcome.Gathered, real.Round, null), (copy.Outcome, copy.Round, ofCopy.Violation));
            Assert.Equal((real.PlayedRounds, real.JumpedRounds), (report.PlayedRounds, report.JumpedRounds));
            reports.Add(report);
        }

        Assert.All(
            LemmaWatch.Every(), lemma => Assert.Contains(reports, report => report.Monitor(lemma.Name).Applied > 0));
        Assert.Contains(reports, report => report.Confusions > 0);
        Assert.All(
            Settings.Zip(reports).Where(run => run.First.Agents.Count < 5),
            run => Assert.Equal(0, run.Second.Confusions));
    }

    [Theory]
    [InlineData("repeats=3", "fewer than U^(25 beta) repeats", "no-early-declaration")]
    [InlineData("advice=0", "the advice is too small", "no-early-declaration")]
    [InlineData("wait-factor=1", "the wait factor is 1", "step-length no-early-declaration")]
    public async Task Small_constants_void_only_the_lemmas_that_rest_on_them(
        string option, string reason, string monitors)
    {
        var skipped = (await Lab.CheckAsync(Lab.Ring("1,1,2"), Lab.Rules("hg", option, "tz=restarting")))
            .Report.Monitors.Where(monitor => monitor.Skipped is not null)
            .ToList();

        Assert.Equal(monitors.Split(' '), skipped.Select(monitor => monitor.Name));
        Assert.All(skipped, monitor => Assert.Contains(reason, monitor.Skipped, StringComparison.Ordinal));
    }

    [Fact]
    public async Task Shortcuts_hide_no_exploration_from_the_monitors()
    {
        // Too few repeats for a jump, whose rounds the monitors would not see.
        var (setting, rules) = (Lab.Ring("(1,1,2)^2,3"), Lab.Rules("hg", "repeats=4", "wait-factor=0"));

        var (quick, slow) = (
            (await Lab.CheckAsync(setting, rules)).Report,
            (await Lab.CheckAsync(setting, rules, Pace.EveryRound)).Report);

        Assert.Equal((slow.Confusions, null), (quick.Confusions, slow.Violation));
        Assert.All(
            ["est-ends-at-home", "twins-cover-the-graph", "leave-together", "explo-covers"],
            name => Assert.Equal(slow.Monitor(name), quick.Monitor(name)));
    }

    [Fact]
    public async Task Each_monitor_applies_as_often_as_it_did_in_release_1()
    {
        int[] labels = [1, 1, 2, 1, 1, 2, 3];
        var agents = labels.Select((label, node) => new AgentSpec(label, node, 1));

        var (_, report) = await Lab.CheckAsync(
            new Setting(GraphSource.Load("ring:7").Graph, [.. agents]), Lab.Rules("hg"));

        Assert.Equal(
            [11, 319, 7, 2, 57, 6, 3, 0, 1, 260, 3, 3, 3, 1, 7, 0], report.Monitors.Select(monitor => monitor.Applied));
    }

    [Fact]
    public async Task A_monitor_is_called_in_each_round_in_which_an_exploration_starts_or_ends()
    {
        var (rules, probe) = (Lab.Rules("hg"), new Probe());

        _ = await Lab.RunAsync(new Scenario(Lab.Ring("1,1,2"), rules), new LemmaWatch(rules, [probe]));

        Assert.NotEmpty(probe.Explorations);
        Assert.Subset(probe.Calls, probe.Explorations);
    }

    [Fact]
    public async Task The_shadows_of_two_twins_still_differ_when_they_come_to_share_a_guide()
    {
        AgentSpec[] agents =
        [
            new(1, 6, 1), new(2, 8, 2), new(2, 1, 2), new(2, 4, 2), new(1, 13, 1), new(2, 9), new(2, 10, 1),
            new(2, 3, 1), new(2, 2),
        ];

        var (result, report) = await Lab.CheckAsync(
            new Setting(Adjacency.Ring(14), agents), Lab.Rules("hg", "repeats=1", "wait-factor=0"));

        Assert.Null(report.Violation);
        Assert.Equal(result.Agents[0].Node, result.Agents[4].Node);
    }

    [Fact]
    public async Task An_explo_that_misses_a_node_is_a_broken_premise_and_no_violation()
    {
        var (missed, start) = SmallGraphs.WithNodes(5)
            .SelectMany(_ => Enumerable.Range(0, 5), (graph, node) => (graph, node))
            .First(walk => CoveringTests.MovesToCover(walk.graph, walk.node) > 25);

        var (result, report) = await Lab.CheckAsync(
            new Setting(missed, [new(1, start, 1), new(2, (start + 1) % 5, 100)]), Lab.Rules("dedicated"));

        var premise = report.Monitor("explo-covers").First!;
        Assert.Equal((Outcome.Gathered, null), (result.Outcome, report.Violation));
        Assert.Equal(
            (26, 0, "EXPLO(5) has visited 4 of 5 nodes"), ((int)premise.Round, premise.Agents.Single(), premise.What));
    }

    [Fact]
    public async Task A_cruisers_explo_is_judged_in_the_round_in_which_it_ends()
    {
        // With β = 1, EXPLO(8) starts after 2 + 2 + 4 + 4 rounds, and has too few moves for a star.
        var star = new GraphRecipe("star:8").Build();
        var reports = new List<CheckReport>();
        for (var leaf = 2; leaf < 8; leaf++)
        {
            reports.Add((await Lab.CheckAsync(
                new Setting(star, [new(1, 1, 1), new(2, leaf)]), Lab.Rules("hg", "beta=1"))).Report);
        }

        var misses = reports.Select(report => report.Monitor("explo-covers").First).OfType<Violation>().ToList();
        Assert.NotEmpty(misses);
        Assert.All(misses, miss =>
            Assert.Equal((21, true), ((int)miss.Round, miss.What.StartsWith("EXPLO(8)", StringComparison.Ordinal))));
    }

    private sealed class Probe : Lemma
    {
        public override string Name => "probe";

        public override string Source => "none";

        public HashSet<BigInteger> Explorations { get; } = [];

        public HashSet<BigInteger> Calls { get; } = [];

        public override void OnExplorationStart(Survey survey) => Explorations.Add(Run.World.Round);

        public override void OnExplorationEnd(Survey survey) => Explorations.Add(Run.World.Round);

        public override void OnRound() => Calls.Add(Run.World.Round);
    }
}
