using System.Numerics;
using Akka.Actor;
using Gathering.Protocols;

namespace Gathering.Agents;

/// <summary>
/// One agent as data, with the steps of its life. It has one writer at a time: the agent's actor during a meeting, and
/// its region between meetings. At a barrier the region may therefore hand it to another region, or to a checkpoint,
/// without asking the actor.
/// </summary>
internal sealed partial class AgentRecord(int id, BigInteger label, ulong? seed)
{
    private readonly List<(string State, BigInteger Round)> _states = new(capacity: 1);

    /// <summary>An agent before the first round.</summary>
    public AgentRecord(int id, BigInteger label, ulong? seed, BigInteger? wakesIn, bool isAbsent)
        : this(id, label, seed) => (Deadline, IsAbsent) = (wakesIn, isAbsent);

    /// <summary>The agent's index in the scenario. No protocol sees it.</summary>
    public int Id { get; } = id;

    public BigInteger Label { get; } = label;

    public ulong? Seed { get; } = seed;

    /// <summary>Whether it is yet to be dropped in.</summary>
    public bool IsAbsent { get; private set; }

    /// <summary>The protocol's state; null until the agent wakes.</summary>
    public Agent? Agent { get; private set; }

    public BigInteger WokeIn { get; private set; }

    /// <summary>What peers see in this round; null until the agent wakes.</summary>
    public Appearance? Appearance { get; private set; }

    /// <summary>What peers will see from the next round, if that differs.</summary>
    public Appearance? NextAppearance { get; private set; }

    /// <summary>Each state entered, with the first round in it.</summary>
    public IReadOnlyList<(string State, BigInteger Round)> States => _states;

    /// <summary>Null unless the run has <see cref="Terms.HasOwnClocks"/>.</summary>
    public Activity? Activity { get; init; }

    /// <summary>The pebbles that it holds.</summary>
    public int Carried { get; private set; }

    public MemoryTrail? Trail { get; private set; }

    /// <summary>Whether the protocol has said in this round that it has no more use for its memory's log.</summary>
    public bool DropsHistory { get; private set; }

    /// <summary>The ports of its last move, as of its last meeting. Between meetings its party has them.</summary>
    public (int Exit, int Entry) Ports { get; private set; } = (Route.NoPort, Route.NoPort);

    /// <summary>Whether it moved in the round before its last meeting.</summary>
    public bool JustMoved { get; private set; }

    /// <summary>Its actor, from its first meeting until it leaves its region.</summary>
    public IActorRef? Actor { get; set; }

    /// <summary>Where its region keeps the party that it leads.</summary>
    public int Slot { get; set; }

    /// <summary>Whether it has declared, in this round or an earlier one.</summary>
    public bool HasDeclared => (NextAppearance ?? Appearance)?.HasDeclared ?? false;

    public bool IsFrozen => Activity?.Harm == Harm.Frozen;

    /// <summary>Whether it is awake, and has not declared, crashed or been lost.</summary>
    public bool IsEligible => Agent is not null && !HasDeclared && Activity?.Harm is (null or Harm.None);

    /// <summary>Whether messages reach it in the meeting under way.</summary>
    public bool Hears => !Appearance!.HasDeclared && !IsFrozen;

    /// <summary>Whether it moved in its last active round, as its peers see in a meeting.</summary>
    public bool IsSeenToHaveMoved => Activity?.JustMoved ?? Leader.JustMoved;

    /// <summary>The time by which its waits are counted: its own clock if it has one, and else the round.</summary>
    public BigInteger TimeIn(BigInteger round) => Activity?.Clock ?? round;

    public BigInteger ClockIn(BigInteger round) => Activity?.Clock ?? round - WokeIn;

    public BigInteger RoundsInStateIn(BigInteger round) =>
        Activity is { } own ? own.Clock - own.StateBegan : round - Appearance!.StateSince;

    /// <summary>Its memory in a round from its last event on.</summary>
    public Memory MemoryIn(BigInteger round) =>
        MemoryBehind(Leader, Activity is { } own ? BigInteger.Max(own.MemoryTime, Trail?.Origin ?? 0) : round)
        ?? Memory.Blank(Label);

    /// <summary>The same, if it has one, for an agent that may be between regions and so not know its leader.</summary>
    public Memory? MemoryBehind(AgentRecord leader, BigInteger round) =>
        Trail is { IsFrozen: true } ? Trail.AsFollower(round, leader.Trail!) : Trail?.In(round);

    public void DropIn()
    {
        Ensure.That(IsAbsent, "an agent is dropped in once");
        IsAbsent = false;
    }

    public void Wake(Agent agent, BigInteger round, int pebbles = 0)
    {
        Ensure.That(Agent is null && !IsAbsent, "an agent wakes once, on a node");
        (Agent, WokeIn, Deadline, Carried) = (agent, round, null, pebbles);
        Appearance = new Appearance(agent.State, agent.Shown, HasDeclared: false, round, round);
        _states.Add((agent.State, round));
    }

    public void BeginMemory(MemoryTrail trail)
    {
        Ensure.That(Agent is not null && Trail?.IsBlank != false, "a memory begins as its agent wakes");
        Trail = trail;
    }

    public void AddPebbles(int count) => Carried += count;

    /// <summary>Takes from its party the ports of its last move.</summary>
    public void NotePorts(int exit, int entry) => Ports = (exit, entry);

    /// <summary>Takes from its party whether it moved in the round before.</summary>
    public void NoteWhetherMoved(bool hasMoved) => JustMoved = hasMoved;

    /// <summary>Notes what the protocol has set for its peers to see from the next round on.</summary>
    /// <returns>Whether that differs from what they see now.</returns>
    public bool NoteAppearance(RoundClock clock)
    {
        var (agent, seen) = (Agent!, Appearance!);
        DropsHistory = Trail?.Log is not null && !agent.KeepsHistory;
        if (agent.State == seen.State && Equals(agent.Shown, seen.Shown) && Activity?.ShownLabel == seen.Label)
        {
            NextAppearance = null;
            return false;
        }

        ArgumentNullException.ThrowIfNull(agent.State);
        var next = clock.Round + 1;
        var stateSince = agent.State == seen.State ? seen.StateSince : next;
        NextAppearance = new Appearance(agent.State, agent.Shown, HasDeclared: false, stateSince, next)
        {
            Label = Activity?.ShownLabel,
        };
        return true;
    }

    public void Declare(BigInteger round)
    {
        Ensure.That(Agent is not null && !HasDeclared, "an agent declares once, awake");
        NextAppearance = (NextAppearance ?? Appearance!) with { HasDeclared = true, Since = round + 1 };
    }

    /// <summary>Makes what it decided to show, and to forget, take effect.</summary>
    /// <returns>Whether its state or its shown value has changed.</returns>
    public bool LeaveRound()
    {
        var hasChanged = false;
        if (NextAppearance is { } next)
        {
            if (next.State != Appearance!.State)
            {
                _states.Add((next.State, next.StateSince));
                Activity?.BeginState();
            }

            hasChanged = next.State != Appearance.State || !Equals(next.Shown, Appearance.Shown);
            (Appearance, NextAppearance) = (next, null);
        }

        if (Guide is not null && Activity is null)
        {
            Trail?.Freeze();
        }
        else if (DropsHistory)
        {
            Trail?.DropLog();
        }

        JustJoined = DropsHistory = IdlesFirst = false;
        return hasChanged;
    }
}
