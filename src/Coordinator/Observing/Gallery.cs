using System.Numerics;
using System.Runtime.CompilerServices;
using Gathering.Agents;
using Gathering.Engine;
using Gathering.Graphs;
using Gathering.Observers;

namespace Gathering.Coordinator;

/// <summary>
/// Where the observers of a run sit if they cannot look at its one region directly: at the coordinator, in front of a
/// <see cref="Mirror"/>. It outlasts the loss of a worker. The run then goes back to its checkpoint and plays the same
/// rounds again, and the observers are shown nothing until it has caught up with them.
/// </summary>
internal sealed class Gallery
{
    private readonly RunPlan _plan;
    private readonly Mirror _mirror;
    private readonly List<Glimpse> _glimpses = [];
    private readonly Dictionary<int, GlimpseCodec> _lines = [];
    private readonly Dictionary<int, Rehearsed> _intents = [];
    private MemoryReplicas _replicas = [];
    private GlimpseCodec? _briefingLine;
    private WatcherStore? _adversaryStore;
    private Ending? _finalEnding;
    private bool _hasSetOut;

    // The calls that the run has come to since its start, and those that the observers have had.
    private long _calls;
    private long _callsMade;
    private (string Kind, BigInteger Clock)? _lastCallMade;

    public Gallery(RunPlan plan)
    {
        var (setting, rules, _) = plan.Scenario;
        (_plan, _mirror) = (plan, new Mirror(setting, plan.Terms.Advice, rules.Rights, plan.Lookout!)
        {
            IsCopied = plan.Spyglass is not null,
        });
        Observation = new Observation(_mirror, plan.Observers!);
    }

    public Observation Observation { get; }

    /// <summary>Whether the run is playing rounds again that the observers have seen.</summary>
    public bool IsCatchingUp => _calls < _callsMade;

    /// <summary>How an observer has ended the run, or how it has ended in an epoch that was then lost.</summary>
    public Ending? Ending => IsCatchingUp ? null : _finalEnding ?? Observation.Ending;

    /// <summary>Readies it for an epoch.</summary>
    /// <param name="saved">The checkpoint that the epoch sets out from, or null for the first round.</param>
    /// <param name="adversary">The epoch's adversary, if that is the user's own.</param>
    /// <returns>The round that the saved run was to play next.</returns>
    /// <exception cref="InputException">The checkpoint is damaged, or of a run with other observers.</exception>
    public BigInteger? SetOut(SavedState? saved, Adversary? adversary)
    {
        var isFirstEpoch = !_hasSetOut;
        (_replicas, _calls, _hasSetOut, Observation.LastRoundHadTurns) = ([], 0, true, false);
        _briefingLine = null;
        _intents.Clear();
        _lines.Clear();
        _glimpses.Clear();
        _mirror.Reset();
        if (saved is null)
        {
            return null;
        }

        if (isFirstEpoch)
        {
            saved.Restore(_plan, _mirror, BlockKind.Observers, _plan.Watchers);
        }

        saved.Restore(_plan, _mirror, BlockKind.OwnAdversary, adversary is null ? [] : [adversary]);
        return saved.Read(BlockKind.Mirror, blocks =>
        {
            var (head, line) = (new ByteReader(blocks.First()), new GlimpseCodec(_plan.Terms.Protocol, []));
            var next = head.ReadOptional();
            (_calls, Observation.LastRoundHadTurns) = (head.ReadSigned(), head.ReadFlag());
            _callsMade = Math.Max(_calls, _callsMade);
            _mirror.Restore(head, blocks.Skip(1).SelectMany(line.Unpack), saved.Visited(_mirror.Visited.Length));
            return next;
        });
    }

    /// <summary>The blocks that it adds to a checkpoint.</summary>
    public IEnumerable<SnapshotBlock> Save(BigInteger? nextRound, Adversary? adversary)
    {
        Ensure.That(!IsCatchingUp, "a checkpoint is of the round that the observers have seen last");
        var (head, line) = (new ByteWriter(), new GlimpseCodec(_plan.Terms.Protocol, []));
        head.WriteOptional(nextRound);
        head.WriteSigned(_calls);
        head.WriteFlag(Observation.LastRoundHadTurns);
        var glimpses = _mirror.Save(head);
        return glimpses.Select(glimpse => line.Pack([glimpse])).Prepend(head.Take())
            .Select(bytes => new SnapshotBlock(BlockKind.Mirror, bytes))
            .Concat(SavedState.BlocksOf(_plan, _mirror, BlockKind.Observers, _plan.Watchers))
            .Concat(SavedState.BlocksOf(_plan, _mirror, BlockKind.OwnAdversary, adversary is null ? [] : [adversary]));
    }

