namespace Gathering.Engine.Tests.Model;

/// <summary>The ways to hold the engine against the model, and a record of what their scenarios have covered.</summary>
internal sealed class Comparisons
{
    public HashSet<string> Covered { get; } = [];

    /// <summary>The usual ways, and two in which each agent is saved and restored at each decision.</summary>
    public static IReadOnlyList<Way> Ways { get; } = [.. Way.All, RoundTripping(regions: 1), RoundTripping(regions: 3)];

    public async Task InWaysAsync(Scenario scenario, IEnumerable<Way> ways)
    {
        var agreement = await AgreementForAsync(scenario);
        foreach (var way in ways)
        {
            var result = await agreement.CheckAsync(way.Name, () => way.PlayAsync(scenario));
            var hasRights = scenario.Rules.Rights.LeaveAChoice;
            Cover(result.JumpedRounds > 0, result.Boards?.Count > 0 ? "a jump with boards" : "a jump");
            Cover(result.SkippedRounds > 0, hasRights ? $"a skip under {scenario.Rules.Rights.Schedule}" : "a skip");
        }

        if (scenario.Adversary != AdversaryNames.None)
        {
            await agreement.CheckReplayAsync();
        }
    }

    /// <summary>Stops the run in some round, and resumes it on another number of regions.</summary>
    public async Task AcrossCheckpointAsync(Scenario scenario, ulong seed)
    {
        var dice = new PrivateRandom(seed + (ulong)scenario.MaxRounds!.Value);
        var agreement = await AgreementForAsync(scenario);
        var (before, simulator) = (dice.Next(3), dice.Chance(0.3) ? Runs.Simulator : Runs.WithoutActors);
        var first = new RunOptions { Pace = (Pace)dice.Next(3), Regions = 1 + before, RecordScript = dice.Chance(0.5) };
        var then = first with { Regions = 1 + ((before + 1 + dice.Next(2)) % 3) };
        first = first with { MaxPlayedRounds = 1 + dice.Next(agreement.Model.Round) };
        var result = await agreement.CheckAsync(
            $"resumed after {first}", () => StopAndResumeAsync(simulator, scenario, first, then, CoverSaved));
        if (first.RecordScript)
        {
            var replay = scenario with { Adversary = AdversaryNames.None, Script = result.Script };
            await agreement.CheckAsync("recorded across a checkpoint", () => Runs.WithoutActors.RunAsync(replay));
        }

        void CoverSaved(RunResult stopped)
        {
            Covered.UnionWith(stopped.Agents.Select(agent => $"saved {agent.Fate}"));
            Cover(stopped.Agents.Any(agent => agent.Inside is not null), "saved inside an edge");
            Cover(stopped is { Boards.Count: > 0, Pebbles.Count: > 0 }, "saved marks");
            Covered.Add($"saved adversary {scenario.Adversary}");
        }
    }

    public async Task AsObservedAsync(Scenario scenario, Pace pace)
    {
        // A script leaves out the edges that were missing in rounds which its run skipped.
        var agreement = await AgreementForAsync(scenario, Pace.EveryRound);
        var check = new SightCheck(agreement.Scripted);
        var options = new RunOptions { Pace = pace, Observers = [check] };
        await Runs.WithoutActors.RunAsync(scenario, options);
        Assert.True(check.Difference is null, $"observed at {pace}, {check.Difference}");
        Assert.NotEqual(0, check.Played);
        Cover(check.Skipped > 0, "an observed skip");
        await agreement.CheckAsync($"observed at {pace}", () => Runs.WithoutActors.RunAsync(scenario, options));
    }

    /// <summary>Lets an adversary class ask what agents would do, and has the model play that out instead.</summary>
    public async Task WithAdversaryClassAsync(Scenario scenario)
    {
        var intents = new List<Prying.Answer>();
        var entries = scenario.Script ?? new Script([]);
        var prying = scenario with
        {
            Script = null,
            Adversary = nameof(Prying),
            Rules = scenario.Rules with { Adversaries = [() => new Prying(entries, intents)] },
        };
        var agreement = await AgreementForAsync(prying);
        foreach (var (round, agent, intent) in intents.Where((_, index) => index % 23 == 0).Take(8).ToList())
        {
            var earlier = Enumerable.Range(1, round - 1).Select(before => agreement.Scripted.Script!.EntryOf(before));
            var alone = new ScriptEntry { Active = [agent], Crash = entries.EntryOf(round).Crash };
            var model = new NaiveRun(agreement.Scripted with { Script = new([.. earlier, alone]), MaxRounds = round });
            var (would, one) = ((Intent?)null, model.Agents[agent]);
            model.Play(observe: () => would = one.IsActive ? new Intent(one.Port, one.DeclaredIn is not null) : null);
            Assert.Equal((round, agent, would), (round, agent, intent));
            Covered.Add(intent switch
            {
                null => "no intent",
                { Declares: true } => "intends to declare",
                { Port: null } => "intends to stay",
                _ => "intends to move",
            });
        }

        await agreement.CheckAsync("against a class", () => prying.RunAsync());
        await agreement.CheckReplayAsync();
    }

