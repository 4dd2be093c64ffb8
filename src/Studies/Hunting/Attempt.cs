using System.Numerics;
using Gathering.Coordinator;
using Gathering.Graphs;
using Gathering.Observers;

namespace Gathering.Studies;

/// <summary>One candidate, run and judged.</summary>
/// <param name="Candidate">The candidate.</param>
/// <param name="Trial">Its run. The scenario holds the script that was played, and no adversary.</param>
/// <param name="Round">The round in which it ended, also if the protocol threw; 0 if that is not known.</param>
/// <param name="Unfairness">If it met a limit under a script that was unfair up to there, how.</param>
internal sealed record Attempt(Candidate Candidate, Trial Trial, BigInteger Round, string? Unfairness)
{
    /// <summary>A limit that an unfair script runs into says nothing of the protocol, even as a deadline.</summary>
    public Verdict? Verdict => Unfairness is null ? Trial.Verdict : null;

    /// <summary>What a failure is shrunk by.</summary>
    public (int Nodes, int Agents, long Edges, BigInteger Round) Size =>
        (Graph.NodeCount, Candidate.Agents.Length, Graph.EdgeCount, Round);

    private Graph Graph => Trial.Scenario.Setting.Graph;

    public static async Task<Attempt> RunAsync(
        Simulator simulator, HuntPlan plan, GraphFamily family, Candidate candidate, CancellationToken cancel)
    {
        var scenario = Candidates.ScenarioOf(plan, candidate, family.GraphOf(candidate.Graph));
        if (!plan.Watches)
        {
            var script = plan.Rights.Crashes == 0
                ? null
                : Tactician.ScriptOfCrashes(candidate.Tactic, candidate.Agents.Length);
            var scripted = await Trial.RunAsync(simulator, plan.Space, scenario with { Script = script }, cancel);
            return new Attempt(candidate, scripted, scripted.Result?.Round ?? 0, Unfairness: null);
        }

        var tactician = new Tactician(candidate.Tactic, scenario.Setting, plan.Rights);
        var played = scenario with
        {
            Rules = scenario.Rules with { Adversaries = [() => tactician] },
            Adversary = tactician.Name,
        };
        var trial = await Trial.RunAsync(simulator, plan.Space, played, cancel);
        var isStopped = trial.Result is { Succeeded: false, Outcome: Outcome.RoundLimit or Outcome.Unfinished };
        return new Attempt(
            candidate,
            trial with { Scenario = scenario with { Script = tactician.Script } },
            trial.Result?.Round ?? tactician.Round,
            isStopped && tactician.Round > 0 ? tactician.WhyUnfair() : null);
    }
}
