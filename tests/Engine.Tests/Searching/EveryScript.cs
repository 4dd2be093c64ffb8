using System.Numerics;

namespace Gathering.Engine.Tests.Searching;

/// <summary>How one run ends. It has no result if the protocol threw.</summary>
internal sealed record End(BigInteger Round, RunResult? Result)
{
    public bool Fails => Result?.Outcome is not (Outcome.Gathered or Outcome.GoalReached or Outcome.RoundLimit);
}

/// <summary>
/// Plays every script of a scenario from its first round, as an adversary of the user's would. It merges nothing,
/// forgets nothing, and shares no code with the search.
/// </summary>
internal sealed class EveryScript : Adversary
{
    private readonly List<(int Value, int Count)> _choices = [];
    private int _made;
    private int _crashed;
    private BigInteger _round;

    /// <summary>The ends of all runs of that many rounds; null if there are more than that many runs.</summary>
    public static async Task<List<End>?> PlayAsync(Scenario scenario, int rounds, int mostRuns)
    {
        var (adversary, ends) = (new EveryScript(), new List<End>());
        var rules = scenario.Rules with { Adversaries = [() => adversary] };
        scenario = scenario with { Rules = rules, Adversary = adversary.Name, MaxRounds = rounds };
        do
        {
            try
            {
                var result = await Runs.WithoutActors.RunAsync(scenario);
                ends.Add(new End(result.Round, result));
            }
            catch (RunFailedException failure) when (failure.Message.Contains("whim", StringComparison.Ordinal))
            {
                ends.Add(new End(adversary._round, null));
            }
        }
        while (ends.Count <= mostRuns && adversary.MoveNext());
        return ends.Count <= mostRuns ? ends : null;
    }

    public override IReadOnlyList<int> Crash(World world)
    {
        _round = world.Round;
        var victims = new List<int>();
        foreach (var agent in world.Agents)
        {
            if (agent is { Fate: Fate.Correct or Fate.Byzantine, Status: not AgentStatus.Declared }
                && _crashed < world.Rights.Crashes && Pick(2) == 1)
            {
                _crashed++;
                victims.Add(agent.Index);
            }
        }

        return victims;
    }

    public override IReadOnlyList<int>? Activate(World world)
    {
        var eligible = world.Agents.Where(agent => agent.IsEligible).Select(agent => agent.Index).ToList();
        return eligible.Count == 0 || world.Rights.Schedule == Schedule.Sync ? null
            : world.Rights.Schedule == Schedule.Async ? [eligible[Pick(eligible.Count)]]
            : Subset(eligible, 1 + Pick((1 << eligible.Count) - 1));
    }

    public override IReadOnlyList<Edge> Remove(World world)
    {
        var (graph, rights) = (world.Setting.Graph, world.Rights);
        var edges = Enumerable.Range(0, graph.NodeCount)
            .SelectMany(node => Enumerable.Range(0, graph.Degree(node)), (node, port) => graph.EdgeAt(node, port))
            .Distinct().ToList();
        var allowed = Enumerable.Range(0, rights.MissingEdges == MissingEdges.None ? 1 : 1 << edges.Count)
            .Select(bits => Subset(edges, bits))
            .Where(gone => rights.MissingEdges != MissingEdges.Connected
                || (!(gone.Count > rights.MostMissing) && Connects([.. edges.Except(gone)], graph.NodeCount)))
            .ToList();
        return allowed[Pick(allowed.Count)];
    }

    public override int Choose(World world, int agent, int count) => Pick(count);

    private static List<T> Subset<T>(List<T> items, int bits) => [.. items.Where((_, at) => ((bits >> at) & 1) == 1)];

    private static bool Connects(List<Edge> edges, int nodes)
    {
        var parts = Enumerable.Range(0, nodes).ToArray();
        edges.ForEach(edge => parts.AsSpan().Replace(parts[edge.Low], parts[edge.High]));
        return parts.Distinct().Count() == 1;
    }

    private int Pick(int count)
    {
        if (_made == _choices.Count)
        {
            _choices.Add((0, count));
        }

        return _choices[_made++].Value;
    }

    private bool MoveNext()
    {
        (_made, _crashed) = (0, 0);
        var last = _choices.FindLastIndex(choice => choice.Value + 1 < choice.Count);
        _choices.RemoveRange(last + 1, _choices.Count - last - 1);
        if (last >= 0)
        {
            _choices[last] = (_choices[last].Value + 1, _choices[last].Count);
        }

        return last >= 0;
    }
}
