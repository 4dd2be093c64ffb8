using System.Collections;
using Gathering.Agents;
using Gathering.Graphs;
using Gathering.Nodes;
using Gathering.Observers;

namespace Gathering.Coordinator;

/// <summary>A checked scenario, cut into regions and ready to start.</summary>
internal sealed class RunPlan
{
    // Below these sizes a barrier between regions costs more than a second core gives.
    private const int LeastNodesToCut = 100_000;
    private const int LeastAgentsPerRegion = 4_000;

    private readonly ILookup<int, int> _agentsByRegion;

    /// <exception cref="InputException">The scenario or the options are wrong.</exception>
    /// <exception cref="RunFailedException">The oracle threw.</exception>
    public RunPlan(Scenario scenario, RunOptions options)
    {
        scenario.Validate();
        (Scenario, Options) = (scenario, options);
        var (setting, rules, _) = scenario;
        Goal = rules.ResolveGoal();
        Terms = TermsOf(scenario, options);
        Observer[] observers =
        [
            .. rules.Observers.Select(make => make()),
            .. Goal.Kind == GoalKind.Custom ? [new GoalObserver(Goal)] : Array.Empty<Observer>(),
            .. options.Observers,
        ];
        Audience = observers.Length > 0 ? new Audience(setting, observers) : null;
        Partition = Partition.Cut(setting.Graph, Audience is null ? options.Regions ?? ChooseRegions(setting) : 1);
        _agentsByRegion = Enumerable.Range(0, setting.Agents.Count).ToLookup(agent => Partition.RegionOf(setting.Agents[agent].Node));
    }

    public Scenario Scenario { get; }

    public RunOptions Options { get; }

    public Goal Goal { get; }

    public Terms Terms { get; }

    public Audience? Audience { get; }

    public Partition Partition { get; }

    public int TeamSize => Scenario.Setting.Agents.Count;

    /// <summary>Builds a region's share of the graph and of the agents, as they are before the first round.</summary>
    public RegionSetup SetUp(int region) => new(region, Partition.Piece(region), Terms, TeamSize, [.. _agentsByRegion[region].Select(Starting)])
    {
        Visited = Audience is not null || Goal.Kind == GoalKind.Exploration ? new BitArray(Partition.SizeOf(region)) : null,
        Audience = Audience,
        DecisionTimeout = Options.DecisionTimeout,
    };

    private static int ChooseRegions(Setting setting) => setting.Graph.NodeCount < LeastNodesToCut
        ? 1
        : Math.Clamp(setting.Agents.Count / LeastAgentsPerRegion, 1, Environment.ProcessorCount);

    private static Terms TermsOf(Scenario scenario, RunOptions options)
    {
        var rules = scenario.Rules;
        try
        {
            return new Terms(rules.Protocol, rules.AdviceFor(scenario.Setting), rules.ResolveOptions())
            {
                EveryMove = options.Pace != Pace.Shortcuts,
                EveryRound = options.Pace == Pace.EveryRound,
                MeasureEveryState = options.MeasureEveryState,
                RoundTripState = options.RoundTripState,
            };
        }
        catch (UnsupportedStateException unsupported)
        {
            throw new InputException($"protocol {rules.Protocol.Name}: {unsupported.Message}");
        }
        catch (Exception thrown) when (thrown is not InputException && rules.Oracle is { } oracle)
        {
            throw new RunFailedException($"oracle {oracle.Name} threw {Thrown.Describe(thrown)}", thrown);
        }
    }

    private Traveller Starting(int index)
    {
        var agent = Scenario.Setting.Agents[index];
        var resident = new Resident(index, agent.Label, agent.Seed) { Deadline = agent.Wake, IsAbsent = Scenario.Rules.DroppedIn };
        return Traveller.Starting(Partition.LocalIndexOf(agent.Node), resident);
    }

    private sealed class GoalObserver(Goal goal) : Observer
    {
        public override void OnRound(World world)
        {
            if (goal.IsReached(world))
            {
                world.End(Outcome.GoalReached, $"goal {goal.Name} is reached");
            }
            else if (goal.IsLost(world))
            {
                world.End(Outcome.GoalFailed, $"goal {goal.Name} is lost");
            }
        }

        public override string ToString() => goal.Name;
    }
}
