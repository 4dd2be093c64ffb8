using Gathering.Graphs;
using Gathering.Observers;
using Gathering.Scenarios;

namespace Gathering.Studies;

/// <summary>What is added to a setting before its run: marks, and what the adversary picks then.</summary>
internal sealed record Hazards
{
    public static Hazards None { get; } = new();

    /// <summary>How many black holes the adversary picks; null if the setting keeps its own.</summary>
    public int? BlackHoles { get; init; }

    /// <summary>How many agents may be Byzantine, with those that the setting names.</summary>
    public int Byzantine { get; init; }

    public IReadOnlyList<string> Strategies { get; init; } = [];

    public MarkList? Boards { get; init; }

    public MarkList? Pebbles { get; init; }

    public bool HasMarks => (Boards ?? Pebbles) is not null;

    /// <summary>The setting under each pick. Those with fewer Byzantine agents come first.</summary>
    /// <exception cref="InputException">A mark lies on a node that the graph does not have.</exception>
    public IEnumerable<Setting> Every(Setting setting) =>
        this == None ? [setting] : WithEachHoles(Marked(setting)).SelectMany(WithEachByzantine);

    /// <summary>The setting under one pick; null if there is no room for the black holes.</summary>
    public Setting? Draw(Setting? setting, SeededRandom random)
    {
        if (setting is null || this == None || FreeNodesOf(setting).Length < BlackHoles)
        {
            return this == None ? setting : null;
        }

        var (draw, team) = (new AdversaryDraw(random.NextUInt64()), setting.Agents.ToArray());
        draw.MakeByzantine(team, Math.Min(Byzantine, team.Length), Strategies);
        return Marked(setting) with { Agents = team, BlackHoles = draw.BlackHoles(setting, BlackHoles ?? 0) };
    }

    /// <summary>Whether a setting that was made from one of these is still one.</summary>
    public bool Contains(Setting setting) =>
        setting.BlackHoles.Count == (BlackHoles ?? 0)
        && HasMarks == (setting.Boards.Count + setting.Pebbles.Count > 0);

    private static int[] FreeNodesOf(Setting setting) =>
        [.. Enumerable.Range(0, setting.Graph.NodeCount).Except(setting.Agents.Select(agent => agent.Node))];

    private Setting Marked(Setting setting) => setting with
    {
        Boards = Place.Within("--boards", () => Boards?.On(setting.Graph)) ?? setting.Boards,
        Pebbles = Place.Within("--pebbles", () => Pebbles?.On(setting.Graph)) ?? setting.Pebbles,
    };

    private IEnumerable<Setting> WithEachHoles(Setting setting) =>
        BlackHoles is { } count && FreeNodesOf(setting) is var free
            ? Assignments.Choices(free.Length, count)
                .Select(picks => setting with { BlackHoles = Array.ConvertAll(picks, pick => free[pick]) })
            : [setting];

    private IEnumerable<Setting> WithEachByzantine(Setting setting)
    {
        int[] honest = [.. setting.Agents.Index().Where(each => each.Item.Strategy is null).Select(each => each.Index)];
        var most = Math.Min(Byzantine - (setting.Agents.Count - honest.Length), honest.Length);
        return
            from count in Enumerable.Range(0, Math.Max(most, 0) + 1)
            from picks in Assignments.Choices(honest.Length, count)
            from team in picks.Aggregate(
                (IEnumerable<IReadOnlyList<AgentSpec>>)[setting.Agents],
                (teams, pick) => teams.SelectMany(_ => Strategies, (team, name) => Running(team, honest[pick], name)))
            select setting with { Agents = team };
    }

    private static IReadOnlyList<AgentSpec> Running(IReadOnlyList<AgentSpec> team, int index, string strategy) =>
        [.. team.Select((agent, each) => each == index ? agent with { Strategy = strategy } : agent)];
}
