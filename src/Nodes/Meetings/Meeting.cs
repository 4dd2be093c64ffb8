using System.Numerics;
using System.Runtime.InteropServices;
using Gathering.Agents;
using Gathering.Protocols;

namespace Gathering.Nodes;

/// <summary>
/// The rules of one node's meeting in one round: who gets a turn in each exchange, and with which messages. It is the message
/// from the region to the node, and back when it is over.
/// </summary>
internal sealed class Meeting(int node, Resident[] present, int degree, BigInteger round, Terms terms)
    : NodeScene(present, degree, round, terms.UsesMemories)
{
    public const int MostExchanges = 100_000;

    // Most meetings have one turn, which needs no list.
    private Turn? _onlyTurn;
    private List<Turn>? _turns;
    private int _exchange;
    private int _firstTurn;

    public int Node { get; } = node;

    /// <summary>The turns of all exchanges, by exchange and then by place.</summary>
    public ReadOnlySpan<Turn> Turns => _turns is not null ? CollectionsMarshal.AsSpan(_turns) : _onlyTurn is null ? [] : new ReadOnlySpan<Turn>(in _onlyTurn);

    public Talk Talk { get; private set; }

    /// <summary>Starts the next exchange, when all turns so far are answered. The meeting is over if it has no turns.</summary>
    /// <exception cref="ProtocolFaultException">The agents talk for ever.</exception>
    public ReadOnlySpan<Turn> NextExchange()
    {
        var answered = _firstTurn;
        _firstTurn = Turns.Length;
        if (++_exchange == 1)
        {
            CallThoseDue();
        }
        else
        {
            Relay(answered);
        }

        if (_exchange > MostExchanges && _firstTurn < Turns.Length)
        {
            var talker = Array.FindLast(Turns.ToArray(), turn => turn.HasSpoken) ?? Turns[^1];
            throw new ProtocolFaultException(talker.Self, Round, $"it is still talking or listening after {MostExchanges} exchanges in one round");
        }

        return Turns[_firstTurn..];
    }

    private void CallThoseDue()
    {
        for (var place = 0; place < Present.Length; place++)
        {
            var agent = Present[place];
            if (terms.EveryRound ? !agent.Face!.HasDeclared : agent.IsDue)
            {
                var cause = terms.EveryRound ? null : agent.DueBecause;
                Add(new Turn(this, place, _exchange) { IsRoutine = cause is null, Cause = cause.GetValueOrDefault() });
            }
        }
    }

    private void Relay(int firstAnswered)
    {
        Post? post = null;
        for (var index = firstAnswered; index < _firstTurn; index++)
        {
            if (Turns[index] is var turn && (turn.HasSpoken || turn.Answer?.Kind == DecisionKind.Listen))
            {
                (post ??= new Post(this, terms.Codec)).Collect(turn);
            }
        }

        if (post is not null)
        {
            Talk += post.Talk;
            foreach (var turn in post.Deliver(_exchange))
            {
                Add(turn);
            }
        }
    }

    private void Add(Turn turn)
    {
        if (_onlyTurn is null)
        {
            _onlyTurn = turn;
        }
        else
        {
            (_turns ??= new(Present.Length + 1) { _onlyTurn }).Add(turn);
        }
    }
}
