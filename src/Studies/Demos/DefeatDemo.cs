using Gathering.Coordinator;
using Gathering.Observers;
using Gathering.Scenarios;

namespace Gathering.Studies;

/// <summary>Why a run that an adversary has spoilt went wrong.</summary>
/// <param name="Control">The same setting in the paper's model.</param>
/// <param name="Diary">What happened in the run.</param>
/// <param name="Lemma">The first of the paper's lemmas that is false in it, if a monitor saw one.</param>
internal sealed record Defeat(RunResult Control, DefeatDiary Diary, MonitorReport? Lemma)
{
    /// <summary>What the paper's model promises, and where the run departs from it.</summary>
    public string Assumption => Diary switch
    {
        { Crash: { } crash } => $"No agent ever fails. But {crash}.",
        { OneSidedStep: { } step } => $"Agents on one node act in the same round. But {step}.",
        _ => "All agents go at one speed, so a wait outlasts the others' walks. But the adversary sets the speeds.",
    };
}

/// <summary>Sets up the hunt for a small run that defeats a protocol, and examines what it finds.</summary>
internal static class DefeatDemo
{
    public const int MostAgents = 8;
    public const long PlayedRounds = 500;

    private const long Runs = 256;

    // The control is HG's whole run, whose waits are skipped and whose steps are jumped.
    private static readonly RunOptions OfControl = new() { MaxPlayedRounds = VerifyPlan.DefaultPlayedRounds };

    /// <summary>It looks past exceptions, which say more about our code than about the algorithm.</summary>
    public static HuntPlan Plan(Rules rules, Team team, AdversaryRequest adversary, RunOptions options, ulong seed) =>
        new(new VerifyPlan(rules)
        {
            Starts = new StartSpace { Team = TeamPattern.Parse(team.ToString()), WakeTogether = true },
            MinNodes = team.Size,
            MaxNodes = team.Size + 1,
            Options = options,
            Seed = seed,
            Monitors = false,
        })
        {
            Adversary = adversary,
            Runs = Runs,
            Sought = [.. Enum.GetValues<Outcome>().Select(outcome => outcome.Name())],
        };

    public static async Task<Defeat> ExamineAsync(Trial found, CancellationToken cancel)
    {
        using var simulator = Simulator.WithoutActors();
        var (scenario, diary) = (found.Scenario, new DefeatDiary());
        var control = await simulator.RunAsync(
            new Scenario(scenario.Setting, scenario.Rules with { Rights = Rights.None }), OfControl, cancel);

        // The other monitors count rounds, or follow agents from node to node.
        Lemma[] lemmas =
        [
            new NoStateTwice(), new BornInPairs(), new OneTokenANode(), new LeaveTogether(),
            new FirstExplorerSurvives(), new ShadowIsWithGuide(),
        ];
        var watch = new LemmaWatch(scenario.Rules, lemmas) { EvenUnderAdversary = true };
        foreach (var observer in new Observer[] { diary, watch })
        {
            try
            {
                await simulator.RunAsync(scenario, new RunOptions { Observers = [observer] }, cancel);
            }
            catch (RunFailedException) when (found.Result is null)
            {
                // The protocol's error is the failure that was found.
            }
        }

        return new Defeat(control, diary, watch.Report().Monitors.FirstOrDefault(monitor => monitor.First is not null));
    }
}
