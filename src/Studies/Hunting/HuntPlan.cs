using Gathering.Coordinator;
using Gathering.Graphs;
using Gathering.Observers;
using Gathering.Protocols;
using Gathering.Scenarios;

namespace Gathering.Studies;

/// <summary>What a hunt looks for, where, and for how long.</summary>
/// <param name="Space">The rules, the graphs, the starts, the limits of each run, and the seed.</param>
internal sealed record HuntPlan(VerifyPlan Space)
{
    public const int DefaultClimbers = 8;
    public const int MostClimbers = 4096;
    public const long DefaultRuns = 20_000;

    /// <summary>An adversary that watches the agents lets no round be skipped, so its runs get fewer.</summary>
    public const long DefaultWatchedRounds = 10_000;

    public static readonly TimeSpan DefaultTime = TimeSpan.FromMinutes(1);

    /// <summary>The adversary's rights, and what it picks before a run.</summary>
    public AdversaryRequest Adversary { get; init; } = new();

    /// <summary>The one scenario whose script is hunted for, in place of the graphs and starts of the space.</summary>
    public Scenario? Given { get; init; }

    /// <summary>The measure that the user has named. Without one, the hunt is above all for a failure.</summary>
    public Measure? Asked { get; init; }

    /// <summary>The outcomes of the failures that end the hunt; null for any.</summary>
    public IReadOnlyList<string>? Sought { get; init; }

    public long Runs { get; init; } = DefaultRuns;

    public TimeSpan? Time { get; init; }

    /// <summary>How many lines of ascent there are, and so how many runs can be under way at a time.</summary>
    public int Climbers { get; init; } = DefaultClimbers;

    public Rights Rights => Given?.Rules.Rights ?? Adversary.Rights;

    /// <summary>The measure that is reported. Under a schedule, rounds are the adversary's to waste.</summary>
    public Measure Measure => Asked ?? (Rights.Schedule == Schedule.Sync ? Measure.Rounds : Measure.Epochs);

    /// <summary>Whether a scenario is no more than a graph and starts that the hunt has chosen.</summary>
    public bool IsPlain =>
        Given is null && Rights == Rights.None && Adversary is { BlackHoleCount: null, Boards: null, Pebbles: null };

    /// <summary>Whether the adversary has choices that depend on what the agents do. Crashes alone do not.</summary>
    public bool Watches => (Rights with { Crashes = 0 }).LeaveAChoice;

    /// <summary>
    /// The measure that a climber tries to raise, or null if it only draws. No one measure leads to every failure: a
    /// late first meeting leads to agents that miss each other, and fresh draws to the symmetry that a change breaks.
    /// </summary>
    public Measure? GuideOf(int climber) =>
        Asked ?? ((climber % 4) switch { 1 => Measure.FirstMeeting, 2 => null, _ => Measure });

    /// <summary>
    /// Whether a climber keeps the labels and sleepers that it starts with. The others all drift to the kind of team
    /// that is slowest, which need not be the kind that fails.
    /// </summary>
    public bool KeepsTeam(int climber) => Asked is null ? climber % 8 is 1 or 3 or 4 : climber % 4 == 3;

    /// <summary>The same hunt, among the adversary's choices in one scenario.</summary>
    public HuntPlan Within(Scenario given) =>
        this with { Given = given, Space = Space with { Rules = given.Rules, Variants = [given.Rules] } };

    public HuntPlan WithPlayedRounds(long? most) =>
        this with { Space = Space with { Options = Space.Options with { MaxPlayedRounds = most } } };

    /// <exception cref="InputException">The plan is impossible.</exception>
    public void Validate()
    {
        (Space with { Samples = Runs }).Validate();
        _ = Given is null ? Adversary.StrategiesUnder(Space.Rules) : null;
        var fault = this switch
        {
            _ when Space.Rules.ResolveGoal().Name == GoalNames.Patrol =>
                "no finite run reaches or misses the goal patrol, so gather verify must judge it; "
                + "to hunt for a counter's worst value, give --goal none and --max-rounds",
            { Given.Script: not null } => "the scenario has a script, so the adversary has no choice left; remove it",
            { Given: not null, Rights.LeaveAChoice: false } =>
                "the scenario leaves the adversary no choice; give it a right, such as --schedule async",
            _ => null,
        };
        if (fault is not null)
        {
            throw new InputException(fault);
        }
    }
}
