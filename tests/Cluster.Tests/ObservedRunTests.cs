using System.Text.RegularExpressions;

namespace Gathering.Cluster.Tests;

/// <summary>What a user's own classes, a check, a trace and a page make of a run, wherever it is played.</summary>
public sealed partial class ObservedRunTests : IDisposable
{
    private const string Hg = "--graph ring:7 --team 1,1,2 --at 0,2,5";
    private const string Walkers = "--graph torus:12x12 --team 1..20 --protocol DIR/rumour.cs";
    private const string Files = "--trace DIR/NAME.jsonl --html DIR/NAME.html";

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData(Hg, $"--check {Files}")]
    [InlineData($"{Walkers} --schedule semi-sync --missing-edges connected --crashes 2", Files)]
    public async Task A_run_that_is_stopped_and_resumed_on_other_regions_leaves_the_same_result_and_files(
        string scenario, string watching)
    {
        _ = _scratch.Write("rumour.cs", Samples.Rumour + Samples.Watchers);
        var alone = (await RunAsync($"run {scenario} {watching}", "alone")).Exits(0);
        var third = alone.Json.GetProperty("played_rounds").GetInt64() / 3;

        (await RunAsync($"run {scenario} {watching} --checkpoint DIR/saved --max-played-rounds {third}")).Exits(1);
        var further = $"--regions 3 --checkpoint DIR/next --max-played-rounds {2 * third}";
        (await RunAsync($"resume DIR/saved {watching} {further}")).Exits(1);
        var resumed = (await RunAsync($"resume DIR/next {watching}")).Exits(0);

        AssertSame(alone, resumed);
    }

    [Theory]
    [Trait("Length", "Long")]
    [InlineData($"{Hg} --check")]
    [InlineData(Walkers)]
    [InlineData($"{Walkers} --schedule async --edge-meetings --crashes 1 --black-holes 1 --max-rounds 2000")]
    public async Task Three_workers_give_the_result_and_the_files_of_one_process(string scenario)
    {
        _ = _scratch.Write("rumour.cs", Samples.Rumour + Samples.Watchers);

        AssertSame(
            await RunAsync($"run {scenario} {Files}", "alone"),
            await RunAsync($"run {scenario} {Files} --workers 3 --regions 3"));
    }

    [Fact]
    public async Task A_run_goes_on_only_with_the_observers_and_the_trace_that_it_began_with()
    {
        const string Tracing = "--trace DIR/NAME.jsonl --trace-kinds move";
        (await RunAsync($"run {Hg} {Tracing} --checkpoint DIR/saved --max-played-rounds 20")).Exits(1);
        var trace = File.ReadAllText(_scratch["cut.jsonl"]);

        (await RunAsync("resume DIR/saved")).IsRefusal("had --trace FILE --trace-kinds move", "given none");
        (await RunAsync("resume DIR/saved --trace DIR/NAME.jsonl")).IsRefusal("given --trace FILE");
        File.WriteAllText(_scratch["saved/trace.jsonl"], "{}");
        (await RunAsync($"resume DIR/saved {Tracing}")).IsRefusal("trace.jsonl", "cut short");
        Assert.Equal(trace, File.ReadAllText(_scratch["cut.jsonl"]));
    }

    [Fact]
    public async Task An_observer_that_cannot_be_saved_is_refused_by_name_only_where_it_must_be()
    {
        const string Unsavable = "class Lazy : Observer { public Func<int> Later = () => 1; }";
        _ = _scratch.Write("rumour.cs", Samples.Rumour + Samples.LocalWatchers + Unsavable);

        (await RunAsync($"run {Walkers} --regions 2")).Exits(0);
        (await RunAsync($"run {Walkers} --checkpoint DIR/saved")).IsRefusal("observer Lazy", "Lazy.Later", "delegate");
        Assert.False(Directory.Exists(_scratch["saved"]));
    }

    [Theory]
    [InlineData("Counter", "World world", "--team 1..1000", true)]
    [InlineData("Counter", "World world", "--team 1..10", false)]
    [InlineData("LocalCounter", "LocalView agent", "--team 1..1000", false)]
    public async Task A_large_run_that_is_observed_only_for_a_counter_is_told_of_local_ones(
        string kind, string parameter, string team, bool isTold)
    {
        var counter = $"class Rounds : {kind} {{ public override long Count({parameter}) => 1; }}";
        _ = _scratch.Write("rumour.cs", Samples.Rumour + Samples.LocalWatchers + counter);

        var answer = await RunAsync($"run --graph torus:40x40 {team} --protocol DIR/rumour.cs --max-rounds 2");

        Assert.Equal(isTold, answer.Exits(1).Error.Contains("only for Rounds;", StringComparison.Ordinal));
    }

    [GeneratedRegex("\"title\":\"[^\"]*\"")]
    private static partial Regex Title();

    private Task<Answer> RunAsync(string line, string name = "cut") => Gather.RunAsync(
        $"{line} --json".Replace("NAME", name, StringComparison.Ordinal)
            .Replace("DIR/", _scratch[""] + Path.DirectorySeparatorChar, StringComparison.Ordinal));

    private void AssertSame(Answer alone, Answer cut)
    {
        Assert.Equal(alone.ModelFields(), cut.ModelFields());
        foreach (var kind in (string[])["jsonl", "html"])
        {
            Assert.Equal(Untitled($"alone.{kind}"), Untitled($"cut.{kind}"));
        }

        // The page of a run that is resumed is named after its checkpoint.
        string Untitled(string name) => Title().Replace(File.ReadAllText(_scratch[name]), "");
    }
}
