using System.CommandLine;
using Gathering.Coordinator;
using Gathering.Graphs;
using Gathering.Scenarios;
using Gathering.Studies;

namespace Gathering.Host;

/// <summary>A sweep on the command line. Its flags are those of <c>gather run</c>, with several values each.</summary>
internal sealed class SweepFlags : FlagGroup
{
    private readonly ListFlag _graphs =
        new("--graph", "G", "Files or generators; lists go in braces, like 'ring:{4..64*2}'", "--graphs");
    private readonly ListFlag _teams =
        new("--team", "TEAM", "Teams; lists go in braces, like '1x{2..9},2' or 1..n", "--teams");
    private readonly ListFlag _starts = new("--at", "START", "rooted, rooted:NODE, 'clusters:{2..8}' or scattered")
    {
        Choices = () => [.. Clusters.Names, Clusters.Scattered],
    };

    private readonly ListFlag _rings =
        new("--ring", "WORD", "Rings with an agent on each node, like '(1,1,2)^{2..20},3'", "--rings");
    private readonly ListFlag _protocols =
        new("--protocol", "P", "Protocols' names or files; hg unless given", "--protocols")
        {
            Choices = () => new RulesFlags().Protocol.Choices(),
        };
    private readonly ListFlag _oracles =
        new("--oracle", "NAME", "Oracles, in place of each protocol's own", "--oracles")
        {
            Choices = () => new RulesFlags().Oracle.Choices(),
        };
    private readonly ListFlag _wakes = new("--wake", "WHO", "all (the default), one, random, or each agent's round")
    {
        Choices = () => WakePlan.Names,
    };
    private readonly ListFlag _ports =
        new("--ports", "ORDER", "natural or random; random by default for a file of many graphs without ports")
        {
            Choices = () => GraphRequest.PortOrders,
        };
    private readonly ListFlag _seeds =
        new("--seeds", "LIST", $"Seeds, like 1..20; {GraphOptions.DefaultSeed} unless given", "--seed");
    private readonly RulesFlags _rules = new();
    private readonly AdversaryFlags _adversary = new(takeLists: true);
    private readonly GraphFlags _graph = new();
    private readonly BudgetFlags _budgets = BudgetFlags.WithFormulas("--within");
    private readonly Switch _check = CheckAttachment.CreateSwitch();
    private readonly Switch _measureMemory = new EngineFlags().MeasureMemory;
    private readonly Flag _out =
        new("--out", "FILE", "The CSV table, which is continued if it exists; stdout unless given");
    private readonly Flag _plot = new("--plot", "FILE", "Draw an SVG plot");
    private readonly Flag _x = new("--x", "COLUMN", "The plot's x; the first size or option that varies unless given");
    private readonly Flag _y =
        new("--y", "COLUMN", "What is plotted and fitted, such as moves; the rounds unless given");
    private readonly Flag _by =
        new("--by", "COLUMNS", "One line for each value of these columns; all else that is swept unless given");
    private readonly Flag _log =
        new("--log", "AXES", "The logarithmic axes: x, y, xy or none") { Choices = () => PlotRequest.Logs };
    private readonly Flag _statistic =
        new("--statistic", "NAME", "What a line goes through: median (the default), mean, min or max")
        {
            Choices = () => PlotRequest.Statistics,
        };
    private readonly Switch _noFit = new("--no-fit", "Do not fit the lines to forms such as k, k log k and k²");

    public SweepFlags() =>
        _rules.Option.Description = "Values of an option, like repeats=1,2,4 or beta=2..4; repeat it for several";

    public override IEnumerable<Option> Flags =>
    [
        _graphs, _teams, _starts, _rings, _protocols, .. _rules.Constants, _rules.Option, _oracles, _wakes, _ports,
        _seeds, _rules.Goal, _rules.DroppedIn, _rules.SharedStarts, .. _adversary.Flags, _graph.Format,
        _graph.LargestComponent, .. _budgets.Flags, _check, _measureMemory, _out, _plot, _x, _y, _by, _log, _statistic,
        _noFit,
    ];

    public SweepRequest Read(Invocation call)
    {
        var (rules, graph, limits) =
            (_rules.Read(call), _graph.Read(call, source: null), _budgets.Limit(call, new RunOptions()));
        return new SweepRequest
        {
            Graphs = Values<Located>(call, _graphs, text => [new(text)]),
            Teams = Values<string>(call, _teams, text => [text]),
            Starts = Values(call, _starts, SweptStart.Parse),
            Rings = Values<string>(call, _rings, text => [text]),
            Protocols = Values(
                call,
                _protocols,
                text => (TextFile.Exists(text) ? [text] : ValueList.Parse(text)).Select(name => new Located(name))),
            Options = rules.Options.ToDictionary(
                option => option.Key,
                IReadOnlyList<string> (option) => Place.Within(option.Key, () => ValueList.Parse(option.Value))),
            Adversary = _adversary.ValuesOf(call).ToDictionary(
                given => given.Key,
                given => Place.Within<IReadOnlyList<string>>(
                    $"--{given.Key.Name}",
                    () => [.. given.Texts.SelectMany(text => SweptAdversary.Parse(given.Key, text))])),
            Oracles = Values(call, _oracles, ValueList.Parse),
            Wakes = Values<string>(
                call, _wakes, text => text.Split(',').All(WakePlan.Names.Contains) ? text.Split(',') : [text]),
            Ports = Values(call, _ports, ValueList.Parse),
            Seeds = Values(call, _seeds, SweepRequest.ParseSeeds),
            Goal = rules.Goal,
            DroppedIn = rules.DroppedIn,
            SharedStarts = rules.SharedStarts,
            Format = graph.Format,
            LargestComponent = graph.LargestComponent,
            MaxRounds = _budgets.ReadBound(call),
            MaxPlayedRounds = limits.MaxPlayedRounds,
            Timeout = limits.Timeout,
            Check = call.Has(_check) ? true : null,
            MeasureMemory = call.Has(_measureMemory) ? true : null,
            Out = call.Get(_out),
            Plots = ReadPlot(call) is { } plot ? [plot] : null,
            Fit = call.Has(_noFit) ? false : null,
        };
    }

    private static List<T>? Values<T>(Invocation call, ListFlag flag, Func<string, IEnumerable<T>> parse) =>
        call.Parsed.GetValue(flag) is { Length: > 0 } texts
            ? Place.Within(flag.Name, () => texts.SelectMany(parse).ToList())
            : null;

    // Without a file, the flags of a plot still say what is fitted.
    private PlotRequest? ReadPlot(Invocation call)
    {
        var given = Array.Find([_plot, _log, _x, _y, _by, _statistic], call.IsGiven);
        if (given is null)
        {
            return null;
        }

        return given == _log || (given != _plot && call.Has(_noFit))
            ? throw new InputException($"{given.Name} needs --plot FILE")
            : new PlotRequest(call.Get(_plot))
            {
                X = call.Get(_x),
                Y = call.Get(_y),
                By = call.Get(_by, ValueList.Parse),
                Log = call.Get(_log),
                Statistic = call.Get(_statistic),
            };
    }
}
