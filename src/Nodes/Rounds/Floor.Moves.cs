using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Gathering.Graphs;
using Gathering.Protocols;

namespace Gathering.Nodes;

// The hot loop that carries moves: one pass to step the routes and one to arrive. It allocates nothing. Whatever needs more
// than that it lists for the region: stirred nodes, ended routes and leavers.
internal sealed partial class Floor
{
    // The nodes and routes of more parties than this leave the cache between rounds, so they are fetched a stride ahead.
    private const int CachedParties = 2048;
    private const int Stride = 8;

    /// <summary>Asks each route for this round's step. A party that is alone leaves its node's list at once.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void StepRoutes()
    {
        if (_activeCount > CachedParties)
        {
            StepRoutesFetchingAhead();
        }
        else
        {
            StepRoutes(Active);
        }

        Stepping = Nobody;
    }

    /// <summary>Puts the movers of the previous round on their new nodes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Arrive()
    {
        if (_activeCount > CachedParties)
        {
            ArriveFetchingAhead();
        }
        else
        {
            Arrive(Active);
        }
    }

    /// <summary>Takes the walkers that leave company off their nodes' lists, once no meeting can change their step.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void PartWalkers()
    {
        if (_parting.Count > 0)
        {
            PartListed();
        }
    }

    /// <summary>Takes movers and removed parties off a node's list. Those who stay behind notice in the next round.</summary>
    public void Part(int node)
    {
        var parties = _parties;
        ref var link = ref _cells[node].FirstParty;
        var anyMoves = false;
        while (link != Nobody)
        {
            ref var party = ref parties[link];
            if (party.Action >= 0 || party.Leader is null)
            {
                anyMoves |= party.Action >= 0;
                party.Shared = false;
                link = party.Next;
            }
            else
            {
                link = ref party.Next;
            }
        }

        if (anyMoves)
        {
            Stir(node);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void StepRoutes(ReadOnlySpan<int> slots)
    {
        var (parties, cells, links) = (_parties, _cells, _links);
        foreach (var slot in slots)
        {
            ref var party = ref parties[slot];
            if (party.Route is not { } route)
            {
                continue;
            }

            ref var cell = ref cells[party.Node];
            var degree = Unsafe.Add(ref cell, 1).FirstLink - cell.FirstLink;
            Stepping = slot;
            var action = party.Action = route.Next(degree, party.Entry, party.Others).Code;
            if ((uint)action < (uint)degree)
            {
                Aim(slot, ref party, links[cell.FirstLink + action]);
                if (party.Shared)
                {
                    _parting.Add(slot);
                }
                else
                {
                    cell.FirstParty = Nobody;
                }
            }
            else if (action != Step.RestCode)
            {
                Stopped.Add(slot);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Arrive(ReadOnlySpan<int> slots)
    {
        var parties = _parties;
        var moves = 0L;
        foreach (var slot in slots)
        {
            ref var party = ref parties[slot];
            if (party.Action < 0)
            {
                party.Moved = false;
                continue;
            }

            party.Node = party.Target;
            party.Exit = party.Action;
            party.Entry = party.TargetEntry;
            party.Action = Step.RestCode;
            party.Moved = party.PortsAreNewer = true;
            party.Others = party.Size - 1;
            moves += party.Size;
            Join(slot, ref party);
        }

        Moves += moves;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void StepRoutesFetchingAhead()
    {
        for (var first = 0; first < _activeCount; first += Stride)
        {
            foreach (var slot in StrideFrom(first + (2 * Stride)))
            {
                Prefetch.Value(ref _cells[_parties[slot].Node]);
                Prefetch.Object(_parties[slot].Route);
            }

            foreach (var slot in StrideFrom(first + Stride))
            {
                Prefetch.Value(ref _links[_cells[_parties[slot].Node].FirstLink]);
            }

            StepRoutes(StrideFrom(first));
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void ArriveFetchingAhead()
    {
        for (var first = 0; first < _activeCount; first += Stride)
        {
            foreach (var slot in StrideFrom(first + (2 * Stride)))
            {
                Prefetch.Value(ref _cells[Math.Max(0, _parties[slot].Target)]);
            }

            Arrive(StrideFrom(first));
        }
    }

    private ReadOnlySpan<int> StrideFrom(int first) => first < _activeCount ? _active.AsSpan(first, Math.Min(Stride, _activeCount - first)) : [];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Aim(int slot, ref Party party, Link link)
    {
        party.Target = link.Node;
        party.TargetEntry = link.Port;
        if (link.Node < 0)
        {
            Leaving.Add(slot);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Join(int slot, ref Party party)
    {
        ref var first = ref _cells[party.Node].FirstParty;
        var next = party.Next = first;
        first = slot;
        if (next != Nobody)
        {
            party.Stirred = true;
            if (!_parties[next].Stirred)
            {
                Stirred.Add(party.Node);
            }
        }
    }

    private void PartListed()
    {
        foreach (var slot in CollectionsMarshal.AsSpan(_parting))
        {
            ref var party = ref _parties[slot];
            if (party.Shared && party.Action >= 0)
            {
                Part(party.Node);
            }
        }

        _parting.Clear();
    }
}
