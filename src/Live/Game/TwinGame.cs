namespace Gathering.Live;

/// <summary>The game in which the user is one of two twins.</summary>
/// <param name="Puzzle">The secret.</param>
/// <param name="Ports">The player's choices so far.</param>
/// <param name="Glimpses">What the player's agent has perceived: one more than there are choices.</param>
internal sealed record TwinGame(Puzzle Puzzle, int[] Ports, Glimpse[] Glimpses)
{
    /// <summary>The whole run, once the curtain is lifted.</summary>
    public Playable? Revealed { get; private init; }

    public int? FewestMoves { get; private init; }

    public bool HasMet => Glimpses[^1].Others.Contains(TwinProtocol.TwinLabel);

    public bool IsOver => HasMet || Revealed is not null || Ports.Length == LiveLimits.GameMoves;

    public static async Task<TwinGame> PlayAsync(Puzzle puzzle, int[] ports, CancellationToken cancellation)
    {
        var result = await Runs.PlayAsync(puzzle.PlayedBy(ports), new RunOptions(), cancellation);
        return new TwinGame(puzzle, ports, TwinProtocol.GlimpsesOf(result.Agents[0]));
    }

    /// <summary>Takes a port or, without one, stays.</summary>
    /// <exception cref="InputException">The game is over, or the node has no such port.</exception>
    public Task<TwinGame> MoveAsync(Field? port, CancellationToken cancellation) => IsOver
        ? throw new InputException("this game is over")
        : PlayAsync(Puzzle, [.. Ports, port?.Index(Glimpses[^1].Degree) ?? TwinProtocol.Stay], cancellation);

    public TwinGame Lifted() => this with
    {
        Revealed =
            new Playable(Puzzle.PlayedBy(Ports), Puzzle.Sketch, "Behind the curtain: you were #0, and your twin #1"),
        FewestMoves = Puzzle.FewestMoves(),
    };
}
