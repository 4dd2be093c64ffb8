using System.Numerics;
using System.Security.Cryptography;
using System.Text;
using Gathering.Coordinator;
using Gathering.Graphs;
using Gathering.Observers;
using Gathering.Protocols;
using Gathering.Scenarios;

namespace Gathering.Studies;

/// <summary>One run of a verification.</summary>
/// <param name="Number">Its place in the order of all, from 0.</param>
/// <param name="Scenario">What is run.</param>
internal readonly record struct Case(long Number, Scenario Scenario)
{
    /// <summary>A digest of its setting, by which two processes see that they list the same runs.</summary>
    public string Check()
    {
        var agents = Scenario.Setting.Agents.Select(agent =>
            $"{agent.Label} {agent.Node} {agent.Wake} {agent.Seed}{agent.Strategy}");
        var text = $"{GraphRequest.FingerprintOf(Scenario.Setting.Graph)} {string.Join(',', agents)}"
            + string.Concat(Scenario.Setting.BlackHoles.Select(hole => $" {hole}"));
        return Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)), 0, 8);
    }
}

/// <summary>
/// Lists the runs of a plan, the same ones in the same order every time, and counts what it has listed.
/// </summary>
/// <param name="plan">The plan.</param>
/// <param name="cancel">Ends the list, also in the middle of a long search for a setting that qualifies.</param>
internal sealed class CaseSource(VerifyPlan plan, CancellationToken cancel = default)
{
    /// <summary>A sample is given up after this many draws in a row that do not qualify.</summary>
    public const int MostMisses = 20_000;

    /// <summary>A graph of the user's is passed over if this many draws give no start that qualifies.</summary>
    public const int MostMissesOnNewGraph = 1_000;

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

    /// <summary>Those of <see cref="Graphs"/> on which no setting qualified.</summary>
    public long GraphsWithoutSettings { get; private set; }

    /// <summary>The port numberings drawn for graphs that came without.</summary>
    public long SampledNumberings { get; private set; }

    /// <summary>The settings that were listed or drawn.</summary>
    public long Settings { get; private set; }

    /// <summary>Those of <see cref="Settings"/> that meet every precondition. Only they are run.</summary>
    public long Qualified { get; private set; }

    /// <summary>The drawn settings that qualify and are nearly symmetric.</summary>
    public long NearlySymmetric { get; private set; }

    /// <summary>Whether a sample was given up before it had its size, since hardly any draw qualified.</summary>
    public bool IsSampleShort { get; private set; }

    /// <summary>Whether the list was cancelled before its end.</summary>
    public bool IsCancelled { get; private set; }

    /// <summary>Why the list ended early: a graph of the file, a precondition or the bound was not usable.</summary>
    public InputException? Fault { get; private set; }

    public IEnumerable<Case> Cases()
    {
        using var cases = AllCases().GetEnumerator();
        while (Advance(cases))
        {
            yield return cases.Current;
        }
    }

    // What was found on the graphs before a bad one is still worth reporting.
    private bool Advance(IEnumerator<Case> cases)
    {
        try
        {
            return cases.MoveNext();
        }
        catch (InputException wrong)
        {
            Fault = wrong;
            return false;
        }
        catch (OperationCanceledException) when (cancel.IsCancellationRequested)
        {
            IsCancelled = true;
            return false;
        }
    }

    private IEnumerable<Case> AllCases()
    {
        var settings = plan.Given is { } only ? Counted(plan.Hazards.Every(only).Where(Qualifies))
            : plan.Graphs is { } given ? given.SelectMany(graph => Counted(OnGiven(graph)))
            : plan.Samples is { } samples ? Drawn(samples)
            : OnSmallGraphs();
        var (variants, isRandomised, number) = (plan.Variants.ToArray(), plan.Rules.Protocol.IsRandomised, 0L);
        foreach (var setting in settings)
        {
            BigInteger? maxRounds = plan.MaxRounds?.In(setting);
            foreach (var rules in variants)
            {
                for (var trial = 0; trial < (isRandomised ? plan.Trials : 1); trial++, number++)
                {
                    var seeded = isRandomised ? WithSeeds(setting, number) : setting;
                    yield return new Case(number, new Scenario(seeded, rules, maxRounds));
                }
            }
        }
    }

    private bool Qualifies(Setting? setting)
    {
        cancel.ThrowIfCancellationRequested();

        // Whoever names one setting means it, and has been told if the protocol is not meant for it.
        var qualifies = setting is not null
            && ((plan.Given is not null && plan.Hazards.BlackHoles is null) || plan.Rules.UnmetIn(setting) is null);
        Settings += setting is null ? 0 : 1;
        Qualified += qualifies ? 1 : 0;
        return qualifies;
    }

