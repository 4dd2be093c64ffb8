using Gathering.Coordinator;
using Gathering.Graphs;
using Gathering.Observers;
using Gathering.Scenarios;

namespace Gathering.Studies;

/// <summary>Makes a failing setting smaller, one change at a time, for as long as it fails in the same way.</summary>
internal static class Shrinker
{
    private const int MostRuns = 20_000;

    // Twins go in pairs: removing only one of them breaks the symmetry that the failure needs.
    private const int MostForPairs = 16;

    /// <summary>The user's own graphs stay as they are, since a protocol may be meant for those alone.</summary>
    public static async Task<Trial> ShrinkAsync(
        Simulator simulator, VerifyPlan plan, Trial failure, CancellationToken cancel)
    {
        var (starts, runs) = (plan.Starts, 0);
        for (Trial? before = null; plan.Given is null && !ReferenceEquals(before, failure);)
        {
            before = failure;
            var (setting, rules, _) = failure.Scenario;
            var candidates = (plan.Graphs is null ? OnSmallerGraphs(setting) : []).Concat(WithSimplerAgents(setting))
                .Where(candidate => plan.Graphs is not null || candidate.Graph.NodeCount >= plan.MinNodes)
                .Where(candidate => candidate.Graph.Components().Count == 1 && plan.Hazards.Contains(candidate))
                .Select(candidate => AmongThoseAskedFor(candidate, rules, starts, plan.MaxRounds))
                .OfType<Scenario>()
                .TakeWhile(_ => runs++ < MostRuns && !cancel.IsCancellationRequested);
            foreach (var candidate in candidates)
            {
                if (await Trial.RunAsync(simulator, plan, candidate, cancel) is { Verdict: Verdict.Failed } trial
                    && trial.Kind == failure.Kind)
                {
                    failure = trial;
                    break;
                }
            }
        }

        return failure;
    }

    /// <summary>The scenario of a candidate, or null if the plan does not cover it.</summary>
    private static Scenario? AmongThoseAskedFor(Setting candidate, Rules rules, StartSpace starts, RoundBound? bound)
    {
        try
        {
            var setting = starts.Team is { } team ? WithOnly(team.On(candidate.Graph), candidate) : candidate;
            return starts.Contains(setting) && rules.UnmetIn(setting) is null
                ? new Scenario(setting, rules, bound?.In(setting))
                : null;
        }
        catch (InputException)
        {
            // The user's formulas and preconditions need not make sense of a setting that was never asked for.
            return null;
        }
    }

    // A team that is tied to the graph shrinks with it.
    private static Setting WithOnly(TeamText team, Setting setting)
    {
        var room = team.Labels().CountBy(label => label).ToDictionary();
        return setting with
        {
            Agents = [.. setting.Agents.Where(agent => room.ContainsKey(agent.Label) && room[agent.Label]-- > 0)],
        };
    }

    private static IEnumerable<Setting> OnSmallerGraphs(Setting setting)
    {
        var nodes = setting.Graph.NodeCount;
        var adjacency = Adjacency.Of(setting.Graph);
        return OnesAndPairs(nodes)
            .Where(gone => nodes - gone.Length >= 2)
            .Select(gone => gone.Aggregate(setting, WithoutNode))
            .Concat(adjacency.SelectMany(
                (list, from) => list.Where(to => from < to).Select(to => WithoutEdge(setting, from, to))));
    }

    private static IEnumerable<Setting> WithSimplerAgents(Setting setting)
    {
        var agents = setting.Agents;
        var fewer = OnesAndPairs(agents.Count).Select(gone => agents.Where((_, index) => !gone.Contains(index)));
        var allAtOnce = agents.Any(agent => agent.Wake != 1)
            ? [agents.Select(agent => agent with { Wake = 1 })]
            : Array.Empty<IEnumerable<AgentSpec>>();
        var oneSimpler = agents.SelectMany((agent, at) =>
            Simpler(agent).Select(simpler => agents.Select((other, index) => index == at ? simpler : other)));
        return fewer.Concat(allAtOnce).Concat(oneSimpler).Select(changed => setting with { Agents = [.. changed] });
    }

    private static IEnumerable<AgentSpec> Simpler(AgentSpec agent) => new[]
    {
        agent with { Wake = 1 }, agent with { Wake = (agent.Wake + 1) / 2 }, agent with { Wake = agent.Wake - 1 },
        agent with { Label = 1 }, agent with { Label = (agent.Label + 1) / 2 }, agent with { Label = agent.Label - 1 },
    }.Distinct().Where(simpler => simpler != agent && !(simpler.Wake < 1));

    // The larger index comes first, so that removing it leaves the other valid.
    private static IEnumerable<int[]> OnesAndPairs(int count) =>
        Enumerable.Range(0, count).Select(one => new[] { one })
            .Concat(Enumerable.Range(0, count <= MostForPairs ? count : 0)
                .SelectMany(high => Enumerable.Range(0, high).Select(low => new[] { high, low })));

    /// <summary>
    /// Removes a node with its agents. If it lies on a path, the path closes over it and keeps its ports.
    /// </summary>
    private static Setting WithoutNode(Setting setting, int gone)
    {
        var adjacency = Adjacency.Of(setting.Graph);
        if (adjacency[gone] is [var left, var right] && !adjacency[left].Contains(right))
        {
            adjacency[left][adjacency[left].IndexOf(gone)] = right;
            adjacency[right][adjacency[right].IndexOf(gone)] = left;
        }

        adjacency.RemoveAt(gone);
        return new Setting(
            PortGraph.FromAdjacency(
                adjacency.ConvertAll(list => list.Where(node => node != gone).Select(Renumbered).ToList())),
            [
                .. setting.Agents.Where(agent => agent.Node != gone)
                    .Select(agent => agent with { Node = Renumbered(agent.Node) }),
            ])
        {
            BlackHoles = [.. setting.BlackHoles.Where(hole => hole != gone).Select(Renumbered)],
        };

        int Renumbered(int node) => node > gone ? node - 1 : node;
    }

    private static Setting WithoutEdge(Setting setting, int from, int to)
    {
        var adjacency = Adjacency.Of(setting.Graph);
        adjacency[from].Remove(to);
        adjacency[to].Remove(from);
        return setting with { Graph = PortGraph.FromAdjacency(adjacency) };
    }
}
