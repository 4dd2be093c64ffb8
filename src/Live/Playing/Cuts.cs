namespace Gathering.Live;

/// <summary>
/// Gives the first rounds of a run. A round limit alone will not do: the random adversary spreads its crashes over the
/// rounds that the limit leaves it, so another limit is another run.
/// </summary>
internal static class Cuts
{
    /// <summary>A scenario that plays the same run, and ends with a round if it has not ended before.</summary>
    /// <exception cref="InputException">No script can hold the choices of so many rounds.</exception>
    public static async Task<Scenario> UntilAsync(Scenario scenario, BigInteger? round, CancellationToken cancellation)
    {
        if (round is not { } last || scenario.MaxRounds <= last)
        {
            return scenario;
        }

        if (KeepsTheRun(scenario, last))
        {
            return scenario with { MaxRounds = last };
        }

        try
        {
            var script = await RecordAsync(scenario, last, cancellation);
            return scenario with
            {
                MaxRounds = last,
                Script = script,
                Adversary = AdversaryNames.None,
                AdversarySeed = 0,
            };
        }
        catch (RunFailedException)
        {
            // It ends by then as it is.
            return scenario;
        }
    }

    /// <summary>The entries of the first rounds, whoever has chosen them.</summary>
    public static async Task<List<ScriptEntry>> EntriesAsync(
        Scenario scenario, int rounds, CancellationToken cancellation)
    {
        var script = scenario.Adversary == AdversaryNames.None || rounds == 0
            ? scenario.Script
            : await RecordAsync(scenario, rounds, cancellation);
        return [.. Enumerable.Range(1, rounds).Select(round => script?.EntryOf(round) ?? ScriptEntry.Empty)];
    }

    // Unless the schedule is asynchronous, crashes fall within nodes² rounds, which here is less than a script holds.
    private static bool KeepsTheRun(Scenario scenario, BigInteger limit) =>
        scenario.Adversary != AdversaryNames.Random
        || scenario.Rules.Rights.Crashes == 0
        || (limit >= Script.MostEntries && scenario.Rules.Rights.Schedule != Schedule.Async);

    private static async Task<Script> RecordAsync(Scenario scenario, BigInteger last, CancellationToken cancellation)
    {
        // An observer ends a run only with the round after a wait, whose choices may lie beyond any script.
        if (KeepsTheRun(scenario, Script.MostEntries) && !(scenario.MaxRounds <= Script.MostEntries))
        {
            scenario = scenario with { MaxRounds = Script.MostEntries };
        }

        var stop = new Stop(last);
        var result = await Runs.PlayAsync(scenario, new() { RecordScript = true, Observers = [stop] }, cancellation);
        return result.Outcome == Outcome.Unfinished && !stop.IsReached
            ? throw new InputException($"the run was stopped before round {last:N0}: {result.Reason}")
            : result.Script is { Entries: var entries }
                ? new Script([.. entries.Take((int)BigInteger.Min(last, entries.Count))])
            : throw new InputException($"a script holds at most {Script.MostEntries:N0} rounds");
    }

    private sealed class Stop(BigInteger last) : Observer
    {
        public bool IsReached { get; private set; }

        public override void OnRound(World world) => Pass(world, world.Round);

        public override void OnSkip(World world, BigInteger firstRound, BigInteger rounds) =>
            Pass(world, firstRound + rounds - 1);

        private void Pass(World world, BigInteger round)
        {
            if (round >= last)
            {
                IsReached = true;
                world.End(Outcome.Unfinished, "the choices are recorded");
            }
        }
    }
}
