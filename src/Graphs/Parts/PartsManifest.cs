using System.Security.Cryptography;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Gathering.Graphs.Parts;

/// <summary>One part: consecutive nodes, with their ports.</summary>
/// <param name="Nodes">The number of its nodes.</param>
/// <param name="Ports">The number of their ports.</param>
/// <param name="Sha256">The digest of its file.</param>
/// <param name="EdgesToEarlier">The number of edges that it shares with each part before it.</param>
internal sealed record PartEntry(int Nodes, int Ports, string Sha256, long[] EdgesToEarlier);

/// <summary>The file of a graph's names.</summary>
/// <param name="Texts">How many it holds: a name for each node, and then perhaps a second name for each.</param>
/// <param name="Sha256">Its digest.</param>
internal sealed record NamesEntry(int Texts, string Sha256);

/// <summary>What a directory of parts holds. A coordinator needs no more than this to cut it into regions.</summary>
/// <param name="Version">The version of the format.</param>
/// <param name="MinDegree">The least degree.</param>
/// <param name="MaxDegree">The largest degree.</param>
/// <param name="FirstName">Without <paramref name="Names"/>, nodes are named by the numbers from this one on.</param>
/// <param name="Names">The file of names, if there is one.</param>
/// <param name="Parts">The parts, in the order of their nodes.</param>
internal sealed record PartsManifest(
    int Version, int MinDegree, int MaxDegree, int FirstName, NamesEntry? Names, PartEntry[] Parts)
{
    public const string FileName = "parts.json";
    public const string NamesFileName = "names.bin";
    public const int CurrentVersion = 1;

    private static readonly JsonSerializerOptions Json = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
    };

    /// <summary>A digest of all the rest, and so of the whole graph as it is split.</summary>
    public string Digest { get; init; } = "";

    public static string NameOfPart(int part) => $"part-{part:D4}.bin";

    /// <exception cref="InputException">It is missing, altered or of another version.</exception>
    public static PartsManifest Read(string directory)
    {
        string path = Path.Combine(directory, FileName), text = TextFile.ReadAllText(path);
        InputException Refuse(string cause) => new($"{Wording.OneLine(path)}: {cause}");
        try
        {
            if ((JsonNode.Parse(text) as JsonObject)?["version"] is { } version && $"{version}" != $"{CurrentVersion}")
            {
                throw Refuse($"it is of version {version}, and this program reads version {CurrentVersion}");
            }

            return JsonSerializer.Deserialize<PartsManifest>(text, Json) is { Parts.Length: > 0 } manifest
                && !manifest.Parts.Contains(null)
                && manifest.Digest == manifest.DigestOfRest()
                ? manifest
                : throw Refuse("it has been altered; copy it again, or split the graph anew");
        }
        catch (Exception damage) when (damage is JsonException or ArgumentException)
        {
            throw Refuse($"it is damaged, or no list of a graph's parts: {damage.Message}");
        }
    }

    public void Write(Stream output)
    {
        JsonSerializer.Serialize(output, this with { Digest = DigestOfRest() }, Json);
        output.Write("\n"u8);
    }

    private string DigestOfRest()
    {
        var parts = Parts.Select(
            part => $"{part.Nodes} {part.Ports} {part.Sha256} {string.Join(',', part.EdgesToEarlier)}");
        string head = $"{Version} {MinDegree} {MaxDegree} {FirstName} {Names?.Texts} {Names?.Sha256}";
        return Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(string.Join('\n', [head, .. parts]))));
    }
}
