using System.Security.Cryptography;
using System.Text;

namespace Gathering.Cluster.Tests;

/// <summary>A verification with a checkpoint plays its runs as a worker would, in the test's own process.</summary>
public sealed class VerifyCheckpointTests : IDisposable
{
    private const string Fixed = "verify --protocol dedicated --max-nodes 3 --within 30 --json";

    private readonly Scratch _scratch = new();

    private string Saving => $"--checkpoint {_scratch["saved"]} --save-scenario {_scratch["failure.json"]}";

    private string Saved => _scratch["saved/verify.json"];

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("--protocol dedicated --max-nodes 3 --within 30")]
    [InlineData("--max-nodes 2 --repeats 1,2 --wait-factor 0 --max-played-rounds 150")]
    [InlineData("--protocol random-gathering --max-nodes 6 --sample 20 --trials 2 --seed 7")]
    public async Task The_report_is_that_of_a_plain_verification_also_when_it_is_read_back(string flags)
    {
        var plain = await Gather.RunAsync($"verify --json {flags} --save-scenario {_scratch["failure.json"]}");
        var pooled = await Gather.RunAsync($"verify --json {flags} {Saving} --jobs 3");
        var again = await Gather.RunAsync($"verify {Saving} {flags} --json");

        Assert.Equal(plain.Report(), pooled.Exits(plain.Status).Report());
        Assert.Equal(plain.Report(), again.Exits(plain.Status).Report());
        Assert.Contains($"has counted {plain.Json.GetProperty("runs")} runs", again.Error);
    }

    [Fact]
    public async Task One_that_was_stopped_gives_no_pass_and_goes_on_to_the_whole_report()
    {
        var stopped = await Gather.RunAsync($"{Fixed} {Saving} --fail-fast --jobs 1");
        Assert.InRange(stopped.Json.GetProperty("runs").GetInt32(), 1, 441);
        Assert.False(stopped.Json.GetProperty("complete").GetBoolean());
        Assert.Contains("the same command goes on", stopped.Error);

        Assert.Equal(await WholeReportAsync(), (await Gather.RunAsync($"{Fixed} {Saving}")).Report());
    }

    [Fact]
    public async Task A_checkpoint_of_version_1_goes_on()
    {
        _scratch.Write("saved/verify.json", Fixture());
        var resumed = await Gather.RunAsync($"{Fixed} {Saving}");

        Assert.Contains("going on from", resumed.Error);
        var whole = System.Text.Json.JsonElement.Parse(await WholeReportAsync());
        Assert.All(
            ["complete", "runs", "passes", "failures", "outcomes", "most_rounds", "most_moves", "counterexample"],
            field => Assert.Equal($"{whole.GetProperty(field)}", $"{resumed.Json.GetProperty(field)}"));
    }

    [Theory]
    [InlineData("\"version\":1", "\"version\":2", "it is of version 2")]
    [InlineData("--within=30", "--within=31", "another verification, gather verify")]
    [InlineData("\"passes\":", "\"passes\":1", "do not add up")]
    [InlineData("\"check\":\"", "\"check\":\"0", "other settings")]
    [InlineData("\"tally\"", "\"taly\"", "it is damaged")]
    [InlineData("{", "[", "it is damaged")]
    [InlineData("\"inputs\":", "\"seconds\":1,\"inputs\":", "it is damaged")]
    [InlineData("\"applied\":962", "\"applied\":961", "has been altered")]
    public async Task A_checkpoint_that_does_not_fit_is_refused_and_left_alone(string text, string other, string cause)
    {
        var altered = Fixture().Replace(text, other, StringComparison.Ordinal);
        _scratch.Write("saved/verify.json", altered = cause == "has been altered" ? altered : WithNewDigest(altered));
        var refusal = (await Gather.RunAsync($"{Fixed} {Saving}")).Exits(2);

        Assert.Contains(cause, refusal.Error);
        Assert.Equal(altered, await File.ReadAllTextAsync(Saved));
    }

    [Fact]
    public async Task A_graph_that_has_changed_is_refused_by_name_and_resume_names_the_way_on()
    {
        var command = $"verify --protocol dedicated --graphs {_scratch.Write("g.txt", "a b\n")} {Saving}";
        (await Gather.RunAsync(command)).Exits(0);
        _scratch.Write("g.txt", "a b\nb c\n");

        (await Gather.RunAsync(command)).IsRefusal("has changed");
        (await Gather.RunAsync($"resume {_scratch["saved"]}")).IsRefusal("gather verify");
    }

    private static string Fixture() =>
        File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "Fixtures", "studies", "verify-v1.json"));

    private static string WithNewDigest(string file)
    {
        var rest = file[..file.IndexOf(",\"digest\"", StringComparison.Ordinal)];
        var digest = Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes($"{rest}}}")));
        return $"{rest},\"digest\":\"{digest}\"}}";
    }

    private async Task<string> WholeReportAsync() =>
        (await Gather.RunAsync($"{Fixed} --save-scenario {_scratch["failure.json"]}")).Report();
}
