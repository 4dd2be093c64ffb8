using CsCheck;

namespace Gathering.Engine.Tests.Model;

/// <summary>The engine against <see cref="NaiveRun"/>, with marks, schedules, missing edges and faults.</summary>
public sealed class AdversaryProperties
{
    private static readonly string[] Events =
    [
        .. Enum.GetNames<Cause>(),
        .. from kind in (string[])["Wait", "Move", "Walk", "Follow", "Declare"] select $"late {kind}",
        .. from kind in Enum.GetNames<DecisionKind>() select $"{kind} while not active",
        .. from kind in (string[])["Move", "Walk", "Follow"] select $"blocked {kind}",
        .. from kind in Enum.GetNames<CrashKind>()
           from whom in (string[])["an absent agent", "a sleeper", "a follower", "a guide", "a guide in an edge"]
           select $"{kind} of {whom}",
        .. from name in (string[])["silent", "wandering", "straying", "weak", "strong"] select $"strategy {name}",
        .. from schedule in Enum.GetNames<Schedule>() select $"a skip under {schedule}",
        "heard before its first Act", "a guide that left before it was followed", "carried while not active",
        "overtaking", "crossing", "a message in an edge", "a frozen agent met in an edge", "lost",
        "lost with its guide", "a guide that broke its word", "a loop", "adversary random", "adversary none",
        "Stuck", "RoundLimit", "Gathered", "FalseDeclaration", "InvariantViolated",
        "GoalReached of rendezvous", "GoalReached of exploration", "GoalReached of SightGoal",
    ];

    private readonly Comparisons _comparisons = new();

    [Fact]
    public Task Every_way_to_play_gives_the_result_of_the_naive_model() =>
        Adversities.Scenarios.CheckAsync(60, scenario => _comparisons.InWaysAsync(scenario, Comparisons.Ways));

    [Fact]
    [Trait("Length", "Long")]
    public async Task They_agree_on_every_kind_of_event()
    {
        await Adversities.Scenarios
            .CheckAsync(5000, scenario => _comparisons.InWaysAsync(scenario, [WayFor(scenario)]));
        Assert.Empty(Events.Except(_comparisons.Covered));
    }

    [Fact]
    [Trait("Length", "Long")]
    public async Task No_jump_passes_over_a_change_of_marks()
    {
        await Adversities.With(Gen.Const(Rights.None))
            .Where(scenario => scenario.Rules.Protocol is MarkingChaos { UsesMemories: false })
            .CheckAsync(500, scenario => _comparisons.InWaysAsync(scenario, [WayFor(scenario)]));
        Assert.Contains("a jump with boards", _comparisons.Covered);
    }

    [Fact]
    [Trait("Length", "Long")]
    public async Task A_run_goes_on_from_a_checkpoint_on_other_regions_and_its_script_replays()
    {
        await Gen.Select(Adversities.Scenarios.Where(scenario => !Adversities.IsObserved(scenario)), Settings.Seeds)
            .CheckAsync(150, drawn => _comparisons.AcrossCheckpointAsync(drawn.Item1, drawn.Item2));
        string[] saved = [.. Enum.GetNames<Fate>(), "inside an edge", "marks", "adversary random"];
        Assert.Empty(saved.Select(what => $"saved {what}").Except(_comparisons.Covered));
    }

    [Fact]
    [Trait("Length", "Long")]
    public async Task Observers_see_the_state_of_the_naive_model()
    {
        await Adversities.Scenarios.CheckAsync(
            300, scenario => _comparisons.AsObservedAsync(scenario, WayFor(scenario).Pace));
        Assert.Contains("an observed skip", _comparisons.Covered);
    }

    [Fact]
    [Trait("Length", "Long")]
    public async Task An_adversary_class_is_told_what_each_agent_would_do_and_changes_nothing_by_asking()
    {
        await Adversities.Scenarios.Where(scenario => scenario.Rules.Rights.LeaveAChoice)
            .CheckAsync(150, _comparisons.WithAdversaryClassAsync);
        string[] answers = ["no intent", "intends to stay", "intends to move", "intends to declare"];
        Assert.Empty(answers.Except(_comparisons.Covered));
    }

    [Fact]
    [Trait("Length", "Long")]
    public Task Memories_have_the_same_digests_however_the_run_is_played() =>
        Gen.Select(Adversities.Scenarios.Where(scenario => scenario.Rules.Protocol.UsesMemories), Settings.Seeds)
            .CheckAsync(200, drawn => Comparisons.WithDigestsAsync(drawn.Item1, WayFor(drawn.Item1), drawn.Item2));

    [Theory]
    [InlineData("chaos", 100)]
    [InlineData("hg", 25)]
    public Task With_everybody_active_a_semi_synchronous_run_is_the_synchronous_one(string protocol, int cases)
    {
        // The first declaration ends these runs. After it, time would stand still for that agent in only one of them.
        var rules = protocol == "hg"
            ? Gen.Const(new HgProtocol().With(("wait-factor", 0), ("repeats", 3)))
            : Settings.ChaosRules(GoalNames.GatheringWithDetection, remembers: true);
        return Settings.Scenarios(rules, mostRounds: protocol == "hg" ? 1500 : 100)
            .CheckAsync(cases, scenario => Comparisons.AsSemiSynchronousAsync(scenario, WayFor(scenario)));
    }

    private static Way WayFor(Scenario scenario) =>
        Comparisons.Ways[(int)(scenario.MaxRounds!.Value / 3 % Comparisons.Ways.Count)];
}
