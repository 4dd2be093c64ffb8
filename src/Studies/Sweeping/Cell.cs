using System.Security.Cryptography;
using System.Text;
using Gathering.Coordinator;
using Gathering.Scenarios;

namespace Gathering.Studies;

/// <summary>Agents and the graph that they start on: a team on a graph, or else a ring that spells its team.</summary>
/// <param name="Graph">The graph; null for a ring.</param>
/// <param name="Family">The pattern that the team or the ring comes from.</param>
/// <param name="Team">The team, or the ring's word.</param>
internal sealed record Ground(SweptGraph? Graph, string Family, string Team)
{
    /// <summary>Where the team starts; null for a ring, and in a sweep that says nothing of starts.</summary>
    public SweptStart? At { get; init; }

    /// <summary>Whether the team is one formula, which grows with the graph.</summary>
    public bool FollowsGraph { get; init; }
}

/// <summary>One run of a sweep.</summary>
internal sealed record Cell(
    SweepRequest Sweep, Ground Ground, bool RandomPorts, string Wake, SweptRules Rules, SweptAdversary Adversary,
    ulong Seed)
{
    /// <summary>
    /// It starts with the version of the table's format, and is not taken for a number by a spreadsheet.
    /// </summary>
    public const string IdPrefix = "v1-";

    private const int IdBytes = 10;

    /// <summary>A digest of all that decides the row, the same on every machine.</summary>
    public string Id =>
        IdPrefix + Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(Identity))[..IdBytes]);

    public string Ports => RandomPorts ? "random" : "natural";

    // A run with scattered starts, or with an adversary's default, has the id that it has in a sweep without that key.
    private string Identity => string.Join(
        '\n',
        [
            Ground.Graph?.Identity, Ground.Team, RandomPorts, Wake, Rules.Identity, Seed,
            Sweep.MaxRounds, Sweep.MaxPlayedRounds, Sweep.Timeout, Sweep.Check == true,
            .. Ground.At is { Nodes: not null } at ? [at.Text] : Array.Empty<object?>(),
            .. Sweep.MeasureMemory == true ? [Row.MemoryBits] : Array.Empty<object?>(),
            .. Adversary.Flags.Select(flag => $"{flag.Key.Name}={flag.Text}"),
        ]);

    /// <summary>The same scenario as <c>gather run</c> makes of the same words.</summary>
    /// <exception cref="Graphs.InputException">The agents do not fit.</exception>
    public Scenario Build()
    {
        var starts = new StartRequest { Wake = WakePlan.Parse(Wake) };
        var graph = Ground.Graph?.Build(RandomPorts, Seed);
        if (graph is null)
        {
            var word = RingText.Parse(Ground.Team);
            graph = RandomPorts ? Adjacency.Ring(word.Count).WithRandomPorts(Seed) : Adjacency.Ring(word.Count);
            var agents = word.Select((label, node) => new ListedAgent(label, node, null, Wake: null, Seed: null));
            starts = starts with { Agents = [.. agents] };
        }
        else
        {
            starts = starts with { Team = TeamPattern.Parse(Ground.Team), At = Ground.At?.Nodes };
        }

        return Adversary.Request.ApplyTo(starts.On(graph, Rules.Rules, Seed, Sweep.MaxRounds), Seed);
    }
}
