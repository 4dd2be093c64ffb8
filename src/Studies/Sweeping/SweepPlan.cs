using Gathering.Graphs;
using Gathering.Scenarios;

namespace Gathering.Studies;

/// <summary>A checked sweep: each of its runs, in a fixed order.</summary>
internal sealed class SweepPlan
{
    public const int MostRuns = 5_000_000;

    /// <summary>The budget of a run when the sweep gives no limit, so that one endless run cannot hold up the rest.</summary>
    public const long DefaultPlayedRounds = 10_000_000;

    /// <param name="request">What was asked for.</param>
    /// <param name="resolver">Finds protocols.</param>
    /// <param name="note">Hears what was assumed.</param>
    /// <exception cref="InputException">Something in the request is wrong, whatever it is combined with.</exception>
    public SweepPlan(SweepRequest request, ProtocolResolver resolver, Action<string> note)
    {
        Request = request is { MaxRounds: null, MaxPlayedRounds: null, Timeout: null } ? request with { MaxPlayedRounds = DefaultPlayedRounds } : request;
        var rules = SweptRules.Every(request, resolver);
        var ports = request.Ports?.Select(text => Place.Within("ports", () => GraphRequest.IsRandomOrder(text))).ToList();
        var (wakes, seeds) = (request.Wakes ?? ["all"], request.Seeds ?? [GraphOptions.DefaultSeed]);
        _ = Place.Within("wake", () => wakes.Select(WakePlan.Parse).ToList());
        var grounds = Grounds(request, (double)(ports?.Count ?? 1) * wakes.Count * rules.Count * seeds.Count, note);
        var cells =
            from ground in grounds
            from randomPorts in ports ?? [ground.Graph?.NeedsDrawnPorts == true]
            from wake in wakes
            from swept in rules
            from seed in seeds
            select new Cell(Request, ground, randomPorts, wake, swept, seed);
        foreach (var cell in cells)
        {
            Cells.TryAdd(cell.Id, cell);
        }

        foreach (var file in Cells.Values.Where(cell => cell is { RandomPorts: true, Ground.Graph.NeedsDrawnPorts: true }).GroupBy(cell => cell.Ground.Graph!.Request.Source!))
        {
            note($"{Wording.OneLine(file.Key)}: {Wording.Count(file.Max(cell => cell.Ground.Graph!.Index!.Value), "graph")} without ports; "
                + $"each is run with {Wording.Count(seeds.Distinct().Count(), "sampled port numbering")}, one for each seed");
        }
    }

    public SweepRequest Request { get; }

    /// <summary>The runs by their ids.</summary>
    public OrderedDictionary<string, Cell> Cells { get; } = [];

    /// <summary>The files of its graphs and protocols.</summary>
    public IEnumerable<string> InputFiles => Cells.Values.SelectMany(cell => new[] { cell.Ground.Graph?.Request.File, cell.Rules.Rules.ProtocolFile }).OfType<string>().Distinct();

    private static List<Ground> Grounds(SweepRequest request, double runsOnEach, Action<string> note)
    {
        if ((request.Graphs is null) != (request.Teams is null) || (request.Graphs is null && request.Rings is null))
        {
            throw new InputException($"a sweep needs graphs and teams, or rings; give {(request.Graphs is null ? "'graphs' or --graph" : "'teams' or --team")}");
        }

        var teams = Place.Within("teams", () => Words(request.Teams, text => TeamText.Parse(text).Size));
        var rings = Place.Within("rings", () => Words(request.Rings, text => RingText.Parse(text).Count));
        var graphs = (request.Graphs ?? []).SelectMany(pattern => SweptGraph.Load(pattern, request, note)).ToList();
        var runs = (((double)graphs.Count * teams.Count) + rings.Count) * runsOnEach;
        return runs > MostRuns
            ? throw new InputException($"the sweep has {runs:N0} runs, more than the limit of {MostRuns:N0}")
            : [.. graphs.SelectMany(_ => teams, (graph, team) => team with { Graph = graph }), .. rings];
    }

    private static List<Ground> Words(IReadOnlyList<string>? patterns, Func<string, int> agentsOf) =>
    [
        .. from pattern in patterns ?? []
           from text in ValueList.Expand(pattern)
           select agentsOf(text) >= 2
               ? new Ground(Graph: null, pattern, text)
               : throw new InputException($"{Wording.Quote(text)} has one agent, and a team needs two; in a file, put a team in quotes, like \"1,1,2\""),
    ];
}
