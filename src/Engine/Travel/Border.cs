using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Gathering.Agents;
using Gathering.Graphs;

namespace Gathering.Engine;

/// <summary>Turns a region's parties into <see cref="Traveller"/>s and back.</summary>
internal sealed class Border(Positions positions, Agenda agenda, RoundClock clock, GraphPiece piece)
{
    private readonly List<Traveller> _arriving = [];

    /// <summary>Parties that will stand here in the next round.</summary>
    public IReadOnlyList<Traveller> Arriving => _arriving;

    /// <summary>The parties that have left in the last round, by the region that they enter.</summary>
    public Dictionary<int, List<Traveller>>? Outgoing { get; private set; }

    /// <summary>The agents that stand here or are yet to be dropped in here.</summary>
    public int Population { get; private set; }

    /// <summary>Who keeps the parties that are inside an edge or gone. It is made after the border.</summary>
    public Adversity? Adversity { get; set; }

    /// <summary>Takes parties in at a barrier.</summary>
    public void Receive(IEnumerable<Traveller> travellers)
    {
        foreach (var traveller in travellers)
        {
            if (traveller.IsGone)
            {
                Adversity!.Faults.Keep(traveller);
            }
            else if (traveller.Inside is not null)
            {
                Adversity!.Edges.Add(traveller);
            }
            else if (traveller.From is null)
            {
                Settle(traveller);
            }
            else
            {
                _arriving.Add(traveller);
            }
        }
    }

    /// <summary>Puts those on their way on their nodes, as a round begins. False if there are none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Admit()
    {
        if (_arriving.Count == 0)
        {
            return false;
        }

        AdmitArriving();
        return true;
    }

    /// <summary>
    /// Makes <see cref="Outgoing"/> of the parties that leave the region in this round. False if there are none.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool SendOff() => positions.Leaving.Count > 0 && SendOffLeavers();

    /// <summary>Adds a party to <see cref="Outgoing"/>.</summary>
    public void Send(int region, Traveller traveller)
    {
        (CollectionsMarshal.GetValueRefOrAddDefault(Outgoing ??= [], region, out _) ??= []).Add(traveller);
        Adversity?.Roster.Release(traveller);
    }

    /// <summary>Hands over <see cref="Outgoing"/>, whose records are then another region's to write.</summary>
    public Dictionary<int, List<Traveller>>? TakeOutgoing()
    {
        var outgoing = Outgoing;
        Outgoing = null;
        return outgoing;
    }

    /// <summary>
    /// Every party at a barrier, with nodes in the graph's numbering. The records are the live ones, not copies.
    /// </summary>
    public IEnumerable<Traveller> Everybody() =>
        positions.Slots.Select(slot =>
            positions[slot].Action >= 0 ? Mover(slot, positions.Destination(positions[slot]).Node) : Stayer(slot))
            .Concat(_arriving)
            .Concat(Adversity?.Edges.Everybody.Concat(Adversity.Faults.Gone) ?? [])
            .Select(traveller => traveller with { Node = piece.GlobalNode(traveller.Node) });

    private void AdmitArriving()
    {
        foreach (var traveller in _arriving)
        {
            Settle(traveller);
            positions.Moves += traveller.Members.Length;
        }

        _arriving.Clear();
    }

    private bool SendOffLeavers()
    {
        foreach (var slot in positions.Leaving)
        {
            if (positions[slot] is { Action: >= 0 } party && positions.Destination(party).Node is < 0 and var beyond)
            {
                var exit = piece.Exits[~beyond];
                Send(exit.Region, Mover(slot, exit.Node));
                Population -= party.Size;
                _ = party.Leader!.RenewTicket();
                positions.Remove(slot);
            }
        }

        agenda.ForgetLeavers();
        positions.Leaving.Clear();
        return Outgoing is not null;
    }

    private Traveller Stayer(int slot)
    {
        ref var party = ref positions[slot];
        party.SharePorts();
        return new Traveller(party.Node, party.Leader!.Members())
        {
            Seat = party.Seat,
            Others = party.Others,
            WantsLook = party.IsListed,
        };
    }

    private Traveller Mover(int slot, int target)
    {
        ref var party = ref positions[slot];
        var members = party.Leader!.Members();
        foreach (var member in members)
        {
            member.NotePorts(party.Action, positions.Destination(party).Port);
        }

        return new Traveller(target, members) { From = piece.GlobalNode(party.Node), Seat = party.Seat };
    }

    /// <summary>Puts a party on its node.</summary>
    public void Settle(Traveller traveller)
    {
        var (members, leader) = (traveller.Members, traveller.Members[0]);
        leader.Lead(members.AsSpan(1));
        foreach (var member in members)
        {
            member.Trail?.Rebase(clock.Epoch);
        }

        var slot = positions.Add(new Party
        {
            Leader = leader,
            Node = traveller.Node,
            Exit = leader.Ports.Exit,
            Entry = leader.Ports.Entry,
            Size = members.Length,
            Others = traveller.From is null ? traveller.Others : members.Length - 1,
            Seat = traveller.Seat,
            Moved = traveller.From is not null,
            Dormant = leader.Agent is null,
        });
        Population += members.Length;
        agenda.Book(leader);
        if (traveller.Others > 0 && positions.FirstAt(traveller.Node) is not Positions.Nobody and var first)
        {
            // They were together before the checkpoint, so this is no change of company.
            positions.PlaceBeside(slot, first);
        }
        else if (!leader.IsAbsent)
        {
            positions.Place(slot);
        }

        if (traveller.WantsLook)
        {
            positions.NoteChange(traveller.Node);
        }
    }
}
