using System.Diagnostics;
using Gathering.Coordinator;
using Gathering.Graphs;
using Gathering.Observers;
using Gathering.Protocols;
using Gathering.Scenarios;

namespace Gathering.Studies;

/// <summary>Which settings a protocol is checked on, and how far each run may go.</summary>
/// <param name="Rules">The protocol and how it is judged.</param>
internal sealed record VerifyPlan(Rules Rules)
{
    public const long DefaultPlayedRounds = 200_000;
    public const int DefaultPortSamples = 10;

    private readonly StartSpace? _starts;
    private readonly IReadOnlyList<Rules>? _variants;

    /// <summary>The starts. Whether agents are dropped in or share a node is up to the rules.</summary>
    public StartSpace Starts
    {
        get => (_starts ?? new StartSpace { Teams = TeamsFor(Rules.Protocol) }) with
        {
            DroppedIn = Rules.DroppedIn,
            SharedStarts = Rules.SharedStarts,
            IsRandomised = Rules.Protocol.IsRandomised,
        };
        init => _starts = value;
    }

    /// <summary>
    /// The rules under which each setting is run. They differ from <see cref="Rules"/> only in their options.
    /// </summary>
    public IReadOnlyList<Rules> Variants
    {
        get => _variants ?? [Rules];
        init => _variants = value;
    }

    public int MinNodes { get; init; } = 2;

    public int MaxNodes { get; init; } = 4;

    /// <summary>
    /// The user's own graphs, in place of those from <see cref="MinNodes"/> to <see cref="MaxNodes"/>.
    /// </summary>
    public IEnumerable<LoadedGraph>? Graphs { get; init; }

    /// <summary>Whether each of <see cref="Graphs"/> gets every numbering of its ports.</summary>
    public bool EveryNumbering { get; init; }

    /// <summary>The setting of a scenario's file, in place of all graphs and starts.</summary>
    public Setting? Given { get; init; }

    public Hazards Hazards { get; init; } = Hazards.None;

    /// <summary>How the adversary's choices are searched in each setting; null if each is just run.</summary>
    public SearchOptions? Search { get; init; }

    public IReadOnlyList<string> StrategiesTried => Rules.Rights.Byzantine == 0 ? []
        : Given?.Agents.Select(agent => agent.Strategy).OfType<string>().ToList() is { } named
            ? [.. named.Union(named.Count < Rules.Rights.Byzantine ? Hazards.Strategies : [])]
        : Hazards.Strategies;

    /// <summary>How many port numberings to draw for each of <see cref="Graphs"/> that has none of its own.</summary>
    public int PortSamples { get; init; } = DefaultPortSamples;

    /// <summary>How many settings to draw, in all or for each of <see cref="Graphs"/>; null for every one.</summary>
    public long? Samples { get; init; }

    /// <summary>
    /// How often a randomised protocol is run on each setting, each time with other seeds for the agents.
    /// </summary>
    public int Trials { get; init; } = 1;

    public ulong Seed { get; init; } = GraphOptions.DefaultSeed;

    /// <summary>The pace and the budgets of each run.</summary>
    public RunOptions Options { get; init; } = new() { MaxPlayedRounds = DefaultPlayedRounds };

    /// <summary>The last round of each run.</summary>
    public RoundBound? MaxRounds { get; init; }

    /// <summary>Whether a run that reaches <see cref="MaxRounds"/> has failed, and is not merely cut off.</summary>
    public bool LimitIsDeadline { get; init; }

    public bool Monitors { get; init; } = true;

    public bool StopAtFirstFailure { get; init; }

    /// <summary>How many runs are under way at a time.</summary>
    public int Jobs { get; init; } = Environment.ProcessorCount;

    /// <summary>The teams that a protocol is meant for.</summary>
    public static TeamKind TeamsFor(Protocol protocol) =>
        protocol is HgPlusProtocol ? TeamKind.Distinct : TeamKind.Gatherable;

    /// <exception cref="InputException">The plan is impossible; the message names the flag.</exception>
    public void Validate()
    {
        Starts.Validate();
        Debug.Assert(Starts.Clusters is null || Rules.SharedStarts, "clusters are shared starts");
        _ = Rules.ResolveOptions();
        _ = Rules.ResolveGoal();
        if (Search is { } search)
        {
            ModelChecker.Validate(Rules, search with { Deadline = LimitIsDeadline ? 1 : null });
        }

        var fault = this switch
        {
            { Samples: < 1 } => $"--sample: it must be at least 1, not {Samples}",
            { Graphs: not null } => null,
            { Hazards.HasMarks: true } =>
                "--boards and --pebbles name nodes, and those of all small graphs have no names; give --graphs",
            { MaxNodes: < 2 or > Sampler.MostNodes } =>
                $"--max-nodes: it must be from 2 to {Sampler.MostNodes}, not {MaxNodes}",
            { Samples: null, MaxNodes: > SmallGraphs.MostNodes } =>
                $"--max-nodes: there are billions of port-labelled graphs of more than {SmallGraphs.MostNodes} nodes; "
                + "add --sample M to draw some",
            _ when MinNodes < 2 || MinNodes > MaxNodes =>
                $"--min-nodes: it must be from 2 to --max-nodes, not {MinNodes}",
            _ => null,
        };
        if (fault is not null)
        {
            throw new InputException(fault);
        }
    }
}
