using System.Runtime.InteropServices;
using Gathering.Agents;
using Gathering.Nodes;
using Gathering.Observers;
using Gathering.Protocols;

namespace Gathering.Engine;

/// <summary>
/// Tells a <see cref="Mirror"/> what changes in one region. It looks only at the agents that a phase of this round or
/// the one before has touched, so a round costs what happens in it.
/// </summary>
internal sealed class Lookout
{
    private readonly Region _region;
    private readonly LookoutSetup _setup;
    private readonly Action<Glimpse> _tell;
    private readonly GlimpseCodec? _codec;
    private readonly Dictionary<int, Watched> _watched = [];
    private readonly List<Watched> _touched = [];
    private readonly List<Glimpse> _untold = [];
    private readonly List<Sighting> _sightings = [];
    private readonly List<Transcript> _overheard = [];
    private readonly HashSet<int> _markedNodes = [];
    private EdgeEnd? _edgeOfMeeting;
    private bool _hasSeenAll;

    public Lookout(Region region, RegionSetup setup)
    {
        (_region, _setup) = (region, setup.Lookout!);
        _codec = setup.Replicas is null ? null : new GlimpseCodec(setup.Terms.Protocol, []);
        _tell = _untold.Add;
        if (setup.Observers?.Lent?.World is Mirror lent)
        {
            (_tell, lent.Refresh, lent.IntentOf) = (lent.Apply, () => Look(Moment.Open), Intends);
        }

        Spyglass = setup.Spyglass is null ? null : new Spyglass(setup, refresh: LookForSpyglass);
        region.Adversity?.Roster.Counted = Involve;
    }

    /// <summary>Null unless Byzantine agents here may look at a world of which the region holds only a part.</summary>
    public Spyglass? Spyglass { get; }

    /// <summary>Adds the glimpses that have not been told yet to an answer for the coordinator.</summary>
    public object? Enclose(object? answer)
    {
        if (_untold.Count == 0)
        {
            return answer;
        }

        Glimpse[] glimpses = [.. _untold];
        _untold.Clear();
        return new Sighted(_region.Index, _codec?.Pack(glimpses) ?? (object)glimpses, answer)
        {
            Adversary = Spyglass?.TakeAdversary(),
        };
    }

    /// <summary>Takes note of all on the nodes where company has changed, before those are settled.</summary>
    public void NoteCompany()
    {
        var positions = _region.Positions;
        foreach (var node in positions.ChangedNodes)
        {
            for (var slot = positions.FirstAt(node); slot != Positions.Nobody; slot = positions[slot].Next)
            {
                _ = Touch(positions[slot].Leader!);
            }
        }
    }

    /// <inheritdoc cref="Observation.Overhear"/>
    public void Overhear(Meeting meeting, int? edgePort)
    {
        var node = _region.Piece.GlobalNode(meeting.Node);
        _overheard.Add(Minutes.Of(meeting, edgePort is null ? node : AgentView.NoNode));
        _edgeOfMeeting = edgePort is { } port ? new EdgeEnd(node, port) : _edgeOfMeeting;
        Array.ForEach(meeting.Present, Involve);
        if (_region.Around.Marks.HaveChanged)
        {
            _ = _markedNodes.Add(meeting.Node);
        }
    }

    /// <summary>Lets go of an agent that has left the region.</summary>
    public void Forget(AgentRecord agent)
    {
        if (_watched.Remove(agent.Id, out var watched))
        {
            watched.HasLeft = true;
        }
    }

