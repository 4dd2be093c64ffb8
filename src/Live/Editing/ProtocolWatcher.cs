namespace Gathering.Live;

/// <summary>Loads the protocol's file each time that it is saved, and tries it before it replaces the run.</summary>
internal sealed class ProtocolWatcher(Session session, string path)
{
    // Looking at the file works where change notices do not: on network drives, in containers, and for editors that
    // save by renaming.
    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(100);

    public async Task WatchAsync(CancellationToken stop)
    {
        using var timer = new PeriodicTimer(Interval);
        (DateTime, long)? seen = null, loaded = null;
        while (await timer.WaitForNextTickAsync(stop))
        {
            // A file that has just changed may be half written.
            var (before, now) = (seen, seen = Stamp());
            if (now == before && now != loaded)
            {
                await LoadAsync(announce: loaded is not null, stop);
                loaded = now;
            }
        }
    }

    private (DateTime, long) Stamp()
    {
        try
        {
            var file = File.ResolveLinkTarget(path, returnFinalTarget: true) as FileInfo ?? new FileInfo(path);
            return (file.LastWriteTimeUtc, file.Length);
        }
        catch (Exception error) when (TextFile.IsFileError(error))
        {
            return default;
        }
    }

    private async Task LoadAsync(bool announce, CancellationToken stop)
    {
        if (announce)
        {
            session.Change(state => state with { File = state.File! with { IsLoading = true } });
        }

        var version = ProtocolVersion.Load(path);
        var isSame = version.Source?.Rules.ProtocolHash == session.State.File!.InUse.Source!.Rules.ProtocolHash;
        if (!isSame && version.Source is not null && await NewFailureAsync(version, stop) is { } failure)
        {
            Settle(status => status with { Rejected = version with { Messages = [failure] } });
        }
        else if (announce || !isSame)
        {
            Settle(status => isSame ? status with { Rejected = null }
                : version.Source is null ? status with { Rejected = version }
                : status.Using(version));
        }
    }

    private void Settle(Func<ProtocolStatus, ProtocolStatus> next) =>
        session.Change(state => state with { File = next(state.File!) with { IsLoading = false } });

    /// <summary>How a version fails by the round that the page shows, if the one in use does not.</summary>
    private async Task<string?> NewFailureAsync(ProtocolVersion version, CancellationToken stop)
    {
        var (state, round) = (session.State, session.ShownRound);
        if (state.Appraisal.Scenario is not { Rules.ProtocolFile: not null } inUse)
        {
            return null;
        }

        var trial = Appraisal.Of(state.Draft, ProtocolVersion.ResolverWith(version));
        var failure = trial.Scenario is null ? trial.Problem : await Runs.FailureOfAsync(trial.Scenario, round, stop);
        return failure is null || await Runs.FailureOfAsync(inUse, round, stop) is not null ? null : failure;
    }
}
