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

    /// <summary>Whether a round has been other than quiet for somebody, since this was last set to false.</summary>
    public bool HasRecorded { get; set; }

    /// <summary>Gives an agent that wakes the memory of rank 0.</summary>
    public void Begin(AgentRecord agent) => Begin(agent, origin: 0);

    /// <summary>Adds this round to the memories of the active agents on a node, before they are asked.</summary>
    public void Record(ReadOnlySpan<AgentRecord> present, int node, int degree)
    {
        var (greetings, ofAll, ofActive) = (new UInt128[present.Length], UInt128.Zero, UInt128.Zero);

        // What follows from an agent's own last round need not be recorded: those who stayed with it since.
        var ofStayers = new Dictionary<Digest, UInt128>();
        for (var place = 0; place < present.Length; place++)
        {
            var (agent, own) = (present[place], present[place].Activity!);
            if (own is { IsActive: true, Clock.IsZero: true } && present.Length > 1)
            {
                Begin(agent, origin: -1);
            }

            var greeting = greetings[place] = agent.Guide is null ? GreetingOf(agent) : UInt128.Zero;
            (ofAll, ofActive) = (ofAll + greeting, ofActive + (own.IsActive ? greeting : UInt128.Zero));
            if (HasStayed(own))
            {
                ofStayers[own.Company] = ofStayers.GetValueOrDefault(own.Company) + greeting;
            }
        }

        var ofNode = DigestOfNode(node, degree);
        for (var place = 0; place < present.Length; place++)
        {
            var (agent, own) = (present[place], present[place].Activity!);
            if (own.IsActive && agent.Guide is null)
            {
                var news = ofAll - (HasStayed(own) ? ofStayers[own.Company] : greetings[place]);
                Record(agent, degree, present.Length - 1, news, ofNode);
            }

            own.Company = own.IsActive ? Digest.FromNumber(ofActive) : own.Company;
        }
    }

    /// <summary>Notes whom the agents met who were not active, but were asked in a meeting that is over.</summary>
    public static void NoteListeners(ReadOnlySpan<AgentRecord> present)
    {
        UInt128? ofAll = null;
        foreach (var agent in present)
        {
            if (agent is { WasAsked: true, Activity: { IsActive: false } own })
            {
                own.Unrecorded = own.Unrecorded.Add(Digest.FromNumber(ofAll ??= SumOfMemories(present)));
            }
        }
    }

    private static bool HasStayed(Activity own) =>
        own is { IsActive: true, Clock.IsZero: false, JustMoved: false, BlockedAt: null };

    private static UInt128 SumOfMemories(ReadOnlySpan<AgentRecord> present)
    {
        var sum = UInt128.Zero;
        foreach (var agent in present)
        {
            var memory = agent.MemoryIn(round: 0);
            sum += memory.Digest.Add(memory.Rank).Add(agent.Activity!.Unrecorded).ToNumber();
        }

        return sum;
    }

    private static (int Exit, int Entry) MoveOf(AgentRecord agent) =>
        agent.Activity!.JustMoved ? agent.Ports : (Route.NoPort, Route.NoPort);

    private static UInt128 GreetingOf(AgentRecord agent)
    {
        var (own, trail, (exit, entry)) = (agent.Activity!, agent.Trail!, MoveOf(agent));
        trail.Rebase(BigInteger.Max(own.Clock, trail.Origin + 1));
        var greeting = Digest.FromNumber(trail.Greeting(tick: 0, exit, entry));
        greeting = own.IsActive ? greeting : greeting.Add(Inactive).Add(own.Clock);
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
        own.Unrecorded = isRankZero ? besides : default;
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
