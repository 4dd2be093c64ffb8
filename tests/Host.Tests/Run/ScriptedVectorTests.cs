using System.Text.Json.Nodes;
using Gathering.Graphs.Tests;

namespace Gathering.Host.Tests;

/// <summary>Scripted runs with marks and adversaries, whose results are kept beside the repository.</summary>
public sealed class ScriptedVectorTests : IDisposable
{
    private const string Probe = "probe.cs";

    private static readonly string? Folder = SharedFiles.Find("vectors");

    private readonly Scratch _files = new();

    public void Dispose() => _files.Dispose();

    [VectorTheory]
    [InlineData("")]
    [InlineData("--every-round")]
    [InlineData("--regions 3")]
    [Trait("Length", "Long")]
    public async Task Each_vector_gives_its_expected_fields(string flags)
    {
        File.Copy(Path.Combine(Folder!, Probe), _files[Probe]);
        var vectors =
            File.ReadLines(Path.Combine(Folder!, "scripted.jsonl")).Select(line => JsonNode.Parse(line)!).ToList();
        var files =
            vectors.Select((vector, index) => _files.Write($"{index}.json", vector["scenario"]!.ToJsonString()));

        var answer = await Gather.RunAsync($"run --json {flags}", [.. files]);

        Assert.True(answer.JsonLines.Length == vectors.Count && vectors.Count > 0, answer.Error);
        Assert.Empty(vectors.Zip(answer.JsonLines)
            .Where(pair => !Holds(pair.First["expected"]!, JsonObject.Create(pair.Second)!))
            .Select(pair => $"{pair.First["name"]}"));
    }

    // A result has more fields than a vector, and so has each of its agents.
    private static bool Holds(JsonNode expected, JsonNode actual) => expected.AsObject().All(field =>
        field is { Key: "agents", Value: JsonArray agents }
            ? agents.Count == actual[field.Key]!.AsArray().Count
                && agents.Zip(actual[field.Key]!.AsArray()).All(pair => Holds(pair.First!, pair.Second!))
            : actual.AsObject().ContainsKey(field.Key) && JsonNode.DeepEquals(field.Value, actual[field.Key]));

    private sealed class VectorTheoryAttribute : TheoryAttribute
    {
        public VectorTheoryAttribute() => Skip = Folder is null ? "../shared/vectors is absent" : null;
    }
}
