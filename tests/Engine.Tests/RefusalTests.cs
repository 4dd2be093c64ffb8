namespace Gathering.Engine.Tests;

/// <summary>A combination without meaning, or a script beyond the adversary's rights, is refused by name.</summary>
public sealed class RefusalTests
{
    private static readonly Rights SemiSync = new() { Schedule = Schedule.SemiSync };
    private static readonly Rights Async = new() { Schedule = Schedule.Async };
    private static readonly Rights Connected = new() { MissingEdges = MissingEdges.Connected };
    private static readonly Rights Recurrent = new() { MissingEdges = MissingEdges.Recurrent };

    // Each scenario, with the words that its refusal must hold.
    private static readonly Dictionary<string, (Scenario Scenario, string[] Words)> Refused = new()
    {
        ["edge meetings when moves take no time"] = (With(SemiSync with { EdgeMeetings = true }), ["edge-meetings"]),
        ["a limit on edges that are recurrent"] = (With(Recurrent with { MostMissing = 1 }), ["missing-edges"]),
        ["a negative limit on edges"] = (With(Connected with { MostMissing = -1 }), ["missing-edges"]),
        ["negative crashes"] = (With(new() { Crashes = -1 }), ["crashes"]),
        ["negative traitors"] = (With(new() { Byzantine = -1 }), ["byzantine"]),
        ["a black hole on a start"] = (In(setting => setting with { BlackHoles = [3] }), ["black-holes", "3"]),
        ["a black hole off the graph"] = (In(setting => setting with { BlackHoles = [9] }), ["black-holes", "9"]),
        ["boards that nobody reads"] = (In(setting => setting with { Boards = Marks(1, 1) }), ["boards", "UsesBoards"]),
        ["pebbles off the graph"] = (In(setting => setting with { Pebbles = Marks(9, 1) }), ["pebbles", "9"]),
        ["negative pebbles"] = (In(setting => setting with { Pebbles = Marks(1, -1) }), ["pebbles", "-1"]),
        ["a traitor too many"] = (Traitor("silent", allowed: 0), ["byzantine"]),
        ["an unknown strategy"] = (Traitor("sly", allowed: 1), ["sly", "silent"]),
        ["an unknown adversary"] = (With(Async) with { Adversary = "sly" }, ["sly", "random"]),
        ["a script and an adversary"] = (Third(Async, new()) with { Adversary = "random" }, ["script", "adversary"]),
        ["a loop from round 0"] = (Looping(Async, new(), from: 0), ["loop-from"]),
        ["a loop from beyond the script"] = (Looping(Async, new(), from: 4), ["loop-from"]),
        ["choosing under sync"] = (Third(Connected, new() { Active = [0] }), ["round 3", "schedule"]),
        ["choosing two under async"] = (Third(Async, new() { Active = [0, 1] }), ["round 3", "async"]),
        ["choosing nobody under semi-sync"] = (Third(SemiSync, new() { Active = [] }), ["round 3", "schedule"]),
        ["choosing nobody under async"] = (Third(Async, new() { Active = [] }), ["round 3", "schedule"]),
        ["choosing a stranger"] = (Third(SemiSync, new() { Active = [2] }), ["round 3", "2"]),
        ["removing an edge unasked"] = (Third(Async, Without((0, 1))), ["round 3", "missing-edges"]),
        ["removing what is no edge"] = (Third(Recurrent, Without((0, 5))), ["round 3", "0", "5"]),
        ["removing an edge off the graph"] = (Third(Recurrent, Without((0, 9))), ["round 3", "9"]),
        ["cutting the graph"] = (Third(Connected, Without((0, 1), (0, 3))), ["round 3", "missing-edges", "connected"]),
        ["removing an edge too many"] =
            (Third(Connected with { MostMissing = 1 }, Without((0, 1), (2, 5))), ["round 3", "missing-edges", "1"]),
        ["cutting the graph for ever"] = (Looping(Recurrent, Without((0, 1), (0, 3)), from: 3), ["recurrent"]),
        ["crashing unasked"] = (Third(Async, new() { Crash = [0] }), ["round 3", "crashes"]),
        ["crashing one too many"] = (Third(new() { Crashes = 1 }, new() { Crash = [0, 1] }), ["round 3", "crashes"]),
        ["crashing a stranger"] = (Third(new() { Crashes = 1 }, new() { Crash = [-1] }), ["round 3", "-1"]),
        ["choosing for a correct agent"] = (Choosing(agent: 0, choice: 1), ["round 3", "byzantine"]),
        ["choosing a port that is not there"] = (Choosing(agent: 1, choice: 3), ["round 3", "byzantine"]),
        ["choosing below 0"] = (Choosing(agent: 1, choice: -1), ["round 3", "byzantine"]),
    };

