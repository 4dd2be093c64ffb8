using Gathering.Observers;
using Gathering.Protocols;

namespace Gathering.Viewer.Recording;

/// <summary>Reads what agents have in mind, within each one's share of the budget and an allowance of work.</summary>
internal sealed class MindReader(long bytesPerAgent)
{
    private const int MostFacts = 12;
    private const int MostCalls = 6;
    private const int MostEdges = 2000;

    // Describing costs a step for each edge of the map. Small maps are free; large ones draw on the allowance.
    private const int FreeEdges = 64;
    private const long FirstAllowance = 50_000_000;
    private const long AllowancePerMoment = 16;

    private readonly int _mostEdges = (int)Math.Min(MostEdges, bytesPerAgent / EdgeList.BytesPerEdge);
    private readonly int _longestText = (int)Math.Clamp(bytesPerAgent / MostFacts, 1, Texts.Longest);
    private long _edgesDescribed;
    private int _nextList;

    public string? Text(object? value) => value is null ? null : Texts.Of(value, _longestText);

    /// <summary>The agent's mind; the very object <paramref name="before"/> if nothing has changed.</summary>
    public Mind? Read(AgentView agent, Mind? before, Ticket ticket)
    {
        var isSpent = _edgesDescribed > FirstAllowance + (AllowancePerMoment * ticket.Overall);
        if (isSpent && before?.Map?.EdgeCount > FreeEdges && !ticket.IsPinned && ticket.Kind != FrameKind.Event)
        {
            return before with { Stale = true };
        }

        try
        {
            return agent.Describe() is { } detail ? Copy(detail, before) : null;
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            // Recording must not change how a run ends.
            return new Mind([FactOf("Describe threw", error.GetBaseException().Message)], 0, null);
        }
    }

    /// <summary>Where a sequential agent waits, and the variables of each of those routines.</summary>
    public (Calls? Calls, Fact[][]? Locals) ReadRoutines(AgentView agent)
    {
        var calls = agent.Calls();
        if (!calls.Any())
        {
            return (null, null);
        }

        var all = calls.Take(MostCalls + 1).ToList();
        var kept = all.Take(MostCalls);
        return (
            new Calls([.. kept.Select(call => new Call(call.Routine, Clipped(call.Line)))], all.Count > MostCalls),
            [.. kept.Select(call => call.Locals.Select(local => FactOf(local.Key, local.Value)).ToArray())]);
    }

    private static SourceLine? Clipped(SourceLine? line) =>
        line?.Text is { } text ? line with { Text = Texts.Of(text) } : line;

    private Fact FactOf(string? name, object? value) => new(Text(name) ?? "null", Text(value) ?? "null");

    // Protocols can break what the types promise, and a null is then shown as one.
    private Mind Copy(AgentDetail detail, Mind? before)
    {
        var given = detail.Facts ?? [new Fact("facts", "null")];
        var facts = new List<Fact>();
        for (var index = 0; index < given.Count && index < MostFacts; index++)
        {
            facts.Add(FactOf(given[index].Name, given[index].Value));
        }

        var omitted = given.Count - facts.Count;
        if (detail.Map is { Edges: null })
        {
            facts.Add(new Fact("edges of its map", "null"));
        }

        return new Mind(
            before?.Facts.SequenceEqual(facts) == true ? before.Facts : facts,
            omitted,
            detail.Map is { Edges: not null } map ? View(map, before?.Map?.Edges) : null);
    }

    private MapView View(BelievedMap map, EdgeList? edges)
    {
        _edgesDescribed += map.Edges.Count;
        var drawn = Math.Min(map.Edges.Count, _mostEdges);
        if (edges is null || !Agree(edges, map.Edges))
        {
            edges = new EdgeList(_nextList++);
        }

        while (edges.Count < drawn)
        {
            edges.Add(map.Edges[edges.Count]);
        }

        return new MapView(edges, drawn, map.NodeCount, map.Edges.Count, map.Focus);
    }

    private static bool Agree(EdgeList known, IReadOnlyList<BelievedEdge> edges)
    {
        for (var index = Math.Min(known.Count, edges.Count) - 1; index >= 0; index--)
        {
            if (known[index] != edges[index])
            {
                return false;
            }
        }

        return true;
    }
}
