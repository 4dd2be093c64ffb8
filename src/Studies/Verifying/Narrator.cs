using Gathering.Coordinator;
using Gathering.Graphs;
using Gathering.Observers;

namespace Gathering.Studies;

/// <summary>
/// Tells a short run in plain words. A stretch of rounds in which the adversary holds back the same agent, or the same
/// edge, becomes one sentence: what it does, while the others do what.
/// </summary>
internal sealed class Narrator(Scenario scenario) : Observer
{
    public const int MostRounds = 10_000;

    private const int MostDeeds = 8;
    private const int MostNodesOfWalk = 9;

    private readonly Graph _graph = scenario.Setting.Graph;
    private readonly List<Stretch> _stretches = [];

    // A lasso is told up to the end of its script, and its loop apart from what leads to it.
    private readonly int _lastRound =
        scenario.Script is { LoopFrom: not null } lasso ? lasso.Entries.Count : MostRounds;

    public IEnumerable<string> Sentences => _stretches
        .Where(stretch => stretch.Held.Count + stretch.Deeds.Count > 0)
        .Select(stretch => (stretch.First == stretch.Last ? "round " : $"rounds {stretch.First:N0} to ")
            + $"{stretch.Last:N0}: {Tell(stretch)}");

    public override void OnRound(World world)
    {
        if (world.Round > _lastRound)
        {
            return;
        }

        var stretch = StretchOf(world);
        foreach (var agent in world.Agents)
        {
            foreach (var deed in DeedsOf(agent, world))
            {
                _ = stretch.Deeds.TryAdd(agent.Index, []);
                stretch.Deeds[agent.Index].Add(deed);
            }
        }
    }

    public override void OnFailure(World world)
    {
        // The error may be that of another, who only hears it.
        if (world.Round <= _lastRound && world.Choices.Active is [var agent])
        {
            var last = StretchOf(world);
            _ = last.Deeds.TryAdd(agent, []);
            last.Deeds[agent].Add(new Deed("has a turn"));
        }
    }

    private static string Listed(List<string> parts) =>
        parts.Count < 2 ? string.Concat(parts) : $"{string.Join(", ", parts.SkipLast(1))} and {parts[^1]}";

    /// <summary>Adds this round to the last stretch, or to a new one.</summary>
    private Stretch StretchOf(World world)
    {
        var (round, held) = ((int)world.Round, HeldIn(world).ToList());
        if (_stretches is not [.., var stretch] || round == scenario.Script?.LoopFrom || !stretch.GoesOnWith(held))
        {
            _stretches.Add(stretch = new Stretch(round, held));
        }

        stretch.Held.RemoveAll(hold => !held.Contains(hold));
        stretch.Last = round;
        return stretch;
    }

    private string Name(int node) => _graph.NameOf(node);

    private IEnumerable<string> HeldIn(World world) =>
    [
        .. world.MissingEdges.Select(edge => $"the edge {Name(edge.Low)}-{Name(edge.High)} is missing"),
        .. world.Agents.Where(agent => agent is { IsEligible: true, IsActive: false }).Select(agent =>
            agent.Inside is var (from, to)
                ? $"agent {agent.Index} is kept inside the edge {Name(from)}-{Name(to)}"
                : $"agent {agent.Index} is kept on node {Name(agent.Node)}"),
    ];

