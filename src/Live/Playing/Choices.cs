namespace Gathering.Live;

/// <summary>Turns the adversary's clicks into a script. The engine's referee has the last word on each.</summary>
internal static class Choices
{
    /// <summary>
    /// The script that keeps what was played before a round, changes one choice in it, and chooses nothing after it.
    /// </summary>
    /// <exception cref="InputException">The choice exceeds the adversary's rights.</exception>
    public static async Task<Script> MakeAsync(Scenario scenario, Members choice, CancellationToken cancellation)
    {
        var round = RoundOf(choice);
        var entries = await Cuts.EntriesAsync(scenario, round, cancellation);
        entries[^1] = Changed(entries[^1], choice, scenario.Setting);
        var script = new Script([.. entries.Take(entries.FindLastIndex(entry => !entry.IsEmpty) + 1)]);
        try
        {
            var chosen = scenario with { Script = script, Adversary = AdversaryNames.None };
            var cut = await Cuts.UntilAsync(chosen, round, cancellation);
            var result = await Runs.PlayAsync(cut, new RunOptions(), cancellation);
            return result.Round < round && result.Outcome != Outcome.Stuck
                ? throw new InputException($"the run ends in round {result.Round}, before round {round}")
                : script;
        }
        catch (RunFailedException failure)
        {
            // To make a protocol fail is within the adversary's rights.
            return failure.InnerException is InputException refusal ? throw refusal : script;
        }
    }

    public static int RoundOf(Members request) => request.Required("round").Whole() is var round && round >= 1
        && round <= LiveLimits.ChosenRounds
        ? (int)round
        : throw new InputException($"the page makes choices in rounds 1 to {LiveLimits.ChosenRounds:N0}");

    private static ScriptEntry Changed(ScriptEntry entry, Members choice, Setting setting)
    {
        int Agent(Field agent) => agent.Index(setting.Agents.Count);
        if (choice["missing"] is { } edge)
        {
            return edge.Items().Select(end => end.Index(setting.Graph.NodeCount)).ToArray() is [var one, var other]
                ? entry with { Missing = Toggled(entry.Missing, new Edge(one, other)) }
                : throw edge.Refuse("an edge is a list of two nodes");
        }

        // What Byzantine agents drew belongs to the turns that they had.
        entry = entry with { Choices = ScriptEntry.Empty.Choices };
        if (choice["crash"] is { } crashed)
        {
            var agent = Agent(crashed);
            int[]? others = entry.Active?.Where(active => active != agent).ToArray();
            return entry with { Crash = Toggled(entry.Crash, agent), Active = others is [] ? null : others };
        }

        return entry with { Active = [.. choice.Required("active").Items().Select(Agent).Distinct().Order()] };
    }

    private static T[] Toggled<T>(IReadOnlyList<T> items, T item) =>
        items.Contains(item) ? [.. items.Except([item])] : [.. items, item];
}
