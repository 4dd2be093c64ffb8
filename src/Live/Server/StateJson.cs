using System.Text.Json;
using Gathering.Graphs.Generators;
using Gathering.Protocols;
using Gathering.Viewer.Recording;

namespace Gathering.Live;

/// <summary>Writes the state for the page; see <c>Session</c> in the viewer's Page/live/live-types.js.</summary>
internal static class StateJson
{
    public static string Of(SessionState state) => Text(state.IsCurtained
        ? new { state.Revision, Game = Describe(state.Game!) }
        : new
        {
            state.Revision,
            Run = state.RunNumber,
            Game = state.Game is { } game ? Describe(game) : null,
            Desk = Describe(state),
        });

    public static string Text(object value) => JsonSerializer.Serialize(value, Pool.Json);

    // Until the curtain is lifted, all of this follows from the player's own choices and perceptions.
    private static object Describe(TwinGame game) => new
    {
        Ports = game.Ports.Select(port => port == TwinProtocol.Stay ? (int?)null : port),
        game.Glimpses,
        game.HasMet,
        game.IsOver,
        IsLifted = game.Revealed is not null,
        game.FewestMoves,
    };

    private static object Describe(SessionState state)
    {
        var (draft, appraisal) = (state.Draft, state.Appraisal);
        var team = draft.Agents.IsEmpty ? null : new Team(draft.Agents.Select(agent => agent.Label));
        return new
        {
            state.History.CanUndo,
            state.History.CanRedo,
            Graph = draft.Sketch.Drawing,
            Agents = draft.Agents.Select(
                agent => new { Label = $"{agent.Label}", agent.Node, Wake = $"{agent.Wake}", agent.Strategy }),
            draft.BlackHoles,
            draft.Boards,
            draft.Pebbles,
            Rules = RuleEdits.Read(draft),
            draft.Rules.Options,
            ChosenRounds = draft.Script?.Entries.Count ?? 0,
            Team = team is null ? null : new { Text = Texts.Of(team), team.IsGatherable, team.SymmetryIndex },
            appraisal.Problem,
            appraisal.Unmet,
            appraisal.Offer,
            Protocols = BundledProtocols.All.Select(protocol => protocol.Name)
                .Prepend(state.File?.InUse.Name)
                .OfType<string>(),
            Examples = Openings.Examples.Keys,
            Generators = Generator.Examples.Split(", "),
            File = state.File is { } file ? Describe(file) : null,
            state.Search,
        };
    }

    private static object Describe(ProtocolStatus file) => new
    {
        file.InUse.Name,
        Version = file.Number,
        file.IsLoading,
        Errors = file.Rejected?.Messages.Select(file.Rejected.Explain) ?? [],
        Warnings = file.InUse.Messages.Select(file.InUse.Explain),
        CanBeUsed = file.Rejected?.Source is not null,
    };
}
