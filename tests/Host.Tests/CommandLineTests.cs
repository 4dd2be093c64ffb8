using System.CommandLine;

namespace Gathering.Host.Tests;

public class CommandLineTests
{
    public static TheoryData<string> CommandNames => [.. Commands.Create().Select(command => command.Name)];

    [Theory]
    [MemberData(nameof(CommandNames))]
    public async Task Each_command_has_help_with_an_example(string name)
    {
        var help = (await Gather.RunAsync($"{name} --help")).Exits(0).Out;
        Assert.Contains($"gather {name}", help[help.IndexOf("Examples:", StringComparison.Ordinal)..]);
    }

    [Fact]
    public void Each_plain_example_is_a_valid_command_line()
    {
        var root = new Command("gather");
        Array.ForEach(Commands.Create(), root.Subcommands.Add);
        var examples = root.Subcommands.OfType<GatherCommand>()
            .SelectMany(command => command.Examples)
            .Where(example => example.StartsWith("gather ", StringComparison.Ordinal));
        Assert.All(
            examples,
            example => Assert.NotNull(Usage.Check(root.Parse(example["gather ".Length..].Split('>', '|', '#')[0]))));
    }

    [Fact]
    public async Task No_arguments_show_the_help() =>
        Assert.Contains("Commands:", (await Gather.RunAsync("")).Exits(0).Out);

    [Fact]
    public async Task The_real_program_tells_its_version()
    {
        using var gather = Gather.Start("--version");
        Assert.Matches(@"^\d+\.\d+\.\d+\n$", (await gather.FinishAsync()).Exits(0).Out);
    }

    [Theory]
    [InlineData("completoin", "unknown command 'completoin'; did you mean 'completion'?")]
    [InlineData("completion bash --log-levle info", "unknown option '--log-levle'; did you mean '--log-level'?")]
    [InlineData("completion bash --log-level loud", "--log-level: unknown level 'loud'")]
    [InlineData("completion bash --log-level", "--log-level")]
    [InlineData("completion bash --log-level info --log-level off", "--log-level is given twice")]
    [InlineData("completion bash --log-file no/such/place.log", "its directory does not exist")]
    [InlineData("completion tcsh", "unknown shell 'tcsh'")]
    [InlineData("completion", "gather completion --help")]
    [InlineData("--log-level info", "gather --help")]
    public async Task A_wrong_command_line_gets_one_line(string line, string cause) =>
        (await Gather.RunAsync(line)).IsRefusal(cause);

    [Theory]
    [InlineData("run --example", "--trace")]
    [InlineData("run --example", "--html")]
    [InlineData("run --example", "--figure")]
    [InlineData("run --example", "--save-scenario")]
    [InlineData("run --example", "--log-file")]
    [InlineData("demo impossible", "--trace")]
    [InlineData("verify --max-nodes 2", "--html")]
    [InlineData("verify --max-nodes 2", "--save-scenario")]
    [InlineData("sweep --graph ring:4 --team 1,2", "--plot")]
    public async Task A_dash_is_no_file_to_write(string line, string flag) =>
        (await Gather.RunAsync(line, flag, "-")).IsRefusal($"{flag[2..]}: name a file, not '-'");

    [UnixFact]
    public async Task Each_command_to_paste_quotes_its_path_alike()
    {
        using var scratch = new Scratch();
        var (folder, quoted) = (Directory.CreateDirectory(scratch["it's $5"]).FullName, $@"'{scratch.Root}/it'\''s $5");

        Assert.Contains(
            $"gather run {quoted}/a.json'\n",
            (await Gather.RunAsync("run --example --save-scenario", $"{folder}/a.json")).Exits(0).Out);
        Assert.Contains(
            $"gather run {quoted}/b.json'\n",
            (await Gather.RunAsync("verify --max-nodes 2 --within 1 --save-scenario", $"{folder}/b.json"))
                .Exits(1).Out);
        Assert.Contains($"--protocol {quoted}/c.cs' ", (await Gather.RunAsync("new", $"{folder}/c")).Exits(0).Out);
    }

    [Fact]
    public async Task The_help_of_verify_tells_its_own_default_of_the_ports()
    {
        Assert.Contains("random draws some, as for a file without ports", (await Gather.RunAsync("verify --help")).Out);
        Assert.Contains("natural (the default)", (await Gather.RunAsync("run --help")).Out);
    }
}
