using Gathering.Engine;
using Gathering.Graphs;
using Gathering.Observers;

namespace Gathering.Studies;

/// <summary>
/// Plays a tactic in one run, within the rights, and writes down the script. Once the tactic repeats, it is held to
/// fairness: nobody is passed over for long, and now and then the edges connect the graph.
/// </summary>
internal sealed class Tactician(Tactic tactic, Setting setting, Rights rights) : Adversary
{
    private readonly Graph _graph = setting.Graph;
    private readonly int _teamSize = setting.Agents.Count;
    private readonly long _patience = 4L * (setting.Graph.NodeCount + setting.Agents.Count);
    private readonly List<ScriptEntry> _entries = [];
    private readonly HashSet<int> _visited = [];

    // For each agent, the last round in which it was active on a node or not eligible.
    private readonly int[] _served = new int[setting.Agents.Count];
    private Stretch? _stretch;
    private SeededRandom _random = new(0);
    private int _at = -1;
    private int _roundsLeft;
    private ulong _passes;
    private int _lastChosen = -1;

    public override string Name => "hunting";

    /// <summary>The rounds that have begun.</summary>
    public int Round => _entries.Count;

    /// <summary>The choices so far, also of a run that the protocol has broken off.</summary>
    public Script Script => new(_entries[..(_entries.FindLastIndex(entry => !entry.IsEmpty) + 1)]);

    /// <summary>The script of a tactic that has nothing but crashes. Under it, idle rounds are still skipped.</summary>
    public static Script ScriptOfCrashes(Tactic tactic, int teamSize) => new(
    [
        .. Enumerable.Range(1, tactic.Crashes.Select(crash => crash.Round).DefaultIfEmpty().Max())
            .Select(round => CrashesIn(tactic, round, teamSize))
            .Select(agents => agents.Length == 0 ? ScriptEntry.Empty : new ScriptEntry { Crash = agents }),
    ]);

    /// <summary>How the second half of the rounds so far was unfair; null if it was not.</summary>
    public string? WhyUnfair()
    {
        var half = Round / 2;
        if (rights.Schedule != Schedule.Sync && Array.FindIndex(_served, round => round <= half) is >= 0 and var agent)
        {
            return $"agent {agent} was not active on a node from round {_served[agent] + 1:N0} on";
        }

        var gone = _entries[^1].Missing.ToHashSet();
        _entries[half..].ForEach(entry => gone.IntersectWith(entry.Missing));
        return _graph.IsConnectedWithout(gone)
            ? null
            : $"missing edges kept the graph in pieces from round {half + 1:N0} on";
    }

    public override IReadOnlyList<int> Crash(World world)
    {
        var agents = CrashesIn(tactic, Round + 1, _teamSize);
        _entries.Add(agents.Length == 0 ? ScriptEntry.Empty : new ScriptEntry { Crash = agents });
        if (_roundsLeft-- == 0)
        {
            BeginStretch();
        }

        return agents;
    }

    public override IReadOnlyList<int>? Activate(World world)
    {
        if (rights.Schedule == Schedule.Sync || _stretch is null or { Activation: Activation.Even, Held: [] })
        {
            return null;
        }

        var eligible = world.Agents.Where(agent => agent.IsEligible).ToList();
        if (eligible.Count == 0)
        {
            return null;
        }

        var chosen = Preferring(eligible, agent => _passes > 0 && Round - _served[agent.Index] > _patience);
        chosen = Preferring(chosen, agent => !Names(_stretch.Held, agent));
        chosen = _stretch.Activation switch
        {
            Activation.Drawn => Preferring(chosen, _ => _random.NextInt(2) == 0),
            Activation.Apart => Preferring(chosen, agent => !WouldMeet(agent, world)),
            _ => chosen,
        };
        int[] active = rights.Schedule == Schedule.Async
            ? [(chosen.Find(agent => agent.Index > _lastChosen) ?? chosen[0]).Index]
            : [.. chosen.Select(agent => agent.Index)];
        _entries[^1] = _entries[^1] with { Active = active };
        return active;
    }

