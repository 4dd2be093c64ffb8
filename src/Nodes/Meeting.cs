using System.Runtime.InteropServices;
using Gathering.Agents;
using Gathering.Protocols;

namespace Gathering.Nodes;

/// <summary>
/// The rules of one node's meeting in one round: who gets a turn in each exchange, and with which messages. It is the
/// message from the region to the node, and back when it is over.
/// </summary>
internal sealed class Meeting(
    int node, AgentRecord[] present, int degree, RoundClock clock, Terms terms, Surroundings? around = null)
    : NodeScene(node, present, degree, clock, terms, around)
{
    public const int MostExchanges = 100_000;

    // A crowd that talks for ever would take hours to reach that, and under observers would fill the memory.
    private const long MostTurns = 200_000_000;
    private const long MostKeptTurns = 1_000_000;
    private const long MostKeptTurnsOfEach = 50;

    // Only observers need the turns of earlier exchanges.
    private readonly List<Turn> _turns = new(present.Length);
    private int _firstTurn;
    private int _exchange;
    private long _laterTurns;
    private Turn? _loneTurn;

    /// <summary>In an observed run, the turns of all exchanges, by exchange and then by place.</summary>
    public ReadOnlySpan<Turn> Turns => CollectionsMarshal.AsSpan(_turns);

    public Talk Talk { get; private set; }

    /// <summary>Whether a message went to an agent that had declared, and so hears nothing.</summary>
    public bool HasUnheardMessage { get; private set; }

    /// <summary>
    /// Starts the next exchange, when all turns so far are answered. If it has no turns the meeting is over.
    /// </summary>
    /// <exception cref="ProtocolFaultException">The agents talk for ever.</exception>
    public ReadOnlySpan<Turn> NextExchange()
    {
        if (++_exchange == 1)
        {
            CallThoseDue();
        }
        else
        {
            Relay();
        }

        return Turns[_firstTurn..];
    }

    /// <summary>Makes it the meeting of another agent that is alone, and gives that agent's first turn.</summary>
    public Turn ReopenFor(AgentRecord alone, int node, int degree, Cause? cause)
    {
        Reopen(alone, node, degree);
        if (_exchange != 1)
        {
            (_exchange, _firstTurn) = (1, 0);
            _turns.Clear();
            _turns.Add(_loneTurn ??= new Turn(this, place: 0, exchange: 1));
        }

        return _loneTurn!.For(cause);
    }

    private void CallThoseDue()
    {
        var callsAll = !Terms.Allows(Shortcuts.SkipsAndJumps) && !Terms.HasOwnClocks;
        for (var place = 0; place < Present.Length; place++)
        {
            var agent = Present[place];
            if (callsAll ? !agent.Appearance!.HasDeclared : agent.IsDue)
            {
                _turns.Add(new Turn(this, place, _exchange).For(callsAll ? null : agent.DueBecause));
            }
        }
    }

    private void Relay()
    {
        var (relay, talker) = ((MessageRelay?)null, (Turn?)null);
        foreach (var turn in Turns[_firstTurn..])
        {
            if (turn.HasSpoken || turn.Answer?.Kind == DecisionKind.Listen)
            {
                (relay ??= new MessageRelay(this)).Collect(turn);
                talker = talker?.HasSpoken == true && !turn.HasSpoken ? talker : turn;
            }
        }

        _firstTurn = _turns.Count;
        if (relay is null)
        {
            return;
        }

        if (!Terms.IsObserved)
        {
            _turns.Clear();
            _firstTurn = 0;
        }

        Talk += relay.Talk;
        HasUnheardMessage |= relay.HasUnheardMessage;
        relay.Deliver(_exchange, _turns);
        if (_firstTurn < _turns.Count)
        {
            LimitTalk(talker!.Self);
        }
    }

    private void LimitTalk(AgentRecord talker)
    {
        _laterTurns = (_exchange == 2 ? 0 : _laterTurns) + _turns.Count - _firstTurn;
        var mostTurns = Terms.IsObserved ? Math.Max(MostKeptTurns, MostKeptTurnsOfEach * Present.Length) : MostTurns;
        var excess = _exchange > MostExchanges ? $"{MostExchanges} exchanges in one round"
            : _laterTurns > mostTurns ? $"{mostTurns} turns in one {(Terms.IsObserved ? "observed " : "")}meeting"
            : null;
        if (excess is not null)
        {
            throw new ProtocolFaultException(talker, Round, $"it is still talking or listening after {excess}");
        }
    }
}
