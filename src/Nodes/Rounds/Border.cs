using Gathering.Agents;
using Gathering.Graphs;

namespace Gathering.Nodes;

/// <summary>Turns a region's parties into <see cref="Traveller"/>s and back.</summary>
internal sealed class Border(Floor floor, Agenda agenda, RegionClock clock, GraphPiece piece)
{
    private readonly List<Traveller> _arriving = [];

    /// <summary>Parties that will stand here in the next round.</summary>
    public IReadOnlyList<Traveller> Arriving => _arriving;

    /// <summary>The agents that stand here or are yet to be dropped in here.</summary>
    public int Population { get; private set; }

    /// <summary>Takes parties in at a barrier.</summary>
    public void Receive(IEnumerable<Traveller> travellers)
    {
        foreach (var traveller in travellers)
        {
            if (traveller.From is null)
            {
                Settle(traveller);
            }
            else
            {
                _arriving.Add(traveller);
            }
        }
    }

    /// <summary>Puts those on their way on their nodes, as a round begins.</summary>
    public void Admit()
    {
        foreach (var traveller in _arriving)
        {
            Settle(traveller);
            floor.Moves += traveller.Members.Length;
        }

        _arriving.Clear();
    }

    /// <summary>Takes out the parties that leave the region in this round, by the region that they enter.</summary>
    public Dictionary<int, List<Traveller>>? SendOff()
    {
        Dictionary<int, List<Traveller>>? byRegion = null;
        foreach (var slot in floor.Leaving)
        {
            if (floor[slot] is { Action: >= 0 } party && floor.Destination(party).Node is < 0 and var beyond)
            {
                var exit = piece.Exits[~beyond];
                var traveller = Mover(slot, exit.Node);
                byRegion ??= [];
                (byRegion.TryGetValue(exit.Region, out var batch) ? batch : byRegion[exit.Region] = []).Add(traveller);
                Population -= party.Size;
                Agenda.Cancel(party.Leader!);
                floor.Remove(slot);
            }
        }

        if (byRegion is not null)
        {
            agenda.ForgetLeavers();
        }

        floor.Leaving.Clear();
        return byRegion;
    }

    /// <summary>Every party at a barrier, with nodes in the graph's numbering. The records are the live ones, not copies.</summary>
    public IEnumerable<Traveller> Everybody() =>
        floor.Slots.Select(slot => floor[slot].Action >= 0 ? Mover(slot, floor.Destination(floor[slot]).Node) : Stayer(slot))
            .Concat(_arriving)
            .Select(traveller => traveller with { Node = piece.GlobalNode(traveller.Node) });

    private Traveller Stayer(int slot)
    {
        ref var party = ref floor[slot];
        party.SharePorts();
        return new Traveller(party.Node, [.. party.Leader!.Members]) { Seat = party.Seat, Others = party.Others, Stirred = party.Stirred };
    }

    private Traveller Mover(int slot, int target)
    {
        ref var party = ref floor[slot];
        Resident[] members = [.. party.Leader!.Members];
        foreach (var member in members)
        {
            member.Ports = (party.Action, floor.Destination(party).Port);
        }

        return new Traveller(target, members) { From = piece.GlobalNode(party.Node), Seat = party.Seat };
    }

    private void Settle(Traveller traveller)
    {
        var (members, leader) = (traveller.Members, traveller.Members[0]);
        leader.Followers = members.Length > 1 ? [.. members.AsSpan(1)] : null;
        foreach (var member in members)
        {
            member.Guide = member == leader ? null : leader;
            member.Trail?.Rebase(clock.Epoch);
        }

        var slot = floor.Add(new Party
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
        if (traveller.Others > 0 && floor.FirstAt(traveller.Node) is not Floor.Nobody and var first)
        {
            // They were together before the checkpoint, so this is no change of company.
            floor.PlaceBeside(slot, first);
        }
        else if (!leader.IsAbsent)
        {
            floor.Place(slot);
        }

        if (traveller.Stirred)
        {
            floor.Stir(traveller.Node);
        }
    }
}
