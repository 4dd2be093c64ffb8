using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Gathering.Agents;
using Gathering.Graphs;
using Gathering.Protocols;

namespace Gathering.Engine;

/// <summary>
/// Who stands where in one region: the parties, a list of them for each node, and which of them may move.
/// </summary>
internal sealed partial class Positions
{
    public const int Nobody = -1;

    private readonly Link[] _links;
    private readonly NarrowLink[]? _narrowLinks;

    // One more than there are nodes, so that each node's degree is a difference.
    private readonly Cell[] _cells;
    private readonly Stack<int> _freeSlots = new();
    private readonly Stack<int> _removed = new();
    private readonly List<int> _parting = [];
    private readonly bool _allowsSweeps;
    private Party[] _parties;
    private int[] _active;

    // A node is listed once, and only while a party stands on it, so there is room for all.
    private int[] _changedNodes;
    private int _changedCount;
    private int _slotCount;
    private int _activeCount;
    private int _occupiedSlot;

    // An upper bound on the active parties that have no route.
    private int _idlers;

    public Positions(GraphPiece piece, int parties, Terms terms)
    {
        _allowsSweeps = terms.Allows(Shortcuts.Sweeps);
        _narrowLinks = terms.Allows(Shortcuts.NarrowLinks) ? NarrowLink.Copy(piece.Links) : null;
        _links = piece.Links;
        _cells = GC.AllocateUninitializedArray<Cell>(piece.Offsets.Length);
        for (var node = 0; node < _cells.Length; node++)
        {
            _cells[node] = new Cell { FirstLink = piece.Offsets[node], FirstParty = Nobody };
        }

        for (var (node, link) = (0, 0); piece.Exits.Length > 0 && link < _links.Length; link++)
        {
            if (_links[link].Node < 0)
            {
                while (piece.Offsets[node + 1] <= link)
                {
                    node++;
                }

                _cells[node].FirstLink |= Party.OnBorder;
            }
        }

        _parties = new Party[parties + (parties / 8) + 2];
        (_active, _changedNodes) = (new int[_parties.Length], new int[_parties.Length]);
    }

    /// <summary>Nodes on which company has changed, or that want a look for another reason.</summary>
    public ReadOnlySpan<int> ChangedNodes => _changedNodes.AsSpan(0, _changedCount);

    public bool HasChangedNodes => _changedCount > 0;

    /// <summary>
    /// Parties whose route gave no port of their node and no rest; <see cref="Party.Action"/> has what it gave.
    /// </summary>
    public List<int> Stopped { get; } = [];

    /// <summary>
    /// Parties that have chosen a port out of the region. A meeting may since have changed their minds.
    /// </summary>
    public List<int> Leaving { get; } = [];

    /// <summary>The number of parties that have a route, as all that walk or move do.</summary>
    public int Walkers { get; private set; }

    /// <summary>The moves of all agents that have arrived.</summary>
    public long Moves { get; set; }

    public bool HasSwept { get; private set; }

    public bool HasSweptNarrowLinks => HasSwept && _narrowLinks is not null;

    public bool HasWalkedSolo { get; private set; }

    /// <summary>The party whose route is running now, to name it if it throws or never returns.</summary>
    public int Stepping { get; private set; } = Nobody;

    /// <summary>The slots of the parties that may move or have just moved.</summary>
    public ReadOnlySpan<int> Active => MemoryMarshal.CreateReadOnlySpan(ref At(_active, 0), _activeCount);

    /// <summary>By slot, the free ones included.</summary>
    public Span<Party> Parties => _parties.AsSpan(0, _slotCount);

    public IEnumerable<int> Slots => Enumerable.Range(0, _slotCount).Where(slot => _parties[slot].Leader is not null);

    public IEnumerable<AgentRecord> Leaders => Slots.Select(slot => _parties[slot].Leader!);

    // A few idlers among many walkers cost less than a pass over all.
    private bool HasManyIdlers => _idlers > _activeCount >> 3;

    public ref Party this[int slot] => ref _parties[slot];

    /// <summary>
    /// Where the port that a party takes in this round leads. The node is negative if it lies in another region.
    /// </summary>
    public Link Destination(in Party party) => _links[party.ChosenLink];

    /// <summary>The node behind a port. It is negative if it lies in another region.</summary>
    public int Beyond(int node, int port) => _links[(_cells[node].FirstLink & ~Party.OnBorder) + port].Node;

    public int FirstAt(int node) => _cells[node].FirstParty;