    /// <summary>Keeps a region's glimpses until all regions have sent theirs.</summary>
    public void Take(Sighted sighted, Adversary? adversary)
    {
        if (sighted.Adversary is { } fields)
        {
            _adversaryStore!.Restore(adversary!, _mirror, fields);
        }

        if (!_lines.TryGetValue(sighted.Region, out var line) && sighted.Glimpses is byte[])
        {
            _lines[sighted.Region] = line = new GlimpseCodec(_plan.Terms.Protocol, _replicas);
        }

        _glimpses.AddRange(sighted.Glimpses as Glimpse[] ?? line!.Unpack((byte[])sighted.Glimpses));
    }

    public void ShowStart()
    {
        ApplyGlimpses();
        Call().Start();
    }

    /// <summary>Shows that the rounds up to this one are skipped, if any of them is still to come.</summary>
    public void SkipTo(BigInteger round)
    {
        if (round > _mirror.Clock)
        {
            Call().ShowSkip(_mirror.Clock + 1, round - _mirror.Clock);
        }
    }

    /// <summary>Shows the adversary the round under way.</summary>
    /// <param name="isChoosing">Whether it may ask what agents intend.</param>
    public World LookNow(bool isChoosing)
    {
        ApplyGlimpses();
        _mirror.IntentOf = isChoosing ? IntentOf : null;
        return Observation.LookNow();
    }

    /// <summary>Adds to an order for all regions what their Byzantine agents may see, if any can look.</summary>
    /// <exception cref="InputException">The adversary must go with it, and has a field that cannot.</exception>
    public object Brief(object order, Adversary? adversary)
    {
        if (_plan.Spyglass is not { } spyglass)
        {
            return order;
        }

        ApplyGlimpses();
        var (head, protocol) = (new ByteWriter(), _plan.Terms.Protocol);
        var news = (_briefingLine ??= new GlimpseCodec(protocol, [])).Pack(_mirror.TakeNews(head));
        var store = spyglass.Adversary is null ? null : _adversaryStore ??= new WatcherStore(protocol, [adversary!]);
        return new Briefing(head.Take(), news, store?.Save(adversary!, _mirror), order);
    }

    public void ShowRound()
    {
        _mirror.IntentOf = null;
        _intents.Clear();
        ApplyGlimpses(upTo: Moment.Judged);
        Call().ShowRound();
        ApplyGlimpses();
    }

    /// <summary>Shows the round in which a protocol has failed, as far as regions have told of it.</summary>
    public void ShowFailure()
    {
        ApplyGlimpses(upTo: Moment.Judged);
        Call().ShowFailure();
    }

    /// <summary>Drops what the regions have told of a round that was given up.</summary>
    public void AbandonRound() => _glimpses.Clear();

    public void ShowMark(BigInteger round)
    {
        SkipTo(round - 1);
        Call().ShowMark(round);
    }

    public void ShowJump(Jump jump)
    {
        ApplyGlimpses();
        Call().ShowJump(jump);
    }

    /// <summary>Gives the invariants and the goal their last look, once however often the run ends.</summary>
    public Ending Conclude(Finish finish) => _finalEnding ??= Observation.TakeLastLook(finish) ?? finish.Ending;

    /// <returns>The observers' counters.</returns>
    public List<KeyValuePair<string, BigInteger>> ShowEnd(Ending ending)
    {
        if (ending.Outcome == Outcome.RoundLimit)
        {
            SkipTo(ending.Round);
        }

        ApplyGlimpses();
        return Call().End(ending);
    }

    private Intent? IntentOf(int agent) =>
        !_intents.TryGetValue(agent, out var rehearsed) ? null
        : rehearsed.Fault is { } fault ? throw new ProtocolFaultException(fault)
        : rehearsed.Intent;

    private Observation Call([CallerMemberName] string kind = "")
    {
        Observation.IsMuted = IsCatchingUp;
        if (++_calls > _callsMade)
        {
            (_callsMade, _lastCallMade) = (_calls, (kind, _mirror.Clock));
        }

        // Calls are muted by their number, so one that came only once would hide another from the observers.
        Ensure.That(
            _calls < _callsMade || _lastCallMade == (kind, _mirror.Clock), "rounds are played again call for call");
        return Observation;
    }

    private void ApplyGlimpses(Moment upTo = Moment.Left)
    {
        foreach (var glimpse in _glimpses.Where(glimpse => glimpse.Moment <= upTo))
        {
            _mirror.Apply(glimpse);
            Array.ForEach(glimpse.Intents, rehearsed => _intents[rehearsed.Agent] = rehearsed);
        }

        _ = _glimpses.RemoveAll(glimpse => glimpse.Moment <= upTo);
    }
}
