using System.Numerics;
using Gathering.Coordinator;
using Gathering.Graphs;
using Gathering.Observers;

namespace Gathering.Studies.Tests;

public class PremisesTests
{
    private static readonly Setting Slow = new(CoveringTests.SlowestOfSix, [new(1, 0, 1), new(1, 5), new(2, 2, 3)]);

    [Theory]
    [InlineData("hg", "beta=certified tz=restarting", "")]
    [InlineData("hg", "beta=3 tz=restarting advice=2", "")]
    [InlineData("dedicated", "beta=certified tz=restarting", "")]
    [InlineData("hg", "beta=certified", "tz")]
    [InlineData("hg", "tz=restarting", "explo")]
    [InlineData("dedicated", "beta=2", "explo tz")]
    [InlineData("hg", "beta=1 tz=restarting", "beta explo")]
    [InlineData("hg-plus", "beta=3 tz=restarting", "advice")]
    [InlineData("hg", "beta=3 tz=restarting repeats=9", "repeats")]
    [InlineData("hg-quick", "beta=3 tz=restarting", "wait-factor repeats")]
    public async Task A_check_names_each_premise_that_fails(string protocol, string options, string failed)
    {
        var premises = (await Lab.CheckAsync(Slow, Lab.Rules(protocol, options.Split(' ')))).Report.Premises!;

        Assert.Equal(
            (failed, failed.Length == 0, 193),
            (string.Join(' ', premises.Failed.Select(premise => premise.Name)), premises.Hold, premises.CoverMoves));
    }

    [Fact]
    public async Task The_team_the_model_and_the_oracle_are_premises_too()
    {
        static async Task<string> FailedAsync(string ring, Rules rules) =>
            (await Lab.CheckAsync(Lab.Ring(ring), rules)).Report.Premises!.Failed.Single().Name;
        var (hg, dedicated) = (Lab.Rules("hg", "tz=restarting"), Lab.Rules("dedicated", "tz=restarting"));
        var otherAdvice = Oracle.Fixed(dedicated.AdviceFor(Lab.Ring("1,2,2")));

        Assert.Equal("team", await FailedAsync("1,1,2,2", hg));
        Assert.Equal("model", await FailedAsync("1,1,2", hg with { DroppedIn = true }));
        Assert.Equal("advice", await FailedAsync("1,2,2,2", dedicated with { Oracle = otherAdvice }));
        Assert.Null((await Lab.CheckAsync(Lab.Ring("1,1,2"), Lab.Rules("rendezvous"))).Report.Premises);
    }

    [Fact]
    public async Task Each_right_of_an_adversary_puts_a_run_outside_the_model_and_voids_the_lemmas()
    {
        var ring = new Setting(Adjacency.Ring(5), [new(1, 0, 1), new(2, 2, 1)]);
        var hg = Lab.Rules("hg", "tz=restarting");
        (Setting Setting, Rights Rights, string Why)[] cases =
        [
            (ring, new() { Schedule = Schedule.Async }, "rounds are not synchronous"),
            (ring, new() { Schedule = Schedule.SemiSync }, "rounds are not synchronous"),
            (ring, new() { MissingEdges = MissingEdges.Connected }, "edges may be missing"),
            (ring, new() { Crashes = 1 }, "agents may crash"),
            (ring, new() { Byzantine = 1 }, "agents may be Byzantine"),
            (ring with { BlackHoles = [4] }, Rights.None, "the graph has a black hole"),
        ];
        foreach (var (setting, rights, why) in cases)
        {
            var watch = new LemmaWatch(hg with { Rights = rights });

            _ = await Lab.RunAsync(new Scenario(setting, hg with { Rights = rights }), watch, playedRounds: 2);

            Assert.Equal(new UnmetPremise("model", why), watch.Report().Premises!.Failed.Single());
            Assert.All(watch.Report().Monitors, monitor => Assert.Equal(why, monitor.Skipped));
        }
    }

    [Fact]
    public async Task A_graph_too_large_to_certify_is_not_within_the_premises_and_has_no_deadline()
    {
        var rules = Lab.Rules("hg", "tz=restarting");
        var (watch, setting) = (new LemmaWatch(rules), new Setting(Adjacency.Ring(100_001), [new(1, 0, 1), new(2, 9)]));

        _ = await Lab.RunAsync(new Scenario(setting, rules), watch, playedRounds: 5);

        Assert.Null(watch.Report().Premises!.Hold);
        Assert.Equal("the graph is too large to certify", watch.Report().Monitor("token-appears").Skipped);
        _ = await Assert.ThrowsAsync<InputException>(
            () => Lab.Simulator.RunAsync(new Scenario(setting, Lab.Rules("hg", "beta=certified"))));
    }

    [Fact]
    public async Task A_certified_beta_is_that_of_each_graph()
    {
        static async Task<BigInteger> RoundAsync(Setting setting, string beta) =>
            (await Lab.Simulator.RunAsync(new Scenario(setting, Lab.Rules("hg", $"beta={beta}")))).Round;

        Assert.Equal(await RoundAsync(Slow, "3"), await RoundAsync(Slow, "certified"));
        Assert.NotEqual(await RoundAsync(Slow, "2"), await RoundAsync(Slow, "certified"));
        Assert.Equal(await RoundAsync(Lab.Ring("1,1,2"), "2"), await RoundAsync(Lab.Ring("1,1,2"), "certified"));
    }

    [Fact]
    public void The_deadline_of_the_first_token_is_that_of_the_manual()
    {
        // The words 1101 and 110001 first differ, in a stage with halves of at least 3 rounds, in slot 3. That is TZ's
        // rounds 11 to 18, in whose second half the label 2 walks. The TZ of 32 rounds follows 30 + 1,364 others.
        Assert.Equal(1 + 1394 + 18, TokenAppears.Deadline([new(1, 0, 1), new(2, 2, 1)], beta: 2, coverMoves: 3));

        // EXPLO(4) starts after 6 rounds, and finds a sleeper within C moves.
        Assert.Equal(10 + 6 + 7, TokenAppears.Deadline([new(1, 0, 10), new(2, 2)], beta: 2, coverMoves: 7));
    }

    [Fact]
    public async Task A_run_can_take_until_the_very_deadline()
    {
        // On one edge the two swap places for as long as they move alike, so only the proof's slot makes them meet.
        var setting = new Setting(PortGraph.FromAdjacency([[1], [0]]), [new(2, 0, 1), new(1, 1, 1)]);

        var (result, report) = await Lab.CheckAsync(setting, Lab.Rules("hg", "tz=restarting"));

        Assert.Equal((Outcome.Gathered, 1), (result.Outcome, report.Monitor("token-appears").Applied));
        Assert.Equal(TokenAppears.Deadline(setting.Agents, beta: 2, coverMoves: 1), result.FirstMeeting);
    }
}
