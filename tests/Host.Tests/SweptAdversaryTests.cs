using System.Globalization;
using CsvHelper;

namespace Gathering.Host.Tests;

/// <summary>Sweeps over the adversary's keys.</summary>
public sealed class SweptAdversaryTests : IDisposable
{
    private const string Rotors = "sweep --protocol rotor-router --jobs 1 --team 1..3 --max-rounds 3000";

    private readonly Scratch _files = new();

    private string Table => _files["table.csv"];

    public void Dispose() => _files.Dispose();

    [Fact]
    public async Task Each_row_replays_by_its_command()
    {
        var grid = "--graph torus:3x4 --schedule sync,ASYNC --edge-meetings --missing-edges none,2 --crashes 1 "
            + "--black-holes 0..1 --byzantine 1 --strategies silent+wandering --boards 0=1,5=2 --seeds 7";

        (await Gather.RunAsync($"{Rotors} {grid} --out", Table)).Exits(0);

        var rows = Rows();
        Assert.Equal(8, rows.DistinctBy(row => (row["schedule"], row["missing-edges"], row["black-holes"])).Count());
        Assert.All(rows, row => Assert.Equal(row["schedule"] == "async" ? "true" : "", row["edge-meetings"]));
        Assert.Contains(rows, row => row["blocked_moves"] != "0" && row["epochs"] != row["round"]);
        string[] fields = ["outcome", "round", "moves", "epochs", "blocked_moves"];
        foreach (var row in rows)
        {
            var command = row["command"]["gather ".Length..].Replace("'", "", StringComparison.Ordinal);
            var again = (await Gather.RunAsync($"{command} --json")).Json;
            Assert.All(fields, field => Assert.Equal(row[field], again.GetProperty(field).GetString()));
        }
    }

    [Fact]
    public async Task Epochs_are_plotted_and_fitted_with_a_line_for_each_schedule()
    {
        var grid = "--graph ring:{6..48*2} --schedule semi-sync,async --adversary-seed 1..2 --y epochs";

        var answer = await Gather.RunAsync(
            $"sweep --protocol rotor-router --team 1,2 {grid} --out", Table, "--plot", _files["epochs.svg"]);

        Assert.Contains("epochs against nodes, 2 lines", answer.Exits(0).Out);
        Assert.Matches("fit +the median of epochs against nodes(.|\n)*schedule async: ", answer.Out);
    }

    [Fact]
    public async Task A_file_sweeps_the_keys_and_a_flag_replaces_one()
    {
        var file = _files.Write("study.conf", """
            graph = "ring:7", schedule = async, see-edges = [false, true], crashes = "0..5"
            pebbles = [{ 1 = 2 }, "1={3,4}"], byzantine = 1, strategies = [[silent, wandering]]
            """);

        (await Gather.RunAsync($"{Rotors} --crashes 1 --out", Table, file)).Exits(0);

        Assert.Equal(
            ["false 1=2", "false 1=3", "false 1=4", "true 1=2", "true 1=3", "true 1=4"],
            Rows().Select(row => $"{row["see-edges"]} {row["pebbles"]}").Order());
        Assert.All(Rows(), row => Assert.Equal(("1", "silent+wandering"), (row["crashes"], row["strategies"])));
    }

    [Fact]
    public async Task A_table_of_the_release_serves_for_the_runs_in_which_the_adversary_has_no_right()
    {
        File.Copy(Path.Combine(AppContext.BaseDirectory, "Fixtures", "release-1.0", "sweep.csv"), Table);
        var released = Rows();
        var sweep = "sweep --graph ring:5 --team 1,2 --protocol random-gathering --option rest=0.4 --seeds 1..3 "
            + "--schedule sync,semi-sync --crashes 0 --out";

        Assert.Contains("6 of 6, 3 of them from before", (await Gather.RunAsync(sweep, Table)).Exits(0).Out);
        Assert.Contains("6 of 6, 6 of them from before", (await Gather.RunAsync(sweep, Table)).Exits(0).Out);

        Assert.Equal(
            released.Select(row => (row["run"], row["seconds"], "sync", row["round"], "0")),
            Rows().Take(3)
                .Select(row => (row["run"], row["seconds"], row["schedule"], row["epochs"], row["blocked_moves"])));
    }

    [Theory]
    [InlineData("--schedule sync,later", "--schedule: unknown schedule 'later'")]
    [InlineData("--schedule sync,semi-sync --edge-meetings", "edge-meetings: it needs the schedule async")]
    [InlineData("--adversary random,clever", "unknown adversary 'clever'")]
    [InlineData("--byzantine 1 --strategies silent,loud", "unknown strategy 'loud'")]
    [InlineData("--y epochs", "the column epochs needs a key of the adversary")]
    public async Task A_mistake_is_refused_before_any_run(string flags, string complaint) =>
        (await Gather.RunAsync($"{Rotors} --graph ring:7 {flags}")).IsRefusal(complaint);

    private List<Dictionary<string, string>> Rows()
    {
        using var csv = new CsvReader(new StreamReader(Table), CultureInfo.InvariantCulture);
        return
        [
            .. csv.GetRecords<object>().Cast<IDictionary<string, object>>()
                .Select(row => row.ToDictionary(cell => cell.Key, cell => (string)cell.Value)),
        ];
    }
}
