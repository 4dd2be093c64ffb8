using Gathering.Observers;

namespace Gathering.Host;

/// <summary>Tells the start of a script, with one line for each stretch of equal entries.</summary>
internal static class ScriptLines
{
    private const int MostLines = 6;

    public static IEnumerable<string> Of(Script? script)
    {
        var (entries, lines) = (script?.Entries ?? [], 0);
        for (var (first, next) = (0, 1); first < entries.Count; first = next++)
        {
            var text = Tell(entries[first]);
            if (text.Length > 0 && lines++ == MostLines)
            {
                yield return $"the script goes on to round {entries.Count:N0}";
                yield break;
            }

            while (next < entries.Count && Tell(entries[next]) == text)
            {
                next++;
            }

            if (text.Length > 0)
            {
                yield return $"{(next == first + 1 ? "round " : $"rounds {first + 1:N0} to ")}{next:N0}: {text}";
            }
        }
    }

    private static string Tell(ScriptEntry entry)
    {
        var answers = entry.Choices.Select(each => $"agent {each.Key} chooses {string.Join(' ', each.Value)}");
        return entry.IsEmpty ? "" : Story.Join(
            "; ",
            Listed("crashed", "agent", entry.Crash.Select(agent => $"{agent}")),
            Listed("active", "agent", (entry.Active ?? []).Select(agent => $"{agent}")),
            Listed("missing", "edge", entry.Missing.Select(edge => $"{edge}")),
            entry.Choices.Count == 0 ? null : Story.Clip(string.Join(", ", answers)));
    }

    private static string? Listed(string state, string noun, IEnumerable<string> items) => items.ToList() switch
    {
        [] => null,
        [var one] => $"{noun} {Story.Clip(one)} is {state}",
        var all => $"{noun}s {Story.Clip(string.Join(", ", all))} are {state}",
    };
}
