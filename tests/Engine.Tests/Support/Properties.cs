using System.Collections;
using System.Runtime.CompilerServices;
using CsCheck;

namespace Gathering.Engine.Tests;

internal static class Properties
{
    private const int DrawsToShrink = 10_000;

    /// <summary>
    /// Checks a property on cases that are the same in every run, and shrinks the first that fails. CsCheck's own seed
    /// fixes only the first case of a sample, so each case is a sample of its own.
    /// </summary>
    public static async Task CheckAsync<T>(this Gen<T> generator, int cases, Func<T, Task> property)
    {
        var scale = int.TryParse(Environment.GetEnvironmentVariable("GATHERING_PROPERTY_SCALE"), out var n) ? n : 1;
        for (var index = 0; index < cases * scale; index++)
        {
            var seed = new PCG(1, PrivateRandom.Output(0, index)).ToString();
            try
            {
                await SampleAsync(seed, draws: 1);
            }
            catch (CsCheckException)
            {
                // Once the seed's case has failed, CsCheck tries only the further draws that are smaller.
                await SampleAsync(seed, DrawsToShrink);
                throw;
            }
        }

        Task SampleAsync(string seed, int draws) =>
            generator.SampleAsync(property, seed: seed, iter: draws, threads: 1, print: drawn => Print(drawn));
    }

    public static string Print(object? drawn) => drawn switch
    {
        ITuple parts => string.Join("; ", Enumerable.Range(0, parts.Length).Select(index => Print(parts[index]))),
        Scenario { Rules: var rules } scenario =>
            $"{Print(scenario.Setting)}; {rules.Protocol}, goal {rules.ResolveGoal().Name}, "
            + $"dropped-in {rules.DroppedIn}, shared-starts {rules.SharedStarts}, max-rounds {scenario.MaxRounds}; "
            + $"{rules.Rights}, {scenario.Adversary} {scenario.AdversarySeed}, {Print(scenario.Script)}",
        Script script => $"script {string.Join(' ', script.Entries.Select(Print))} loop-from {script.LoopFrom}",
        ScriptEntry entry => $"({Print(entry.Active)}/{Print(entry.Missing)}/{Print(entry.Crash)}"
            + $"/{string.Concat(entry.Choices.Select(choices => $"{choices.Key}:{Print(choices.Value)}"))})",
        Setting setting => $"adjacency {Print(setting.Graph)}; {string.Join(", ", setting.Agents.Select(Print))}; "
            + $"black holes {Print(setting.BlackHoles)}, boards {Print(setting.Boards)}, "
            + $"pebbles {Print(setting.Pebbles)}",
        Graph graph => string.Concat(Enumerable.Range(0, graph.NodeCount).Select(node => Neighbours(graph, node))),
        AgentSpec agent => $"label {agent.Label} at {agent.Node} wakes {agent.Wake?.ToString() ?? "never"}"
            + $" {agent.Strategy}".TrimEnd(),
        IEnumerable items and not string => $"[{string.Join(',', items.Cast<object>())}]",
        _ => $"{drawn}",
    };

    private static string Neighbours(Graph graph, int node) =>
        $"[{string.Join(',', Enumerable.Range(0, graph.Degree(node)).Select(port => graph.Follow(node, port).Node))}]";
}
