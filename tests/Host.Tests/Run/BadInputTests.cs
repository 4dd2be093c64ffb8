namespace Gathering.Host.Tests;

public sealed class BadInputTests : IDisposable
{
    private const string Ring = "'graph': 'ring:5'";
    private const string Pair = "'agents': [{'label': 1, 'node': 0, 'wake': 1}, {'label': 2, 'node': 1}]";
    private const string First = "{'label': 1, 'node': 0, 'wake': 1}";

    private readonly Scratch _files = new();

    public void Dispose() => _files.Dispose();

    [Theory]
    [InlineData($"{{'graph': {{'adjacency': [[1], [0], [3], [2]]}}, {Pair}}}", "connected")]
    [InlineData(
        $"{{'graph': {{'adjacency': [[1, 2], [0, 2], [1]]}}, {Pair}}}",
        "adjacency[0][1]: the adjacency is not symmetric")]
    [InlineData(
        $"{{'graph': {{'adjacency': [[1], [0, 'x']]}}, {Pair}}}", "graph.adjacency[1][1]: expected a whole number")]
    [InlineData($"{{'graph': 'nowhere.txt', {Pair}}}", "nowhere.txt")]
    [InlineData(
        $"{{{Ring}, 'agents': [{First}, {{'label': 2, 'node': 0}}]}}", "agents[1]: agents[0] already starts on node 0")]
    [InlineData($"{{{Ring}, 'agents': [{First}, {{'label': 0, 'node': 1}}]}}", "agents[1]: a label is at least 1")]
    [InlineData(
        $"{{{Ring}, 'agents': [{First}, {{'label': 1.5, 'node': 1}}]}}", "agents[1].label: expected a whole number")]
    [InlineData($"{{{Ring}, 'agents': [{First}, {{'label': 2, 'node': 5}}]}}", "agents[1]: node 5 is not in the graph")]
    [InlineData(
        $"{{{Ring}, 'agents': [{First}, {{'label': 2, 'node': 4294967297}}]}}",
        "agents[1].node: '4294967297' is too large")]
    [InlineData($"{{{Ring}, 'agents': [{First}, {{'label': 2}}]}}", "agents[1]: the key 'node' is missing")]
    [InlineData(
        $"{{{Ring}, 'agents': [{First}, {{'label': 2, 'node': 1, 'wake': 0}}]}}", "agents[1].wake: rounds start at 1")]
    [InlineData(
        $"{{{Ring}, 'agents': [{First}, {{'lable': 2, 'node': 1}}]}}",
        "agents[1]: unknown key 'lable'; did you mean 'label'?")]
    [InlineData($"{{{Ring}, 'agents': []}}", "at least one")]
    [InlineData(
        $"{{{Ring}, 'agents': [{{'label': 1, 'node': 0}}, {{'label': 2, 'node': 1}}]}}", "nobody is ever woken")]
    [InlineData($"{{{Ring}, {Pair}, 'max_rounds': 5}}", "unknown key 'max_rounds'; did you mean 'max-rounds'?")]
    [InlineData($"{{{Ring}, {Pair}, {Ring}}}", "the key 'graph' is given twice")]
    [InlineData($"{{{Ring}, {Pair}, 'team': '1,2'}}", "either 'agents', or 'team'")]
    [InlineData(
        $"{{{Ring}, {Pair}, 'protocol': {{'name': 'hg', 'repeat': 1}}}}",
        "unknown option 'repeat'; did you mean 'repeats'?")]
    [InlineData($"{{{Ring}, {Pair}, 'protocol': {{'name': 'hg', 'beta': 0}}}}", "'beta' must be")]
    [InlineData($"{{{Ring}, {Pair}, 'version': 3, 'novelty': 1}}", "version: this release reads version 1 or 2")]
    [InlineData($"{{{Ring}, {Pair}, 'description': '\\ud800'}}", "description: a \\u escape")]
    [InlineData($"{{{Ring}}}", "there are no agents")]
    [InlineData($"{{{Pair}}}", "there is no graph")]
    [InlineData($"{{{Ring},\n{Pair}", "line 2", "ends early")]
    [InlineData($"{{{Ring}\n{Pair}}}", "line 2, column 1")]
    [InlineData("[1, 2]", "expected an object")]
    [InlineData(" \n", "empty")]
    public async Task A_wrong_json_file_is_named_with_the_place_and_the_cause(string json, params string[] parts) =>
        (await Gather.RunAsync("run", _files.Write("bad.json", json.Replace('\'', '"'))))
            .IsRefusal(["bad.json: ", .. parts]);

    [Theory]
    [InlineData("graph = ring:5", "line 1: unexpected ':'; put text that holds it in \"quotes\"")]
    [InlineData("seed = 1\nteam = 1,1,2\n", "line 2: '1' is a key without a value")]
    [InlineData("seed = 1\nagents = [\n{ label = 1 }", "line 2: the file ends early")]
    [InlineData("agents = [ } ]", "line 1: unexpected '}'")]
    [InlineData("agents = [ a = 1 ]", "line 1: unexpected '='")]
    [InlineData("seed =", "has no value")]
    [InlineData("\ndescription = \"open", "line 2: the quotes that open here never close")]
    [InlineData("include \"other.conf\"", "line 1: 'include' is not followed")]
    [InlineData("seed = ${PATH}", "'PATH' names no key of this file")]
    [InlineData("seed = ${seed}\nteam = ${seed.x}", "refers to itself")]
    [InlineData("{ seed = 1 }\nteam = 2", "more text after")]
    [InlineData("sede = 1", "did you mean 'seed'?")]
    public async Task A_wrong_hocon_file_is_named_with_the_place_and_the_cause(string hocon, string cause) =>
        (await Gather.RunAsync("run", _files.Write("bad.hocon", hocon))).IsRefusal("bad.hocon: ", cause);

