using System.CommandLine;
using Gathering.Coordinator;
using Gathering.Graphs;
using Gathering.Protocols;
using Gathering.Scenarios;

namespace Gathering.Host;

/// <summary>The protocol, its options, what it is told and how it is judged.</summary>
internal sealed class RulesFlags : FlagGroup
{
    public Flag Protocol { get; } = new("--protocol", "P", "A protocol's name or file; hg unless given")
    {
        Choices = () => BundledProtocols.All.Select(protocol => protocol.Name),
    };

    /// <summary>The options of the paper's algorithms, each a short form of <see cref="Option"/>.</summary>
    public IReadOnlyList<Flag> Constants { get; } =
    [
        new("--beta", "N", "EXPLO(N) makes N^beta moves; 2 unless given, and 'certified' is enough for the graph"),
        new("--advice", "X", "The advice, in place of the oracle's"),
        new("--repeats", "N", "Equal steps in a row before an explorer declares; U^(25 beta) unless given"),
        new("--wait-factor", "W", "The factor in the exponent of an explorer's wait; 11 unless given"),
        new("--tz", "KIND", "TZ's walk: continuing unless given, or restarting, whose meeting time is proved"),
    ];

    public Option<string[]> Option { get; } =
        new("--option") { HelpName = "NAME=VALUE", Description = "Any option of the protocol; repeat it for several" };

    public Flag Goal { get; } = new("--goal", "NAME", "What the run is judged by, in place of the protocol's goal")
    {
        Choices = () => Observers.Goal.BuiltIn.Select(goal => goal.Name),
    };

    public Flag Oracle { get; } = new("--oracle", "NAME", "What gives the advice, in place of the protocol's oracle")
    {
        Choices = () => Observers.Oracle.BuiltIn.Select(oracle => oracle.Name),
    };

    public Switch DroppedIn { get; } = new("--dropped-in", "An agent is absent until its wake round");

    public Switch SharedStarts { get; } = new(
        "--shared-starts", "Agents with distinct labels, or any under a randomised protocol, may start on one node");

    public override IEnumerable<Option> Flags =>
        [Protocol, .. Constants, Option, Goal, Oracle, DroppedIn, SharedStarts];

    public RulesRequest Read(Invocation call) => new()
    {
        Protocol = call.Get(Protocol),
        Options = ReadOptions(call),
        Goal = call.Get(Goal),
        Oracle = call.Get(Oracle),
        DroppedIn = call.Has(DroppedIn) ? true : null,
        SharedStarts = call.Has(SharedStarts) ? true : null,
    };

    /// <summary>The rules of a command that has no scenario file.</summary>
    public Rules Resolve(Invocation call) => Read(call).Resolve(ProtocolFiles.ResolverFor(call));

    private Dictionary<string, string> ReadOptions(Invocation call)
    {
        var options = Constants.Where(flag => call.Get(flag) is not null)
            .ToDictionary(flag => flag.Name[2..], flag => call.Get(flag)!);
        foreach (var pair in call.Parsed.GetValue(Option) ?? [])
        {
            if (pair.Split('=', 2) is not [{ Length: > 0 } name, var value])
            {
                throw new InputException($"--option: expected NAME=VALUE, not {Wording.Quote(pair)}");
            }

            if (!options.TryAdd(name, value))
            {
                throw new InputException($"--option: {Wording.Quote(name)} is given twice");
            }
        }

        return options;
    }
}
