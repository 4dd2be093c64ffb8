using CsCheck;

namespace Gathering.Engine.Tests.Model;

/// <summary>Small scenarios of <see cref="Chaos"/> with marks, and with an adversary that has any rights.</summary>
internal static class Adversities
{
    private const int MostRounds = 90;

    private static readonly string[] Strategies = ["silent", "wandering", "straying", "weak", "strong"];

    // Goals that end a run soon are drawn less often than none.
    private static readonly string[] Goals =
        [.. Enumerable.Repeat(GoalNames.None, 8), .. Goal.BuiltIn.Select(goal => goal.Name), nameof(SightGoal)];

    private static readonly Gen<Rights> AnyRights = Gen.Select(
        Gen.Int[0, 5],
        Gen.Int[0, 6],
        Gen.Bool,
        Gen.Int[0, 6],
        Gen.Bool,
        Gen.Int[0, 7],
        (schedule, edges, sees, crashes, freezes, byzantine) => new Rights
        {
            Schedule = schedule switch { 0 => Schedule.Sync, < 3 => Schedule.SemiSync, _ => Schedule.Async },
            EdgeMeetings = schedule > 3,
            MissingEdges = edges switch { < 3 => default, < 5 => MissingEdges.Connected, _ => MissingEdges.Recurrent },
            MostMissing = edges == 4 ? 1 : null,
            SeeEdges = sees && edges > 1,
            Crashes = Math.Max(0, crashes - 3),
            CrashKind = freezes && crashes > 3 ? CrashKind.Freeze : CrashKind.Vanish,
            Byzantine = Math.Max(0, byzantine - 5),
        });

    private static readonly Gen<Rules> AnyRules = Gen.Select(Gen.Int[0, Goals.Length - 1], Gen.Int[0, 2]).SelectMany(
        (goal, memories) => Settings
            .ChaosRules(Goal.Find(Goals[goal])?.Name ?? GoalNames.None, remembers: memories == 2)
            .Select(rules => rules with { Goal = Goals[goal] == nameof(SightGoal) ? new SightGoal() : null }));

    /// <summary>With a script, with the random adversary, or with none.</summary>
    public static Gen<Scenario> Scenarios { get; } =
        With(Gen.Frequency((1, Gen.Const(Rights.None)), (9, AnyRights)));

    public static Gen<Scenario> With(Gen<Rights> rights) => Gen.Select(
        Settings.Scenarios(AnyRules, MostRounds),
        rights,
        Gen.ULong[0, 255],
        (scenario, drawn, seed) =>
        {
            var dice = new PrivateRandom(seed + (256 * (ulong)scenario.MaxRounds!.Value));
            var rules = scenario.Rules with { Rights = drawn };
            return WithAdversary(WithMarks(WithFaults(scenario with { Rules = rules }, dice), dice), dice);
        });

    /// <summary>Whether the scenario has classes of the user's that see the world, and so cannot be saved.</summary>
    public static bool IsObserved(Scenario scenario) =>
        scenario.Rules is not { Goal: null, Observers.Count: 0, Strategies.Count: 0 };

    private static Scenario WithFaults(Scenario scenario, PrivateRandom dice)
    {
        var (setting, rules) = (scenario.Setting, scenario.Rules);
        var free = Nodes(setting.Graph).Except(setting.Agents.Select(agent => agent.Node));
        var traitors = Shuffle(Enumerable.Range(0, setting.Agents.Count), dice).Take(rules.Rights.Byzantine).ToList();
        var agents = setting.Agents.Select((agent, index) =>
            traitors.Contains(index) ? agent with { Strategy = Strategies[dice.Next(Strategies.Length)] } : agent);
        setting = setting with
        {
            Agents = [.. agents],
            BlackHoles = [.. Shuffle(free, dice).Take(Math.Max(0, dice.Next(10) - 7))],
        };
        rules = rules with
        {
            Observers = dice.Chance(0.08) ? [() => new SightInvariant()] : [],
            Strategies = setting.Agents.Any(agent => agent.Strategy is "weak" or "strong")
                ? [() => new ChaosStrategy(isStrong: false), () => new ChaosStrategy(isStrong: true)]
                : [],
        };

        // One agent acts in an asynchronous round, so little would happen in a short run.
        var rounds = scenario.MaxRounds * (rules.Rights.Schedule == Schedule.Async ? 3 : 1);
        return new Scenario(setting, rules, rounds);
    }

