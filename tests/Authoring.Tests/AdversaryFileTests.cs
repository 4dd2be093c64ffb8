using Gathering.Coordinator;
using Gathering.Observers;
using static Gathering.Authoring.Tests.Runs;
using static Gathering.Authoring.Tests.Workbench;

namespace Gathering.Authoring.Tests;

/// <summary>Adversaries and Byzantine strategies in a protocol's file.</summary>
public sealed class AdversaryFileTests : IDisposable
{
    // The first agent's label makes either of them loop, so that one compilation serves all.
    private const string Opponents = """
        class Reaper : Adversary { public override IReadOnlyList<int> Crash(World world) {
            while (world.Agents[0].Label == 40) { } return world.Agents[0].Clock == 2 ? [0] : []; } }
        class Chaser : Strategy { public override string Name => "chaser"; public override bool IsStrong => true;
            public override Decision Act(Perception here, Powers powers) { while (powers.World.Agents[0].Label > 40) {}
                return Map.PortTo(powers.World, powers.Index) is { } port ? Decision.Move(port) : Decision.Stay; } }
        static class Map { public static int? PortTo(World world, int from) => Enumerable.Range(0, 2).Cast<int?>()
            .FirstOrDefault(port => world.Setting.Graph.Follow(world.Agents[from].Node, port!.Value).Node
                == world.Agents[0].Node); }
        """;

    private const string Idle =
        "class S : Strategy { public override Decision Act(Perception here, Powers powers) => Decision.Stay; ";

    private readonly Workbench _bench = new();

    public void Dispose() => _bench.Dispose();

    [Fact]
    public async Task They_are_found_listed_and_played()
    {
        var rules = _bench.Load(Source(inProtocol: "public override int Pebbles => 2;", beside: Opponents)).Rules;

        var result = await Play(Opposed(rules, label: 1));
        var listed = (await _bench.Run("protocols p.cs")).Exits(0).Out;

        Assert.Equal(
            [(Fate.Crashed, 0), (Fate.Byzantine, 0), (Fate.Correct, 3)],
            result.Agents.Select(agent => (agent.Fate, agent.Node)));
        Assert.All(
            [", 2 pebbles each", "its own adversaries: Reaper", "its own strategies: chaser (strong)"],
            part => Assert.Contains(part, listed));
    }

    [Fact]
    public async Task An_endless_loop_in_either_is_stopped_at_its_line()
    {
        var rules = _bench.Load(Source(beside: Opponents)).Rules;
        var brief = new RunOptions { DecisionTimeout = TimeSpan.FromSeconds(0.5) };

        var failures = await Task.WhenAll(Enumerable.Range(40, 2).Select(label =>
            Assert.ThrowsAsync<RunFailedException>(() => Play(Opposed(rules, label), brief))));

        Assert.Contains("Reaper.Crash at p.cs(6,", failures[0].Message);
        Assert.Contains("Chaser.Act at p.cs(8,", failures[1].Message);
    }

    [Fact]
    public void An_honest_agent_is_kept_from_all_that_they_see()
    {
        const string Peeks = """
            _ = new Reaper(); _ = 0;
            _ = new Chaser();
            _ = Strategy.Bundled;
            _ = new Edge(0, 1).Low;
            _ = Rights.None;
            _ = Map.PortTo(null!, 0);
            """;

        var lines = _bench.Refusal(_bench.Write(Source(Peeks, beside: Opponents))).Split('\n');

        Assert.All(
            [
                "the adversary's side: A.Act uses Reaper", "the adversary's side: A.Act uses Chaser",
                "the adversary's side: A.Act uses Strategy.Bundled", "the observer's side: A.Act uses Edge",
                "the observer's side: A.Act uses Rights.None", "the observer's side: Map.PortTo uses World",
            ],
            breach => Assert.Contains(lines, line => line.Contains(breach)));
        Assert.DoesNotContain(lines, line => line.Contains("Chaser.Act uses"));
    }

    [Theory]
    [InlineData(Idle + "int Lie() => Random.Shared.Next(); }", "randomness that the scenario does not seed: S.Lie")]
    [InlineData(Idle + "public static int Plan = 1; }", "mutable static state: S.Plan")]
    [InlineData(Idle + "public World? Seen; }", "state that cannot be saved or moved")]
    [InlineData(Idle + "public override string Name => \"Silent\"; }", "is called 'Silent', as a built-in one is")]
    [InlineData("class B : Adversary { } class C : B { public override string Name => \"B\"; }", "'B', as B is")]
    [InlineData("class B(int x) : Adversary { public int X => x; }", "B needs a constructor without parameters")]
    public void One_that_could_not_be_named_or_replayed_is_refused(string beside, string reason) =>
        Assert.Contains(reason, _bench.Refusal(_bench.Write(Source(beside: beside))));

    private static Scenario Opposed(Rules rules, int label) => On(
        "ring:6",
        rules with { Rights = new Rights { Crashes = 1, Byzantine = 1 } },
        Awake(label, 0),
        Awake(2, 1) with { Strategy = "chaser" },
        Awake(3, 3)) with
    {
        Adversary = "Reaper",
        MaxRounds = 6,
    };
}