    private IEnumerable<Deed> DeedsOf(AgentView agent, World world)
    {
        var here = agent.Inside is var (from, to)
            ? $"inside the edge {Name(from)}-{Name(to)}"
            : $"on {Name(agent.Node)}";
        foreach (var incident in world.Incidents.Where(incident => incident.Agent == agent.Index))
        {
            yield return incident.Kind switch
            {
                IncidentKind.Lost => new Deed($"is lost in the black hole {Name(agent.Node)}"),
                IncidentKind.Crashed => new Deed($"crashes {here}"),
                IncidentKind.Woke when world.Round > 1 => new Deed($"wakes {here}"),
                IncidentKind.Arrived => new Deed(null) { To = agent.Node, HasArrived = true },
                IncidentKind.Blocked => new Deed($"is blocked {here}"),
                _ => new Deed(null),
            };
        }

        foreach (var meeting in world.Transcripts.Where(meeting => meeting.Present.Contains(agent.Index)))
        {
            if (meeting.Edge is not null && agent.IsActive)
            {
                yield return new Deed($"passes agent {meeting.Present[^1]} {here}");
            }

            foreach (var turn in meeting.Turns.Where(turn => turn.Agent == agent.Index))
            {
                var laid = turn.Left.Pebbles - turn.Found.Pebbles;
                yield return new Deed(laid == 0 ? null : $"{(laid > 0 ? "drops" : "picks up")} a pebble {here}");
            }
        }

        yield return new Deed(agent.NextState == agent.State ? null : $"becomes {Wording.Quote(agent.NextState!)}");
        yield return agent.Declares ? new Deed($"declares {here}")
            : agent.Leaves is { } port ? new Deed(null) { From = agent.Node, To = _graph.Follow(agent.Node, port).Node }
            : new Deed(null);
    }

    private string Tell(Stretch stretch)
    {
        var deeds = stretch.Deeds.Select(agent => (agent.Key, Phrases: Phrases(agent.Value)))
            .Where(agent => agent.Phrases.Count > 0)
            .Select(agent => $"agent {agent.Key} {Listed(agent.Phrases)}")
            .DefaultIfEmpty("nobody moves");
        return (stretch.Held is [] ? "" : $"{Listed(stretch.Held)} while ") + string.Join("; ", deeds);
    }

    /// <summary>The deeds of one agent, with its moves joined into walks.</summary>
    private List<string> Phrases(List<Deed> deeds)
    {
        var (phrases, walk, isOnTheWay) = (new List<string>(), new List<int>(), false);
        foreach (var deed in deeds)
        {
            if (deed.To is { } to)
            {
                walk.AddRange(walk is [] && deed.From is { } from ? [from] : []);
                walk.AddRange(walk is [.., var last] && last == to ? [] : [to]);
                isOnTheWay = !deed.HasArrived && scenario.Rules.Rights.Schedule == Schedule.Async;
            }
            else if (deed.Words is { } words)
            {
                EndWalk();
                phrases.AddRange(phrases is [.., var before] && before == words ? [] : [words]);
            }
        }

        EndWalk();
        return phrases.Count <= MostDeeds ? phrases : [.. phrases[..(MostDeeds - 3)], "...", .. phrases[^2..]];

        void EndWalk()
        {
            var names = walk.ConvertAll(Name);
            var reached = isOnTheWay && names.Count > 0 ? names[..^1] : names;
            phrases.AddRange(reached.Count switch
            {
                0 => [],
                1 => isOnTheWay ? [] : [$"arrives on {reached[0]}"],
                <= MostNodesOfWalk => [$"walks {string.Join('-', reached)}"],
                _ => [$"walks {string.Join('-', reached[..4])}-...-{string.Join('-', reached[^3..])}"],
            });
            phrases.AddRange(isOnTheWay && names.Count > 1 ? [$"enters the edge {names[^2]}-{names[^1]}"] : []);
            walk.Clear();
        }
    }

    /// <summary>Something said in words, or a move, or neither.</summary>
    private readonly record struct Deed(string? Words)
    {
        public int? From { get; init; }

        public int? To { get; init; }

        public bool HasArrived { get; init; }
    }

    /// <param name="first">Its first round.</param>
    /// <param name="held">What the adversary holds back in that round.</param>
    private sealed class Stretch(int first, List<string> held)
    {
        public int First { get; } = first;

        public int Last { get; set; } = first;

        /// <summary>What it holds back in all its rounds.</summary>
        public List<string> Held { get; } = [.. held];

        public SortedDictionary<int, List<Deed>> Deeds { get; } = [];

        public bool GoesOnWith(List<string> now) => Held is [] ? now is [] : Held.Exists(now.Contains);
    }
}
