namespace Gathering.Cluster.Tests;

/// <summary>Runs on a split graph, which must be those on its file.</summary>
public sealed class SplitGraphTests : IDisposable
{
    private const string Run = "run --team 1..9 --protocol gossip --max-rounds 60 --json";

    private readonly Scratch _scratch = new();

    private static string Fixture => Path.Combine(AppContext.BaseDirectory, "Fixtures", "split");

    private static string Towns => Path.Combine(Fixture, "towns.gml");

    private string Parts => _scratch["parts"];

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public async Task Parts_of_version_1_give_the_run_of_their_file()
    {
        const string Pair = "run --team 1,2 --at Elm,40 --protocol gossip --max-rounds 60 --json";
        var whole = await Gather.RunAsync($"{Pair} --graph", Towns);
        var split = await Gather.RunAsync($"{Pair} --regions 2 --graph", Path.Combine(Fixture, "v1"));

        Assert.Equal(whole.Exits(0).ModelFields(), split.Exits(0).ModelFields());
        Assert.Contains("node_name", split.Out);
    }

    [Theory]
    [InlineData(1, 1)]
    [InlineData(2, 3)]
    [InlineData(3, 20)]
    public async Task A_run_in_any_number_of_regions_is_that_of_the_whole_graph(int seed, int regions)
    {
        var graph = $"random:60,150 --ports random --seed {seed}";
        (await Gather.RunAsync($"graph {graph} --split {Parts}")).Exits(0);
        var split = await Gather.RunAsync($"{Run} --graph {Parts} --seed {seed} --regions {regions}");

        Assert.Equal((await Gather.RunAsync($"{Run} --graph {graph}")).Exits(0).ModelFields(), split.ModelFields());
    }

    [Fact]
    public async Task A_checkpoint_and_a_saved_scenario_refer_to_the_parts_and_notice_others()
    {
        var (saved, scenario) = (_scratch["saved"], _scratch["scenario.json"]);
        (await Gather.RunAsync($"graph --split {Parts}", Towns)).Exits(0);
        var expected = (await Gather.RunAsync($"{Run} --graph {Parts} --save-scenario {scenario}")).ModelFields();
        (await Gather.RunAsync($"{Run} --graph {Parts} --checkpoint {saved} --max-played-rounds 20")).Exits(1);
        Directory.Move(Parts, _scratch["aside"]);
        (await Gather.RunAsync($"graph --split {Parts} --ports random", Towns)).Exits(0);

        (await Gather.RunAsync($"resume {saved}")).IsRefusal("the parts of another graph");
        (await Gather.RunAsync($"run {scenario}")).IsRefusal("is not the graph");
        Directory.Delete(Parts, recursive: true);
        Directory.Move(_scratch["aside"], Parts);
        Assert.Equal(expected, (await Gather.RunAsync($"resume {saved} --regions 2 --json")).ModelFields());
        Assert.Equal(expected, (await Gather.RunAsync($"run {scenario} --json")).ModelFields());
    }

    [Fact]
    public async Task What_cannot_be_split_or_used_is_refused_and_leaves_nothing()
    {
        var apart = _scratch.Write("apart.edges", "1 2\n3 4\n4 5\n");
        (await Gather.RunAsync($"graph {apart} --split {Parts}")).IsRefusal("--largest-component");
        Assert.False(Directory.Exists(Parts));
        (await Gather.RunAsync($"graph ring:5 --split {_scratch.Root}")).IsRefusal("not empty");
        (await Gather.RunAsync($"graph ring:5 --split {apart}")).IsRefusal("this is a file");

        (await Gather.RunAsync($"graph --split {Parts}", Towns)).Exits(0);
        (await Gather.RunAsync($"{Run} --graph {Parts} --ports random")).IsRefusal("ports of a split graph");
        File.Delete(Path.Combine(Parts, "part-0003.bin"));
        (await Gather.RunAsync($"{Run} --graph {Parts}")).IsRefusal("part-0003.bin", "missing");
        (await Gather.RunAsync($"graph {Parts}")).IsRefusal("part-0003.bin", "missing");
        await File.AppendAllTextAsync(Path.Combine(Parts, "names.bin"), "x");
        (await Gather.RunAsync($"{Run} --graph {Parts}")).IsRefusal("names.bin", "this is not the file");
    }

    [Fact]
    [Trait("Length", "Long")]
    public async Task Workers_load_their_own_copies_the_coordinator_needs_no_part_and_a_missing_one_is_named()
    {
        (await Gather.RunAsync($"graph --split {Parts} --parts 4", Towns)).Exits(0);
        Directory.CreateDirectory(_scratch["copy"]);
        File.Copy(Path.Combine(Parts, "parts.json"), _scratch["copy/parts.json"]);
        foreach (var part in Directory.GetFiles(Parts, "part-*"))
        {
            File.Move(part, _scratch[$"copy/{Path.GetFileName(part)}"]);
        }

        var config = _scratch.Write("c.hocon", $"akka.cluster.seed-nodes = [\"127.0.0.1:{TestCluster.FreePort()}\"]");
        var worker = $"worker --config {config} --parts {_scratch["copy"]}";
        using GatherProcess first = Gather.Start(worker), second = Gather.Start(worker);
        var run = $"{Run} --graph {Parts} --cluster {config} --workers 2 --regions 3";
        Assert.Equal(
            (await Gather.RunAsync($"{Run} --graph", Towns)).ModelFields(),
            (await Gather.RunAsync(run)).Exits(0).ModelFields());

        File.Delete(_scratch["copy/part-0002.bin"]);
        Assert.Matches("part-0002.bin: .* is missing, on worker ", (await Gather.RunAsync(run)).Exits(2).Error);
    }
}
