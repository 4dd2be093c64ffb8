using System.Numerics;
using Gathering.Protocols;

namespace Gathering.Observers;

/// <summary>
/// Tells a run as one agent perceived it, with what it decided. The text holds nothing that the agent cannot know: no
/// node, no index, no round but by its own clock, and no outcome.
/// </summary>
/// <param name="agent">The agent's index in the setting.</param>
/// <param name="output">Where the text goes. It is left open.</param>
public sealed class Explainer(int agent, TextWriter output) : Observer, IResumable
{
    // Rounds in a row in which the agent stays, is not asked, and sees the same. They make one line, however they were
    // played.
    private (BigInteger First, BigInteger Rounds, string Sight)? _quiet;

    /// <inheritdoc/>
    public override void OnRound(World world)
    {
        var self = world.Agents[agent];
        if (self.WokeIn == world.Round)
        {
            output.WriteLine(
                $"wakes with label {self.Label}, "
                + $"{(world.Advice.Bits is "" ? "no advice" : $"advice {world.Advice.Bits}")}, in state {self.State}");
        }

        // One that is chosen inside an edge only advances, and perceives nothing of it.
        var isAsync = world.Rights.Schedule == Schedule.Async;
        var advances = isAsync
            && (self.Inside is not null || world.Incidents.Contains(new Incident(IncidentKind.Arrived, agent)));
        Tell(world, world.Round, 1, isActive: self.IsActive && !advances);
    }

    /// <inheritdoc/>
    public override void OnSkip(World world, BigInteger firstRound, BigInteger rounds) =>
        Tell(world, firstRound, rounds, isActive: true);

    /// <inheritdoc/>
    public override void OnJump(World world, Jump jump)
    {
        if (world.Agents[agent] is not { Status: AgentStatus.Awake, WokeIn: { } woke })
        {
            return;
        }

        if (_quiet is { } quiet && quiet.Rounds >= jump.Period)
        {
            _quiet = quiet with { Rounds = quiet.Rounds + jump.Rounds };
            return;
        }

        EndQuiet();
        output.WriteLine(
            $"{Clock(jump.FirstRound - woke, jump.Rounds)}: the last {jump.Period} rounds come again "
            + $"{jump.Periods} times");
    }

    /// <inheritdoc/>
    public override void OnEnd(World world, Outcome outcome, BigInteger round)
    {
        EndQuiet();
        var end = world.Agents[agent] switch
        {
            { WokeIn: null } => "never woke",
            { Fate: Fate.Crashed } => "crashes",
            { Fate: Fate.Lost } => "is lost in a black hole",
            _ => null,
        };
        if (end is not null)
        {
            output.WriteLine(end);
        }

        output.Flush();
    }

    object?[] IResumable.Givens(World world) => [output];

    private static string Clock(BigInteger first, BigInteger rounds) =>
        rounds.IsOne ? $"clock {first}" : $"clock {first} to {first + rounds - 1}";

    private static string Value(object? value) =>
        ValueJson.Of(value) is ['{', ..] fields ? $"{ValueJson.TypeOf(value!)} {fields}" : ValueJson.Of(value);

    // By place as well as by label, which need not tell two agents apart.
    private static string Name(World world, Transcript transcript, int index) =>
        $"label {world.Agents[index].ShownLabel} in place "
        + $"{transcript.Present.TakeWhile(present => present != index).Count()}";

    private static string Looks(AgentView peer) => $"label {peer.ShownLabel} ({peer.State}"
        + (peer.Shown is null ? "" : $", shows {Value(peer.Shown)}")
        + LastMove(peer)
        + (peer is { Status: AgentStatus.Declared, Declares: false } ? ", has declared)" : ")");

    private static string LastMove(AgentView view) =>
        view.Node == AgentView.NoNode ? ""
        : view.JustMoved ? $", came by port {view.EntryPort}"
        : view.BlockedAt is { } port ? $", was blocked at port {port}"
        : "";

    private static string Pebbles(int count) => count == 1 ? "1 pebble" : $"{count} pebbles";

    /// <summary>What the marks are, as far as they are not what the agent last knew them to be in this round.</summary>
    private static IEnumerable<string> Findings(MarksAtHand known, MarksAtHand found)
    {
        if (!Equals(known.Board, found.Board))
        {
            yield return found.Board is null ? "finds the board empty" : $"reads {Value(found.Board)}";
        }

        if (known.Pebbles != found.Pebbles)
        {
            yield return $"finds {Pebbles(found.Pebbles)}";
        }
    }

    private static IEnumerable<string> Changes(MarksAtHand found, MarksAtHand left)
    {
        if (!Equals(found.Board, left.Board))
        {
            yield return left.Board is null ? "wipes the board" : $"writes {Value(left.Board)}";
        }

        if (left.Pebbles - found.Pebbles is not 0 and var dropped)
        {
            yield return $"{(dropped > 0 ? "drops" : "picks up")} {Pebbles(Math.Abs(dropped))}, "
                + $"and holds {left.Carried}";
        }
    }

