using Gathering.Agents;
using Gathering.Coordinator.Searching;
using Gathering.Graphs;
using Gathering.Observers;
using Gathering.Protocols;

namespace Gathering.Coordinator;

/// <summary>Plays the adversary: tries every choice that a scenario's rights leave it.</summary>
public static class ModelChecker
{
    internal const int MostAgents = 64;
    internal const int MostScheduledAgents = 16;
    internal const int MostNodes = 10_000;
    internal const int MostObservers = 64;

    /// <summary>
    /// Searches all runs of a scenario. If it has a script, they all begin with that. Its own limit and its adversary
    /// play no part. A search that is cancelled is cut off.
    /// </summary>
    /// <exception cref="InputException">The scenario or the options are wrong, or it cannot be searched.</exception>
    /// <exception cref="RunFailedException">The user's code failed outside any round, or cannot be stopped.</exception>
    public static Task<SearchResult> SearchAsync(
        Scenario scenario, SearchOptions? options = null, CancellationToken cancellation = default)
    {
        var ended = new TaskCompletionSource<SearchResult>(TaskCreationOptions.RunContinuationsAsynchronously);
        _ = Task.Factory.StartNew(
            () =>
            {
                try
                {
                    options ??= new SearchOptions();
                    CallWatch.Allow(options.Timeout, cancellation);
                    scenario = scenario with { MaxRounds = null, Adversary = AdversaryNames.None };
                    Validate(scenario, options);
                    _ = ended.TrySetResult(new Search(scenario, options, Fail, cancellation).Run());
                }
                catch (Exception failure)
                {
                    Fail(failure);
                }
            },
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default);
        return ended.Task;

        void Fail(Exception failure) => ended.TrySetException(failure switch
        {
            _ when MemoryShortage.IsBehind(failure) =>
                new RunFailedException(MemoryShortage.Describe(failure, "the search"), failure),
            ProtocolFaultException or Engine.ObserverFaultException or RunawayException =>
                new RunFailedException(failure.Message, failure),
            _ => failure,
        });
    }

    /// <exception cref="InputException">No scenario under these rules can be searched in this way.</exception>
    internal static void Validate(Rules rules, SearchOptions options)
    {
        rules.Rights.Validate();
        var fault = options switch
        {
            _ when rules.Protocol.IsRandomised =>
                $"protocol {rules.Protocol.Name} is randomised, and a search refuses its draws: they are neither "
                + "fixed nor the adversary's choices; try many seeds with --adversary random or gather search",
            _ when rules.Observers.Count > MostObservers => $"a search takes at most {MostObservers} observers",
            { MaxStates: < 1 or > SearchOptions.MostStates } =>
                $"max-states: it must be from 1 to {SearchOptions.MostStates}, not {options.MaxStates}",
            { Jobs: < 1 } => $"jobs: it must be at least 1, not {options.Jobs}",
            { Deadline: not null, SafetyOnly: true } => "a deadline needs the maxima, which safety-only leaves out",
            { Deadline: not null } when rules.ResolveGoal() is var goal
                && (goal == BuiltInGoal.None || goal == BuiltInGoal.Patrol) =>
                $"no round reaches the goal {goal.Name}, so it can have no deadline",
            _ => null,
        };
        if (fault is not null)
        {
            throw new InputException(fault);
        }
    }

    /// <exception cref="InputException">This scenario cannot be searched in this way.</exception>
    internal static void Validate(Scenario scenario, SearchOptions options)
    {
        Validate(scenario.Rules, options);
        scenario.Validate();
        var (graph, agents) = scenario.Setting;
        var given = scenario.Script?.Entries.Count ?? 0;
        var mostAgents = scenario.Rules.Rights.Schedule == Schedule.Sync ? MostAgents : MostScheduledAgents;
        var fault = agents.Count > mostAgents
                ? $"a search under this schedule takes at most {mostAgents} agents, not {agents.Count}"
            : graph.NodeCount > MostNodes ? $"a search takes at most {MostNodes:N0} nodes, not {graph.NodeCount:N0}"
            : scenario.Script?.LoopFrom is not null ? "loop-from: a script with a loop leaves no choice to search"
            : options.Deadline <= given ? $"a search's deadline must be after round {given}"
            : options.Deadline > Script.MostEntries && scenario.Rules.Rights.LeaveAChoice
                ? $"a search's deadline is at most round {Script.MostEntries:N0}, as no script is longer"
            : null;
        if (fault is not null)
        {
            throw new InputException(fault);
        }
    }
}
