namespace Gathering.Engine.Tests.Model;

/// <summary>The engine, however it plays, against <see cref="NaiveRun"/>, with no marks and no adversary.</summary>
public sealed class ModelProperties
{
    private static readonly string[] KindsOfAnswer =
    [
        .. Enum.GetNames<DecisionKind>(),
        .. Enum.GetNames<Cause>().Except([nameof(Cause.Blocked), nameof(Cause.GuideLost), nameof(Cause.MetInEdge)]),
        "stay then follow", "marked Wait", "marked Walk",
        "Continue after Company", "Continue after Message", "Listen after Message", "Follow after Message",
        "Continue after Listened",
        "until Company", "until Arrival", "until Departure", "until Arrival, Departure",
    ];

    [Theory]
    [InlineData(GoalNames.None)]
    [InlineData(GoalNames.GatheringWithDetection, Outcome.Gathered, Outcome.FalseDeclaration)]
    [InlineData(GoalNames.Gathering, Outcome.Gathered)]
    [InlineData(GoalNames.Exploration, Outcome.GoalReached)]
    [InlineData(GoalNames.Dispersion, Outcome.GoalReached, Outcome.FalseDeclaration)]
    [InlineData(GoalNames.GatheringAtRest, Outcome.Gathered)]
    [InlineData(GoalNames.ExplorationAtRest, Outcome.GoalReached)]
    [InlineData(GoalNames.DispersionAtRest, Outcome.GoalReached)]
    [InlineData(GoalNames.Rendezvous, Outcome.GoalReached)]
    [InlineData(GoalNames.Patrol)]
    public async Task Every_way_to_play_gives_the_result_of_the_naive_model(string goal, params Outcome[] verdicts)
    {
        var comparisons = new Comparisons();
        var scenarios = Settings.Scenarios(Settings.ChaosRules(goal, remembers: false), mostRounds: 150);
        await scenarios.CheckAsync(90, scenario => comparisons.InWaysAsync(scenario, Way.All));

        var outcomes = Enum.GetValues<Outcome>().Where(outcome => comparisons.Covered.Contains($"{outcome}"));
        Assert.Equal(verdicts.Concat([Outcome.RoundLimit, Outcome.Stuck]).Order(), outcomes.Order());

        // Agents talk only when they have met, which ends a rendezvous.
        Assert.Empty(goal == GoalNames.Rendezvous ? [] : KindsOfAnswer.Append("a jump").Except(comparisons.Covered));
    }

    [Fact]
    public void The_property_is_checked_under_every_built_in_goal()
    {
        var property = GetType().GetMethod(nameof(Every_way_to_play_gives_the_result_of_the_naive_model))!;
        var rows = property.GetCustomAttributes(inherit: false).OfType<InlineDataAttribute>();
        var goals = rows.Select(row => (string)row.GetData(property).Single()[0]);
        Assert.Equal(Goal.BuiltIn.Select(goal => goal.Name).Order(), goals.Order());
    }
}
