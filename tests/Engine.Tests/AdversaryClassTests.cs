namespace Gathering.Engine.Tests;

/// <summary>An adversary or a Byzantine strategy of the user's own.</summary>
public sealed class AdversaryClassTests
{
    private static readonly Rights Connected = new() { MissingEdges = MissingEdges.Connected };

    [Fact]
    public async Task One_that_removes_the_edge_which_an_agent_wants_holds_it_for_ever_and_its_script_replays()
    {
        var scenario = Against<Blocker>(Connected);
        var result = await scenario.RunAsync(new RunOptions { RecordScript = true, Regions = 3 });
        Assert.Equal((0, 10, 10), (result.Agents[0].Node, (int)result.BlockedMoves, (int)result.Moves));

        var replay = scenario with { Adversary = AdversaryNames.None, Script = result.Script };
        Assert.Equal(result.Story(), (await replay.RunAsync(new RunOptions { Regions = 3 })).Story());
    }

    [Fact]
    public Task It_cannot_remove_an_edge_without_that_right() =>
        AssertRefused<Blocker>(new() { Crashes = 1 }, "round 1", "missing-edges");

    [Fact]
    public Task It_cannot_cut_the_graph() => AssertRefused<Cutter>(Connected, "round 2", "connected");

    [Fact]
    public Task It_cannot_crash_too_many() => AssertRefused<Crasher>(new() { Crashes = 1 }, "round 2", "crashes");

    [Fact]
    public Task It_cannot_leave_everybody_out() =>
        AssertRefused<Idler>(new() { Schedule = Schedule.SemiSync }, "round 1", "schedule");

    [Fact]
    public async Task One_that_throws_fails_the_run_and_is_named()
    {
        var failure = await Assert.ThrowsAsync<RunFailedException>(() => Against<Thrower>(Connected).RunAsync());
        Assert.All([nameof(Thrower), "round 1", "oops"], word => Assert.Contains(word, failure.Message));
    }

    [Fact]
    public async Task One_with_a_field_that_cannot_be_saved_is_refused_by_name_before_anything_is_written()
    {
        var directory = Path.Combine(Path.GetTempPath(), Path.GetRandomFileName());
        var options = new RunOptions { Checkpoints = new(directory) };
        var refusal = await Assert.ThrowsAsync<InputException>(() => Against<Gambler>(Connected).RunAsync(options));
        Assert.All(["adversary", nameof(Gambler), "Dice"], word => Assert.Contains(word, refusal.Message));
        Assert.False(Directory.Exists(directory));
    }

    [Fact]
    public async Task A_strategy_sees_the_whole_world()
    {
        var result = await Betrayed<Spy>().RunAsync();
        Assert.Equal("0 in round 1", Assert.Single(result.Agents[1].Report).Value);
    }

    [Fact]
    public async Task A_strategy_can_betray_a_bundled_protocol()
    {
        var scenario = Betrayed<Spy>();
        var rules = scenario.Rules with { Protocol = new RotorRouterProtocol() };
        var result = await (scenario with { Rules = rules }).RunAsync(new RunOptions { RoundTripState = true });
        Assert.Equal("0 in round 1", Assert.Single(result.Agents[1].Report).Value);
    }

    [Fact]
    public async Task A_weak_strategy_cannot_show_another_label()
    {
        var failure = await Assert.ThrowsAsync<RunFailedException>(() => Betrayed<Forger>().RunAsync());
        Assert.All(["agent 1", "round 1", "IsStrong"], word => Assert.Contains(word, failure.Message));
    }

    private static Scenario OnRing() =>
        Runs.On("ring:6", new Scripted<Paces>(), (1, 0, 1), (2, 3, 1)) with { MaxRounds = 10 };

    private static Scenario Against<TAdversary>(Rights rights)
        where TAdversary : Adversary, new() => OnRing() with
        {
            Rules = OnRing().Rules with { Rights = rights, Adversaries = [() => new TAdversary()] },
            Adversary = typeof(TAdversary).Name,
        };

    private static Scenario Betrayed<TStrategy>()
        where TStrategy : Strategy, new()
    {
        var (setting, rules, rounds) = OnRing();
        var traitor = setting.Agents[1] with { Strategy = typeof(TStrategy).Name };
        return new(
            setting with { Agents = [setting.Agents[0], traitor] },
            rules with { Rights = new() { Byzantine = 1 }, Strategies = [() => new TStrategy()] },
            rounds);
    }

    private static async Task AssertRefused<TAdversary>(Rights rights, params string[] words)
        where TAdversary : Adversary, new()
    {
        var refusal = await Assert.ThrowsAsync<InputException>(() => Against<TAdversary>(rights).RunAsync());
        Assert.All(words.Append(typeof(TAdversary).Name), word => Assert.Contains(word, refusal.Message));
    }

    /// <summary>Agent 1 tries its two ports in turn, and agent 2 goes to a neighbour and back.</summary>
    private sealed class Paces : Labelled
    {
        private int _turns;

        public override Decision Act(Perception here) => Decision.Move(Label == 1 ? _turns++ % 2 : here.EntryPort ?? 0);
    }

    private sealed class Gambler : Adversary
    {
        public Random Dice { get; } = new(1);
    }

    private sealed class Blocker : Adversary
    {
        public override IReadOnlyList<Edge> Remove(World world) =>
            [new(0, world.Setting.Graph.Follow(0, world.Agents[0].Intends()!.Value.Port!.Value).Node)];
    }

    private sealed class Cutter : Adversary
    {
        public override IReadOnlyList<Edge> Remove(World world) => world.Round == 2 ? [new(0, 1), new(3, 4)] : [];
    }

    private sealed class Crasher : Adversary
    {
        public override IReadOnlyList<int> Crash(World world) => [(int)world.Round - 1];
    }

    private sealed class Idler : Adversary
    {
        public override IReadOnlyList<int>? Activate(World world) => [];
    }

    private sealed class Thrower : Adversary
    {
        public override IReadOnlyList<Edge> Remove(World world) => throw new InvalidOperationException("oops");
    }

    private sealed class Spy : Strategy
    {
        private string _seen = "";

        public override Decision Act(Perception here, Powers powers)
        {
            _seen = $"{powers.World.Agents[0].Node} in round {powers.World.Round}";
            return Decision.Wait();
        }

        public override IReadOnlyList<Fact> Report() => [new("seen", _seen)];
    }

    private sealed class Forger : Strategy
    {
        public override Decision Act(Perception here, Powers powers)
        {
            powers.ShowLabel(1);
            return Decision.Stay;
        }
    }
}
