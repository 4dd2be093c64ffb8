using Gathering.Coordinator;
using Gathering.Graphs;
using Gathering.Observers;

namespace Gathering.Host;

/// <summary>The lines of a <see cref="Story"/> that tell of an adversary, of faults, and of marks on nodes.</summary>
internal static class AdversaryStory
{
    private const int MostListed = 6;

    public static IEnumerable<SummaryLine> Setting(Scenario scenario)
    {
        var (rights, (graph, agents)) = (scenario.Rules.Rights, scenario.Setting);
        if (rights.Schedule != Schedule.Sync)
        {
            yield return new("schedule", rights.Schedule == Schedule.SemiSync
                ? "semi-sync: the adversary chooses who is active in each round"
                : "async: one agent is active in each round"
                    + (rights.EdgeMeetings ? ", and agents meet inside edges too" : ""));
        }

        if (rights.LeaveAChoice)
        {
            yield return new("adversary", Story.Join("; ", Chooser(scenario), Removals(rights), Crashes(rights)));
        }

        if (scenario.Setting.BlackHoles is { Count: > 0 } holes)
        {
            yield return new("black holes", Some(holes, node => NodeText(graph, node)));
        }

        if (rights.Byzantine > 0)
        {
            var byzantine = agents.Index().Where(agent => agent.Item.Strategy is not null).ToList();
            yield return new("byzantine", byzantine.Count == 0 ? "nobody" : Some(byzantine, agent =>
                $"{AgentText(scenario, agent.Index)} runs {Story.Clip(agent.Item.Strategy!)}"));
        }
    }

    public static IEnumerable<SummaryLine> Ending(Scenario scenario, RunResult result)
    {
        var graph = scenario.Setting.Graph;
        if (scenario.Rules.Rights.Crashes > 0)
        {
            yield return new("crashed", WhoIs(Fate.Crashed, scenario, result));
        }

        if (scenario.Setting.BlackHoles.Count > 0)
        {
            yield return new("lost", WhoIs(Fate.Lost, scenario, result));
        }

        if (result.Boards is { } boards)
        {
            yield return new("boards", Marks(boards, graph, value => Story.Clip(ValueJson.Of(value)), "all empty"));
        }

        if (result.Pebbles is { } pebbles)
        {
            yield return new("pebbles", Marks(pebbles, graph, count => $"{count:N0}", "none on any node"));
        }
    }

    private static string Chooser(Scenario scenario) => scenario switch
    {
        { Script: { } script } => $"a script of {Wording.Count(script.Entries.Count, "round")}"
            + (script.LoopFrom is { } first ? $", repeated from round {first:N0}" : ""),
        { Adversary: AdversaryNames.None } => "none, so its rights are not used",
        _ => Story.Clip(scenario.Adversary),
    };

    public static string? Removals(Rights rights) => rights.MissingEdges == MissingEdges.None ? null
        : $"it may remove {(rights.MostMissing is { } most ? $"{Wording.Count(most, "edge")} a round" : "edges")} if "
            + (rights.MissingEdges == MissingEdges.Connected
                ? "the graph stays connected"
                : "those that keep coming back connect the graph")
            + (rights.SeeEdges ? ", which agents see" : "");

    public static string? Crashes(Rights rights) => rights.Crashes == 0 ? null
        : $"it may crash {Wording.Count(rights.Crashes, "agent")}, which will "
            + (rights.CrashKind == CrashKind.Freeze ? "freeze" : "vanish");

    private static string WhoIs(Fate fate, Scenario scenario, RunResult result)
    {
        var graph = scenario.Setting.Graph;
        var agents = result.Agents.Index().Where(agent => agent.Item.Fate == fate).ToList();
        return agents.Count == 0 ? "nobody" : Some(agents, agent => $"{AgentText(scenario, agent.Index)} "
            + (agent.Item.Inside is var (from, to)
                ? $"between {NodeText(graph, from)} and {NodeText(graph, to)}"
                : $"on {NodeText(graph, agent.Item.Node)}"));
    }

    private static string Marks<T>(IReadOnlyDictionary<int, T> marks, Graph graph, Func<T, string> text, string none) =>
        marks.Count == 0
            ? none
            : Some([.. marks.Keys.Order()], node => $"{text(marks[node])} on {NodeText(graph, node)}");

    private static string AgentText(Scenario scenario, int index) =>
        $"agent {index} (label {Story.Clip($"{scenario.Setting.Agents[index].Label}")})";

    private static string NodeText(Graph graph, int node) => $"node {Story.Clip(graph.NameOf(node))}";

    private static string Some<T>(IReadOnlyList<T> items, Func<T, string> text) =>
        string.Join(", ", items.Take(MostListed).Select(text))
        + (items.Count > MostListed ? $", and {items.Count - MostListed:N0} more" : "");
}
