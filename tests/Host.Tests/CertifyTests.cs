using System.Text.Json;

namespace Gathering.Host.Tests;

public sealed class CertifyTests : IDisposable
{
    private const string SlowestOfSix = """{"adjacency": [[1,3,4,2],[0,2,4],[1,3,0,4],[0,4,2,5],[0,3,1,2],[3]]}""";

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public async Task A_certificate_is_added_only_when_it_is_asked_for()
    {
        var file = _scratch.Write("six.json", SlowestOfSix);

        var certified = (await Gather.RunAsync("graph --certify --json", file)).Exits(0).Out;

        Assert.Contains(
            """ "cover_moves":193,"cover_start":0,"cover_start_name":"0","least_beta":3,"certified_beta":3,""".Trim(),
            certified);
        Assert.DoesNotContain("cover", (await Gather.RunAsync("graph --json", file)).Exits(0).Out);
    }

    [Theory]
    [InlineData("--beta certified --tz restarting", """{"within":true,"beta":3,"cover_moves":193,"failed":[]}""")]
    [InlineData("--option tz=restarting", """{"within":false,"beta":2,"cover_moves":193,"failed":[{"name":"explo",""")]
    public async Task A_checked_result_says_whether_it_was_within_the_premises(string flags, string premises)
    {
        var answer = await Gather.RunAsync(
            $"run --team 1,1,2 --check --json {flags} --graph", _scratch.Write("six.json", SlowestOfSix));

        Assert.StartsWith(premises, answer.Exits(0).Json.GetProperty("checks").GetProperty("premises").GetRawText());
    }

    [Fact]
    public async Task Verify_counts_the_runs_within_the_premises()
    {
        var json = (await Gather.RunAsync("verify --max-nodes 2 --beta 1,certified --tz restarting --json"))
            .Exits(0).Json;

        Assert.Equal(
            (20, 10, """{"beta":10}"""),
            (Whole(json, "runs"), Whole(json, "runs_within_premises"), json.GetProperty("failed_premises").ToString()));
    }

    [Fact]
    public async Task A_sweep_certifies_each_graph_and_names_the_premises_that_fail()
    {
        var table = _scratch["table.csv"];

        (await Gather.RunAsync(
            "sweep --team 1,2 --beta 2,certified --tz restarting --check --graph",
            _scratch.Write("six.json", SlowestOfSix),
            "--out",
            table)).Exits(0);

        var rows = File.ReadAllLines(table);
        Assert.Contains("within_premises=1", Assert.Single(rows, row => row.Contains("beta=certified")));
        Assert.Contains("within_premises=0; failed_explo=1", Assert.Single(rows, row => row.Contains("beta=2")));
    }

    [Fact]
    public async Task Cover_finds_the_slowest_graph_of_a_size()
    {
        var json = (await Gather.RunAsync("cover --nodes 4 --json")).Exits(0).Json;

        Assert.Equal(
            (7, 2, 4),
            (Whole(json, "cover_moves"), Whole(json, "least_beta"), json.GetProperty("adjacency").GetArrayLength()));
    }

    [Theory]
    [InlineData("graph torus:1000x1000 --certify", "too large to certify")]
    [InlineData("run --graph torus:1000x1000 --team 1,2 --beta certified", "too large to certify")]
    [InlineData("run --graph ring:5 --team 1,2 --tz fresh", "one of continuing, restarting")]
    [InlineData("cover", "--nodes")]
    [InlineData("cover --nodes 7", "add --sample")]
    public async Task What_cannot_be_done_is_refused(string line, string cause) =>
        (await Gather.RunAsync(line)).IsRefusal(cause);

    private static int Whole(JsonElement json, string name) => json.GetProperty(name).GetInt32();
}
