using Gathering.Graphs;
using Gathering.Observers;
using Gathering.Scenarios.Documents;

namespace Gathering.Scenarios;

/// <summary>Reads the entries of a script. Whether they are within the adversary's rights is not its concern.</summary>
internal static class ScriptReader
{
    private static readonly string[] Keys = ["active", "missing", "crash", "choices"];

    /// <exception cref="InputException">An entry is malformed, or names a node that the graph lacks.</exception>
    public static Script Read(Field script, Graph graph)
    {
        if (script.Count > Script.MostEntries)
        {
            throw script.Refuse($"it has {script.Count:N0} entries, more than the limit of {Script.MostEntries:N0}");
        }

        // An asynchronous script says the same few things millions of times.
        var ofOneAgent = new Dictionary<int, ScriptEntry>();
        var entries = new List<ScriptEntry>(script.Count);
        foreach (var item in script.Items())
        {
            var entry = ReadEntry(item, graph, round: entries.Count + 1);
            entries.Add(entry switch
            {
                { IsEmpty: true } => ScriptEntry.Empty,
                { Active: [var agent], Missing: [], Crash: [], Choices.Count: 0 } when !ofOneAgent.TryAdd(agent, entry)
                    => ofOneAgent[agent],
                _ => entry,
            });
        }

        return new Script(entries);
    }

    private static ScriptEntry ReadEntry(Field entry, Graph graph, int round)
    {
        if (entry.IsNull)
        {
            return ScriptEntry.Empty;
        }

        try
        {
            var keys = entry.Members(Keys);
            return new ScriptEntry
            {
                Active = keys["active"] is { } active ? Numbers(active) : null,
                Missing = keys["missing"]?.Items().Select(edge => ReadEdge(edge, graph)).ToArray() ?? [],
                Crash = keys["crash"] is { } crash ? Numbers(crash) : [],
                Choices = keys["choices"] is { } choices ? ReadChoices(choices) : ScriptEntry.Empty.Choices,
            };
        }
        catch (InputException wrong)
        {
            // A path counts entries from 0, and a run counts rounds from 1.
            throw new InputException($"{wrong.Message} (the entry of round {round})", wrong);
        }
    }

    private static int[] Numbers(Field list) => [.. list.OneOrMany().Select(number => number.Int32())];

    private static Edge ReadEdge(Field edge, Graph graph)
    {
        int Node(Field end) => end.As(text => NodeReference.Parse(text).In(graph));
        return edge is { IsList: true, Count: 2 }
            ? new Edge(Node(edge.Items().First()), Node(edge.Items().Last()))
            : throw edge.Refuse("an edge is a list of its two nodes, as in [[0, 1], [4, 5]]");
    }

    private static Dictionary<int, IReadOnlyList<int>> ReadChoices(Field choices)
    {
        var byAgent = new Dictionary<int, IReadOnlyList<int>>();
        foreach (var answers in choices.Members().All)
        {
            if (answers.KeyAs(RightsText.ParseCount) is var agent && !byAgent.TryAdd(agent, Numbers(answers)))
            {
                throw choices.Refuse($"the agent {agent} is given twice");
            }
        }

        return byAgent;
    }
}
