using Gathering.Graphs;
using Gathering.Scenarios;

namespace Gathering.Studies;

/// <summary>A text from a sweep's file or command line, with the directory in which a path in it starts.</summary>
internal readonly record struct Located(string Text, string? Directory = null);

/// <summary>A sweep as a file or a command line gives it. Null is what it leaves unsaid.</summary>
internal sealed record SweepRequest
{
    /// <summary>Files and generators, which may hold lists in braces.</summary>
    public IReadOnlyList<Located>? Graphs { get; init; }

    /// <summary>Teams, which may hold lists in braces. Each is placed on each of <see cref="Graphs"/>.</summary>
    public IReadOnlyList<string>? Teams { get; init; }

    /// <summary>Where the teams start.</summary>
    public IReadOnlyList<SweptStart>? Starts { get; init; }

    /// <summary>Words of labels, each of which is a ring, a team and a placement in one.</summary>
    public IReadOnlyList<string>? Rings { get; init; }

    public IReadOnlyList<Located>? Protocols { get; init; }

    /// <summary>The values of each option. They go to the protocols that have it.</summary>
    public IReadOnlyDictionary<string, IReadOnlyList<string>> Options { get; init; } =
        new Dictionary<string, IReadOnlyList<string>>();

    /// <summary>The values of each of the adversary's keys that is given.</summary>
    public IReadOnlyDictionary<AdversaryKey, IReadOnlyList<string>> Adversary { get; init; } =
        new Dictionary<AdversaryKey, IReadOnlyList<string>>();

    /// <summary>Those keys, in the order of their columns.</summary>
    public IEnumerable<AdversaryKey> AdversaryKeys => AdversaryKey.All.Where(Adversary.ContainsKey);

    public IReadOnlyList<string>? Oracles { get; init; }

    public IReadOnlyList<string>? Wakes { get; init; }

    public IReadOnlyList<string>? Ports { get; init; }

    public IReadOnlyList<ulong>? Seeds { get; init; }

    public string? Goal { get; init; }

    public bool? DroppedIn { get; init; }

    public bool? SharedStarts { get; init; }

    public string? Format { get; init; }

    public bool? LargestComponent { get; init; }

    public RoundBound? MaxRounds { get; init; }

    public long? MaxPlayedRounds { get; init; }

    public TimeSpan? Timeout { get; init; }

    /// <summary>Whether the lemma monitors are on.</summary>
    public bool? Check { get; init; }

    /// <summary>Whether the table has the column <see cref="Row.MemoryBits"/>.</summary>
    public bool? MeasureMemory { get; init; }

    /// <summary>The path of the table.</summary>
    public string? Out { get; init; }

    public IReadOnlyList<PlotRequest>? Plots { get; init; }

    /// <summary>Whether each line is fitted to the usual forms of growth; true unless said.</summary>
    public bool? Fit { get; init; }

    /// <exception cref="InputException">It is no list of seeds.</exception>
    public static IEnumerable<ulong> ParseSeeds(string text) => ValueList.Parse(text).ConvertAll(WholeNumber.Seed);

    /// <summary>This request, and the other's where this one is silent.</summary>
    public SweepRequest Over(SweepRequest other) => new()
    {
        Graphs = Graphs ?? other.Graphs,
        Teams = Teams ?? other.Teams,
        Starts = Starts ?? other.Starts,
        Rings = Rings ?? other.Rings,
        Protocols = Protocols ?? other.Protocols,
        Options = other.Options.Keys.Union(Options.Keys)
            .ToDictionary(name => name, name => Options.GetValueOrDefault(name) ?? other.Options[name]),
        Adversary = Adversary.UnionBy(other.Adversary, values => values.Key).ToDictionary(),
        Oracles = Oracles ?? other.Oracles,
        Wakes = Wakes ?? other.Wakes,
        Ports = Ports ?? other.Ports,
        Seeds = Seeds ?? other.Seeds,
        Goal = Goal ?? other.Goal,
        DroppedIn = DroppedIn ?? other.DroppedIn,
        SharedStarts = SharedStarts ?? other.SharedStarts,
        Format = Format ?? other.Format,
        LargestComponent = LargestComponent ?? other.LargestComponent,
        MaxRounds = MaxRounds ?? other.MaxRounds,
        MaxPlayedRounds = MaxPlayedRounds ?? other.MaxPlayedRounds,
        Timeout = Timeout ?? other.Timeout,
        Check = Check ?? other.Check,
        MeasureMemory = MeasureMemory ?? other.MeasureMemory,
        Out = Out ?? other.Out,
        Plots = Plots is [{ File: null }] && other.Plots is not null
            ? throw new InputException(
                "the file has plots of its own; add --plot FILE to replace them, or edit them there")
            : Plots ?? other.Plots,
        Fit = Fit ?? other.Fit,
    };
}
