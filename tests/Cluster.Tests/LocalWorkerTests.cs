using System.Text.Json.Nodes;
using Gathering.Scenarios;

namespace Gathering.Cluster.Tests;

/// <summary><c>gather run --workers N</c>, whose workers are real processes.</summary>
public sealed class LocalWorkerTests : IDisposable
{
    private const int SeededShare = 12;

    // Each round in which two regions are busy costs a round trip, so the share is drawn from the shorter runs.
    private const int MostPlayedRounds = 600;

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    /// <summary>With <c>GATHERING_ALL_VECTORS=1</c> it takes all of them.</summary>
    [Fact]
    public async Task Vectors_give_their_expected_fields_on_three_workers()
    {
        var random = new PrivateRandom(3);
        var takesAll = Environment.GetEnvironmentVariable("GATHERING_ALL_VECTORS") == "1";
        var vectors = new List<JsonNode>();
        var lines = Directory.GetFiles(Path.Combine(AppContext.BaseDirectory, "Vectors"))
            .Order(StringComparer.Ordinal)
            .SelectMany(File.ReadLines);
        foreach (var vector in lines.OrderBy(_ => random.NextBits())
            .Select(line => JsonNode.Parse(line)!)
            .TakeWhile(_ => takesAll || vectors.Count < SeededShare))
        {
            var probe = await ScenarioFile.Parse(vector["scenario"]!.ToJsonString())
                .RunAsync(new RunOptions { MaxPlayedRounds = MostPlayedRounds });
            vectors.AddRange(takesAll || probe.Outcome != Outcome.Unfinished ? [vector] : []);
        }

        Assert.InRange(vectors.Count, SeededShare, int.MaxValue);
        var files =
            vectors.Select((vector, index) => _scratch.Write($"{index}.json", vector["scenario"]!.ToJsonString()));
        using var run = Gather.Start("run --workers 3 --regions 3 --json", [.. files]);
        var errors = run.Process.StandardError.ReadToEndAsync();
        foreach (var vector in vectors)
        {
            var line = await run.Process.StandardOutput.ReadLineAsync().WaitAsync(Gather.Patience);
            var (actual, expected) =
                (JsonNode.Parse(line ?? throw new InvalidOperationException(await errors))!, vector["expected"]!);
            Assert.True((int)actual["regions"]! == 3 && (int)actual["cut_edges"]! > 0);
            Assert.True(Fields(expected) == Fields(actual), $"{vector["name"]}:\n{Fields(expected)}\n{Fields(actual)}");
        }

        static string Fields(JsonNode result)
        {
            var agents = result["agents"]!.AsArray()
                .Select(agent => $"{agent!["node"]}{agent["states"]!.ToJsonString()}");
            return $"{result["outcome"]} {result["round"]} {result["moves"]} {string.Join(' ', agents)}";
        }
    }

    [Fact]
    public async Task A_protocol_file_is_passed_on_to_the_workers_and_found_again_on_resuming()
    {
        var file = _scratch.Write("counter.cs", """
            using System.Collections.Generic;
            using Gathering.Protocols;

            public sealed class Counter : Protocol
            {
                public override string Name => "counter";
                public override string Goal => GoalNames.None;
                public override Agent CreateAgent(AgentStart start) => new Counting();
            }

            sealed class Counting : Agent
            {
                readonly List<int> _seen = [];
                public override Decision Act(Perception here)
                {
                    _seen.Add(here.Others.Count);
                    return Decision.Move(1 - (here.EntryPort ?? 0));
                }
                public override IReadOnlyList<Fact> Report() => [new("seen", string.Join("", _seen))];
            }
            """);
        var run = $"run --graph ring:6 --team 1,2 --max-rounds 20 --json --protocol {file}";
        var expected = (await Gather.RunAsync(run)).Exits(0).ModelFields();
        (await Gather.RunAsync($"{run} --workers 1 --regions 2 --max-played-rounds 9 --checkpoint", _scratch["saved"]))
            .Exits(1);
        Assert.Equal(expected, (await Gather.RunAsync("resume --json", _scratch["saved"])).Exits(0).ModelFields());
        await File.AppendAllTextAsync(file, "// edited");
        (await Gather.RunAsync("resume", _scratch["saved"])).IsRefusal(file, "content differs");
    }

    [Theory]
    [InlineData("--workers -1", "--workers")]
    [InlineData("--port 1", "needs --cluster")]
    [InlineData("--cluster any.hocon", "needs --workers")]
    public async Task Wrong_flags_are_refused(string flags, string complaint)
    {
        Assert.Contains(complaint, (await Gather.RunAsync($"run --example {flags}")).Exits(2).Error);
    }
}
