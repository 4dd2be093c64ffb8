using System.Security.Cryptography;

namespace Gathering.Live;

/// <summary>All that the page can ask for. Each request is a JSON object, and each answer is JSON.</summary>
internal sealed class Requests(Session session, Searches searches)
{
    private static readonly string[] BehindTheCurtain = ["game/move", "game/lift", "game/start"];

    /// <summary>The answer, or null if there is no request of that name.</summary>
    /// <exception cref="InputException">The request is wrong, or cannot be met now.</exception>
    /// <exception cref="RunFailedException">The run has no round to show.</exception>
    public async Task<string?> AnswerAsync(string name, Members request, CancellationToken cancellation)
    {
        var state = session.State;
        if (state.IsCurtained && !BehindTheCurtain.Contains(name))
        {
            throw new InputException("a game is on; lift the curtain first");
        }

        BigInteger Round() => request.Required("round").As(WholeNumber.Round);
        BigInteger? Until() => request["until"]?.As(WholeNumber.Round);
        return name switch
        {
            "record" => await RecordAsync(state, Round(), request["brief"]?.Flag() ?? false, cancellation),
            "seek" => StateJson.Text(await Seeker.SeekAsync(
                state.Shown.Scenario,
                request.Required("kind").Typed(),
                Round(),
                request["backwards"]?.Flag() ?? false,
                cancellation)),
            "ends" => StateJson.Text(await Runs.EndsSoonAsync(state.Shown.Scenario, cancellation)),
            "shows" => NoteShown(Round()),
            "page" => StateJson.Text(await state.Shown.ToPageAsync(Round(), Until(), cancellation)),
            "scenario" => state.Game is null
                ? StateJson.Text(await state.Shown.ToScenarioFileAsync(Until(), cancellation))
                : throw new InputException("a game's protocol is the player, so no scenario can replay it"),
            _ => await ChangeAsync(state, name, request, cancellation) is { } next ? StateJson.Of(next) : null,
        };
    }

    private async Task<SessionState?> ChangeAsync(
        SessionState state, string name, Members request, CancellationToken cancellation) => name switch
        {
            "edit" => session.Change(now => now.With(Edits.Apply(now.Draft, request))),
            "open" => Replace(state.Draft, Openings.Open(state.Draft, request, state.Protocols)),
            "undo" => session.Change(now => now with { History = now.History.Undone() }),
            "redo" => session.Change(now => now with { History = now.History.Redone() }),
            "choose" => Replace(state.Draft, state.Draft with
            {
                Script = await Choices.MakeAsync(state.Scenario, request, cancellation),
                Adversary = AdversaryNames.None,
            }),
            "use-rejected" => session.Change(now => now.File?.Rejected is { Source: not null } rejected
                ? now with { File = now.File.Using(rejected with { Messages = [] }) }
                : now),
            "search" => await searches.StartAsync(request, cancellation),
            "stop-search" => session.Change(now => now with { Search = null }),
            "game/start" => Play(await TwinGame.PlayAsync(DrawPuzzle(state, request), [], cancellation)),
            "game/move" => Play(await GameOf(state).MoveAsync(request["port"], cancellation)),
            "game/lift" => Play(GameOf(state).Lifted()),
            "game/leave" => Play(null),
            _ => null,
        };

    private static TwinGame GameOf(SessionState state) => state.Game ?? throw new InputException("no game is on");

    private static Puzzle DrawPuzzle(SessionState state, Members request)
    {
        var random = new SeededRandom(BitConverter.ToUInt64(RandomNumberGenerator.GetBytes(sizeof(ulong))));
        return request["own"]?.Flag() == true ? Puzzle.On(state.Draft.Sketch, random) : Puzzle.Draw(random);
    }

    // A page steps through most rounds without asking, and a saved protocol is tried up to the one that it shows.
    private string NoteShown(BigInteger round)
    {
        session.ShownRound = round;
        return "{}";
    }

    private SessionState Play(TwinGame? game) => session.Change(now => now with { Game = game });

    // The new draft took time to make, and another tab may have been quicker.
    private SessionState Replace(Draft old, Draft made) => session.Change(now => ReferenceEquals(now.Draft, old)
        ? now.With(made)
        : throw new InputException("the setting has changed meanwhile; try again"));

    private async Task<string> RecordAsync(
        SessionState state, BigInteger round, bool isBrief, CancellationToken cancellation)
    {
        session.ShownRound = round;
        var (recording, goesOn, failure) = await state.Shown.RecordAroundAsync(round, isBrief, cancellation);
        var complaint = failure is null ? null : state.File?.InUse.Explain(failure) ?? new Complaint(failure);
        var about = StateJson.Text(new { GoesOn = goesOn, Failure = complaint });
        return $"{about[..^1]},\"recording\":{recording}}}";
    }
}
