using Gathering.Coordinator;
using Gathering.Graphs;
using Gathering.Observers;
using Gathering.Protocols;
using Gathering.Scenarios;

namespace Gathering.Host;

/// <summary>Tells a run in a few lines: the setting, what happened, and what it took.</summary>
internal static class Story
{
    private const int LongestText = 60;
    private const int MostAdviceBits = 32;
    private const int MostStates = 8;

    public static IEnumerable<SummaryLine> Of(LoadedScenario loaded, RunResult result) =>
    [
        .. Setting(loaded, result), .. AdversaryStory.Setting(loaded.Scenario), .. Events(loaded.Scenario, result),
        .. AdversaryStory.Ending(loaded.Scenario, result), .. Costs(loaded.Scenario.Rules.Rights, result),
    ];

    public static string Join(string separator, params string?[] parts) =>
        string.Join(separator, parts.OfType<string>());

    public static string Clip(string text) => text.Length > LongestText ? $"{text[..LongestText]}..." : text;

    private static IEnumerable<SummaryLine> Setting(LoadedScenario loaded, RunResult result)
    {
        var (request, rules, graph, team) =
            (loaded.Request, loaded.Scenario.Rules, loaded.Scenario.Setting.Graph, loaded.Scenario.Setting.Team());
        if (Join(": ", request.Name, request.Description) is { Length: > 0 } title)
        {
            yield return new("scenario", title);
        }

        yield return new(
            "graph",
            Join(
                ": ",
                request.Graph.Source,
                $"{Wording.Count(graph.NodeCount, "node")}, {Wording.Count(graph.EdgeCount, "edge")}"));
        yield return new("team", $"{Clip(team.ToString())}: {Wording.Count(team.Size, "agent")}, "
            + $"σ = {team.SymmetryIndex:N0}, μ = {team.MultiplicityIndex:N0}"
            + (team.IsGatherable ? "" : ", not gatherable"));
        yield return new(
            "protocol",
            Join(
                ", ",
                [
                    rules.Protocol.Name,
                    .. rules.Options.Where(option => option.Key != "advice")
                        .Select(option => $"{option.Key} {Clip(option.Value)}"),
                    AdviceText(rules, result.Advice),
                ]));
    }

    private static string AdviceText(Rules rules, Advice advice)
    {
        var isNumber = rules.Options.ContainsKey("advice")
            || (rules.Oracle?.Name ?? rules.Protocol.Oracle) is OracleNames.Multiplicity
                or OracleNames.Nodes
                or OracleNames.Agents;
        var size = Wording.Count(advice.Bits.Length, "bit");
        return advice.Bits.Length switch
        {
            0 => "no advice",
            > MostAdviceBits => $"advice of {size}",
            _ => $"advice {(isNumber ? advice.Number.ToString() : advice.Bits)} ({size})",
        };
    }

    private static IEnumerable<SummaryLine> Events(Scenario scenario, RunResult result)
    {
        var (end, graph) = (new Whereabouts(result), scenario.Setting.Graph);
        var (places, states, where, whoIsWhere) = (end.Places, end.States, end.Where(graph), end.WhoIsWhere(graph));
        var all = end.AreAllCorrect ? "all" : "all correct agents";

        // At a limit or a stop the last round's moves are made too, so the agents may end where no round saw them.
        var hasMovedOn = result.Outcome is Outcome.RoundLimit or Outcome.Unfinished;
        if (result.Agents.Count > 1)
        {
            var mayBeAbsent = scenario.Rules.DroppedIn && states.ContainsKey(Whereabouts.NeverWoken);
            int? placesAfter = hasMovedOn && !mayBeAbsent && !result.Round.IsZero && places > 0 ? places : null;
            yield return new("first meeting", result.FirstMeeting is { } first ? $"round {Figures.Short(first)}"
                : placesAfter < end.Agents ? "none, until the last round's moves bring agents to one node"
                : "none");
            yield return new("together", end switch
            {
                { AreAllCorrect: true } => Together(result, placesAfter),
                { Agents: 0 } => (result.FirstTogether is { } once ? $"first in round {Figures.Short(once)}" : "never")
                    + "; no correct agent is left",
                { Agents: 1 } => $"{Together(result, placesAfter)}; only one agent is correct at the end",
                _ => $"the correct agents: {Together(result, placesAfter)}",
            });
        }

        var round = Figures.Short(result.Round);
        var goal = scenario.Rules.ResolveGoal().Name;
        var whoDeclares =
            places == 1 && goal == GoalNames.GatheringWithDetection ? "only some declare" : "somebody declares";
        yield return new("outcome", $"{result.Outcome.Name()}: " + result.Outcome switch
        {
            Outcome.Gathered when goal == GoalNames.GatheringWithDetection =>
                $"{all} declare in round {round}, {where}",
            Outcome.Gathered => $"{all} stand {where} in round {round}",
            Outcome.FalseDeclaration => $"{whoDeclares} in round {round}, with {whoIsWhere}",
            Outcome.RoundLimit => $"round {round} was the last to play, and leaves {whoIsWhere}",
            Outcome.Stuck => $"nothing can happen after round {round}, with {whoIsWhere}",
            Outcome.Unfinished => Join("; ", $"got as far as round {round}, with {whoIsWhere}", result.Reason),
            Outcome.GoalReached or Outcome.GoalFailed when result.Reason?.Contains(goal) != true =>
                Join("; ", $"{goal}, in round {round}", result.Reason),
            _ => Join(": ", $"in round {round}", result.Reason),
        });

        if (end.Agents == 0)
        {
            yield break;
        }

        var commonest =
            states.Keys.Order(Comparer<string>.Create((left, right) => states[right] - states[left])).Take(MostStates);
        yield return new(
            "last states",
            Join(
                ", ",
                [
                    .. commonest.Select(state => $"{states[state]:N0} {Clip(state)}"),
                    states.Count > MostStates ? "..." : null,
                ]));
    }

