using Gathering.Coordinator;
using Gathering.Graphs;
using Gathering.Observers;
using Gathering.Protocols;
using static Gathering.Scenarios.ScenarioText;

namespace Gathering.Scenarios;

/// <summary>Writes the keys that version 2 adds to a scenario file.</summary>
internal static class AdversaryWriter
{
    /// <summary>Half of what a JSON file may hold, which leaves room for the graph and the agents.</summary>
    public const int MostScriptCharacters = 256 << 20;

    // The indent, the comma and the line end.
    private const int CharactersAroundEntry = 6;

    /// <summary>Whether a scenario uses anything that version 1 of the format does not know.</summary>
    public static bool IsNeededFor(Scenario scenario) =>
        scenario.Script is not null
        || scenario.Adversary != AdversaryNames.None
        || scenario.Rules.Rights != Rights.None
        || scenario.Rules.Protocol is { UsesBoards: true } or { Pebbles: > 0 }
        || (scenario.Rules.Goal is { Name: GoalNames.Rendezvous or GoalNames.Patrol } goal
            && Goal.BuiltIn.Contains(goal))
        || scenario.Setting is not { BlackHoles.Count: 0, Boards.Count: 0, Pebbles.Count: 0 }
        || HasStrategies(scenario);

    /// <summary>Whether a file with this script would be small enough to be read again.</summary>
    public static bool Fits(Script script, Graph graph) =>
        script.Entries.Sum(entry => (long)EntryText(entry, graph).Length + CharactersAroundEntry)
        <= MostScriptCharacters;

    public static void Write(TextWriter output, Scenario scenario)
    {
        var (setting, isRandom) = (scenario.Setting, scenario.Adversary == AdversaryNames.Random);
        WriteRights(output, scenario.Rules.Rights);

        // Without it, the random adversary would pick its Byzantine agents as the file is read.
        var picksNobody = isRandom && scenario.Rules.Rights.Byzantine > 0 && !HasStrategies(scenario);
        Member(output, AdversaryKey.Strategies.Name, picksNobody ? "[]" : null);
        Member(
            output,
            AdversaryKey.BlackHoles.Name,
            setting.BlackHoles.Count > 0 ? List(setting.BlackHoles.Select(node => Node(node, setting.Graph))) : null);
        Member(output, AdversaryKey.Boards.Name, Marks(setting.Boards, setting.Graph));
        Member(output, AdversaryKey.Pebbles.Name, Marks(setting.Pebbles, setting.Graph));
        Member(
            output,
            AdversaryKey.Adversary.Name,
            scenario.Adversary == AdversaryNames.None ? null : Text(scenario.Adversary));
        Member(output, AdversaryKey.Seed.Name, isRandom ? Number(scenario.AdversarySeed) : null);
        if (scenario.Script is { } script)
        {
            Member(output, "loop-from", Number(script.LoopFrom));
            Member(output, "script", "");
            WriteLines(output, "  ", script.Entries.Select(entry => EntryText(entry, setting.Graph)));
        }
    }

    private static bool HasStrategies(Scenario scenario) =>
        scenario.Setting.Agents.Any(agent => agent.Strategy is not null);

    private static void WriteRights(TextWriter output, Rights rights)
    {
        void Right(AdversaryKey key, string value, bool isWord = false) =>
            Member(output, key.Name, value == key.Default ? null : isWord ? Text(value) : value);

        Right(AdversaryKey.Schedule, RightsText.Of(rights.Schedule), isWord: true);
        Member(output, AdversaryKey.EdgeMeetings.Name, rights.EdgeMeetings ? AdversaryKey.On : null);
        Right(
            AdversaryKey.MissingEdges,
            RightsText.Of(new MissingRule(rights.MissingEdges, rights.MostMissing)),
            isWord: rights.MostMissing is null);
        Member(output, AdversaryKey.SeeEdges.Name, rights.SeeEdges ? AdversaryKey.On : null);
        Right(AdversaryKey.Crashes, $"{rights.Crashes}");
        Right(AdversaryKey.CrashKind, RightsText.Of(rights.CrashKind), isWord: true);
        Right(AdversaryKey.Byzantine, $"{rights.Byzantine}");
    }

    private static string? Marks(IReadOnlyDictionary<int, int> marks, Graph graph) => marks.Count == 0
        ? null
        : Inline(marks.OrderBy(mark => mark.Key)
            .Select(mark => (NameOf(mark.Key, graph) ?? $"{mark.Key}", (string?)$"{mark.Value}")));

    private static string EntryText(ScriptEntry entry, Graph graph) => entry.IsEmpty ? "{}" : Inline(
        ("active", entry.Active is { } active ? List(active) : null),
        ("missing", entry.Missing.Count > 0 ? List(entry.Missing.Select(edge => EdgeText(edge, graph))) : null),
        ("crash", entry.Crash.Count > 0 ? List(entry.Crash) : null),
        ("choices", entry.Choices.Count > 0 ? ChoicesText(entry.Choices) : null));

    private static string EdgeText(Edge edge, Graph graph) => $"[{Node(edge.Low, graph)}, {Node(edge.High, graph)}]";

    private static string ChoicesText(IReadOnlyDictionary<int, IReadOnlyList<int>> choices) =>
        Inline(choices.OrderBy(agent => agent.Key).Select(agent => ($"{agent.Key}", (string?)List(agent.Value))));

    private static string Node(int node, Graph graph) => NameOf(node, graph) is { } name ? Text(name) : $"{node}";

    // A name of digits would be read as a number from 0.
    private static string? NameOf(int node, Graph graph) =>
        graph.NameOf(node) is var name && !NodeReference.IsNumber(name) ? name : null;
}
