using Gathering.Engine;
using Gathering.Files;
using Gathering.Graphs;

namespace Gathering.Coordinator;

/// <summary>
/// Writes one run's checkpoints. One that fails is reported and dropped: the last stays whole, and the run goes on.
/// </summary>
internal sealed class Checkpointer : IDisposable
{
    private readonly CheckpointOptions _options;
    private readonly CheckpointDirectory _directory;
    private readonly TimeProvider _time;
    private long _clockStarted;
    private Manifest _manifest = null!;
    private BlockFile? _draft;

    /// <summary>Takes the directory, and leaves in it a checkpoint of the point from which the run sets out.</summary>
    /// <exception cref="InputException">
    /// The directory cannot be written, or holds another run that has not ended.
    /// </exception>
    public Checkpointer(CheckpointOptions options, RunPlan plan, Checkpoint? from)
    {
        (_options, _time) = (options, plan.Options.Time);
        _directory = new CheckpointDirectory(options.OpenFolder());
        try
        {
            Commit(ContinuedIn(_directory, from) is { } continued
                ? continued with { Finished = false }
                : WriteStart(plan, from));
        }
        catch (Exception error)
        {
            _directory.Dispose();
            throw IsDiskError(error)
                ? new InputException($"{options.Directory}: cannot write checkpoints here: {Reason(error)}", error)
                : error;
        }
    }

    public bool IsDue => _time.GetElapsedTime(_clockStarted) >= _options.Every;

    /// <summary>The last checkpoint, or null if that is from before the first round.</summary>
    public SavedState? Last
    {
        get
        {
            if (_manifest.State is { } state)
            {
                BlockFile.Verify(_directory.Folder, state);
            }

            return SavedState.Of(_directory.Folder, _manifest);
        }
    }

    /// <summary>Refuses a directory as the constructor would, without putting a checkpoint in it.</summary>
    public static void RequireUsable(CheckpointOptions options, Checkpoint? from)
    {
        using var directory = new CheckpointDirectory(options.OpenFolder());
        _ = ContinuedIn(directory, from);
    }

    /// <summary>Starts the time to the next checkpoint.</summary>
    public void RestartClock() => _clockStarted = _time.GetTimestamp();

    /// <summary>Starts a checkpoint, in place of any that was left unfinished.</summary>
    public void Begin() => Attempt(() =>
    {
        Abandon();
        _draft = _directory.Create("state");
    });

    public void Add(SnapshotBlock block) => Attempt(() => _draft?.Append([.. block.Bytes, (byte)block.Kind]));

    public void End(Ledger ledger)
    {
        Add(new SnapshotBlock(BlockKind.History, ledger.ToBytes()));
        var isSaved = _draft is { } draft && Attempt(() =>
        {
            var state = draft.Finish();
            draft.Dispose();
            _draft = null;
            Commit(_manifest with { State = state, Round = ledger.History.Round.ToString() });
        });
        if (isSaved)
        {
            _options.Saved?.Invoke(ledger.History.Round);
        }

        RestartClock();
    }

    /// <summary>Notes that the run has ended, so that another may take the directory.</summary>
    public void Finish() => Attempt(() => Commit(_manifest with { Finished = true }));

    public void Dispose()
    {
        Attempt(Abandon);
        _directory.Dispose();
    }

    private static bool IsDiskError(Exception error) => error is IOException or UnauthorizedAccessException;

    private static string Reason(Exception error) => (error as OutputException)?.Reason ?? error.Message;

    /// <summary>
    /// The directory's manifest if that is the checkpoint from which the run goes on; null if the directory is free.
    /// </summary>
    private static Manifest? ContinuedIn(CheckpointDirectory directory, Checkpoint? from) =>
        (directory.HasManifest ? Manifest.Read(directory.Folder) : null) switch
        {
            { } present when present == from?.Manifest => present,
            null or { Finished: true } => null,
            _ => throw new InputException(
                $"{directory.Location}: it holds a run that has not ended; remove it, or go on with: "
                + $"gather resume {Shell.PathWord(directory.Location)}"),
        };

    private Manifest WriteStart(RunPlan plan, Checkpoint? from)
    {
        using var scenario = _directory.Create("scenario");
        StoredScenario.Write(block => scenario.Append(block), plan);
        if (from?.Manifest.State is not { } original)
        {
            return new Manifest(scenario.Finish(), null, "0", Finished: false);
        }

        using var state = _directory.Create("state");
        foreach (var block in BlockFile.Read(from.Folder, original.Name))
        {
            state.Append(block);
        }

        return new Manifest(scenario.Finish(), state.Finish(), from.Manifest.Round, Finished: false);
    }

    private void Commit(Manifest manifest)
    {
        _directory.Commit(manifest);
        _manifest = manifest;
        _directory.Sweep(manifest);
    }

    private void Abandon()
    {
        _draft?.Dispose();
        _draft = null;
        _directory.Sweep(_manifest);
    }

    private bool Attempt(Action write)
    {
        try
        {
            write();
            return true;
        }
        catch (Exception error) when (IsDiskError(error))
        {
            _options.Failed?.Invoke($"{_options.Directory}: cannot write a checkpoint, "
                + $"so that of round {_manifest.Round} stays: {Reason(error)}");
            if (_draft is not null)
            {
                _draft.Dispose();
                _draft = null;
                Attempt(Abandon);
            }

            return false;
        }
    }
}
