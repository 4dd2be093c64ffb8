using Gathering.Agents;
using Gathering.Nodes;
using Gathering.Protocols;

namespace Gathering.Engine;

/// <summary>
/// Asks agents that are alone, by direct calls. One meeting and one turn serve them all, so nothing is allocated.
/// </summary>
internal sealed class LoneTurns
{
    private readonly Positions _positions;
    private readonly AgentRunner _runner;
    private readonly Meeting _meeting;
    private readonly DirectMeetingHost _host;

    public LoneTurns(Positions positions, AgentRunner runner, Surroundings around)
    {
        (_positions, _runner, _host) = (positions, runner, new DirectMeetingHost(runner));
        _meeting = new Meeting(node: 0, new AgentRecord[1], degree: 0, runner.Clock, runner.Terms, around);
        var terms = runner.Terms;
        AreAllowed = terms.Allows(Shortcuts.LoneTurns);
        var allowsLoneMoves = AreAllowed && terms.Allows(Shortcuts.Routes) && terms.Allows(Shortcuts.LoneMoves);
        AfterMove =
            positions.AfterMove = new AfterMoveRoute(allowsLoneMoves && !terms.LooksAtEachDecision ? this : null);
    }

    public bool AreAllowed { get; }

    /// <summary>The route of a party whose leader is due as soon as it has arrived, as it is after a move.</summary>
    public Route AfterMove { get; }

    public bool HasAsked { get; private set; }

    public bool HasMovedOn { get; private set; }

    /// <summary>
    /// Plays a lone agent's turn, and any exchanges in which it listens. The caller closes the meeting.
    /// </summary>
    public Meeting Ask(ref Party party, Cause? cause)
    {
        var turn = Open(ref party, cause);
        _runner.Play(turn);
        HearOut(turn);
        HasAsked = true;
        return _meeting;
    }

    private Turn Open(ref Party party, Cause? cause)
    {
        party.SharePorts();
        return _meeting.ReopenFor(party.Leader!, party.Node, party.Degree, cause);
    }

    private void HearOut(Turn turn)
    {
        if (turn.Answer?.Kind == DecisionKind.Listen)
        {
            _host.Hold(_meeting);
        }
    }

    /// <summary>
    /// Asks a lone agent that has just moved. If it only moves on, that is a step like a route's, and needs no more.
    /// Anything else ends the route, and is carried out with the round's other turns.
    /// </summary>
    private Step MoveOn()
    {
        ref var party = ref _positions[_positions.Stepping];
        var (agent, turn) = (party.Leader!, Open(ref party, Cause.Moved));
        var movesOn = _runner.PlayAfterMove(agent, turn);
        if (!movesOn)
        {
            HearOut(turn);
        }

        _meeting.Close();
        HasMovedOn |= movesOn;
        return movesOn ? Step.Take(agent.Action) : Step.End;
    }

    private sealed class AfterMoveRoute(LoneTurns? loneTurns) : Route
    {
        public override Step Next(int degree, int entryPort, int others) =>
            others == 0 && loneTurns is not null ? loneTurns.MoveOn() : Step.End;
    }
}