    private static readonly Dictionary<string, Scenario> Allowed = new()
    {
        ["seeing edges of which none is missing"] = With(new() { SeeEdges = true }),
        ["cutting the graph for a round in each loop"] = Looping(Recurrent, Without((0, 1), (0, 3)), from: 2),
        ["naming one edge twice"] = Third(Connected with { MostMissing = 1 }, Without((0, 1), (1, 0))),
        ["crashing one agent again and again"] = Looping(new() { Crashes = 1 }, new() { Crash = [0, 0] }, from: 3),
        ["choosing only one that has crashed"] = Third(Async with { Crashes = 1 }, new() { Crash = [0], Active = [0] }),
        ["the last port"] = Choosing(agent: 1, choice: 2),
    };

    public static TheoryData<string> RefusedNames { get; } = [.. Refused.Keys];

    public static TheoryData<string> AllowedNames { get; } = [.. Allowed.Keys];

    [Theory]
    [MemberData(nameof(RefusedNames))]
    public async Task It_is_refused(string name)
    {
        foreach (var way in Way.All)
        {
            var refusal = await Assert.ThrowsAsync<InputException>(() => way.PlayAsync(Refused[name].Scenario));
            Assert.All(Refused[name].Words, word => Assert.Contains(word, refusal.Message));
        }
    }

    [Theory]
    [MemberData(nameof(AllowedNames))]
    public async Task It_is_within_the_rights(string name) =>
        Assert.Equal(Outcome.RoundLimit, (await Runs.WithoutActors.RunAsync(Allowed[name])).Outcome);

    // The grid's rows are 0 1 2 and 3 4 5.
    private static Scenario With(Rights rights)
    {
        var scenario = Runs.On("grid:2x3", new Scripted<Stays>(), (1, 0, 1), (2, 3, 1));
        return scenario with { Rules = scenario.Rules with { Rights = rights }, MaxRounds = 8 };
    }

    private static Scenario In(Func<Setting, Setting> change) =>
        With(Rights.None) with { Setting = change(With(Rights.None).Setting) };

    private static Scenario Traitor(string strategy, int allowed) => In(setting => setting with
    {
        Agents = [setting.Agents[0], setting.Agents[1] with { Strategy = strategy }],
    }) with
    {
        Rules = With(new() { Byzantine = allowed }).Rules,
    };

    private static Scenario Third(Rights rights, ScriptEntry entry) => With(rights) with { Script = InRound3(entry) };

    private static Scenario Looping(Rights rights, ScriptEntry entry, int from) =>
        With(rights) with { Script = InRound3(entry) with { LoopFrom = from } };

    private static Scenario Choosing(int agent, int choice) => Traitor("wandering", allowed: 1) with
    {
        Script = InRound3(new() { Choices = new Dictionary<int, IReadOnlyList<int>> { [agent] = [choice] } }),
    };

    private static Script InRound3(ScriptEntry entry) => new([ScriptEntry.Empty, ScriptEntry.Empty, entry]);

    private static ScriptEntry Without(params (int One, int Other)[] edges) =>
        new() { Missing = [.. edges.Select(edge => new Edge(edge.One, edge.Other))] };

    private static Dictionary<int, int> Marks(int node, int value) => new() { [node] = value };

    private sealed class Stays : Labelled
    {
        public override Decision Act(Perception here) => Decision.Stay;
    }
}
