using System.Numerics;
using Akka.Actor;
using Gathering.Protocols;

namespace Gathering.Agents;

/// <summary>
/// One agent as data. It has one writer at a time: its actor during a meeting, and its region between meetings. At a barrier
/// the region may therefore hand it to another region, or to a checkpoint, without asking the actor.
/// </summary>
internal sealed class Resident(int id, BigInteger label, ulong? seed)
{
    /// <summary>The agent's index in the scenario. No protocol sees it.</summary>
    public int Id { get; } = id;

    public BigInteger Label { get; } = label;

    public ulong? Seed { get; } = seed;

    /// <summary>Whether it is yet to be dropped in.</summary>
    public bool IsAbsent { get; set; }

    /// <summary>The protocol's state; null until the agent wakes.</summary>
    public Agent? Agent { get; set; }

    public BigInteger WokeIn { get; set; }

    /// <summary>What peers see in this round; null until the agent wakes.</summary>
    public Face? Face { get; set; }

    /// <summary>Each state entered, with the first round in it.</summary>
    public List<(string State, BigInteger Round)> States { get; } = new(capacity: 1);

    public MemoryTrail? Trail { get; set; }

    /// <summary>The decision that stands; null until the first.</summary>
    public Decision? Plan { get; set; }

    /// <summary>The round in which its wait ends or, while it sleeps, the adversary wakes it.</summary>
    public BigInteger? Deadline { get; set; }

    /// <summary>The mark of its wait, unless the protocol has been asked since it gave it; or that of a walk begun in the last round.</summary>
    public CycleMark? Mark { get; set; }

    /// <summary>Cycles jumped over that the protocol has not been told of yet.</summary>
    public BigInteger CyclesSkipped { get; set; }

    /// <summary>How often the protocol has been asked.</summary>
    public long Decisions { get; set; }

    /// <summary>The ports of its last move, as of its last meeting. Between meetings its party has them.</summary>
    public (int Exit, int Entry) Ports { get; set; } = (Route.NoPort, Route.NoPort);

    /// <summary>How many others were on its node in its last turn. Kept only when every round is played.</summary>
    public int OthersBefore { get; set; }

    // What follows does not travel: it is of use only within one process, or only for a round.

    /// <summary>Whom it follows. A guide itself never follows anybody.</summary>
    public Resident? Guide { get; set; }

    public List<Resident>? Followers { get; set; }

    public IActorRef? Actor { get; set; }

    /// <summary>Where its region keeps the party that it leads.</summary>
    public int Slot { get; set; }

    /// <summary>Tells its one valid entry in the agenda from those that it has outlived.</summary>
    public int Ticket { get; set; }

    /// <summary>Whether it gets a turn in this round's first exchange.</summary>
    public bool IsDue { get; set; }

    /// <summary>Why it is due; null if only because shortcuts are off.</summary>
    public Cause? DueBecause { get; set; }

    /// <summary>Whether the meeting for which it is due has been opened.</summary>
    public bool IsInMeeting { get; set; }

    public bool JustMoved { get; set; }

    /// <summary>Whether it took another guide in this round, so that the guide's last move is not its own.</summary>
    public bool JustJoined { get; set; }

    /// <summary>The port that it takes in this round, or <see cref="Step.RestCode"/>.</summary>
    public int Action { get; set; } = Step.RestCode;

    /// <summary>Whom it has decided to follow in the meeting under way.</summary>
    public Resident? ChosenGuide { get; set; }

    /// <summary>Whether it stays in this round whatever its new guide does.</summary>
    public bool IdlesFirst { get; set; }

    /// <summary>What peers will see from the next round, if that differs.</summary>
    public Face? NextFace { get; set; }

    /// <summary>Whether the protocol has said in this round that it has no more use for its memory's log.</summary>
    public bool DropsHistory { get; set; }

    public Resident Leader => Guide ?? this;

    /// <summary>The agent, then its followers.</summary>
    public IEnumerable<Resident> Members => Followers is null ? [this] : Followers.Prepend(this);

    /// <summary>Whether it has taken just the first step of a marked walk.</summary>
    public bool IsSettingOff => Mark is not null && Plan?.Route is not null;

    /// <summary>Whether it has declared, in this round or an earlier one.</summary>
    public bool HasDeclared => (NextFace ?? Face)?.HasDeclared ?? false;

    /// <summary>Its memory in a round from its last event on.</summary>
    public Memory MemoryIn(BigInteger round) => MemoryBehind(Leader, round) ?? Memory.Blank(Label);

    /// <summary>The same, if it has one, for an agent that may be between regions and so not know its leader.</summary>
    public Memory? MemoryBehind(Resident leader, BigInteger round) => Trail is { IsFrozen: true } ? Trail.AsFollower(round, leader.Trail!) : Trail?.In(round);

    /// <summary>Makes what it decided to show, and to forget, take effect.</summary>
    public void LeaveRound()
    {
        if (NextFace is { } face)
        {
            if (face.State != Face!.State)
            {
                States.Add((face.State, face.StateSince));
            }

            (Face, NextFace) = (face, null);
        }

        if (Guide is not null)
        {
            Trail?.Freeze();
        }
        else if (DropsHistory)
        {
            Trail?.DropLog();
        }

        JustJoined = DropsHistory = false;
    }
}
