using Gathering.Protocols;

namespace Gathering.Live;

/// <summary>The protocol and the model of a draft, under the keys of a scenario file and as text.</summary>
internal static class RuleEdits
{
    private const int MostOptions = 100;

    public static Dictionary<string, string> Read(Draft draft) => new()
    {
        ["protocol"] = draft.Rules.Protocol!,
        ["goal"] = draft.Rules.Goal ?? "",
        ["max-rounds"] = $"{draft.MaxRounds}",
        ["dropped-in"] = draft.Rules.DroppedIn == true ? "true" : "false",
        ["shared-starts"] = draft.Rules.SharedStarts == true ? "true" : "false",
        ["schedule"] = RightsText.Of(draft.Rights.Schedule),
        ["edge-meetings"] = draft.Rights.EdgeMeetings ? "true" : "false",
        ["missing-edges"] = RightsText.Of(new MissingRule(draft.Rights.MissingEdges, draft.Rights.MostMissing)),
        ["see-edges"] = draft.Rights.SeeEdges ? "true" : "false",
        ["crashes"] = $"{draft.Rights.Crashes}",
        ["crash-kind"] = RightsText.Of(draft.Rights.CrashKind),
        ["adversary"] = draft.Adversary,
        ["adversary-seed"] = $"{draft.AdversarySeed}",
    };

    /// <exception cref="InputException">The key is unknown, or does not take this value.</exception>
    public static Draft Set(Draft draft, string key, string value) => Place.Within(key, () => key switch
    {
        "protocol" => WithProtocol(draft, value),
        "goal" => draft with { Rules = draft.Rules with { Goal = Edits.Unless(value, text => text) } },
        "max-rounds" => draft with { MaxRounds = Edits.Unless<BigInteger?>(value, text => WholeNumber.Round(text)) },
        "dropped-in" => draft with { Rules = draft.Rules with { DroppedIn = Field.ParseFlag(value) } },
        "shared-starts" => draft with { Rules = draft.Rules with { SharedStarts = Field.ParseFlag(value) } },
        "adversary" => draft with { Adversary = value, Script = null },
        "adversary-seed" => draft with { AdversarySeed = WholeNumber.Seed(value) },
        _ => draft with { Rights = Set(draft.Rights, key, value), Script = null, Description = null },
    });

    /// <summary>Sets an option of the protocol, or gives it back its default.</summary>
    public static Draft SetOption(Draft draft, string name, string value)
    {
        var options = draft.Rules.Options.Where(option => option.Key != name).ToDictionary();
        if (value != "" && options.Count < MostOptions)
        {
            options[name] = value;
        }

        return draft with { Rules = draft.Rules with { Options = options } };
    }

    // What was chosen for one protocol seldom has a meaning for the next.
    private static Draft WithProtocol(Draft draft, string name) => draft with
    {
        Rules = new() { Protocol = name, DroppedIn = draft.Rules.DroppedIn, SharedStarts = draft.Rules.SharedStarts },
        Adversary = draft.Adversary == AdversaryNames.Random ? draft.Adversary : AdversaryNames.None,
        Boards = BundledProtocols.Find(name) is { UsesBoards: false } ? [] : draft.Boards,
        Description = null,
    };

    private static Rights Set(Rights rights, string key, string value) => key switch
    {
        "schedule" when RightsText.ParseSchedule(value) is var schedule =>
            rights with { Schedule = schedule, EdgeMeetings = rights.EdgeMeetings && schedule == Schedule.Async },
        "edge-meetings" => rights with { EdgeMeetings = Field.ParseFlag(value) },
        "missing-edges" when RightsText.ParseMissing(value) is var rule =>
            rights with { MissingEdges = rule.Kind, MostMissing = rule.Most },
        "see-edges" => rights with { SeeEdges = Field.ParseFlag(value) },
        "crashes" => rights with { Crashes = Edits.Unless(value, RightsText.ParseCount) },
        "crash-kind" => rights with { CrashKind = RightsText.ParseCrashKind(value) },
        _ => throw new InputException("there is no such key"),
    };
}
