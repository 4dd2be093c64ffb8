using System.Text.Json.Nodes;
using Gathering.Scenarios;

namespace Gathering.Cluster.Tests;

/// <summary>A random run, saved with its script, replays without its adversary.</summary>
public sealed class SavedScriptTests : IDisposable
{
    private const string Rotors = "run --json --graph torus:5x5 --team 1..6 --protocol rotor-router --goal none";
    private const string Faulty = "--missing-edges connected --crashes 2 --black-holes 1 --max-rounds 60";
    private const string Everything = $"{Rotors} {Faulty} --schedule semi-sync --byzantine 1 --strategies wandering";

    // An adversary may make the engine play a round that a script lets it skip.
    private static readonly string[] OfEngine =
        ["seconds", "regions", "cut_edges", "scenario", "played_rounds", "skipped_rounds"];

    private readonly Scratch _scratch = new();

    private string Saved => _scratch["saved.json"];

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData(Everything)]
    [InlineData($"{Rotors} {Faulty} --schedule async --edge-meetings --crash-kind freeze --wake random")]
    [InlineData($"{Rotors} --missing-edges recurrent --see-edges --max-rounds 40")]
    [InlineData("run --json --graph ring:7 --team 1x4 --protocol random-gathering --schedule semi-sync --crashes 1")]
    public async Task It_replays_and_regions_do_not_change_the_script(string run)
    {
        var expected = await SaveAsync(run);
        var script = File.ReadAllText(Saved);
        Assert.Equal(expected, await ReplayAsync());
        Assert.Equal(expected, await ReplayAsync("--regions 3 --every-move"));
        Assert.Equal(expected, await SaveAsync($"{run} --regions 3"));
        Assert.Equal(script, File.ReadAllText(Saved));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task It_replays_after_a_checkpoint(bool wasSavedBefore)
    {
        var expected = await SaveAsync(Everything);
        var (script, directory) = (File.ReadAllText(Saved), _scratch["checkpoint"]);
        string[] saving = wasSavedBefore ? ["--save-scenario", _scratch["first.json"]] : [];
        (await Gather.RunAsync($"{Everything} --max-played-rounds 25 --checkpoint", [directory, .. saving])).Exits(1);
        File.Delete(Saved);

        Assert.Equal(expected, await SaveAsync("resume --json --regions 3", directory));

        Assert.Equal(script, File.ReadAllText(Saved));
        Assert.Equal(expected, await ReplayAsync());
    }

    [Fact]
    public async Task A_script_goes_on_from_a_checkpoint()
    {
        var expected = await SaveAsync(Everything);
        (await Gather.RunAsync("run --max-played-rounds 25 --checkpoint", _scratch["checkpoint"], Saved)).Exits(1);
        Assert.Equal(expected, Fields(await Gather.RunAsync("resume --json", _scratch["checkpoint"])));
    }

    [Fact]
    public async Task A_run_that_is_cut_short_is_saved_up_to_its_round()
    {
        var stopped = JsonNode.Parse(await SaveAsync($"{Rotors} --schedule async --max-played-rounds 31"))!;
        var replayed = JsonNode.Parse(await ReplayAsync())!;
        Assert.Equal(("unfinished", "round-limit"), ($"{stopped["outcome"]}", $"{replayed["outcome"]}"));
        string[] same = ["round", "moves", "epochs", "boards", "agents"];
        Assert.All(same, field => Assert.Equal($"{stopped[field]}", $"{replayed[field]}"));
    }

    [Fact]
    public async Task An_empty_file_that_is_held_open_gets_the_script()
    {
        using var held =
            new StreamReader(new FileStream(Saved, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.ReadWrite));
        _ = await SaveAsync(Everything);
        Assert.NotNull(ScenarioFile.Parse(await held.ReadToEndAsync()).Script);
    }

    [Fact]
    [Trait("Length", "Long")]
    public async Task Workers_record_and_replay_the_same_script()
    {
        var expected = await SaveAsync(Everything);
        var script = File.ReadAllText(Saved);
        using var recording = Gather.Start($"{Everything} --workers 2 --save-scenario", _scratch["workers.json"]);
        Assert.Equal(expected, Fields(await recording.FinishAsync()));
        Assert.Equal(script, File.ReadAllText(_scratch["workers.json"]));
        using var replay = Gather.Start("run --json --workers 2", Saved);
        Assert.Equal(expected, Fields(await replay.FinishAsync()));
    }

    private static string Fields(Answer answer)
    {
        Assert.True(answer.Status <= 1, answer.Error);
        var result = JsonNode.Parse(answer.Out)!.AsObject();
        Array.ForEach(OfEngine, name => result.Remove(name));
        return result.ToJsonString();
    }

    private async Task<string> SaveAsync(string line, params string[] more)
    {
        var fields = Fields(await Gather.RunAsync(line, [.. more, "--save-scenario", Saved]));
        var saved = ScenarioFile.Load(Saved);
        Assert.Equal(AdversaryNames.None, saved.Adversary);
        Assert.Contains(saved.Script!.Entries, entry => !entry.IsEmpty);
        return fields;
    }

    private async Task<string> ReplayAsync(string flags = "") =>
        Fields(await Gather.RunAsync($"run --json {flags}", Saved));
}
