using System.Numerics;
using CsCheck;

namespace Gathering.Engine.Tests;

internal static class Settings
{
    /// <summary>Small settings: symmetric graphs as well as random ones, homonyms, sleepers and late wake-ups.</summary>
    public static Gen<Setting> Small { get; } = Gen.ULong.Select(seed => Draw(new PrivateRandom(seed)));

    /// <summary>Checks a property on cases that are the same in every run. CsCheck's own seed fixes only the first case.</summary>
    public static async Task CheckAsync<T>(this Gen<T> generator, int cases, Func<T, Task> property)
    {
        var scale = int.TryParse(Environment.GetEnvironmentVariable("GATHERING_PROPERTY_SCALE"), out var times) ? times : 1;
        for (var index = 0; index < cases * scale; index++)
        {
            await generator.SampleAsync(property, seed: new PCG(1, PrivateRandom.Output(0, index)).ToString(), iter: 1, threads: 1);
        }
    }

    /// <summary>The same setting under other numbers: node v is <c>Nodes[v]</c>, and agent i was agent <c>Agents[i]</c>.</summary>
    public static (Setting Setting, int[] Nodes, int[] Agents) Renumber(Setting setting, ulong seed)
    {
        var random = new PrivateRandom(seed);
        var graph = setting.Graph;
        var (nodes, agents) = (Permutation(graph.NodeCount, random), Permutation(setting.Agents.Count, random));
        var adjacency = new int[graph.NodeCount][];
        for (var node = 0; node < graph.NodeCount; node++)
        {
            adjacency[nodes[node]] = [.. Enumerable.Range(0, graph.Degree(node)).Select(port => nodes[graph.Follow(node, port).Node])];
        }

        var renumbered = agents.Select(index => setting.Agents[index]).Select(agent => agent with { Node = nodes[agent.Node] });
        return (new Setting(PortGraph.FromAdjacency(adjacency), [.. renumbered]), nodes, agents);
    }

    private static Setting Draw(PrivateRandom random)
    {
        var size = 4 + random.Next(7);
        string[] shapes = [$"ring:{size}", $"ring:{size}", $"path:{size - 2}", $"star:{size}", "torus:3x3", "hypercube:3", $"tree:{size}", $"random:{size},{size + 2}"];
        var graph = GraphSource.Load(shapes[random.Next(shapes.Length)], new GraphOptions { Seed = random.NextBits(), RandomPorts = random.Chance(0.4) }).Graph;
        var (labels, together) = (1 + random.Next(3), random.Chance(0.5));
        var nodes = Permutation(graph.NodeCount, random).Take(2 + random.Next(Math.Min(graph.NodeCount - 1, 7)));
        BigInteger? Wake(int index) => together ? 1 : index == 0 || random.Chance(0.6) ? 1 + random.Next(random.Chance(0.8) ? 3 : 200) : null;
        return new Setting(graph, [.. nodes.Select((node, index) => new AgentSpec(1 + random.Next(labels), node, Wake(index)))]);
    }

    private static int[] Permutation(int count, PrivateRandom random) => [.. Enumerable.Range(0, count).OrderBy(_ => random.NextBits())];
}