    /// <summary>The model has no digests, so agents that are steered by theirs are held to the plainest way.</summary>
    public static async Task WithDigestsAsync(Scenario scenario, Way way, ulong seed)
    {
        var protocol = (Chaos)scenario.Rules.Protocol;
        protocol.Temperament = protocol.Temperament with { ReadsDigests = true };
        var expected = await Runs.WithoutActors.RunAsync(scenario, new RunOptions { Pace = Pace.EveryRound });
        Assert.Equal($"{way.Name}: {expected.Story()}", $"{way.Name}: {(await way.PlayAsync(scenario)).Story()}");
        if (!Adversities.IsObserved(scenario))
        {
            var first = new RunOptions { MaxPlayedRounds = 1 + new PrivateRandom(seed).Next((int)expected.Round) };
            var then = new RunOptions { Regions = 2 };
            var resumed = await StopAndResumeAsync(Runs.WithoutActors, scenario, first, then, _ => { });
            Assert.Equal(expected.Story(), resumed.Story());
        }
    }

    /// <summary>A semi-synchronous run in which everybody is always active is the synchronous run.</summary>
    public static async Task AsSemiSynchronousAsync(Scenario scenario, Way way)
    {
        var rights = scenario.Rules.Rights with { Schedule = Schedule.SemiSync };
        var expected = await Runs.WithoutActors.RunAsync(scenario, new RunOptions { Pace = Pace.EveryRound });
        var actual = await way.PlayAsync(scenario with { Rules = scenario.Rules with { Rights = rights } });
        Assert.Equal($"{way.Name}: {expected.Story()}", $"{way.Name}: {actual.Story()}");
    }

    private static async Task<RunResult> StopAndResumeAsync(
        Simulator simulator, Scenario scenario, RunOptions first, RunOptions then, Action<RunResult> whenStopped)
    {
        var directory = Directory.CreateTempSubdirectory("gathering-");
        try
        {
            var stopped = await simulator.RunAsync(scenario, first with { Checkpoints = new(directory.FullName) });
            if (stopped.Outcome != Outcome.Unfinished)
            {
                return stopped;
            }

            whenStopped(stopped);
            return await simulator.ResumeAsync(Checkpoint.Open(directory.FullName, scenario.Rules), then);
        }
        finally
        {
            directory.Delete(recursive: true);
        }
    }

    private static Way RoundTripping(int regions) => new(
        $"restored at each decision in {regions} regions",
        Pace.Shortcuts,
        scenario => Runs.WithoutActors.RunAsync(scenario, new RunOptions { Regions = regions, RoundTripState = true }));

    private async Task<Agreement> AgreementForAsync(Scenario scenario, Pace pace = Pace.Shortcuts)
    {
        var agreement = await Agreement.ForAsync(scenario, pace);
        Covered.UnionWith(agreement.Model.Events);
        Covered.UnionWith(scenario.Setting.Agents.Select(agent => $"strategy {agent.Strategy}"));
        Covered.Add($"{agreement.Outcome}");
        Covered.Add($"{agreement.Outcome} of {scenario.Rules.ResolveGoal().Name}");
        Covered.Add(scenario.Script?.LoopFrom < agreement.Model.Round ? "a loop" : $"adversary {scenario.Adversary}");
        return agreement;
    }

    private void Cover(bool happened, string what) => Covered.Add(happened ? what : "");

    /// <summary>Plays a script, and in each round asks what everybody would do.</summary>
    private sealed class Prying(Script script, List<Prying.Answer> answers) : Adversary
    {
        private int _choicesMade;

        public override IReadOnlyList<int> Crash(World world) => script.EntryOf(world.Round).Crash;

        public override IReadOnlyList<int>? Activate(World world)
        {
            answers.AddRange(world.Agents.Select(agent => new Answer((int)world.Round, agent.Index, agent.Intends())));
            return script.EntryOf(world.Round).Active;
        }

        public override IReadOnlyList<Edge> Remove(World world) => script.EntryOf(world.Round).Missing;

        public override int Choose(World world, int agent, int count) => _choicesMade++ % count;

        public sealed record Answer(int Round, int Agent, Intent? Intent);
    }
}