    private static Scenario WithMarks(Scenario scenario, PrivateRandom dice)
    {
        var (setting, drawn) = (scenario.Setting, (Chaos)scenario.Rules.Protocol);
        var protocol = drawn is MarkingChaos
            ? new MarkingChaos(drawn.Goal, drawn.UsesMemories)
            : new Chaos(drawn.Goal, drawn.UsesMemories);
        protocol.Temperament = drawn.Temperament with
        {
            Writes = dice.Chance(0.5),
            Pebbles = Math.Max(0, dice.Next(4) - 1),
            IsSequential = dice.Chance(0.4),
            ReadsDigests = false,
            FollowsHomonyms = scenario.Rules.Rights.Schedule == Schedule.Sync,
        };
        setting = setting with { Boards = Scatter(protocol.UsesBoards), Pebbles = Scatter(dice.Chance(0.3)) };
        return scenario with { Setting = setting, Rules = scenario.Rules with { Protocol = protocol } };

        Dictionary<int, int> Scatter(bool any) =>
            Nodes(setting.Graph).Where(_ => any && dice.Chance(0.2)).ToDictionary(node => node, _ => 1 + dice.Next(2));
    }

    private static Scenario WithAdversary(Scenario scenario, PrivateRandom dice) => dice.Next(10) switch
    {
        _ when !scenario.Rules.Rights.LeaveAChoice => scenario,
        0 => scenario,
        < 4 => scenario with { Adversary = AdversaryNames.Random, AdversarySeed = dice.NextBits() },
        _ => scenario with { Script = ScriptFor(scenario, dice) },
    };

    private static Script ScriptFor(Scenario scenario, PrivateRandom dice)
    {
        var (rights, team) = (scenario.Rules.Rights, scenario.Setting.Agents.Count);
        var length = 1 + dice.Next(dice.Chance(0.3) ? 10 : (int)scenario.MaxRounds!.Value + 5);
        var victims = Shuffle(Enumerable.Range(0, team), dice).Take(rights.Crashes).ToList();
        var entries = Enumerable.Range(0, length).Select(_ => dice.Chance(0.1) ? ScriptEntry.Empty : new ScriptEntry
        {
            Active = rights.Schedule == Schedule.Sync || dice.Chance(0.1) ? null
                : [.. Shuffle(Enumerable.Range(0, team), dice)
                    .Take(rights.Schedule == Schedule.Async ? 1 : 1 + dice.Next(team))],
            Missing = EdgesToRemove(scenario.Setting.Graph, rights, dice),
            Crash = [.. victims.Where(_ => dice.Next(length) == 0)],
            Choices = ChoicesFor(scenario.Setting, dice),
        });

        // The empty entry at the end keeps a loop from missing an edge for ever.
        return dice.Chance(0.3)
            ? new Script([.. entries, ScriptEntry.Empty]) { LoopFrom = 1 + dice.Next(length + 1) }
            : new Script([.. entries]);
    }

    private static List<Edge> EdgesToRemove(Graph graph, Rights rights, PrivateRandom dice)
    {
        if (rights.MissingEdges == MissingEdges.None)
        {
            return [];
        }

        var edges = Nodes(graph).SelectMany(node =>
            Enumerable.Range(0, graph.Degree(node)).Select(port => new Edge(node, graph.Follow(node, port).Node)));
        var (parts, spare) = (Nodes(graph).ToArray(), new List<Edge>());
        foreach (var edge in Shuffle(edges.Distinct(), dice))
        {
            var (one, other) = (parts[edge.Low], parts[edge.High]);
            parts.AsSpan().Replace(one, other);
            if (rights.MissingEdges == MissingEdges.Recurrent ? dice.Chance(0.3) : one == other && dice.Chance(0.8))
            {
                spare.Add(edge);
            }
        }

        return [.. spare.Take(rights.MostMissing ?? int.MaxValue)];
    }

    private static Dictionary<int, IReadOnlyList<int>> ChoicesFor(Setting setting, PrivateRandom dice)
    {
        var leastDegree = Nodes(setting.Graph).Min(setting.Graph.Degree);
        return setting.Agents.Index().Where(at => at.Item.Strategy is not null).ToDictionary(
            at => at.Index,
            IReadOnlyList<int> (at) => [.. Enumerable.Range(0, dice.Next(4)).Select(_ =>
                dice.Next(at.Item.Strategy is "weak" or "strong" ? ChaosStrategy.Choices : leastDegree + 1))]);
    }

    private static IEnumerable<int> Nodes(Graph graph) => Enumerable.Range(0, graph.NodeCount);

    private static List<T> Shuffle<T>(IEnumerable<T> items, PrivateRandom dice) =>
        [.. items.OrderBy(_ => dice.NextBits())];
}
