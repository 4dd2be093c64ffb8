namespace Gathering.Live;

/// <summary>All that the server knows, as one value that is never changed.</summary>
/// <param name="History">The drafts.</param>
/// <param name="File">The protocol's file, if the command line has named one.</param>
internal sealed record SessionState(UndoHistory History, ProtocolStatus? File)
{
    /// <summary>Counts the changes, so that a page can ask for the next.</summary>
    public long Revision { get; private init; }

    /// <summary>The revision at which the run that is shown last changed.</summary>
    public long RunNumber { get; private init; }

    public Appraisal Appraisal { get; private init; } = null!;

    /// <summary>The last draft that was legal.</summary>
    public Playable? LastLegal { get; private init; }

    public TwinGame? Game { get; init; }

    public SearchStatus? Search { get; init; }

    public Draft Draft => History.Current;

    public ProtocolResolver Protocols => ProtocolVersion.ResolverWith(File?.InUse);

    /// <summary>Whether a game is on whose setting the page must not learn.</summary>
    public bool IsCurtained => Game is { Revealed: null };

    /// <exception cref="InputException">There is no run that may be shown.</exception>
    public Playable Shown => Game is null
        ? LastLegal ?? throw new InputException(Appraisal.Problem!)
        : Game.Revealed ?? throw new InputException("the curtain is down");

    /// <exception cref="InputException">The draft is not legal.</exception>
    public Scenario Scenario => Appraisal.Scenario ?? throw new InputException(Appraisal.Problem!);

    public SessionState With(Draft draft) => this with { History = History.With(draft) };

    /// <summary>This state with all that follows from its differences to the one before.</summary>
    public SessionState After(SessionState? before)
    {
        var next = this with { Revision = (before?.Revision ?? 0) + 1 };
        if (!ReferenceEquals(Draft, before?.Draft) || !ReferenceEquals(File?.InUse, before.File?.InUse))
        {
            var appraisal = Appraisal.Of(Draft, Protocols);
            next = next with
            {
                Appraisal = appraisal,
                LastLegal = appraisal.Scenario is { } legal ? new(legal, Draft.Sketch, Draft.Description) : LastLegal,

                // What a search has found, or will find, is about another run.
                Search = Search is { WatchFrom: not null } found && found != before?.Search ? found : null,
            };
        }

        var isSameRun = ReferenceEquals(next.LastLegal, before?.LastLegal)
            && ReferenceEquals(Game?.Revealed, before?.Game?.Revealed);
        return isSameRun ? next : next with { RunNumber = next.Revision };
    }
}