    private static IEnumerable<string> MissingPorts(World world, int node)
    {
        var graph = world.Setting.Graph;
        var missing = world.Rights.SeeEdges && node != AgentView.NoNode ? world.MissingEdges.ToHashSet() : [];
        return Enumerable.Range(0, missing.Count == 0 ? 0 : graph.Degree(node))
            .Where(port => missing.Contains(new Edge(node, graph.Follow(node, port).Node)))
            .Select(port => $"sees no edge at port {port}");
    }

    private static string Why(Cause cause) => cause switch
    {
        Cause.Woke => "on waking",
        Cause.Moved => "on arriving",
        Cause.WaitOver => "as its wait ends",
        Cause.RouteEnded => "as its route ends",
        Cause.Company => "on seeing who is here",
        Cause.Listened => "after listening",
        Cause.Blocked => "on being blocked",
        Cause.GuideLost => "on missing its guide",
        Cause.MetInEdge => "on passing",
        _ => "on hearing",
    };

    private void Tell(World world, BigInteger firstRound, BigInteger rounds, bool isActive)
    {
        var self = world.Agents[agent];
        if (self.WokeIn is not { } woke
            || self is { Status: AgentStatus.Declared, Declares: false } or { Fate: Fate.Crashed or Fate.Lost })
        {
            return;
        }

        var transcript = world.Transcripts.FirstOrDefault(each => each.Node == self.Node);
        var talk = transcript is null ? [] : Talk(world, transcript).ToList();
        var isSilent = talk.Count == 0 && !self.Declares;
        if (isSilent && !isActive)
        {
            return;
        }

        var clock = world.Rights.Schedule == Schedule.Sync ? firstRound - woke : self.Clock!.Value;
        var (sight, port) = (Sight(world, self, transcript), self.Leaves ?? self.Tries);
        if (isSilent && port is null)
        {
            if (_quiet?.Sight != sight)
            {
                EndQuiet();
            }

            _quiet = (_quiet?.First ?? clock, (_quiet?.Rounds ?? 0) + rounds, sight);
            return;
        }

        // It learns only in its next active round whether the move was blocked.
        var deed = self.Declares ? "; declares"
            : !isActive ? ""
            : port is null ? "; stays"
            : $"; leaves by port {port}";
        EndQuiet();
        output.WriteLine($"{(isActive ? "" : "before ")}{Clock(clock, 1)}: {sight}{deed}");
        talk.InsertRange(0, talk.Count > 0 ? MissingPorts(world, self.Node) : []);
        talk.AddRange(self.NextState == self.State ? [] : [$"becomes {self.NextState}"]);
        talk.AddRange(Equals(self.NextShown, self.Shown) ? [] : [$"shows {Value(self.NextShown)}"]);
        talk.ForEach(line => output.WriteLine($"    {line}"));
    }

    private string Sight(World world, AgentView self, Transcript? transcript)
    {
        var (place, present) = self.Node == AgentView.NoNode
            ? ("inside an edge", transcript?.Present.Select(index => world.Agents[index]) ?? [])
            : ($"degree {world.Setting.Graph.Degree(self.Node)}{LastMove(self)}",
                self.Others == 0 ? [] : world.AgentsAt(self.Node));
        var company = string.Join(" and ", present.Where(peer => peer.Index != agent).Select(Looks));
        return company is "" ? $"{place}, alone" : $"{place}, with {company}";
    }

    /// <summary>What the agent hears, finds, notes, sends, marks and decides, exchange by exchange.</summary>
    private IEnumerable<string> Talk(World world, Transcript transcript)
    {
        var (exchanges, known) = (transcript.Turns.ToLookup(turn => turn.Exchange), default(MarksAtHand));
        foreach (var own in transcript.Turns.Where(turn => turn.Agent == agent && turn.Cause is not null))
        {
            var heard = exchanges[own.Exchange - 1].Where(turn => turn.Agent != agent).SelectMany(turn => turn.Sent
                .Where(message => (message.To ?? agent) == agent)
                .Select(message => $"hears {Value(message.Content)} from {Name(world, transcript, turn.Agent)}"));
            string[] lines =
            [
                .. heard,
                .. Findings(known, own.Found),
                .. own.Notes.Select(note => $"notes {note.Name}{(note.Value is null ? "" : $": {Value(note.Value)}")}"),
                .. own.Sent.Select(message => $"sends {Value(message.Content)} to "
                    + (message.To is { } to ? Name(world, transcript, to) : "all")),
                .. Changes(own.Found, own.Left),
                $"{Why(own.Cause!.Value)}, {(transcript.Edge is null ? $"decides: {own.Decision}" : "goes on")}",
            ];
            known = own.Left;
            foreach (var line in lines)
            {
                yield return own.Exchange == 1 ? line : $"exchange {own.Exchange}: {line}";
            }
        }
    }

    private void EndQuiet()
    {
        if (_quiet is var (first, rounds, sight))
        {
            output.WriteLine($"{Clock(first, rounds)}: {sight}; stays");
        }

        _quiet = null;
    }
}