    /// <param name="result">The result.</param>
    /// <param name="placesAfter">The nodes that hold agents after the last round's moves, if those were made.</param>
    private static string Together(RunResult result, int? placesAfter)
    {
        if (result.TogetherSince is not { } since)
        {
            return (result.FirstTogether, placesAfter == 1) switch
            {
                ({ } once, true) => $"in round {Figures.Short(once)}, and again after the last round's moves",
                ({ } once, false) => $"in round {Figures.Short(once)}, and apart at the end",
                (null, true) => "only after the last round's moves",
                (null, false) => "never",
            };
        }

        var stretch = placesAfter > 1
            ? $"from round {Figures.Short(since)} until the moves of round {Figures.Short(result.Round)} part them"
            : $"from round {Figures.Short(since)}";
        var length = placesAfter > 1 ? "" : $", the last {Figures.Count(result.Round - since + 1, "round")}";
        return result.FirstTogether is { } first && first < since
            ? $"first in round {Figures.Short(first)}; without a break {stretch}{length}"
            : stretch;
    }

    private static IEnumerable<SummaryLine> Costs(Rights rights, RunResult result)
    {
        yield return new(
            "rounds",
            Join(
                ", ",
                $"{result.PlayedRounds:N0} played",
                $"{Figures.Short(result.SkippedRounds)} skipped as idle",
                result.JumpedRounds.IsZero ? null : $"{Figures.Short(result.JumpedRounds)} jumped as repeats"));
        if (rights.Schedule != Schedule.Sync)
        {
            yield return new("epochs", $"{Figures.Short(result.Epochs)}; one ends when every agent has had a turn");
        }

        yield return new(
            "moves",
            Figures.Short(result.Moves)
                + (result.Moves == result.SimulatedMoves ? "" : $", of which {result.SimulatedMoves:N0} simulated")
                + (rights.MissingEdges == MissingEdges.None
                    ? ""
                    : $", and {Figures.Short(result.BlockedMoves)} blocked by a missing edge"));
        yield return new(
            "messages",
            $"{Figures.Short(result.Messages)}"
                + $"{(result.Messages.IsZero ? "" : $" ({Figures.Count(result.MessageBytes, "byte")})")}, "
                + $"at {Figures.Count(result.Meetings, "meeting")}");
        if (result.PeakStateBytes > 0)
        {
            yield return new("agent state", $"{Figures.Count(result.PeakStateBytes, "byte")} at the largest measured");
        }

        if (result.MemoryBits is { } bits)
        {
            yield return new("memory", $"{Figures.Count(bits, "bit")}, the most that an agent kept between two rounds");
        }

        for (var index = 0; index < result.Counters.Count; index++)
        {
            var (name, count) = result.Counters[index];
            yield return new(index == 0 ? "counters" : "", $"{name}: {Figures.Short(count)}");
        }

        yield return new(
            "time",
            Figures.Time(result.Seconds)
                + (result.Regions > 1
                    ? $", in {result.Regions:N0} regions with {Wording.Count(result.CutEdges, "edge")} between them"
                    : ""));
    }
}
