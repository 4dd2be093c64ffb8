using System.Numerics;
using Gathering.Coordinator;
using Gathering.Graphs;
using Gathering.Observers;
using Gathering.Scenarios;

namespace Gathering.Studies;

/// <summary>Draws the candidates of a hunt and changes them, always within what was asked for.</summary>
internal sealed class Candidates(HuntPlan plan, GraphFamily family, SeededRandom random)
{
    private const int MostFailedChanges = 200;
    private const long LongestTactic = 100_000;

    private readonly StartSpace _starts = plan.Space.Starts;
    private readonly Sampler _sampler = new(plan.Space.Starts, plan.Space.MinNodes, plan.Space.MaxNodes, random);

    // A tactic that fills the run would be cut off for no fault of the protocol's.
    private readonly int _longest =
        (int)Math.Clamp(plan.Space.Options.MaxPlayedRounds / 4 ?? LongestTactic, 1, LongestTactic);

    /// <param name="mixesWakes">Whether each agent draws its own wake-up. In a sample, most wake at once.</param>
    /// <param name="cancel">Stops a long series of draws that do not qualify.</param>
    /// <exception cref="InputException">No setting qualifies.</exception>
    public Candidate Draw(bool mixesWakes, CancellationToken cancel)
    {
        var unmet = "no team fits on these graphs; allow more nodes or labels, or fewer agents";
        for (var misses = 0; misses < CaseSource.MostMisses; misses++)
        {
            cancel.ThrowIfCancellationRequested();
            if (DrawSetting() is not var (graph, setting))
            {
                continue;
            }

            var span = 2L * setting.Graph.NodeCount
                * (plan.Rights.Schedule == Schedule.Async ? 2 * setting.Agents.Count : 1);
            var drawn = new Candidate(
                graph,
                [.. (mixesWakes && plan.Given is null ? WithAnyWakes(setting.Agents) : setting.Agents).Select(Seeded)],
                random.NextInt(plan.Space.Variants.Count),
                random.NextUInt64(),
                Tactics(setting.Agents.Count, random.OneIn(2) ? span : span * setting.Graph.NodeCount).Draw());
            if (WhyNotAskedFor(drawn, setting.Graph) is not { } why)
            {
                return drawn;
            }

            unmet = why;
        }

        throw new InputException($"{CaseSource.MostMisses:N0} draws in a row gave no setting to run: {unmet}");
    }

    /// <summary>A candidate that is a change or a few away.</summary>
    /// <param name="parent">Where the changes start.</param>
    /// <param name="rounds">How long its run lasted.</param>
    /// <param name="keepsTeam">Whether the labels stay, and which of them sleep until they are visited.</param>
    public Candidate Near(Candidate parent, BigInteger rounds, bool keepsTeam = false)
    {
        var (changed, left) = (parent, random.OneIn(2) ? 1 : random.Magnitude(4));
        for (var failures = 0; left > 0 && failures < MostFailedChanges;)
        {
            if (Change(changed, rounds) is { } next
                && (!keepsTeam || TeamOf(next).SequenceEqual(TeamOf(parent)))
                && WhyNotAskedFor(next, family.GraphOf(next.Graph)) is null)
            {
                (changed, left) = (next, left - 1);
            }
            else
            {
                failures++;
            }
        }

        return changed;
    }

    /// <summary>The scenario of a candidate, in which the adversary has not chosen yet.</summary>
    public static Scenario ScenarioOf(HuntPlan plan, Candidate candidate, Graph graph)
    {
        var setting = plan.Given?.Setting ?? new Setting(graph, candidate.Agents);
        var limit = plan.Space.MaxRounds?.In(setting) ?? plan.Given?.MaxRounds;
        var scenario = new Scenario(setting, plan.Space.Variants[candidate.Variant], limit);
        scenario = plan.Given is null ? plan.Adversary.ApplyTo(scenario, candidate.Picks) : scenario;
        return scenario with { Adversary = AdversaryNames.None, AdversarySeed = 0 };
    }

    private static IEnumerable<(BigInteger Label, bool Sleeps)> TeamOf(Candidate candidate) =>
        candidate.Agents.Select(agent => (agent.Label, agent.Wake is null)).Order();

    private (FamilyMember Graph, Setting Setting)? DrawSetting()
    {
        if (plan.Given is { } given)
        {
            return (new FamilyMember(0, Adjacency: null), given.Setting);
        }

        var member = family.Given is null ? null : family.Draw(random);
        var setting = member is null
            ? _sampler.Draw(random.Pick(Enum.GetValues<SampleKind>())).Setting
            : _sampler.DrawOn(family.GraphOf(member));
        return setting is null ? null : (member ?? new FamilyMember(0, Adjacency.Of(setting.Graph)), setting);
    }

    private IEnumerable<AgentSpec> WithAnyWakes(IReadOnlyList<AgentSpec> agents)
    {
        var first = random.NextInt(agents.Count);
        return agents.Select((agent, index) => agent with { Wake = index == first ? 1 : AnyWake() });
    }

    private BigInteger? AnyWake() => _starts.WakeOf(random.NextInt(_starts.WakeChoices));

