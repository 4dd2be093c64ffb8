using System.Numerics;
using Gathering.Agents;
using Gathering.Protocols;

namespace Gathering.Engine;

/// <summary>
/// Writes the memories of agents that have clocks of their own: one rank for each active round. Where everybody is
/// active, and there is no mark and no blocked move, the digests are those that <see cref="Memories"/> gives.
/// </summary>
internal sealed class OwnMemories(Terms terms, Surroundings around)
{
    private const int Inactive = -1;
    private const int Blocked = -2;
    private const int OfRankZero = -3;

    /// <summary>Whether a round has been other than quiet for somebody, since this was last set to false.</summary>
    public bool HasRecorded { get; set; }

    /// <summary>Gives an agent that wakes the memory of rank 0.</summary>
    public void Begin(AgentRecord agent) => Begin(agent, origin: 0);

    /// <summary>Adds this round to the memories of the active agents on a node, before they are asked.</summary>
    public void Record(ReadOnlySpan<AgentRecord> present, int node, int degree)
    {
        var (greetings, ofAll) = (new UInt128[present.Length], UInt128.Zero);

        // What follows from an agent's own last round need not be recorded: those who stayed with it since.
        var ofStayers = new Dictionary<Digest, UInt128>();
        FreezeThoseInStep(present);
        for (var place = 0; place < present.Length; place++)
        {
            var (agent, own) = (present[place], present[place].Activity!);
            if (own is { IsActive: true, Clock.IsZero: true } && present.Length > 1)
            {
                Begin(agent, origin: -1);
            }

            ofAll += greetings[place] = agent.Trail!.IsFrozen ? UInt128.Zero : GreetingOf(agent);
            if (own.IsActive)
            {
                ofStayers[own.Company] =
                    ofStayers.GetValueOrDefault(own.Company) + (HasStayed(own) ? greetings[place] : UInt128.Zero);
            }
        }

        var (ofNode, order) = (DigestOfNode(node, degree), IsInUsualOrder(present) ? default : InOrder(greetings));
        for (var place = 0; place < present.Length; place++)
        {
            var (agent, own) = (present[place], present[place].Activity!);
            if (own.IsActive && !agent.Trail!.IsFrozen)
            {
                var news = ofAll - (HasStayed(own) ? ofStayers[own.Company] : greetings[place]);
                var besides = order == default ? ofNode : order.Add(ofNode).Add(place);
                Record(agent, degree, present.Length - 1, news, besides);
            }

            // One whose companions go on without it can no longer tell from its memory which of them are left.
            own.Company = own.IsActive ? Digest.FromNumber(ofAll).Add(ofNode).Add(order)
                : ofStayers.ContainsKey(own.Company) ? default
                : own.Company;
        }
    }

    /// <summary>Makes the companions of an agent that crashes record in full who is left.</summary>
    public static void NoteCrash(AgentRecord crashed, AgentRecord[] present)
    {
        var company = crashed.Activity!.Company;
        foreach (var agent in present.Where(agent => agent.Activity!.Company == company))
        {
            agent.Activity!.Company = default;
        }
    }

    /// <summary>Notes whom the agents met who were not active, but were asked in a meeting that is over.</summary>
    public static void NoteListeners(ReadOnlySpan<AgentRecord> present)
    {
        Digest? company = null;
        for (var place = 0; place < present.Length; place++)
        {
            if (present[place] is { WasAsked: true, Activity: { IsActive: false } own })
            {
                own.Unrecorded = own.Unrecorded.Add(company ??= MemoriesInOrder(present)).Add(place);
            }
        }
    }

    private static bool HasStayed(Activity own) =>
        own is { IsActive: true, JustMoved: false, BlockedAt: null }
        && own.Company != default
        && own.Unrecorded == default;

    // A follower's memory is its guide's only as long as the two perceive the same.
    private static void FreezeThoseInStep(ReadOnlySpan<AgentRecord> present)
    {
        foreach (var agent in present)
        {
            if (agent is not { Trail: { } trail, Activity: { } own, Guide: { Activity: { } its } guide })
            {
                continue;
            }

            var isInStep = own.IsActive == its.IsActive && own.Unrecorded == default && its.Unrecorded == default;
            if (trail.IsFrozen && !isInStep)
            {
                trail.Thaw(guide.Trail!);
            }
            else if (isInStep && own.IsActive && own.Company != default && own.Company == its.Company)
            {
                trail.Freeze();
            }
        }
    }