    [Theory]
    [InlineData("deep.json", "[")]
    [InlineData("deep.conf", "a {")]
    [InlineData("deep.conf", "a.")]
    public async Task Nesting_is_limited(string name, string level) =>
        (await Gather.RunAsync("run", _files.Write(name, string.Concat(Enumerable.Repeat(level, 100_000)))))
            .IsRefusal("limit of 64");

    [Fact]
    public async Task Substitutions_cannot_fill_the_memory()
    {
        var doublings =
            string.Concat(Enumerable.Range(1, 40).Select(level => $"k{level} = ${{k{level - 1}}}${{k{level - 1}}}\n"));
        (await Gather.RunAsync("run", _files.Write("wide.conf", $"k0 = {new string('x', 1000)}\n{doublings}")))
            .IsRefusal("limited to 16 MB");
    }

    [Theory]
    [InlineData("--team 1..6", "6 agents do not fit on 5 distinct nodes")]
    [InlineData("--team 0,1", "--team: a label is at least 1")]
    [InlineData("--team -3,1", "--team: a label is at least 1")]
    [InlineData("--team 1,,2", "--team: cannot read ''")]
    [InlineData("--team 1x0,2", "--team: '1x0' has no agent")]
    [InlineData("--team 5..1", "runs backwards")]
    [InlineData("--team 1..99999999999999999999", "limit of 50,000,000 agents")]
    [InlineData("--team 1,2 --at 3,3", "already starts on node 3")]
    [InlineData("--team 1,2 --at 0,5", "at: the graph has no node '5'")]
    [InlineData("--team 1,2 --at 0,1,2", "3 nodes for 2 agents")]
    [InlineData("--team 1,1 --at 0 --shared-starts", "with the same label")]
    [InlineData("--team 1,2 --wake never,never", "nobody is ever woken")]
    [InlineData("--team 1,2 --wake some", "--wake: expected all, one, random")]
    [InlineData("--team 1,2 --wake one --dropped-in", "needs a wake round")]
    [InlineData("--team 1,2 --ports shuffled", "--ports: unknown order")]
    [InlineData("--team 1,2 --seed -1", "--seed: expected a whole number from 0")]
    [InlineData("--team 1,2 --protocol hgplus", "hg-plus")]
    [InlineData("--team 1,2 --protocol hg-plus --advice 1", "unknown option 'advice'")]
    [InlineData("--team 1,2 --advice 99", "'advice' must be")]
    [InlineData("--team 1,2 --option beta", "--option: expected NAME=VALUE")]
    [InlineData("--team 1,2 --beta 2 --option beta=3", "'beta' is given twice")]
    [InlineData("--team 1,2 --goal gather", "unknown goal 'gather'")]
    [InlineData("--team 1,2 --oracle delphi", "unknown oracle 'delphi'")]
    [InlineData("--team 1,2 --max-rounds 0", "--max-rounds: rounds start at 1")]
    [InlineData("--team 1,2 --max-rounds 1e6", "--max-rounds: expected a whole number")]
    [InlineData("--team 1,2 --max-rounds 1.000", "--max-rounds: expected a whole number")]
    [InlineData("--team 1,2 --max-rounds 9007199254740992.0", "--max-rounds: expected a whole number")]
    [InlineData("--team 1,2 --timeout soon", "--timeout: expected a time")]
    [InlineData("--team 1,2 --timeout 0", "--timeout: expected a time")]
    [InlineData("--team 1,2 --regions 0", "--regions: expected a whole number from 1")]
    [InlineData("--team 1,2 --jsno", "did you mean '--json'?")]
    [InlineData("--team --json", "--team needs a value")]
    [InlineData("", "--graph needs --team")]
    public async Task A_wrong_flag_is_named_with_the_cause(string flags, string cause) =>
        (await Gather.RunAsync($"run --graph ring:5 {flags}")).IsRefusal(cause);

    [Theory]
    [InlineData("run", "give a scenario file")]
    [InlineData("run missing.json", "missing.json: there is no such file")]
    [InlineData("run .", "directory")]
    [InlineData("run ring:5 --team 1,2", "write --graph ring:5")]
    [InlineData("run --graph ring:2 --team 1,2", "ring:2")]
    public async Task A_wrong_source_is_named(string line, string cause) =>
        (await Gather.RunAsync(line)).IsRefusal(cause);

    [Fact]
    public async Task A_disconnected_file_points_to_the_way_out() =>
        (await Gather.RunAsync("run --team 1,2 --graph", _files.Write("two.txt", "0 1\n1 2\n3 4\n")))
            .IsRefusal("two.txt", "--largest-component");

    [Fact]
    public async Task A_graph_given_as_a_scenario_points_to_its_flag() =>
        (await Gather.RunAsync("run --team 1,2", _files.Write("roads.gr", "p tw 2 1\n1 2\n")))
            .IsRefusal("write --graph");

    [Fact]
    public async Task One_wrong_file_among_several_stops_all_before_any_runs() =>
        (await Gather.RunAsync("run --example --json", _files.Write("bad.json", "{}"))).IsRefusal("bad.json");
}