    /// <summary>Takes a glimpse before the first round, or within one.</summary>
    /// <param name="moment">When that is.</param>
    /// <param name="rehearses">Whether to tell what each agent intends.</param>
    public void Look(Moment moment, bool rehearses = false)
    {
        var isFirst = !_hasSeenAll;

        // In the middle of a turn, its meeting has not been heard of yet.
        var asked = _region.Runner.Running;
        if (asked is not null && _region.Adversity?.Roster.Find(asked.Id) is { Node: >= 0 and var node })
        {
            _ = _markedNodes.Add(node);
        }

        TouchParties(isFirst || asked is not null ? null : moment == Moment.Open ? _region.Adversity!.Chosen : []);
        _hasSeenAll = true;
        foreach (var watched in CollectionsMarshal.AsSpan(_touched))
        {
            Sight(watched);
        }

        // After a checkpoint the first glimpse is of a played round, which may have cleared a mark that the mirror has.
        var isJudged = moment == Moment.Judged;
        var (judge, adversity) = (_region.Judge, _region.Adversity);
        _tell(new Glimpse(_region.Index, moment, _region.Clock.Round, Drain(_sightings))
        {
            Transcripts = isJudged ? Drain(_overheard) : [],
            EdgeOfMeeting = _edgeOfMeeting,
            MeetingNodes = isJudged ? Array.ConvertAll(Drain(_region.Encounters.Nodes!), _region.Piece.GlobalNode) : [],
            Marks = isFirst ? [.. _region.Marks.Union(TakeMarks())] : TakeMarks(),
            Overview = new Overview(
                judge.Visits!.Count,
                judge.TogetherSince is not null,
                judge.Team,
                adversity is null ? null : Deeds.Of(adversity)),
            Intents = rehearses ? Rehearse(adversity!) : [],
        });
        if (isJudged)
        {
            _edgeOfMeeting = null;
            _ = _touched.RemoveAll(static watched => !watched.StaysListed());
        }
    }

    /// <summary>Takes a glimpse of what leaving a round has changed, before anybody crosses the border.</summary>
    public void LookAfterRound()
    {
        foreach (var watched in CollectionsMarshal.AsSpan(_touched))
        {
            if (watched.IsInvolved)
            {
                Sight(watched);
                watched.IsInvolved = false;
            }
        }

        if (_sightings.Count > 0)
        {
            _tell(new Glimpse(_region.Index, Moment.Left, _region.Clock.Round, Drain(_sightings))
            {
                HasNewStates = _region.Meetings.LastRoundChangedStates,
            });
        }
    }

    /// <summary>Takes a glimpse of what a skip or a jump has done to clocks, memories and minds.</summary>
    public void LookAfterPassing()
    {
        var parties = _region.Adversity?.Roster.All.Select(resident => new[] { resident.Agent })
            ?? _region.Positions.Leaders.Select(leader => leader.Members())
                .Concat(_region.Border.Arriving.Select(party => party.Members));
        foreach (var members in parties)
        {
            foreach (var agent in members)
            {
                var time = TimeOf(agent, members[0]);
                _watched.GetValueOrDefault(agent.Id)?.Time = time;
                _sightings.Add(new Sighting(agent.Id, Stance: null, Looks: null, time, MindOf(agent)));
            }
        }

        _tell(new Glimpse(_region.Index, Moment.Passed, _region.Clock.Round, Drain(_sightings)));
    }

    private static T[] Drain<T>(List<T> items)
    {
        var all = items.ToArray();
        items.Clear();
        return all;
    }

    private void LookForSpyglass()
    {
        Look(Moment.Open);
        Spyglass!.Apply(_untold[^1]);
    }

    private Watched Touch(AgentRecord agent)
    {
        ref var watched = ref CollectionsMarshal.GetValueRefOrAddDefault(_watched, agent.Id, out _);
        watched ??= new Watched(RecordView.ForStance(agent, _region));
        if (!watched.IsListed)
        {
            _touched.Add(watched);
        }

        watched.IsListed = watched.IsFresh = true;
        return watched;
    }

    private void Involve(AgentRecord agent) => Touch(agent).IsInvolved = true;

    /// <summary>Touches those who may move, some others, and the followers of all that have been touched.</summary>
    /// <param name="others">Null for everybody.</param>
    private void TouchParties(IEnumerable<AgentRecord>? others)
    {
        var positions = _region.Positions;
        foreach (var slot in positions.Active)
        {
            if (positions[slot].Leader is { } leader)
            {
                _ = Touch(leader);
            }
        }

        foreach (var agent in others
            ?? _region.Adversity?.Roster.All.Select(resident => resident.Agent)
            ?? positions.Leaders)
        {
            _ = Touch(agent);
        }

        for (var (index, count) = (0, _touched.Count); index < count; index++)
        {
            var followers = _touched[index] is { HasLeft: false, IsFresh: true } watched
                ? watched.View.Record.Followers
                : [];
            for (var place = 0; place < followers.Length; place++)
            {
                Touch(followers[place]).Place = place;
            }
        }
    }