    public override IReadOnlyList<Edge> Remove(World world)
    {
        foreach (var agent in world.Agents)
        {
            _lastChosen = agent.IsActive ? agent.Index : _lastChosen;
            if (!agent.IsEligible || agent is { IsActive: true, Inside: null })
            {
                _served[agent.Index] = Round;
            }

            _visited.Add(agent.Node);
        }

        if (rights.MissingEdges == MissingEdges.None || _stretch is null)
        {
            return [];
        }

        var mayCut = rights.MissingEdges == MissingEdges.Recurrent && (_passes == 0 || Round % _patience != 0);
        var removed = new HashSet<Edge>();
        Edge[] missing =
        [
            .. Wanted(_stretch, world).Where(edge =>
                mayCut ? removed.Add(edge) : !(removed.Count >= rights.MostMissing) && _graph.TryRemove(edge, removed)),
        ];
        _entries[^1] = missing.Length == 0 ? _entries[^1] : _entries[^1] with { Missing = missing };
        return missing;
    }

    public override int Choose(World world, int agent, int count)
    {
        if (_stretch is null)
        {
            return 0;
        }

        var answer = _stretch.Answer % count ?? _random.NextInt(count);
        var choices = _entries[^1].Choices.ToDictionary();
        choices[agent] = [.. choices.GetValueOrDefault(agent) ?? [], answer];
        _entries[^1] = _entries[^1] with { Choices = choices };
        return answer;
    }

    private static int[] CrashesIn(Tactic tactic, int round, int teamSize) => tactic.Crashes.Length == 0
        ? []
        : [.. tactic.Crashes.Where(crash => crash.Round == round).Select(crash => crash.Agent % teamSize).Distinct()];

    private static List<AgentView> Preferring(List<AgentView> agents, Predicate<AgentView> isPreferred) =>
        agents.FindAll(isPreferred) is { Count: > 0 } preferred ? preferred : agents;

    private void BeginStretch()
    {
        if (++_at == tactic.Stretches.Length)
        {
            (_at, _passes) = (_at - Math.Min(tactic.Repeated, _at), _passes + 1);
        }

        _stretch = tactic.Stretches.ElementAtOrDefault(_at);
        (_roundsLeft, _random) = ((_stretch?.Rounds ?? int.MaxValue) - 1, new(_stretch?.Seed ?? 0, _passes));
    }

    private bool Names(int[] agents, AgentView agent) =>
        Array.Exists(agents, named => named % _teamSize == agent.Index);

    private int? Target(AgentView agent) =>
        agent.Intends()?.Port is { } port ? _graph.Follow(agent.Node, port).Node : null;

    // Under async, a step from a node leads only into the edge.
    private bool WouldMeet(AgentView agent, World world) =>
        (rights.Schedule == Schedule.Async ? agent.Inside?.To : Target(agent)) is { } node
        && world.AgentsAt(node).Count > 0;

    private IEnumerable<Edge> Wanted(Stretch stretch, World world)
    {
        foreach (var agent in world.Agents.Where(agent => agent.IsActive && Names(stretch.Blocked, agent)))
        {
            if (Target(agent) is { } node && stretch.Blocking switch
            {
                Blocking.Drawn => _random.NextInt(2) == 0,
                Blocking.ToNewNodes => !_visited.Contains(node),
                Blocking.ToCompany => world.AgentsAt(node).Count > 0,
                _ => true,
            })
            {
                yield return new Edge(agent.Node, node);
            }
        }

        foreach (var (port, node) in stretch.Missing.Select(number => Math.DivRem(number, _graph.NodeCount)))
        {
            yield return _graph.EdgeAt(node, port % _graph.Degree(node));
        }
    }
}