    private IEnumerable<Setting> Counted(IEnumerable<Setting> onOneGraph)
    {
        Graphs++;
        var before = Qualified;
        foreach (var setting in onOneGraph)
        {
            yield return setting;
        }

        GraphsWithoutSettings += Qualified == before ? 1 : 0;
    }

    private Setting WithSeeds(Setting setting, long number)
    {
        var random = new SeededRandom(plan.Seed, AgentSeedStreams + (ulong)number);
        return setting with { Agents = [.. setting.Agents.Select(agent => agent with { Seed = random.NextUInt64() })] };
    }

    private IEnumerable<Setting> OnSmallGraphs()
    {
        RequireFewStarts(new GraphRecipe($"complete:{plan.MaxNodes}").Build());
        return Enumerable.Range(plan.MinNodes, plan.MaxNodes - plan.MinNodes + 1)
            .SelectMany(SmallGraphs.WithNodes)
            .SelectMany(graph => Counted(EveryStartOn(graph)));
    }

    private IEnumerable<Setting> Drawn(long samples)
    {
        // Large graphs take long to draw, so none is drawn for a team that fits on none.
        var leastAgents = Math.Max(_starts.MinAgents, _starts.Clusters ?? 1);
        if (_starts.Clusters > plan.MaxNodes
            || (_starts.Team is null && _starts.MostAgentsOn(plan.MaxNodes) < leastAgents))
        {
            yield break;
        }

        var seen = new HashSet<Digest>();
        for (var (number, misses) = (0L, 0); Qualified < samples && misses < MostMisses; number++, misses++)
        {
            var random = new SeededRandom(plan.Seed, (ulong)number);
            var (start, kind) =
                new Sampler(_starts, plan.MinNodes, plan.MaxNodes, random).Draw((SampleKind)(number % 3));
            var setting = plan.Hazards.Draw(start, random);
            if (Qualifies(setting))
            {
                misses = -1;
                Graphs += seen.Add(Adjacency.Fingerprint(setting!.Graph)) ? 1 : 0;
                NearlySymmetric += kind == SampleKind.Random ? 0 : 1;
                yield return setting;
            }
        }

        IsSampleShort = Qualified < samples;
    }

    private IEnumerable<Setting> OnGiven(LoadedGraph loaded)
    {
        if (loaded.Graph.NodeCount < 2)
        {
            throw new InputException($"--graphs: graph {Graphs + 1} has one node, and a graph needs two");
        }

        if (plan.Samples is null)
        {
            RequireFewStarts(loaded.Graph);
        }

        var random = new SeededRandom(plan.Seed, PortStreams + (ulong)Graphs);
        var numberings = plan.EveryNumbering ? [.. PortNumberings.Every(loaded.Graph, plan.Hazards.HasMarks)]
            : loaded.HasPorts ? [loaded.Graph]
            : Numberings(loaded.Graph, random);
        return plan.Samples is { } samples ? DrawnOn(numberings, samples, random) : numberings.SelectMany(EveryStartOn);
    }

    private IEnumerable<Setting> DrawnOn(List<Graph> numberings, long samples, SeededRandom random)
    {
        var sampler = new Sampler(_starts, plan.MinNodes, plan.MaxNodes, random);
        var (found, misses) = (0L, 0);
        for (var number = 0L; found < samples && misses < (found == 0 ? MostMissesOnNewGraph : MostMisses); number++)
        {
            var setting = plan.Hazards.Draw(sampler.DrawOn(numberings[(int)(number % numberings.Count)]), random);
            misses++;
            if (Qualifies(setting))
            {
                (found, misses) = (found + 1, 0);
                yield return setting!;
            }
        }

        IsSampleShort |= found > 0 && found < samples;
    }

    // A small graph may have fewer numberings than are asked for, and one run twice would be counted twice.
    private List<Graph> Numberings(Graph graph, SeededRandom random)
    {
        var drawn = Enumerable.Range(0, plan.PortSamples * DrawsForEachNumbering)
            .Select(_ => graph.WithRandomPorts(random.NextUInt64()));
        List<Graph> numberings =
        [
            .. (graph.NodeCount <= MostNodesCompared ? drawn.DistinctBy(Adjacency.Fingerprint) : drawn)
                .Take((int)Math.Min(plan.PortSamples, plan.Samples ?? long.MaxValue)),
        ];
        SampledNumberings += numberings.Count;
        return numberings;
    }

    private IEnumerable<Setting> EveryStartOn(Graph graph) =>
        _starts.Every(graph).Select(agents => new Setting(graph, agents)).SelectMany(plan.Hazards.Every)
            .Where(Qualifies);

    private void RequireFewStarts(Graph graph)
    {
        if (_starts.CountAtMost(graph) > MostStartsOnOneGraph)
        {
            throw new InputException(
                $"a graph of {graph.NodeCount:N0} nodes has billions of starts; add --sample M to draw some, "
                + "or lower --max-agents, --labels or --max-delay");
        }
    }
}
