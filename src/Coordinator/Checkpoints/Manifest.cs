using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using Gathering.Graphs;

namespace Gathering.Coordinator;

/// <summary>A file of a checkpoint, as its manifest lists it.</summary>
internal sealed record StoredFile(string Name, long Bytes, string Sha256);

/// <summary>
/// What a checkpoint consists of. It is written last, and a checkpoint is whatever its manifest lists.
/// </summary>
/// <param name="Scenario">The file that holds the scenario.</param>
/// <param name="State">The file that holds the run at a barrier; null before the first round.</param>
/// <param name="Round">The last round that is over, in digits.</param>
/// <param name="Finished">Whether the run went on to its end, so that another may take the directory.</param>
internal sealed record Manifest(StoredFile Scenario, StoredFile? State, string Round, bool Finished)
{
    public const string FileName = "manifest.json";

    private const string Format = "gathering-checkpoint";
    private const int Version = 2;
    private const int MostBytes = 1 << 20;

    private string Checksum => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(
        $"{Scenario.Name} {Scenario.Bytes} {Scenario.Sha256} {State?.Name} {State?.Bytes} {State?.Sha256} {Round} "
        + $"{(Finished ? 1 : 0)}")));

    /// <exception cref="InputException">There is none, or it is damaged, foreign or of a later version.</exception>
    public static Manifest Read(CheckpointFolder folder)
    {
        var (directory, path) = (folder.Location, folder.PathOf(FileName));
        if (!folder.Has(FileName))
        {
            throw new InputException(folder.Exists
                ? $"{directory}: this is not a checkpoint; it has no {FileName}"
                : $"{directory}: there is no such directory");
        }

        try
        {
            using var document = JsonDocument.Parse(folder.ReadText(FileName, MostBytes));
            var root = document.RootElement;
            if (!root.TryGetProperty("format", out var format) || !format.ValueEquals(Format))
            {
                throw new InputException($"{path}: this is not the manifest of a Gathering checkpoint");
            }

            if (root.GetProperty("version").GetInt32() is (< 1 or > Version) and var version)
            {
                throw new InputException(
                    $"{path}: the checkpoint has format version {version}, and this program reads 1 to {Version}");
            }

            var manifest = new Manifest(
                ReadFile(root.GetProperty("scenario")),
                root.TryGetProperty("state", out var state) ? ReadFile(state) : null,
                root.GetProperty("round").GetString()!,
                root.GetProperty("finished").GetBoolean());
            return root.GetProperty("checksum").ValueEquals(manifest.Checksum)
                ? manifest
                : throw new FormatException("its checksum does not match");
        }
        catch (Exception error)
            when (error is JsonException or KeyNotFoundException or InvalidOperationException or FormatException)
        {
            throw new InputException(
                $"{path}: the checkpoint is damaged: "
                    + $"{(error is FormatException ? error.Message : "this is not the JSON of a manifest")}",
                error);
        }
    }

    public void WriteTo(Stream output)
    {
        using var json = new Utf8JsonWriter(output, new JsonWriterOptions { Indented = true, NewLine = "\n" });
        json.WriteStartObject();
        json.WriteString("format", Format);
        json.WriteNumber("version", Version);
        json.WriteString("round", Round);
        json.WriteBoolean("finished", Finished);
        WriteFile(json, "scenario", Scenario);
        WriteFile(json, "state", State);
        json.WriteString("checksum", Checksum);
        json.WriteEndObject();
    }

    private static StoredFile ReadFile(JsonElement file) =>
        file.GetProperty("file").GetString() is { } name && CheckpointDirectory.IsDataFile(name)
            ? new StoredFile(name, file.GetProperty("bytes").GetInt64(), file.GetProperty("sha256").GetString()!)
            : throw new FormatException("it lists a file that is no part of a checkpoint");

    private static void WriteFile(Utf8JsonWriter json, string role, StoredFile? file)
    {
        if (file is not null)
        {
            json.WriteStartObject(role);
            json.WriteString("file", file.Name);
            json.WriteNumber("bytes", file.Bytes);
            json.WriteString("sha256", file.Sha256);
            json.WriteEndObject();
        }
    }
}