    /// <summary>Some party, if there is any.</summary>
    public ref Party AnyParty()
    {
        while (_parties[_occupiedSlot].Leader is null)
        {
            _occupiedSlot = (_occupiedSlot + 1) % _slotCount;
        }

        return ref _parties[_occupiedSlot];
    }

    /// <summary>Gives a party a slot. It is on no node's list until it is <see cref="Place"/>d.</summary>
    public int Add(Party party)
    {
        if (!_freeSlots.TryPop(out var slot) && (slot = _slotCount++) == _parties.Length)
        {
            Array.Resize(ref _parties, slot + (slot / 2));
            Array.Resize(ref _active, _parties.Length);
            Array.Resize(ref _changedNodes, _parties.Length);
        }

        _fetchingSlots = _slotCount > CachedParties ? _slotCount - (2 * LongStride) : 0;
        ref var cell = ref _cells.AsSpan(..^1)[party.Node];
        _parties[slot] = party with
        {
            Action = Step.RestCode,
            FirstLink = cell.FirstLink,
            Degree = DegreeOf(ref cell),
            Active = _parties[slot].Active,
        };
        party.Leader!.Slot = slot;
        Activate(slot);
        return slot;
    }

    /// <summary>Frees a party's slot once its node's list has been <see cref="Part"/>ed.</summary>
    public void Remove(int slot)
    {
        SetRoute(slot, null);
        ref var party = ref _parties[slot];
        (party.Leader, party.Action) = (null, Step.RestCode);
        _removed.Push(slot);
    }

    /// <summary>Takes a party off its node before the node is settled, and frees its slot.</summary>
    public void Withdraw(int slot)
    {
        var node = _parties[slot].Node;
        var wasListed = FirstAt(node) is not Nobody and var first && _parties[first].IsListed;
        Remove(slot);
        Part(node);
        if (wasListed && FirstAt(node) is not Nobody and var next)
        {
            _parties[next].IsListed = true;
        }
    }

    public void Place(int slot)
    {
        Join(slot, ref _parties[slot], ref _cells[_parties[slot].Node]);
        Activate(slot);
    }

    /// <summary>Puts a party on the node of another, with no change of company.</summary>
    public void PlaceBeside(int slot, int other)
    {
        (_parties[slot].Next, _parties[other].Next) = (_parties[other].Next, slot);
        _parties[slot].Shared = _parties[other].Shared = true;
    }

    public void SetRoute(int slot, Route? route)
    {
        ref var party = ref _parties[slot];
        party.IsSummed = false;
        if (party.Route != route)
        {
            Walkers += (route is null ? 0 : 1) - (party.Route is null ? 0 : 1);
            party.Route = route;
        }

        Activate(slot);
    }

    /// <summary>Keeps a party's route from being stepped, until its meeting sets one again.</summary>
    public void HoldRoute(int slot)
    {
        ref var party = ref _parties[slot];
        Walkers -= party.Route is null ? 0 : 1;
        (party.Route, party.Action) = (null, Step.RestCode);
    }

    /// <summary>
    /// Sets what a party does in this round, as a meeting decided it. The meeting then parts the node.
    /// </summary>
    public void SetAction(int slot, int action)
    {
        ref var party = ref _parties[slot];
        party.Action = action;
        if (action >= 0)
        {
            NoteIfLeaving(slot, party);
        }
    }

    public void NoteChange(int node)
    {
        if (_cells[node].FirstParty is not Nobody and var first && !_parties[first].IsListed)
        {
            _parties[first].IsListed = true;
            _changedNodes[_changedCount++] = node;
        }
    }

    public void ForgetChanges() => _changedCount = 0;

    /// <summary>
    /// Frees the slots of removed parties, and drops from the active list those that neither walk nor have just moved.
    /// </summary>
    /// <returns>Whether some idlers had just moved, and are left for the next round.</returns>
    public bool DropIdlers()
    {
        while (_removed.TryPop(out var removed))
        {
            _freeSlots.Push(removed);
        }

        if (!HasManyIdlers)
        {
            return false;
        }

        var kept = _idlers = 0;
        foreach (var slot in Active)
        {
            ref var party = ref _parties[slot];
            party.Active = party.Route is not null || party.Moved;
            if (party.Active)
            {
                _active[kept++] = slot;
                _idlers += party.Route is null ? 1 : 0;
            }
        }

        _activeCount = kept;
        return HasManyIdlers;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Activate(int slot)
    {
        ref var party = ref _parties[slot];
        _idlers += party.Route is null ? 1 : 0;
        if (!party.Active)
        {
            party.Active = true;
            _active[_activeCount++] = slot;
        }
    }

    private struct Cell
    {
        public int FirstLink;
        public int FirstParty;
    }
}
