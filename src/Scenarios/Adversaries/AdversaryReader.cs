using Gathering.Scenarios.Documents;

namespace Gathering.Scenarios;

/// <summary>Reads the keys that version 2 adds to a scenario file.</summary>
internal static class AdversaryReader
{
    public static IReadOnlyList<string> Keys { get; } =
        [.. AdversaryKey.All.Select(key => key.Name), "script", "loop-from"];

    public static AdversaryRequest Read(Members keys)
    {
        if (keys["script"] is null && keys["loop-from"] is { } loop)
        {
            throw loop.Refuse("there is no 'script' to repeat");
        }

        var request = new AdversaryRequest { Script = keys["script"], LoopFrom = keys["loop-from"]?.Int32() };
        foreach (var key in AdversaryKey.All)
        {
            request = keys[key.Name] is { } value ? With(request, key, value) : request;
        }

        return request;
    }

    // A file has lists and objects where a flag has text.
    private static AdversaryRequest With(AdversaryRequest request, AdversaryKey key, Field value) =>
        key == AdversaryKey.BlackHoles ? request with { BlackHoles = ReadBlackHoles(value) }
        : key == AdversaryKey.Boards ? request with { Boards = MarkList.Read(value, MarkList.BoardValue) }
        : key == AdversaryKey.Pebbles ? request with { Pebbles = MarkList.Read(value, MarkList.PebbleCount) }
        : key == AdversaryKey.Strategies && value.IsList
            ? request with { Strategies = [.. value.Items().Select(name => name.Text())] }
        : value.As(text => key.Set(request, text));

    // A bare number may be meant as a node, or as the count that the flag takes.
    private static List<NodeReference> ReadBlackHoles(Field holes) =>
        holes.IsList ? [.. holes.Items().Select(NodeReference.Read)]
        : holes is { IsObject: false } && holes.Text().Trim().Equals("none", StringComparison.OrdinalIgnoreCase) ? []
        : throw holes.Refuse("list the nodes in [ ]; to have the adversary pick N of them, give --black-holes N");
}
