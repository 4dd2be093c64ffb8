using System.Runtime.CompilerServices;
using Gathering.Agents;
using Gathering.Graphs;
using Gathering.Protocols;

namespace Gathering.Engine;

/// <summary>
/// An agent with its followers, which move as one. It holds all that the hot loop needs, in one cache line.
/// </summary>
internal struct Party
{
    /// <summary>
    /// Set in <see cref="FirstLink"/> if one of the node's ports leaves the region. It is the sign bit.
    /// </summary>
    public const int OnBorder = int.MinValue;

    /// <summary>The route that the region steps for it, if any.</summary>
    public Route? Route;

    /// <summary>Null in a free slot.</summary>
    public AgentRecord? Leader;

    public int Node;
    public int Entry;
    public int Exit;

    /// <summary>
    /// The port that it takes in this round, once its route or its meeting has said; negative if it stays.
    /// </summary>
    public int Action;

    /// <summary>Where its node's ports start in the port table.</summary>
    public int FirstLink;
    public int Degree;

    /// <summary>The slot of the next party on the same node.</summary>
    public int Next;

    /// <summary>The agents on its node other than its leader.</summary>
    public int Others;

    /// <summary>The leader and its followers.</summary>
    public int Size;

    /// <summary>Its place among the parties on the last node that it shared.</summary>
    public int Seat;

    /// <summary>Whether it moved in the previous round.</summary>
    public bool Moved;

    /// <summary>Whether it has moved since its members' own records of their ports were written.</summary>
    public bool PortsAreNewer;

    /// <summary>Whether another party may be on its node.</summary>
    public bool Shared;

    /// <summary>On the first party of a node: whether the node is already listed as changed.</summary>
    public bool IsListed;

    /// <summary>Whether it is in the list of parties that may move.</summary>
    public bool Active;

    public bool Dormant;

    /// <summary>Whether it wakes in this round.</summary>
    public bool Waking;

    /// <summary>Whether its leader's plan stops for company.</summary>
    public bool Watches;

    /// <summary>Whether <see cref="LocalSums"/> has seen its leader since that last had a turn.</summary>
    public bool IsSummed;

    /// <summary>
    /// Parties with the same value were together in the round before: the entry port, or -1 for those that stayed.
    /// </summary>
    public readonly int Cohort => Moved ? Entry : Route.NoPort;

    /// <summary>Where the port that it takes in this round stands in the port table.</summary>
    public readonly int ChosenLink => (FirstLink & ~OnBorder) + Action;

    /// <summary>Takes it over the link that it has chosen, to a node on which it has seen nobody yet.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Enter(Link link, int firstLink, int degree)
    {
        (Node, Entry) = (link.Node, link.Port);
        Exit = Action;
        FirstLink = firstLink;
        Degree = degree;
        Moved = PortsAreNewer = true;
        Others = Size - 1;
    }

    /// <summary>Gives it its place in the company that it has from this round on.</summary>
    public void Settle(int seat, int others, bool isShared)
    {
        (Seat, Others, Shared) = (seat, others, isShared);
        IsListed = Waking = false;
    }

    /// <summary>Writes the ports of its last move into its members' records.</summary>
    public void SharePorts()
    {
        var leader = Leader!;
        leader.NoteWhetherMoved(Moved);
        if (PortsAreNewer)
        {
            PortsAreNewer = false;
            leader.NotePorts(Exit, Entry);
            foreach (var follower in leader.Followers)
            {
                follower.NotePorts(Exit, Entry);
            }
        }
    }
}
