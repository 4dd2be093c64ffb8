namespace Gathering.Live;

/// <summary>Holds the state for all tabs, so that closing or reloading one loses nothing.</summary>
internal sealed class Session
{
    private readonly Lock _changing = new();
    private volatile Current _current;

    // Boxed, so that it is read and written in one piece.
    private volatile object _shownRound = BigInteger.One;

    /// <exception cref="InputException">The scenario is too large, or its protocol's file does not load.</exception>
    public Session(LoadedScenario start)
    {
        var file = start.Scenario.Rules.ProtocolFile is { } path ? ProtocolVersion.Load(path) : null;
        var status = file is null ? null
            : file.Source is null ? throw new InputException(string.Join('\n', file.Messages))
            : new ProtocolStatus(file);
        _current = new Current(new SessionState(new UndoHistory([Draft.Of(start)], 0), status).After(null));
    }

    public SessionState State => _current.State;

    /// <summary>The round that a page has last shown.</summary>
    public BigInteger ShownRound
    {
        get => (BigInteger)_shownRound;
        set => _shownRound = value;
    }

    /// <summary>Makes the next state. If that throws, nothing has changed.</summary>
    public SessionState Change(Func<SessionState, SessionState> next)
    {
        lock (_changing)
        {
            var before = _current;
            var changed = next(before.State);
            if (!ReferenceEquals(changed, before.State))
            {
                _current = new Current(changed.After(before.State));
                before.Replaced.SetResult();
            }

            return State;
        }
    }

    /// <summary>The state, as soon as it is no longer that revision.</summary>
    public async Task<SessionState> AfterAsync(long revision, CancellationToken cancellation)
    {
        if (_current is var current && current.State.Revision == revision)
        {
            await current.Replaced.Task.WaitAsync(cancellation);
        }

        return State;
    }

    private sealed record Current(SessionState State)
    {
        public TaskCompletionSource Replaced { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);
    }
}
