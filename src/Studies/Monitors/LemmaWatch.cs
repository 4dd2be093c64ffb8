using System.Numerics;
using System.Runtime.InteropServices;
using Gathering.Coordinator;
using Gathering.Observers;
using Gathering.Protocols;

namespace Gathering.Studies;

/// <summary>
/// Runs the monitors over one run, up to its first declaration, and ends the run when a lemma is broken.
/// </summary>
/// <param name="rules">The rules of the run.</param>
/// <param name="lemmas">The monitors; by default all.</param>
/// <param name="memoryOf">
/// Reads an agent's memory; by default the one that the engine keeps, which no protocol can spoil.
/// </param>
internal sealed class LemmaWatch(Rules rules, Lemma[]? lemmas = null, Func<AgentView, Memory?>? memoryOf = null)
    : Observer, IResumable
{
    private readonly Lemma[] _all = lemmas ?? Every();
    private readonly Func<AgentView, Memory?> _memoryOf = memoryOf ?? (agent => agent.Memory);
    private readonly Dictionary<Lemma, string> _void = [];
    private readonly List<AgentView> _present = [];
    private Lemma[] _active = [];
    private IEachRoundLemma[] _eachRound = [];
    private INodeLemma[] _onNodes = [];
    private WatchedRun _run = null!;
    private SurveyTracker _surveys = null!;
    private bool _isOver;
    private long _playedRounds;
    private BigInteger _jumpedRounds;

    public override bool NeedsMemories => true;

    /// <summary>Whether to watch lemmas that an adversary's rights void, to see which gives way first.</summary>
    public bool EvenUnderAdversary { get; init; }

    /// <summary>One fresh monitor for each statement. Programs may rely on the order, so add at the end.</summary>
    public static Lemma[] Every() =>
    [
        new OrderIsHereditary(), new MemoriesDiffer(), new NoStateTwice(), new BornInPairs(), new OneTokenANode(),
        new EstEndsAtHome(), new EstFindsTheSize(), new LeaveTogether(), new FirstExplorerSurvives(),
        new ShadowIsWithGuide(), new TwinsCoverTheGraph(), new StepLength(), new PerfectStepsBoundTheSize(),
        new NoEarlyDeclaration(), new ExploCovers(), new TokenAppears(),
    ];

    /// <summary>What the monitors have seen so far.</summary>
    public CheckReport Report() => new(
        [
            .. _all.Select(lemma => new MonitorReport(
                lemma.Name, lemma.Source, lemma.IsPremise, lemma.Applied, lemma.Broken, _void.GetValueOrDefault(lemma),
                lemma.FirstViolation)),
        ],
        _surveys?.Confusions ?? 0,
        _playedRounds,
        _jumpedRounds)
    {
        Premises = _run is null ? null : Premises.Of(_run),
    };

    public override void OnStart(World world)
    {
        _run = new WatchedRun(world, rules, _memoryOf);
        foreach (var lemma in _all)
        {
            lemma.Run = _run;
            if ((lemma.WhyVoid() ?? (EvenUnderAdversary ? null : _run.WhyAnAdversaryInterferes)) is { } reason)
            {
                _void[lemma] = reason;
            }
        }

        _active = Array.FindAll(_all, lemma => !_void.ContainsKey(lemma));
        (_eachRound, _onNodes) = ([.. _active.OfType<IEachRoundLemma>()], [.. _active.OfType<INodeLemma>()]);
        _surveys = new SurveyTracker(_run, _active);
    }

    public override void OnRound(World world)
    {
        if (_isOver)
        {
            return;
        }

        _playedRounds++;
        if (_active.Length == 0)
        {
            return;
        }

        _run.BeginRound();
        VisitBusyNodes(world);
        _surveys.AfterNotes();
        foreach (var lemma in _eachRound)
        {
            lemma.OnRound();
        }

        if (_run.HasMilestone)
        {
            JudgeMilestone(world);
        }
    }

    public override void OnJump(World world, Jump jump)
    {
        _jumpedRounds += jump.Rounds;
        _surveys.OnJump(jump);
    }

    public object?[] Givens(World world)
    {
        var run = _run ?? new WatchedRun(world, rules, _memoryOf);
        return [rules, _memoryOf, run.Options, run.Team, run.Hg, run.Certificate];
    }

    private void JudgeMilestone(World world)
    {
        foreach (var lemma in _active)
        {
            if (lemma is not IEachRoundLemma)
            {
                lemma.OnRound();
            }

            if (lemma.FirstViolation is { } violation && !lemma.IsPremise)
            {
                world.End(Outcome.InvariantViolated, violation.ToString());
                _isOver = true;
            }
        }

        // The proof is about a run up to its first declaration.
        _isOver |= _run.Declaring.Count > 0;
    }

    private void Read(World world, Transcript transcript)
    {
        _present.Clear();
        var (agents, indices) = (world.Agents, transcript.Present);
        for (var (place, count) = (0, indices.Count); place < count; place++)
        {
            _present.Add(agents[indices[place]]);
        }

        var present = CollectionsMarshal.AsSpan(_present);
        foreach (var agent in present)
        {
            _run.NoteDecision(agent, present);
        }

        for (var index = 0; index < transcript.Turns.Count; index++)
        {
            var turn = transcript.Turns[index];
            for (var note = 0; note < turn.Notes.Count; note++)
            {
                _surveys.OnNote(agents[turn.Agent], turn.Notes[note]);
            }
        }

        Visit(present);
    }

    // Both lists are in the order of the nodes.
    private void VisitBusyNodes(World world)
    {
        var (transcripts, meetings, next) = (world.Transcripts, world.MeetingNodes, 0);
        for (var index = 0; index < transcripts.Count; index++)
        {
            Read(world, transcripts[index]);
        }

        for (var index = 0; index < meetings.Count; index++)
        {
            while (next < transcripts.Count && transcripts[next].Node < meetings[index])
            {
                next++;
            }

            if (next == transcripts.Count || transcripts[next].Node != meetings[index])
            {
                Visit([.. world.AgentsAt(meetings[index])]);
            }
        }
    }

    private void Visit(ReadOnlySpan<AgentView> present)
    {
        foreach (var lemma in _onNodes)
        {
            lemma.OnBusyNode(present);
        }
    }
}
