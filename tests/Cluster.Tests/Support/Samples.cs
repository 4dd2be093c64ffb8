using System.Numerics;
using System.Text.Json.Nodes;
using CsCheck;

namespace Gathering.Cluster.Tests;

internal static class Samples
{
    /// <summary>A run in which agents cross and talk in every round, as flags.</summary>
    public const string Busy = "--graph torus:12x12 --team 1..30 --protocol gossip --json";

    /// <summary>A protocol's file whose agents walk and pass on a rumour.</summary>
    public const string Rumour = """
        class Rumour : Protocol
        {
            public override string Name => "rumour";
            public override string Goal => nameof(AllKnow);
            public override bool UsesBoards => true;
            public override Agent CreateAgent(AgentStart start) => new Teller((uint)start.Label);
        }

        class Teller : Agent
        {
            uint dice;

            public Teller(uint label) => (dice, State) = (label * 2654435761, label == 1 ? "knows" : "curious");

            public override Decision Act(Perception here)
            {
                dice = (dice * 1664525) + 1013904223;
                here.Write((here.Board as int? ?? 0) + 1);
                if (State == "knows" && here.Others.Count > 0) here.Say("psst");
                return dice % 7 == 0 ? Decision.Wait(3) : Decision.Move((int)(dice >> 16) % here.Degree);
            }

            public override Decision Hear(Perception here)
            {
                State = "knows";
                return Decision.Continue;
            }
        }

        """;

    /// <summary>The rest of that file: classes that see the whole world.</summary>
    public const string Watchers = """
        class AllKnow : Goal
        {
            public override bool IsReached(World world) =>
                world.Agents.All(agent => agent.State == "knows" || agent.Fate != Fate.Correct);
        }

        class NobodyForgets : Invariant
        {
            public override bool Holds(World world) =>
                world.Agents.All(agent => agent.State != "knows" || agent.NextState == "knows");
        }

        class Ignorance : Counter
        {
            public override long Count(World world) => world.Agents.Count(agent => agent.State != "knows");
        }

        class Couples : Observer
        {
            readonly HashSet<(AgentView, AgentView)> met = [];

            public override void OnRound(World world) =>
                met.UnionWith(world.MeetingNodes.Select(world.AgentsAt).Select(all => (all[0], all[1])));

            public override IEnumerable<KeyValuePair<string, BigInteger>> Counters() => [new("couples", met.Count)];
        }

        class Stalker : Strategy
        {
            public override Decision Act(Perception here, Powers powers) =>
                Decision.Move((powers.World.Agents.Sum(agent => agent.Node) + powers.Choose(2)) % here.Degree);
        }

        class Spoiler : Adversary
        {
            int asked;

            public override IReadOnlyList<int>? Activate(World world) =>
            [
                .. world.Agents.Where(agent => agent.Intends()?.Port != asked % 5 || agent.Index < 2)
                    .Select(agent => agent.Index),
            ];

            public override int Choose(World world, int agent, int count) => (world.VisitedNodes + asked++) % count;
        }
        """;

    /// <summary>Another rest of that file: classes that each region computes by itself.</summary>
    public const string LocalWatchers = """
        class AllKnow : LocalGoal
        {
            public override long Count(LocalView agent) => agent.State == "knows" ? 1 : 0;
            public override bool IsReached(long sum, int agents) => sum == agents;
        }

        class Ignorance : LocalCounter
        {
            public override long Count(LocalView agent) => agent.State == "knows" ? 0 : 1;
        }
        """;

    private static readonly string[] Goals =
        [GoalNames.None, GoalNames.None, GoalNames.Gathering, GoalNames.Exploration, GoalNames.Dispersion];

    /// <summary>Small runs that use every kind of decision, goal and start.</summary>
    public static Gen<Scenario> Chaotic { get; } = Settings.Scenarios(
        Gen.Int[0, Goals.Length - 1].Select(goal => TestCluster.ChaosRules with { Goal = Goal.Find(Goals[goal]) }),
        mostRounds: 120);

    /// <summary>Small runs of HG with the paper's constants, which skip and jump.</summary>
    public static Gen<Scenario> Hg { get; } =
        Settings.Small.Where(setting => setting.Team().IsGatherable)
            .Select(setting => new Scenario(setting, new Rules(new HgProtocol())));

    public static Scenario Gossip(int rounds) => Runs.On(
        "torus:12x12",
        new GossipProtocol(),
        [.. Enumerable.Range(1, 30).Select(label => (label, label * 37 % 144, (BigInteger?)1))]) with
    { MaxRounds = rounds };

    /// <summary>A result's JSON without the fields that tell how it was played.</summary>
    public static string ModelFields(this Answer answer)
    {
        var result = JsonNode.Parse(answer.Out)!.AsObject();
        Array.ForEach(["seconds", "regions", "cut_edges", "scenario"], name => result.Remove(name));
        return result.ToJsonString();
    }
}