    private void Sight(Watched watched)
    {
        var agent = watched.View.Record;

        // Under the asynchronous schedule an agent leaves its region in the middle of a round.
        if (watched.HasLeft || _region.Adversity?.Roster is { } roster && roster.Find(agent.Id) is null)
        {
            return;
        }

        var (stance, time) = (watched.View.StanceAt(watched.Place), TimeOf(agent, agent.Leader));
        var looks = agent.Appearance is { } now && (agent.NextAppearance ?? now) is var next
            && !(ReferenceEquals(now, watched.Looks?.Now) && ReferenceEquals(next, watched.Looks!.Next))
                ? new Looks(agent.WokeIn, now, next)
                : null;

        // A route is stepped without a decision, and the protocol's state may hold it.
        var hasThought = agent.Decisions != watched.Decisions || looks is not null || agent.Plan?.Route is not null;
        var sighting = new Sighting(
            agent.Id,
            stance == watched.Stance ? null : stance,
            looks,
            watched.Time?.IsSameAs(time) == true ? null : time,
            hasThought ? MindOf(agent) : null);
        if (sighting is not { Stance: null, Looks: null, Time: null, Mind: null })
        {
            _sightings.Add(sighting);
            (watched.Stance, watched.Looks, watched.Time) = (stance, looks ?? watched.Looks, time);
            watched.Decisions = agent == _region.Runner.Running ? -1 : agent.Decisions;
        }
    }

    private OwnTime TimeOf(AgentRecord agent, AgentRecord leader) => new(
        agent.Activity?.Clock,
        agent.Trail is null || !_setup.Memories ? null
        : agent.Activity is null ? agent.MemoryBehind(leader, round: 0)
        : agent.MemoryIn(round: 0));

    private Agent? MindOf(AgentRecord agent) =>
        _setup.Minds && agent.Agent is not null ? _region.Runner.CaughtUp(agent) : null;

    private NodeMarks[] TakeMarks()
    {
        if (_markedNodes.Count == 0)
        {
            return [];
        }

        var marks = _region.Around.Marks;
        NodeMarks[] changed =
        [
            .. _markedNodes.Select(
                node => new NodeMarks(_region.Piece.GlobalNode(node), marks.BoardAt(node), marks.PebblesAt(node))),
        ];
        _markedNodes.Clear();
        return changed;
    }

    private Intent? Intends(int agent) => _watched[agent].View.Intends();

    // The adversary may never ask about the agent whose protocol fails, so that must not end the run yet.
    private Rehearsed[] Rehearse(Adversity adversity) =>
    [
        .. adversity.Roster.All.Where(resident => resident is { IsEligible: true, Away: null }).Select(resident =>
        {
            try
            {
                return new Rehearsed(resident.Agent.Id, Rehearsal.Play(_region, resident.Agent), Fault: null);
            }
            catch (ProtocolFaultException fault) when (RunawayException.In(fault) is null)
            {
                return new Rehearsed(resident.Agent.Id, default, fault.Message);
            }
        }),
    ];

    /// <summary>An agent, with what the mirror has been told of it.</summary>
    private sealed class Watched(RecordView view)
    {
        public RecordView View { get; } = view;

        public Stance? Stance { get; set; }

        public Looks? Looks { get; set; }

        public OwnTime? Time { get; set; }

        public long Decisions { get; set; }

        /// <summary>A follower's place behind its guide.</summary>
        public int Place { get; set; }

        public bool IsListed { get; set; }

        /// <summary>Whether it has been touched since the last round was judged.</summary>
        public bool IsFresh { get; set; }

        /// <summary>Whether leaving the round may change it.</summary>
        public bool IsInvolved { get; set; }

        public bool HasLeft { get; set; }

        /// <summary>One that was touched gets another look, since the next round ends its move unasked.</summary>
        public bool StaysListed()
        {
            (IsListed, IsFresh) = (IsFresh && !HasLeft, false);
            return IsListed;
        }
    }
}
