using Gathering.Graphs;
using Gathering.Observers;
using Gathering.Protocols;

namespace Gathering.Studies;

/// <summary>One run of a verification.</summary>
/// <param name="Number">Its place in the order of all, from 0.</param>
/// <param name="Setting">The setting.</param>
internal readonly record struct Case(long Number, Setting Setting);

/// <summary>Lists the settings of a plan, the same ones in the same order every time, and counts what it has listed.</summary>
internal sealed class CaseSource(VerifyPlan plan)
{
    private const double MostStartsOnOneGraph = 1e10;

    // Telling two port numberings apart takes nodes × edges steps.
    private const int MostNodesCompared = 64;
    private const int DrawsForEachNumbering = 20;

    // Each use of the seed has streams of its own.
    private const ulong PortStreams = 1UL << 60;
    private const ulong AgentSeedStreams = 1UL << 61;

    private readonly StartSpace _starts = plan.Starts;

    /// <summary>The graphs of the user's file; otherwise the port-labelled graphs, up to isomorphism.</summary>
    public long Graphs { get; private set; }

    /// <summary>The port numberings drawn for graphs that came without.</summary>
    public long SampledNumberings { get; private set; }

    /// <summary>The drawn settings that are nearly symmetric.</summary>
    public long NearlySymmetric { get; private set; }

    /// <summary>Why the list ended early: the next graph of the file was not usable.</summary>
    public InputException? Fault { get; private set; }

    public IEnumerable<Case> Cases()
    {
        var settings = plan.Graphs is { } given ? given.SelectMany(OnGiven) : plan.Samples is { } samples ? Drawn(samples) : OnSmallGraphs();
        var isRandomised = plan.Rules.Protocol.IsRandomised;
        using var next = settings.GetEnumerator();
        for (var number = 0L; Advance(next);)
        {
            for (var trial = 0; trial < (isRandomised ? plan.Trials : 1); trial++, number++)
            {
                yield return new Case(number, isRandomised ? WithSeeds(next.Current, number) : next.Current);
            }
        }
    }

    // What was found on the graphs before a bad one is still worth reporting.
    private bool Advance(IEnumerator<Setting> settings)
    {
        try
        {
            return settings.MoveNext();
        }
        catch (InputException wrong)
        {
            Fault = wrong;
            return false;
        }
    }

    private Setting WithSeeds(Setting setting, long number)
    {
        var random = new SeededRandom(plan.Seed, AgentSeedStreams + (ulong)number);
        return setting with { Agents = [.. setting.Agents.Select(agent => agent with { Seed = random.NextUInt64() })] };
    }

    private IEnumerable<Setting> OnSmallGraphs()
    {
        RequireFewStarts(plan.MaxNodes);
        return Enumerable.Range(plan.MinNodes, plan.MaxNodes - plan.MinNodes + 1).SelectMany(SmallGraphs.WithNodes).SelectMany(graph =>
        {
            Graphs++;
            return EveryStartOn(graph);
        });
    }

    private IEnumerable<Setting> Drawn(long samples)
    {
        var seen = new HashSet<Digest>();
        for (var number = 0L; number < samples; number++)
        {
            var sampler = new Sampler(_starts, plan.MinNodes, plan.MaxNodes, new SeededRandom(plan.Seed, (ulong)number));
            var (setting, kind) = sampler.Draw((SampleKind)(number % 3));
            Graphs += seen.Add(Adjacency.Fingerprint(setting.Graph)) ? 1 : 0;
            NearlySymmetric += kind == SampleKind.Random ? 0 : 1;
            yield return setting;
        }
    }

    private IEnumerable<Setting> OnGiven(LoadedGraph loaded)
    {
        var nodes = loaded.Graph.NodeCount;
        if (nodes < 2)
        {
            throw new InputException($"--graphs: graph {Graphs + 1} has one node, and two agents need two");
        }

        if (plan.Samples is null)
        {
            RequireFewStarts(nodes);
        }

        var random = new SeededRandom(plan.Seed, PortStreams + (ulong)Graphs++);
        var numberings = loaded.HasPorts ? [loaded.Graph] : Numberings(loaded.Graph, random);
        return plan.Samples is { } samples ? DrawnOn(numberings, samples, random) : numberings.SelectMany(EveryStartOn);
    }

    private IEnumerable<Setting> DrawnOn(List<Graph> numberings, long samples, SeededRandom random)
    {
        var sampler = new Sampler(_starts, plan.MinNodes, plan.MaxNodes, random);
        for (var number = 0L; number < samples; number++)
        {
            yield return sampler.DrawOn(numberings[(int)(number % numberings.Count)]);
        }
    }

    // A small graph may have fewer numberings than are asked for, and one run twice would be counted twice.
    private List<Graph> Numberings(Graph graph, SeededRandom random)
    {
        var drawn = Enumerable.Range(0, plan.PortSamples * DrawsForEachNumbering).Select(_ => graph.WithRandomPorts(random.NextUInt64()));
        List<Graph> numberings = [.. (graph.NodeCount <= MostNodesCompared ? drawn.DistinctBy(Adjacency.Fingerprint) : drawn).Take((int)Math.Min(plan.PortSamples, plan.Samples ?? long.MaxValue))];
        SampledNumberings += numberings.Count;
        return numberings;
    }

    private IEnumerable<Setting> EveryStartOn(Graph graph) => _starts.Every(graph.NodeCount).Select(agents => new Setting(graph, agents));

    private void RequireFewStarts(int nodes)
    {
        if (_starts.CountAtMost(nodes) > MostStartsOnOneGraph)
        {
            throw new InputException($"a graph of {nodes:N0} nodes has billions of starts; add --sample M to draw some, or lower --max-agents, --labels or --max-delay");
        }
    }
}