    /// <summary>Whether the places follow from the ports and the memories, as in a synchronous run.</summary>
    private static bool IsInUsualOrder(ReadOnlySpan<AgentRecord> present)
    {
        for (var place = 1; place < present.Length; place++)
        {
            var (before, own) = (present[place - 1].Activity!, present[place].Activity!);
            var order = MoveOf(present[place]).Entry - MoveOf(present[place - 1]).Entry;
            var isExplained = order > 0 || (order == 0 && (own.Company == before.Company || own.Clock.IsZero));
            if (!isExplained || !before.IsActive || !own.IsActive)
            {
                return false;
            }
        }

        return true;
    }

    private static Digest InOrder(UInt128[] greetings) =>
        greetings.Aggregate(Digest.Empty, (order, greeting) => order.Add(Digest.FromNumber(greeting)));

    private static Digest MemoriesInOrder(ReadOnlySpan<AgentRecord> present)
    {
        var order = Digest.Empty;
        foreach (var agent in present)
        {
            var memory = agent.MemoryIn(round: 0);
            order = order.Add(memory.Digest).Add(memory.Rank).Add(agent.Activity!.Unrecorded);
        }

        return order;
    }

    private static (int Exit, int Entry) MoveOf(AgentRecord agent) =>
        agent.Activity!.JustMoved ? agent.Ports : (Route.NoPort, Route.NoPort);

    private static UInt128 GreetingOf(AgentRecord agent)
    {
        var (own, trail, (exit, entry)) = (agent.Activity!, agent.Trail!, MoveOf(agent));
        trail.Rebase(BigInteger.Max(own.Clock, trail.Origin + 1));
        var greeting = Digest.FromNumber(trail.Greeting(tick: 0, exit, entry));
        greeting = own.IsActive ? greeting : greeting.Add(Inactive).Add(own.Clock);
        greeting = own.Unrecorded == default ? greeting : greeting.Add(own.Unrecorded);
        return (own.BlockedAt is { } port ? greeting.Add(Blocked).Add(port) : greeting).ToNumber();
    }

    private void Begin(AgentRecord agent, int origin) =>
        agent.BeginMemory(new MemoryTrail(agent.Id, agent.Label, origin, keepsLog: terms.UsesMemories));

    private void Record(AgentRecord agent, int degree, int others, UInt128 greetings, Digest ofNode)
    {
        var (own, trail, (exit, entry)) = (agent.Activity!, agent.Trail!, MoveOf(agent));
        var besides = own.Unrecorded;
        if (ofNode != default || agent.Carried != terms.Pebbles || own.BlockedAt is not null)
        {
            besides = besides.Add(ofNode).Add(agent.Carried).Add(own.BlockedAt ?? Route.NoPort);
        }

        // Rank 0 is the label alone, so the next rank takes in what was perceived in that round.
        var isRankZero = own.Clock == trail.Origin;
        own.Unrecorded = isRankZero && besides != default ? besides.Add(OfRankZero) : default;
        var isQuiet = !own.JustMoved && greetings == default && besides == default && others == agent.OthersBefore;
        if (!isRankZero && (!isQuiet || trail.IsBlank))
        {
            trail.Rebase(own.Clock);
            trail.Record(tick: 0, new Sight(degree, exit, entry, others), greetings + besides.ToNumber());
            HasRecorded = true;
        }

        HasRecorded |= isRankZero;
    }

    private Digest DigestOfNode(int node, int degree)
    {
        var digest = Digest.Empty;
        if (around.Marks.BoardAt(node) is { } board)
        {
            digest = digest.Add(new BigInteger([.. terms.Codec.Encode(board), 1]));
        }

        digest = around.Marks.PebblesAt(node) is > 0 and var pebbles ? digest.Add(pebbles, 0, 0, 0) : digest;
        for (var port = 0; terms.SeesEdges && port < degree; port++)
        {
            digest = around.IsMissing(node, port) ? digest.Add(port) : digest;
        }

        return digest;
    }
}
