using System.Numerics;
using System.Runtime.InteropServices;
using Gathering.Agents;
using Gathering.Observers;
using Gathering.Protocols;

namespace Gathering.Nodes;

/// <summary>The observers' view of a region that holds the whole graph. Lists are built only when somebody asks for them.</summary>
internal sealed class RegionWorld : World
{
    private readonly Region _region;
    private readonly ResidentView[] _agents;
    private readonly List<AgentView> _movers = [];
    private readonly List<Transcript> _transcripts = [];
    private readonly List<int> _meetingNodes;
    private bool _moversAreCurrent;
    private ILookup<int, ResidentView>? _byNode;
    private (BigInteger Epoch, long Tick) _played;

    public RegionWorld(Region region, Setting setting, List<int> meetingNodes)
    {
        (_region, Setting, _meetingNodes) = (region, setting, meetingNodes);
        _agents = [.. region.Border.Everybody().SelectMany(party => party.Members).OrderBy(agent => agent.Id).Select(agent => new ResidentView(agent, region, this))];
    }

    public Ending? Ending { get; private set; }

    public override Setting Setting { get; }

    public override Advice Advice => _region.Household.Terms.Advice;

    public override BigInteger Round => _played.Epoch + _played.Tick;

    public override IReadOnlyList<AgentView> Agents => _agents;

    public override IReadOnlyList<AgentView> Movers => _moversAreCurrent ? _movers : ListMovers();

    public override IReadOnlyList<Transcript> Transcripts => _transcripts;

    public override IReadOnlyList<int> MeetingNodes => _meetingNodes;

    public override bool AreAllTogether => _region.AreAllTogether;

    public override int VisitedNodes => _region.Visits!.Count;

    public override IReadOnlyList<AgentView> AgentsAt(int node)
    {
        _byNode ??= _agents.Where(agent => agent.Status != AgentStatus.Absent && agent.Guide is null).ToLookup(agent => agent.Node);
        return [.. _byNode[node].OrderBy(leader => leader.Seat).SelectMany(leader => leader.Resident.Members).Select(agent => _agents[agent.Id])];
    }

    public override void End(Outcome outcome, string reason) => Ending ??= new Ending(outcome, reason);

    public void EnterRound()
    {
        (_played, _moversAreCurrent, _byNode) = ((_region.Clock.Epoch, _region.Clock.Tick), false, null);
        if (_transcripts.Count > 1)
        {
            _transcripts.Sort((left, right) => left.Node.CompareTo(right.Node));
        }

        if (_meetingNodes.Count > 1)
        {
            _meetingNodes.Sort();
        }
    }

    public void ForgetMeetings() => _transcripts.Clear();

    public void Add(Meeting meeting)
    {
        var present = Array.ConvertAll(meeting.Present, agent => agent.Id);
        _transcripts.Add(new Transcript(meeting.Node, present, Array.ConvertAll(meeting.Turns.ToArray(), turn => Record(turn, present))));
    }

    private TurnRecord Record(Turn turn, int[] present) => new(
        turn.Exchange,
        present[turn.Place],
        turn.Answer is null ? null : turn.Cause,
        turn.Answer?.ToString(),
        turn.HasSpoken ? [.. turn.Sent.Select(sent => Record(sent, present))] : [],
        turn.Notes);

    private MessageRecord Record(SentMessage sent, int[] present) =>
        new(sent.To is { } peer ? present[peer.Place] : null, sent.Content, _region.Household.Terms.Codec.SizeOf(sent.Content));

    private List<AgentView> ListMovers()
    {
        _movers.Clear();
        foreach (var slot in _region.Floor.Active)
        {
            if (_region.Floor[slot] is { Action: >= 0, Leader: { } leader })
            {
                _movers.Add(_agents[leader.Id]);
                foreach (var follower in CollectionsMarshal.AsSpan(leader.Followers))
                {
                    _movers.Add(_agents[follower.Id]);
                }
            }
        }

        _moversAreCurrent = true;
        return _movers;
    }
}
