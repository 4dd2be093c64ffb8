namespace Gathering.Engine.Tests.Model;

/// <summary>A memory as the paper nests it. Equal memories of one run are one object.</summary>
internal sealed class NaiveMemory(int id, int rank)
{
    public int Id => id;

    public int Rank => rank;

    /// <summary>It has the right rank and equality, but not the engine's digest, and no history.</summary>
    public Memory AsPerceived { get; } = new(rank, new Digest((ulong)id, 0), log: null, eventCount: 0);
}

/// <summary>Makes the memories of one run.</summary>
internal sealed class NaiveMemories(Rights rights)
{
    private readonly Dictionary<string, NaiveMemory> _known = [];

    public NaiveMemory Blank(NaiveAgent agent) => Find($"label {agent.Start.Label}", rank: 0);

    /// <summary>Gives a rank to those on a node who gain one in this round.</summary>
    public void Extend(NaiveNode node, Func<NaiveAgent, bool> gainsRank)
    {
        var present = string.Join(';', node.Present.Select(agent => $"{gainsRank(agent)} {Greeting(agent)}"));
        var missing = rights.SeeEdges ? string.Join(',', node.Missing.Order()) : "";
        foreach (var (place, agent) in node.Present.Index().Where(at => gainsRank(at.Item)))
        {
            var marks = $"{missing} {node.Board} {node.Pebbles} {agent.Carried}";
            if (agent.Clock == 0 && node.Present.Count == 1)
            {
                agent.Unrecorded += marks;
                continue;
            }

            agent.Memory = Find($"{place} of {present}|{node.Degree} {marks}", agent.Memory!.Rank + 1);
            agent.Unrecorded = "";
        }
    }

    /// <summary>Notes the company of those who have been asked although they are not active.</summary>
    public void NoteListeners(NaiveScene scene)
    {
        var company = Find(string.Join(';', scene.Present.Select(agent => $"{agent.Memory!.Id}{agent.Unrecorded}")), 0);
        foreach (var (place, agent) in scene.Present.Index().Where(at => !at.Item.IsActive))
        {
            agent.Unrecorded += scene.Asked.Contains(agent) ? $"({place} of {company.Id})" : "";
        }
    }

    private static string Greeting(NaiveAgent agent) =>
        $"{(agent.JustMoved ? (agent.ExitPort, agent.EntryPort) : (null, null))} {agent.BlockedAt} "
        + $"{agent.Memory!.Id} {agent.Unrecorded}";

    private NaiveMemory Find(string key, int rank) =>
        _known.TryGetValue(key, out var known) ? known : _known[key] = new NaiveMemory(_known.Count, rank);
}
