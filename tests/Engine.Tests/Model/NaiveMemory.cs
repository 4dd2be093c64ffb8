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
        var before = node.Present.ToDictionary(
            agent => agent,
            agent => $"{(agent.JustMoved ? (agent.ExitPort, agent.EntryPort) : default)} {agent.BlockedAt} "
                + $"{agent.Memory!.Id}");
        var missing = rights.SeeEdges ? string.Join(',', node.Missing.Order()) : "";
        foreach (var agent in node.Present.Where(agent => gainsRank(agent) && (agent.Clock > 0 || before.Count > 1)))
        {
            var others = before.Where(other => other.Key != agent).Select(other => other.Value);
            agent.Memory = Find(
                $"{before[agent]}|{node.Degree} {missing} {node.Board} {node.Pebbles} {agent.Carried}|"
                + string.Join(';', others.Order(StringComparer.Ordinal)),
                agent.Memory!.Rank + 1);
        }
    }

    private NaiveMemory Find(string key, int rank) =>
        _known.TryGetValue(key, out var known) ? known : _known[key] = new NaiveMemory(_known.Count, rank);
}