    private AgentSpec Seeded(AgentSpec agent) =>
        _starts.IsRandomised ? agent with { Seed = random.NextUInt64() } : agent;

    private TacticChanges Tactics(int teamSize, BigInteger rounds) =>
        new(plan.Rights, teamSize, (int)BigInteger.Clamp(rounds, 1, Math.Max(1, _longest / 4)), random);

    private string? WhyNotAskedFor(Candidate candidate, Graph graph)
    {
        var (setting, tactic) = (new Setting(graph, candidate.Agents), candidate.Tactic);
        if (tactic.Stretches.Sum(stretch => stretch.Rounds) > _longest || tactic.Crashes.Any(IsTooLate))
        {
            return "the runs are too short for the adversary to choose";
        }

        if (plan.Given is not null)
        {
            return null;
        }

        if (graph.Components().Count > 1)
        {
            return "the graph is not connected";
        }

        if (!_starts.Contains(setting))
        {
            return "the start is not one of those asked for";
        }

        try
        {
            setting = plan.Adversary.ApplyTo(new Scenario(setting, plan.Space.Rules), candidate.Picks).Setting;
        }
        catch (InputException tooSmall)
        {
            return tooSmall.Message;
        }

        return plan.Space.Rules.UnmetIn(setting) is { } unmet
            ? $"the precondition {unmet.Name} does not hold; give graphs on which it does with --graphs"
            : null;

        bool IsTooLate(PlannedCrash crash) => crash.Round > _longest;
    }

    private Candidate? Change(Candidate old, BigInteger rounds)
    {
        if (plan.Given is not null || (plan.Rights.LeaveAChoice && !random.OneIn(3)))
        {
            return old with { Tactic = Tactics(old.Agents.Length, rounds).Change(old.Tactic) };
        }

        var picks = plan.Adversary.BlackHoleCount > 0 || plan.Rights.Byzantine > 0;
        return random.NextInt(12) switch
        {
            0 when plan.Space.Variants.Count > 1 => old with { Variant = random.NextInt(plan.Space.Variants.Count) },
            1 or 2 when picks => old with { Picks = random.NextUInt64() },
            < 7 => OnOtherGraph(old),
            _ => OtherAgents(old.Agents, family.GraphOf(old.Graph)) is { } agents && !agents.SequenceEqual(old.Agents)
                ? old with { Agents = agents }
                : null,
        };
    }

    private Candidate? OnOtherGraph(Candidate old)
    {
        if (family.Change(old.Graph, random, out var gone) is not { } member)
        {
            return null;
        }

        var graph = family.GraphOf(member);
        var agents = gone is not { } node ? old.Agents :
        [
            .. old.Agents.Where(agent => agent.Node != node)
                .Select(agent => agent.Node == graph.NodeCount ? agent with { Node = node } : agent),
        ];

        // A team may be tied to the size of its graph.
        var stillFit = agents.All(agent => agent.Node < graph.NodeCount)
            && _starts.Contains(new Setting(graph, agents));
        return (stillFit ? agents : FreshAgents(graph)) is { } placed
            ? old with { Graph = member, Agents = placed }
            : null;
    }

    private AgentSpec[]? FreshAgents(Graph graph) => _sampler.DrawOn(graph)?.Agents.Select(Seeded).ToArray();

    private AgentSpec[]? OtherAgents(AgentSpec[] agents, Graph graph)
    {
        var (one, other, anywhere) = (random.Pick(agents), random.Pick(agents), random.NextInt(graph.NodeCount));
        var nearby = graph.Follow(one.Node, random.NextInt(graph.Degree(one.Node))).Node;
        var (target, wake) = (random.OneIn(2) ? nearby : anywhere, AnyWake());
        var label = _starts.Teams == TeamKind.Numbered ? agents.Length + 1 : 1 + random.NextInt(_starts.Labels);
        var shifted = one.Wake + random.Nudge(_starts.WakeChoices);
        return random.NextInt(14) switch
        {
            0 => FreshAgents(graph),
            1 => [.. agents, Seeded(new AgentSpec(label, _starts.Clusters is null ? anywhere : one.Node, wake))],
            2 => random.WithoutOne(agents),
            3 => Replacing(one with { Label = label }),
            4 => Replacing(one with { Wake = wake }),
            5 => Replacing(one with { Wake = shifted >= 1 ? shifted : null }),
            6 => Replacing(Seeded(one)),
            7 => Replacing(one with { Node = other.Node }),
            8 when _starts.SharedStarts => Replacing(one with { Node = target }),
            9 or 10 => Array.ConvertAll(agents, agent => agent with
            {
                Label = agent == one ? other.Label : agent == other ? one.Label : agent.Label,
            }),

            // Whoever is on the two nodes changes places, so that clusters stay whole.
            _ => Array.ConvertAll(agents, agent => agent with
            {
                Node = agent.Node == one.Node ? target : agent.Node == target ? one.Node : agent.Node,
            }),
        };

        AgentSpec[] Replacing(AgentSpec changed) =>
            Array.ConvertAll(agents, agent => ReferenceEquals(agent, one) ? changed : agent);
    }
}
