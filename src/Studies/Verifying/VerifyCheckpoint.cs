using System.Diagnostics;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Gathering.Coordinator;
using Gathering.Files;
using Gathering.Graphs;

namespace Gathering.Studies;

/// <summary>How far a verification has got.</summary>
/// <param name="Version">The version of this format.</param>
/// <param name="Command">The flags that decide its runs.</param>
/// <param name="Inputs">The SHA-256 of each file that it reads, by its path.</param>
/// <param name="Played">The runs that are counted.</param>
/// <param name="Tally">Their counts.</param>
/// <param name="Seconds">Their wall time.</param>
internal sealed record SavedVerification(
    int Version, string Command, Dictionary<string, string> Inputs, PlayedRuns Played, TallyData Tally, double Seconds);

/// <summary>The file in which a verification is saved, so that the same command goes on from there.</summary>
internal sealed class VerifyCheckpoint : IDisposable
{
    public const string FileName = "verify.json";

    private const int Version = 1;
    private const string DigestField = "digest";

    private readonly Stopwatch _sinceSaved = Stopwatch.StartNew();
    private readonly CheckpointOptions _options;
    private readonly string _command;
    private readonly Dictionary<string, string> _inputs;
    private readonly IDisposable _lock;

    /// <param name="options">Where and how often it is saved.</param>
    /// <param name="command">The flags that decide its runs.</param>
    /// <param name="inputs">The SHA-256 of each file that it reads, by its path.</param>
    /// <exception cref="InputException">The directory is in use, or holds something else.</exception>
    public VerifyCheckpoint(CheckpointOptions options, string command, Dictionary<string, string> inputs)
    {
        (_options, _command, _inputs) = (options, command, inputs);
        Path = System.IO.Path.Combine(options.Directory, FileName);
        try
        {
            Directory.CreateDirectory(options.Directory);
        }
        catch (Exception error) when (TextFile.IsFileError(error))
        {
            throw new InputException($"--checkpoint: cannot make {Wording.Quote(options.Directory)}: {error.Message}");
        }

        OutputFile.Check(Path);
        _lock = LockFile.TryTake($"{Path}.lock") ?? throw Refuse("another verification is using it");
        try
        {
            Saved = File.Exists(Path) ? Read() : null;
        }
        catch
        {
            _lock.Dispose();
            throw;
        }
    }

    public string Path { get; }

    /// <summary>What the file held at the start; null if there was none.</summary>
    public SavedVerification? Saved { get; }

    public bool IsDue => _sinceSaved.Elapsed >= _options.Every;

    public void Save(PlayedRuns played, Tally tally, double seconds)
    {
        try
        {
            var saved = new SavedVerification(Version, _command, _inputs, played, tally.ToData(), seconds);
            var fields = JsonNode.Parse(JobJson.Write(saved))!.AsObject();
            fields.Add(DigestField, DigestOf(fields));
            OutputFile.WriteAllText(Path, $"{fields.ToJsonString()}\n");
        }
        catch (OutputException error)
        {
            _options.Failed?.Invoke($"{error.Message}; the last checkpoint stays");
        }

        _sinceSaved.Restart();
    }

    public InputException Refuse(string cause) => new($"{Wording.OneLine(Path)}: {cause}");

    public void Dispose() => _lock.Dispose();

    // Of the text and not of the record, so that a field which a later program adds leaves older files valid.
    private static string DigestOf(JsonObject fields) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(fields.ToJsonString())));

    private SavedVerification Read()
    {
        var saved = Parse(File.ReadAllText(Path));
        var (played, tally) = (saved.Played, saved.Tally);
        if (tally.Passes + tally.Failures + tally.CutOff != played.Count
            || tally.Outcomes.Values.Sum() != played.Count
            || (tally.Failures > 0) != tally.Leaders.Any(leader => leader.Verdict == Verdict.Failed)
            || tally.Leaders.Select(leader => leader.Number).Concat(played.Except)
                .Any(number => number < 0 || number >= played.Before))
        {
            throw Refuse("it is damaged, as its counts do not add up");
        }

        if (saved.Command != _command)
        {
            throw Refuse($"it is of another verification, {saved.Command}; give that command, or another directory");
        }

        return _inputs.Except(saved.Inputs).Select(input => input.Key).FirstOrDefault() is { } changed
            ? throw Refuse($"{Wording.Quote(changed)} has changed since it was saved; give another directory")
            : saved;
    }

    private SavedVerification Parse(string text)
    {
        try
        {
            var fields = JsonNode.Parse(text) as JsonObject ?? throw new JsonException("it is no JSON object");
            if (fields["version"] is { } version && $"{version}" != $"{Version}")
            {
                throw Refuse($"it is of version {version}, and this program reads version {Version}");
            }

            var (saved, digest) = (JobJson.Read<SavedVerification>(text), $"{fields[DigestField]}");
            fields.Remove(DigestField);
            return digest == DigestOf(fields)
                ? saved
                : throw Refuse("it has been altered since it was saved; put it back, or give another directory");
        }
        catch (Exception damage) when (damage is JsonException or ArgumentException)
        {
            throw Refuse($"it is damaged, or no checkpoint of a verification: {damage.Message}");
        }
    }
}
