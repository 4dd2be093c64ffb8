using System.Numerics;
using System.Runtime.CompilerServices;
using Gathering.Agents;
using Gathering.Observers;
using Gathering.Protocols;

namespace Gathering.Engine;

/// <summary>The one view through which <see cref="LocalSums"/> shows each agent of its region in turn.</summary>
internal sealed class PartyView(Region region) : LocalView
{
    // By slot: the state of each summed leader, so that a count which reads both state and place fetches no record.
    private string?[] _states = [];
    private AgentRecord? _away;
    private bool _isSummed;
    private int _slot;
    private int _node;
    private int _others;
    private int _action;

    /// <summary>0 for the party's leader, and then its followers.</summary>
    public int Member { get; set; }

    /// <summary>Whether the user's code has asked for anything that can change while the agent is not asked.</summary>
    public bool HasReadPlace { get; set; }

    public override int Index => Record.Id;

    public override BigInteger Label => Record.Label;

    public override int Node => Place(_node) < 0 ? _node : region.Piece.GlobalNode(_node);

    public override AgentStatus Status => Record.Status;

    public override Fate Fate => Record.Fate;

    public override string? State => _isSummed && Member == 0 ? _states[_slot] : Appearance?.State;

    public override object? Shown => Appearance?.Shown;

    public override int Others => Place(_others);

    public override int? Leaves => Place(_action) >= 0 ? _action : null;

    public override int Carried => Record.PebblesUnder(region.Terms);

    public override object? Board => Place(_node) < 0 ? null : region.Around.Marks.BoardAt(_node);

    public override int Pebbles => Place(_node) < 0 ? 0 : region.Around.Marks.PebblesAt(_node);

    private AgentRecord Record => _away ?? (Member == 0 ? Leader : Leader.Followers[Member - 1]);

    private AgentRecord Leader => region.Positions[_slot].Leader!;

    private Appearance? Appearance => Record is var record ? record.NextAppearance ?? record.Appearance : null;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Show(int slot, in Party party)
    {
        (_slot, Member, _isSummed) = (slot, 0, party.IsSummed);
        (_node, _others, _action) = (party.Node, party.Others, party.Action);
    }

    /// <summary>Keeps the state of the leader that is shown, for as long as its party counts as summed.</summary>
    public void KeepState()
    {
        if (_slot >= _states.Length)
        {
            Array.Resize(ref _states, region.Positions.Parties.Length * 9 / 8);
        }

        _states[_slot] = Appearance?.State;
    }

    /// <summary>Shows an agent that is inside an edge or gone; null to go back to parties.</summary>
    public void ShowAway(AgentRecord? agent, int node) =>
        (_away, _isSummed, _node, _others, _action) = (agent, false, node, 0, Step.RestCode);

    private int Place(int value)
    {
        HasReadPlace = true;
        return value;
    }
}
