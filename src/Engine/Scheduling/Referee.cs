using System.Numerics;
using Gathering.Graphs;
using Gathering.Observers;

namespace Gathering.Engine;

/// <summary>
/// Holds the adversary to its rights. Each method throws an <see cref="InputException"/> that names the round and the
/// right.
/// </summary>
/// <param name="who">The script or the adversary, as the message calls it.</param>
/// <param name="setting">The setting.</param>
/// <param name="rights">The rights.</param>
internal sealed class Referee(string who, Setting setting, Rights rights)
{
    private Graph Graph => setting.Graph;

    /// <summary>Checks all of a script that can be checked before the run.</summary>
    public void Check(Script script)
    {
        var entries = script.Entries;
        if (entries.Count > Script.MostEntries)
        {
            throw new InputException($"script: it has {entries.Count} entries, and the most is {Script.MostEntries}");
        }

        if (script.LoopFrom is { } first && (first < 1 || first > entries.Count))
        {
            throw new InputException($"loop-from: round {first} is not one of the script's {entries.Count}");
        }

        for (var round = 1; round <= entries.Count; round++)
        {
            if (entries[round - 1] is { IsEmpty: false } entry)
            {
                CheckCrash(round, entry.Crash);
                CheckActive(round, entry.Active);
                CheckMissing(round, entry.Missing);
                CheckChoosers(round, entry.Choices.Keys);
            }
        }

        if (script.LoopFrom is { } loopFrom && rights.MissingEdges == MissingEdges.Recurrent)
        {
            CheckLoop(loopFrom, [.. entries.Skip(loopFrom - 1)]);
        }
    }

    public void CheckCrash(BigInteger round, IReadOnlyList<int> agents)
    {
        CheckIndices(round, agents);
        if (agents.Count > 0 && rights.Crashes == 0)
        {
            throw Refusal(round, $"crashes agent {agents[0]}, but 'crashes' is 0");
        }
    }

    public void CheckCrashCount(BigInteger round, int crashes)
    {
        if (crashes > rights.Crashes)
        {
            throw Refusal(round, $"has crashed {crashes} agents, but 'crashes' allows {rights.Crashes}");
        }
    }

    /// <summary>Checks the crashes in the entries that a run did not get to, as its agents stood at the end.</summary>
    public void CheckUnplayed(Script script, BigInteger lastRound, int crashes, Eligibles eligibles)
    {
        // A black hole might have taken an agent before its crash, which would then not count.
        if (setting.BlackHoles.Count > 0)
        {
            return;
        }

        var victims = new HashSet<int>();
        for (var round = lastRound + 1; round <= script.Entries.Count; round++)
        {
            victims.UnionWith(script.EntryOf(round).Crash.Where(eligibles.Contains));
            CheckCrashCount(round, crashes + victims.Count);
        }
    }

    public void CheckActive(BigInteger round, IReadOnlyList<int>? agents)
    {
        if (agents is null)
        {
            return;
        }

        CheckIndices(round, agents);
        if (rights.Schedule == Schedule.Sync && agents.Distinct().Count() < setting.Agents.Count)
        {
            throw Refusal(round, "chooses who is active, but under 'schedule' sync everybody is");
        }

        if (rights.Schedule == Schedule.Async && agents.Any(agent => agent != agents[0]))
        {
            throw Refusal(round, "makes several agents active, but 'schedule' async allows one in a round");
        }
    }

    public void CheckMissing(BigInteger round, IReadOnlyList<Edge> edges)
    {
        foreach (var edge in edges)
        {
            if (Graph.EndsOf(edge) is null)
            {
                throw Refusal(round, $"removes {Name(edge)}, which is no edge of the graph");
            }
        }

        if (edges.Count > 0 && rights.MissingEdges == MissingEdges.None)
        {
            throw Refusal(round, $"removes the edge {Name(edges[0])}, but 'missing-edges' is not set");
        }

        if (edges.Count > rights.MostMissing && edges.Distinct().Count() is var count && count > rights.MostMissing)
        {
            throw Refusal(round, $"removes {count} edges, but 'missing-edges' allows {rights.MostMissing}");
        }

        if (rights.MissingEdges == MissingEdges.Connected && !Graph.IsConnectedWithout(edges))
        {
            throw Refusal(round, $"removes {Names(edges)}, but under 'missing-edges' the graph must stay connected");
        }
    }

    public void CheckDraw(BigInteger round, Drawn drawn)
    {
        if ((uint)drawn.Value >= (uint)drawn.Count)
        {
            throw Refusal(
                round,
                $"chooses {drawn.Value} for agent {drawn.Agent}, whose 'byzantine' strategy offers 0 to "
                + $"{drawn.Count - 1}");
        }
    }

    public InputException NobodyIsActive(BigInteger round) =>
        Refusal(round, "makes nobody active, but under its 'schedule' it must pick somebody if anybody is eligible");

    private void CheckChoosers(int round, IEnumerable<int> agents)
    {
        foreach (var agent in agents)
        {
            CheckIndices(round, [agent]);
            if (setting.Agents[agent].Strategy is null)
            {
                throw Refusal(round, $"has choices for agent {agent}, which is not 'byzantine'");
            }
        }
    }

    private void CheckLoop(int first, List<ScriptEntry> loop)
    {
        var neverPresent = loop[0].Missing.ToHashSet();
        loop.ForEach(entry => neverPresent.IntersectWith(entry.Missing));
        if (!Graph.IsConnectedWithout(neverPresent))
        {
            throw Refusal(
                first,
                $"begins a loop that removes {Names(neverPresent)} for ever, but under 'missing-edges' recurrent the "
                + "edges that come back must connect the graph");
        }
    }

    private void CheckIndices(BigInteger round, IReadOnlyList<int> agents)
    {
        foreach (var agent in agents)
        {
            if ((uint)agent >= (uint)setting.Agents.Count)
            {
                throw Refusal(round, $"names agent {agent}, but the agents are 0 to {setting.Agents.Count - 1}");
            }
        }
    }

    private string Names(IReadOnlyCollection<Edge> edges) =>
        string.Join(", ", edges.Take(8).Select(Name)) + (edges.Count > 8 ? ", ..." : "");

    private string Name(Edge edge) => edge.Low >= 0 && edge.High < Graph.NodeCount
        ? $"{Graph.NameOf(edge.Low)}-{Graph.NameOf(edge.High)}"
        : edge.ToString();

    private InputException Refusal(BigInteger round, string deed) => new($"in round {round} {who} {deed}");
}
