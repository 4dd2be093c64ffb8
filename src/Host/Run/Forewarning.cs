using Gathering.Coordinator;
using Gathering.Observers;
using Gathering.Protocols;
using Gathering.Scenarios;

namespace Gathering.Host;

/// <summary>What the user should know before a run.</summary>
internal static class Forewarning
{
    /// <summary>The played rounds that a team gets which may never gather.</summary>
    private const long NotGatherableBudget = 10_000_000;

    // From this size on, what watching costs is a matter of seconds.
    private const int LeastAgentsOfLargeRun = 1_000;

    /// <summary>Tells of local goals and counters, if a large run is observed only for want of them.</summary>
    public static void SuggestLocalSums(RunContext run)
    {
        var scenario = run.Scenario;
        if (scenario.Setting.Agents.Count < LeastAgentsOfLargeRun || scenario.AdversarySeesWorld)
        {
            return;
        }

        var (goal, names) = (scenario.Rules.ResolveGoal(), new List<string>());
        names.AddRange(goal is BuiltInGoal or LocalGoal ? [] : [goal.Name]);
        foreach (var observer in scenario.Rules.Observers.Select(make => make()).Concat(run.Options.Observers))
        {
            if (observer is not Counter counter)
            {
                return;
            }

            names.AddRange(counter is LocalCounter ? [] : [counter.Name]);
        }

        if (names.Count > 0)
        {
            run.Call.Note(
                $"this run is observed, and so much slower, only for {string.Join(" and ", names)}; "
                + "a sum over the agents can be written as a LocalGoal or a LocalCounter, which each region computes");
        }
    }

    /// <summary>Prints the notes and warnings.</summary>
    /// <returns>The options, with a budget if the team may never gather and the user set no limit.</returns>
    public static RunOptions Give(Invocation call, LoadedScenario loaded, RunOptions options)
    {
        var (scenario, place) = (loaded.Scenario, loaded.Request.Name is { } name ? $"{name}: " : "");
        foreach (var note in loaded.Notes)
        {
            call.Note(place + note);
        }

        var isUnlimited = scenario.MaxRounds is null && options is { MaxPlayedRounds: null, Timeout: null };
        var goal = scenario.Rules.ResolveGoal().Name;
        if (goal == GoalNames.None && isUnlimited)
        {
            call.Warn(
                $"{place}this run has no goal and no limit, so it may go on until Ctrl+C; "
                + "--max-rounds or --timeout ends it");
        }

        if (scenario.Rules.ResolveGoal() == Goal.Find(GoalNames.Patrol) && isUnlimited)
        {
            call.Warn(
                $"{place}no finite run reaches the goal patrol, so this one may go on until Ctrl+C; "
                + "--max-rounds or --timeout ends it");
        }

        foreach (var idle in WithoutEffect(loaded))
        {
            call.Note(place + idle);
        }

        if (goal == GoalNames.GatheringWithDetection && scenario.Setting.Agents.Count == 1 && isUnlimited)
        {
            call.Warn($"{place}a single agent may look for others for ever; "
                + $"the run stops after {NotGatherableBudget:N0} played rounds");
            return options with { MaxPlayedRounds = NotGatherableBudget };
        }

        // Chance breaks the symmetry of any team.
        if (scenario.Rules.Protocol.IsRandomised
            || goal is not (GoalNames.Gathering or GoalNames.GatheringWithDetection)
            || scenario.Setting.Team() is not { IsGatherable: false } team)
        {
            return options;
        }

        call.Warn(
            $"{place}the team is not gatherable: each label's count is a multiple of σ = {team.SymmetryIndex:N0}, "
                + "so no deterministic protocol gathers it everywhere"
            + (isUnlimited ? $"; the run stops after {NotGatherableBudget:N0} played rounds" : ""));
        return isUnlimited ? options with { MaxPlayedRounds = NotGatherableBudget } : options;
    }

    // A run that goes on without a word would pass for one that withstood an adversary.
    private static IEnumerable<string> WithoutEffect(LoadedScenario loaded)
    {
        var (scenario, rights, asked) = (loaded.Scenario, loaded.Scenario.Rules.Rights, loaded.Request.Adversary);
        if (rights.Byzantine > 0 && scenario.Setting.Agents.All(agent => agent.Strategy is null))
        {
            yield return "no agent names a 'strategy', so none is Byzantine; --byzantine F has F of them picked";
        }

        if (scenario.Adversary == AdversaryNames.Random && !rights.LeaveAChoice && asked.BlackHoleCount is null)
        {
            yield return "the adversary has no rights, so it chooses nothing; "
                + "--schedule, --missing-edges, --crashes and --byzantine give it some";
        }
        else if (asked is { Seed: not null, BlackHoleCount: null, Byzantine: null }
            && scenario.Adversary != AdversaryNames.Random)
        {
            yield return "'adversary-seed' has no effect, since the adversary is not random";
        }

        if (rights is { CrashKind: CrashKind.Freeze, Crashes: 0 })
        {
            yield return "'crash-kind' has no effect, since 'crashes' is 0";
        }
    }
}
