using Gathering.Graphs;
using Gathering.Observers;

namespace Gathering.Scenarios;

/// <summary>The value of <c>missing-edges</c>.</summary>
/// <param name="Kind">Which edges may be missing.</param>
/// <param name="Most">How many in one round, if that is limited.</param>
internal readonly record struct MissingRule(MissingEdges Kind, int? Most = null);

/// <summary>The words for the adversary's rights. Case, hyphens, underscores and spaces do not count in them.</summary>
internal static class RightsText
{
    // Each list is in the order of its enum.
    public static IReadOnlyList<string> Schedules { get; } = ["sync", "semi-sync", "async"];

    public static IReadOnlyList<string> MissingKinds { get; } = ["none", "connected", "recurrent"];

    public static IReadOnlyList<string> CrashKinds { get; } = ["vanish", "freeze"];

    public static Schedule ParseSchedule(string text) => Plain(text) switch
    {
        "fsync" or "synchronous" => Schedule.Sync,
        "ssync" or "semisynchronous" => Schedule.SemiSync,
        "asynchronous" => Schedule.Async,
        _ => (Schedule)IndexOf("schedule", text, Schedules),
    };

    public static MissingRule ParseMissing(string text) =>
        text.Trim() is not [(>= '0' and <= '9') or '-', ..]
            ? new((MissingEdges)IndexOf("value", text, MissingKinds, "a number"))
        : ParseCount(text) is > 0 and var most ? new(MissingEdges.Connected, most)
        : new(MissingEdges.None);

    public static CrashKind ParseCrashKind(string text) => (CrashKind)IndexOf("kind of crash", text, CrashKinds);

    public static int ParseCount(string text) => (int)WholeNumber.Between(text, 0, int.MaxValue);

    public static string Of(Schedule schedule) => Schedules[(int)schedule];

    public static string Of(MissingRule rule) => rule.Most is { } most ? $"{most}" : MissingKinds[(int)rule.Kind];

    public static string Of(CrashKind kind) => CrashKinds[(int)kind];

    private static int IndexOf(string what, string text, IReadOnlyList<string> words, params string[] others) =>
        words.Select(Plain).ToList().IndexOf(Plain(text)) is >= 0 and var index
            ? index
            : throw new InputException(Spelling.Unknown(what, text, [.. words, .. others]));

    private static string Plain(string word) =>
        string.Concat(word.Where(sign => sign is not ('-' or '_') && !char.IsWhiteSpace(sign))).ToLowerInvariant();
}
