using System.Numerics;
using System.Text.Json.Nodes;
using CsCheck;

namespace Gathering.Cluster.Tests;

internal static class Samples
{
    /// <summary>A run in which agents cross and talk in every round, as flags.</summary>
    public const string Busy = "--graph torus:12x12 --team 1..30 --protocol gossip --json";

    private static readonly string[] Goals = [GoalNames.None, GoalNames.None, GoalNames.Gathering, GoalNames.Exploration, GoalNames.Dispersion];

    /// <summary>Small runs that use every kind of decision, goal and start.</summary>
    public static Gen<Scenario> Chaotic { get; } = Gen.Select(Settings.Small, Gen.Int[0, Goals.Length - 1], Gen.Int[2, 120], Gen.Int[0, 3], (setting, goal, rounds, start) =>
    {
        var agents = setting.Agents.Select((agent, index) => start switch
        {
            0 => agent with { Wake = agent.Wake ?? 5 },
            1 => agent with { Label = index + 1, Node = setting.Agents[index % 2].Node },
            _ => agent,
        });
        var rules = TestCluster.ChaosRules with { Goal = Goal.Find(Goals[goal]), DroppedIn = start == 0, SharedStarts = start == 1 };
        return new Scenario(setting with { Agents = [.. agents] }, rules, rounds);
    });

    /// <summary>Small runs of HG with the paper's constants, which skip and jump.</summary>
    public static Gen<Scenario> Hg { get; } =
        Settings.Small.Where(setting => setting.Team().IsGatherable).Select(setting => new Scenario(setting, new Rules(new HgProtocol())));

    public static Scenario Gossip(int rounds) => Runs.On(
        "torus:12x12", new GossipProtocol(), [.. Enumerable.Range(1, 30).Select(label => (label, label * 37 % 144, (BigInteger?)1))]) with
    { MaxRounds = rounds };

    /// <summary>A result's JSON without the fields that tell how it was played.</summary>
    public static string ModelFields(this Answer answer)
    {
        var result = JsonNode.Parse(answer.Out)!.AsObject();
        Array.ForEach(["seconds", "regions", "cut_edges", "scenario"], name => result.Remove(name));
        return result.ToJsonString();
    }
}
