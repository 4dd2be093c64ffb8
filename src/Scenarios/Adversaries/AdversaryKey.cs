using Gathering.Graphs;
using Gathering.Observers;
using Gathering.Scenarios.Documents;

namespace Gathering.Scenarios;

/// <summary>One key of an <see cref="AdversaryRequest"/>, with its value as the text of a flag.</summary>
/// <param name="Name">The key, which is the name of its flag too.</param>
/// <param name="Set">Puts a value in a request, or throws an <see cref="InputException"/>.</param>
/// <param name="Get">The value in a request that has one, in its usual spelling.</param>
/// <param name="Default">That spelling of the value which says nothing, if there is one.</param>
internal sealed record AdversaryKey(
    string Name,
    Func<AdversaryRequest, string, AdversaryRequest> Set,
    Func<AdversaryRequest, string> Get,
    string? Default = null)
{
    public const string On = "true";

    private const string Off = "false";

    public static AdversaryKey Schedule { get; } = new(
        "schedule",
        (request, text) => request with { Schedule = RightsText.ParseSchedule(text) },
        request => RightsText.Of(request.Rights.Schedule),
        RightsText.Of(Rights.None.Schedule));

    public static AdversaryKey EdgeMeetings { get; } = new(
        "edge-meetings",
        (request, text) => request with { EdgeMeetings = Field.ParseFlag(text) },
        request => request.Rights.EdgeMeetings ? On : Off,
        Off);

    public static AdversaryKey MissingEdges { get; } = new(
        "missing-edges",
        (request, text) => request with { Missing = RightsText.ParseMissing(text) },
        request => RightsText.Of(request.Missing.GetValueOrDefault()),
        RightsText.Of(default(MissingRule)));

    public static AdversaryKey SeeEdges { get; } = new(
        "see-edges",
        (request, text) => request with { SeeEdges = Field.ParseFlag(text) },
        request => request.Rights.SeeEdges ? On : Off,
        Off);

    public static AdversaryKey Crashes { get; } = new(
        "crashes",
        (request, text) => request with { Crashes = RightsText.ParseCount(text) },
        request => $"{request.Crashes}",
        "0");

    public static AdversaryKey CrashKind { get; } = new(
        "crash-kind",
        (request, text) => request with { CrashKind = RightsText.ParseCrashKind(text) },
        request => RightsText.Of(request.Rights.CrashKind),
        RightsText.Of(Rights.None.CrashKind));

    public static AdversaryKey BlackHoles { get; } = new(
        "black-holes",
        (request, text) => request with { BlackHoleCount = ParseBlackHoles(text) },
        request => $"{request.BlackHoleCount}",
        "0");

    public static AdversaryKey Byzantine { get; } = new(
        "byzantine",
        (request, text) => request with { Byzantine = RightsText.ParseCount(text) },
        request => $"{request.Byzantine}",
        "0");

    // In a sweep a comma parts the values of a key, so a plus joins names too.
    public static AdversaryKey Strategies { get; } = new(
        "strategies",
        (request, text) => request with { Strategies = text.Split([',', '+'], StringSplitOptions.TrimEntries) },
        request => string.Join('+', request.Strategies!));

    public static AdversaryKey Boards { get; } = new(
        "boards",
        (request, text) => request with { Boards = MarkList.Parse(text, MarkList.BoardValue) },
        request => $"{request.Boards}",
        "");

    public static AdversaryKey Pebbles { get; } = new(
        "pebbles",
        (request, text) => request with { Pebbles = MarkList.Parse(text, MarkList.PebbleCount) },
        request => $"{request.Pebbles}",
        "");

    public static AdversaryKey Adversary { get; } =
        new("adversary", (request, text) => request with { Name = text.Trim() }, request => request.Name!);

    public static AdversaryKey Seed { get; } = new(
        "adversary-seed",
        (request, text) => request with { Seed = WholeNumber.Seed(text) },
        request => $"{request.Seed}");

    /// <summary>In the order of the help, and of a sweep's columns.</summary>
    public static IReadOnlyList<AdversaryKey> All { get; } =
    [
        Schedule, EdgeMeetings, MissingEdges, SeeEdges, Crashes, CrashKind, BlackHoles, Byzantine, Strategies, Boards,
        Pebbles, Adversary, Seed,
    ];

    /// <summary>Whether its flag takes no value, and stands for <see cref="On"/>.</summary>
    public bool IsSwitch => Default == Off;

    /// <summary>Whether its value is a <see cref="MarkList"/>, which has commas of its own.</summary>
    public bool HoldsMarks => Default == "";

    /// <summary>A value in its usual spelling.</summary>
    /// <exception cref="InputException">It is no value of this key.</exception>
    public string Respell(string text) => Get(Set(new AdversaryRequest(), text));

    private static int ParseBlackHoles(string text) => text.AsSpan().ContainsAny(",[")
        ? throw new InputException("this is a count, and the adversary picks the nodes; a scenario file can list them")
        : (int)WholeNumber.Between(text, 0, AdversaryDraw.MostBlackHoles);
}
