using Gathering.Graphs;
using Gathering.Scenarios;

namespace Gathering.Studies;

/// <summary>A checked sweep: each of its runs, in a fixed order.</summary>
internal sealed class SweepPlan
{
    public const int MostRuns = 5_000_000;

    /// <summary>
    /// The budget of a run when the sweep gives no limit, so that one endless run cannot hold up the rest.
    /// </summary>
    public const long DefaultPlayedRounds = 10_000_000;

    /// <param name="request">What was asked for.</param>
    /// <param name="resolver">Finds protocols.</param>
    /// <param name="note">Hears what was assumed.</param>
    /// <exception cref="InputException">Something in the request is wrong, whatever it is combined with.</exception>
    public SweepPlan(SweepRequest request, ProtocolResolver resolver, Action<string> note)
    {
        Request = request is { MaxRounds: null, MaxPlayedRounds: null, Timeout: null }
            ? request with { MaxPlayedRounds = DefaultPlayedRounds }
            : request;
        var rules = SweptRules.Every(request, resolver);
        var adversaries = SweptAdversary.Every(request);
        foreach (var protocol in rules.DistinctBy(swept => swept.Request.Protocol))
        {
            adversaries.ForEach(adversary => adversary.RequireKnownTo(protocol.Rules));
        }

        var ports =
            request.Ports?.Select(text => Place.Within("ports", () => GraphRequest.IsRandomOrder(text))).ToList();
        var (wakes, seeds) = (request.Wakes ?? ["all"], request.Seeds ?? [GraphOptions.DefaultSeed]);
        _ = Place.Within("wake", () => wakes.Select(WakePlan.Parse).ToList());
        var runsOnEach = (double)(ports?.Count ?? 1) * wakes.Count * rules.Count * adversaries.Count * seeds.Count;
        var grounds = Grounds(request, runsOnEach, note);
        var cells =
            from ground in grounds
            from randomPorts in ports ?? [ground.Graph?.NeedsDrawnPorts == true]
            from wake in wakes
            from swept in rules
            from adversary in adversaries
            from seed in seeds
            select new Cell(Request, ground, randomPorts, wake, swept, adversary, seed);
        foreach (var cell in cells)
        {
            Cells.TryAdd(cell.Id, cell);
        }

        foreach (var file in Cells.Values
            .Where(cell => cell is { RandomPorts: true, Ground.Graph.NeedsDrawnPorts: true })
            .GroupBy(cell => cell.Ground.Graph!.Request.Source!))
        {
            note(
                $"{Wording.OneLine(file.Key)}: "
                    + $"{Wording.Count(file.Max(cell => cell.Ground.Graph!.Index!.Value), "graph")} without ports; "
                    + $"each is run with {Wording.Count(seeds.Distinct().Count(), "sampled port numbering")}, "
                    + "one for each seed");
        }
    }

    public SweepRequest Request { get; }

    /// <summary>The runs by their ids.</summary>
    public OrderedDictionary<string, Cell> Cells { get; } = [];

    /// <summary>The files of its graphs and protocols.</summary>
    public IEnumerable<string> InputFiles => Cells.Values
        .SelectMany(cell => new[] { cell.Ground.Graph?.Request.File, cell.Rules.Rules.ProtocolFile })
        .OfType<string>()
        .Distinct();

    private static List<Ground> Grounds(SweepRequest request, double runsOnEach, Action<string> note)
    {
        if ((request.Graphs is null) != (request.Teams is null) || (request.Graphs is null && request.Rings is null))
        {
            throw new InputException(
                "a sweep needs graphs and teams, or rings; "
                + $"give {(request.Graphs is null ? "'graphs' or --graph" : "'teams' or --team")}");
        }

        RequireClearStarts(request);
        var teams = Place.Within("teams", () => Teams(request.Teams ?? []));
        var rings = Place.Within("rings", () => Rings(request.Rings ?? []));
        IReadOnlyList<SweptStart?> starts = request.Starts ?? (IReadOnlyList<SweptStart?>)[null];
        var graphs = (request.Graphs ?? []).SelectMany(pattern => SweptGraph.Load(pattern, request, note)).ToList();
        var runs = (((double)graphs.Count * teams.Count * starts.Count) + rings.Count) * runsOnEach;
        var onGraphs =
            from graph in graphs
            from team in teams
            from start in starts
            select team with { Graph = graph, At = start };
        return runs > MostRuns
            ? throw new InputException($"the sweep has {runs:N0} runs, more than the limit of {MostRuns:N0}")
            : [.. onGraphs, .. rings];
    }

    private static void RequireClearStarts(SweepRequest request)
    {
        if (request.Starts is not null && request.Graphs is null)
        {
            throw new InputException("at: a ring has one agent on each node; 'at' is for graphs and teams");
        }

        if (request.Starts is not null && Array.Find(Row.OfStart, request.Options.ContainsKey) is { } option)
        {
            throw new InputException($"at: its column would hide that of the option '{option}'; rename the option");
        }

        if (request.MeasureMemory == true && request.Options.ContainsKey(Row.MemoryBits))
        {
            throw new InputException($"measure-memory: its column would hide that of the option '{Row.MemoryBits}'");
        }

        if (Row.ColumnsOfAdversary(request).FirstOrDefault(request.Options.ContainsKey) is { } hidden)
        {
            throw new InputException(
                $"the adversary's column '{hidden}' would hide that of the option '{hidden}'; rename the option");
        }
    }

    private static List<Ground> Teams(IReadOnlyList<string> patterns)
    {
        if (patterns.Count > 1 && patterns.All(pattern => pattern.All(char.IsAsciiDigit)))
        {
            throw new InputException(
                "each of these numbers would be a team of one agent; join a team's labels with commas, "
                + "and in a file put it in quotes, like \"1,1,2\"");
        }

        return
        [
            .. from pattern in patterns
               from text in ValueList.Expand(pattern)
               let isTied = TeamPattern.Parse(text).Fixed is null
               select new Ground(Graph: null, pattern, text) { FollowsGraph = isTied && text == pattern },
        ];
    }

    private static List<Ground> Rings(IReadOnlyList<string> patterns)
    {
        var rings = patterns.SelectMany(ValueList.Expand, (pattern, text) => new Ground(null, pattern, text)).ToList();
        rings.ForEach(ring => RingText.Parse(ring.Team));
        return rings;
    }
}
