using System.CommandLine;
using Gathering.Coordinator;
using Gathering.Observers;
using Gathering.Scenarios;

namespace Gathering.Host;

/// <summary>
/// What the demonstrations share: any protocol, budgets, and attachments for the run that shows the result.
/// </summary>
internal abstract class Demonstration : GatherCommand
{
    protected const int MostListed = 6;

    private readonly RulesFlags _rules = new();
    private readonly EngineFlags _engine = new();

    protected Demonstration(string name, string summary, string protocol, params Option[] own)
        : base(name, summary)
    {
        DefaultProtocol = protocol;
        _rules.Protocol.Description = $"A deterministic protocol's name or file; {protocol} unless given";
        Option[] shared =
        [
            _rules.Protocol, .. _rules.Constants, _rules.Option, _rules.Oracle, _rules.Goal, .. Budgets.Flags,
            _engine.EveryMove, _engine.EveryRound, .. Attachments.SelectMany(attachment => attachment.Flags), Json,
        ];
        Array.ForEach([.. own, .. shared], Options.Add);
    }

    protected BudgetFlags Budgets { get; } = new();

    protected Switch Json { get; } = JsonLine.CreateSwitch();

    protected RunAttachment[] Attachments { get; } = RunAttachment.CreateAll();

    private string DefaultProtocol { get; }

    protected static string Some<T>(IReadOnlyCollection<T> items, string separator = ", ") =>
        string.Join(separator, items.Take(MostListed)) + (items.Count > MostListed ? $"{separator}..." : "");

    /// <summary>How a run ended, in a few words.</summary>
    protected static string Ending(RunResult result) =>
        $"{result.Outcome.Name()} in round {Figures.Short(result.Round)}, after {Figures.Count(result.Moves, "move")}"
        + (result.JumpedRounds > 0 ? $", {result.SimulatedMoves:N0} of them simulated" : "")
        + (result.Reason is { } reason ? $" ({reason})" : "");

    protected bool NamesProtocol(Invocation call) => call.IsGiven(_rules.Protocol);

    protected Rules ReadRules(Invocation call, string? protocol = null) => _rules.Read(call)
        .Over(new RulesRequest { Protocol = protocol ?? DefaultProtocol })
        .Resolve(ProtocolFiles.ResolverFor(call));

    /// <param name="call">The command line.</param>
    /// <param name="playedRounds">The budget of each run if the command line gives none; null for no limit.</param>
    protected Stage CreateStage(Invocation call, long? playedRounds)
    {
        // The run that they are for may come after a long one.
        foreach (var flag in Attachments.SelectMany(attachment => attachment.Outputs))
        {
            call.Outputs.Claim(call, flag);
        }

        var options = Budgets.Limit(call, _engine.Read(call));
        var isLimited = options.MaxPlayedRounds is not null
            || options.Timeout is not null
            || Budgets.ReadMaxRounds(call) is not null;
        return new Stage(call, isLimited ? options : options with { MaxPlayedRounds = playedRounds }, call.Has(Json));
    }
}
