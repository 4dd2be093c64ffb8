using System.Text.RegularExpressions;
using Gathering.Files;
using Gathering.Graphs;

namespace Gathering.Coordinator;

/// <summary>
/// A directory of which one run has the sole use. New data goes into files of new names, one rename of the manifest
/// makes them the checkpoint, and only then are the old ones removed. Whenever the process dies, a whole checkpoint is
/// there.
/// </summary>
internal sealed partial class CheckpointDirectory : IDisposable
{
    public const string LockName = "lock";

    // The draft of a manifest, as release 1.0 may have left it.
    private const string OldDraftName = Manifest.FileName + ".part";

    private readonly IDisposable _claim;

    // Manifests that have been given the name, of which the disk may hold any or none.
    private readonly List<Manifest> _unconfirmed = [];
    private long _generation;

    /// <exception cref="InputException">The folder cannot be written, or another run is using it.</exception>
    public CheckpointDirectory(CheckpointFolder folder)
    {
        Folder = folder;
        try
        {
            _claim = folder.Claim();
            _generation = DataFiles().Select(name => long.Parse(DataFileName().Match(name).Groups[1].ValueSpan))
                .DefaultIfEmpty().Max();
        }
        catch (Exception error) when (TextFile.IsFileError(error))
        {
            _claim?.Dispose();
            throw new InputException(
                $"{Location}: cannot write checkpoints here: {Wording.OneLine(error.Message)}", error);
        }
    }

    public CheckpointFolder Folder { get; }

    public string Location => Folder.Location;

    public bool HasManifest => Folder.Has(Manifest.FileName);

    public static bool IsDataFile(string name) => DataFileName().IsMatch(name);

    /// <param name="role"><c>scenario</c> or <c>state</c>.</param>
    public BlockFile Create(string role)
    {
        var name = $"{role}-{++_generation:D6}.gathering";
        return new BlockFile(name, Folder.Create(name));
    }

    public void Commit(Manifest manifest)
    {
        using var file = Folder.Create(Manifest.FileName);
        manifest.WriteTo(file.Stream);
        try
        {
            file.Commit();
            _unconfirmed.Clear();
        }
        catch (IOException) when (file.IsInPlace)
        {
            _unconfirmed.Add(manifest);
            throw;
        }
    }

    /// <summary>
    /// Removes the data files that a manifest does not list: those of earlier checkpoints, and of unfinished ones.
    /// </summary>
    public void Sweep(Manifest? kept)
    {
        var listed = _unconfirmed.Append(kept)
            .SelectMany(manifest => new[] { manifest?.Scenario.Name, manifest?.State?.Name });
        var drafts = Folder.Names().Where(name => name == OldDraftName
            || OutputFile.TargetOfDraft(name) is { } target && (target == Manifest.FileName || IsDataFile(target)));
        foreach (var name in DataFiles().Except(listed.OfType<string>()).Concat(drafts).ToList())
        {
            Folder.Delete(name);
        }
    }

    public void Dispose() => _claim.Dispose();

    [GeneratedRegex(@"^(?:scenario|state)-([0-9]{6,15})\.gathering\z")]
    private static partial Regex DataFileName();

    private IEnumerable<string> DataFiles() => Folder.Names().Where(IsDataFile);
}
