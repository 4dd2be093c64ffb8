using System.Runtime.CompilerServices;
using Gathering.Agents;

namespace Gathering.Engine;

/// <summary>
/// The round of the model, as one region plays it. Every round of every run goes through <see cref="Play"/>, at each
/// pace and with or without actors, so a new phase goes there and nowhere else.
/// </summary>
internal sealed class Round(Region region)
{
    private readonly RoundClock _clock = region.Clock;
    private readonly Positions _positions = region.Positions;
    private readonly Border _border = region.Border;
    private readonly Agenda _agenda = region.Agenda;
    private readonly Encounters _encounters = region.Encounters;
    private readonly Memories? _memories = region.Memories;
    private readonly Meetings _meetings = region.Meetings;
    private readonly Judge _judge = region.Judge;
    private readonly Adversity? _adversity = region.Adversity;
    private readonly Lookout? _lookout = region.Judge.Lookout;
    private readonly bool _allowsSoloWalks = region.Terms.Allows(Shortcuts.SoloWalks);

    // The last round to play before the region looks at its grant again.
    private long _lastTick;

    // Whether anything but plain steps has happened in this round or, as it begins, in the one before. If not, the
    // phases know by this one comparison that they have no work. So a phase that changes anything sets it.
    private bool _isEventful;

    /// <summary>
    /// Plays the next round, and further ones up to a tick for as long as nothing happens in them but steps of routes.
    /// </summary>
    /// <exception cref="ProtocolFaultException">A protocol threw or broke a rule.</exception>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void PlayUpTo(long lastTick)
    {
        (_lastTick, _isEventful) = (lastTick, true);
        do
        {
            Play();
        }
        while (_clock.Tick < _lastTick);
    }

    /// <summary>Plays a round up to the adversary's choice, for a scheduler that is not in this region.</summary>
    public void PlayUpToChoice()
    {
        _isEventful = true;
        Open();
    }

    /// <summary>Does the same in two steps, between which an adversary looks and picks whom to crash.</summary>
    public void PlayUpToCrash()
    {
        _isEventful = true;
        Arrive();
    }

    public void PlayFromCrashToChoice()
    {
        Crash();
        Wake();
    }

    /// <summary>Plays the choice alone, for Byzantine agents that must see it made in all regions.</summary>
    public void PlayChoice() => Choose();

    /// <summary>Plays the rest of that round.</summary>
    public void PlayFromChoice(bool isChosen = false) => Close(isChosen);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Play()
    {
        Open();
        Close(isChosen: false);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Open()
    {
        Arrive();
        Crash();
        Wake();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Close(bool isChosen)
    {
        if (!isChosen)
        {
            Choose();
        }

        Act();
        Judge();
        Leave();
    }

    /// <summary>Those who took a port in the round before now stand at its other end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Arrive()
    {
        _clock.Advance();
        _positions.Arrive();
        if (_isEventful)
        {
            AdmitArrivals();
        }
    }

    // The work of eventful rounds stays out of line, as the compiler inlines only so much into the loop of plain ones.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void AdmitArrivals()
    {
        _isEventful = _positions.DropIdlers() | _border.Admit();
        _adversity?.Arrive();
    }

    /// <summary>The adversary crashes agents.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Crash() => _adversity?.Crash();

    /// <summary>
    /// Sleepers wake, by their round or by a visitor, and those whose time or company has come are due.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Wake()
    {
        if (_clock.Tick > _agenda.LastQuietTick || _positions.HasChangedNodes)
        {
            CallDue();
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void CallDue()
    {
        _agenda.CallDue();
        _lookout?.NoteCompany();
        _encounters.Settle();
        _isEventful = true;
    }

    /// <summary>The adversary picks the active agents, who are then due, and the missing edges.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Choose()
    {
        if (_adversity is not null)
        {
            _adversity.Choose();
            _isEventful = true;
            Stop();
        }
    }

    /// <summary>
    /// Routes give their steps. Then those who are due are asked, and talk with the others on their nodes.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Act()
    {
        if (IsSoloWalk())
        {
            _positions.WalkSolo(_clock, Math.Min(_lastTick, _agenda.LastQuietTick));
            _isEventful = true;
        }
        else
        {
            _memories?.RecordLoneMovers();
            _isEventful |= _positions.StepRoutes();
        }

        if (_isEventful)
        {
            HoldMeetings();
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void HoldMeetings()
    {
        _adversity?.Advance();
        if (_meetings.AreDue)
        {
            _meetings.HoldAll();
            Stop();
        }
    }

    /// <summary>Goals and observers see the round: all have decided, and nobody has moved.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Judge()
    {
        if ((_isEventful || _judge.NeedsNextRound) && _judge.SeeRound())
        {
            Stop();
        }
    }

    /// <summary>Movers leave their nodes, some of them the region, and new states become visible.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Leave()
    {
        if (_isEventful)
        {
            SendOff();
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void SendOff()
    {
        _positions.PartWalkers();
        _adversity?.Leave();
        _meetings.LeaveRound();
        _adversity?.EndRound();
        _lookout?.LookAfterRound();
        if (_border.SendOff())
        {
            Stop();
        }
    }

    /// <summary>
    /// Whether one party walks, and no other phase has work until it stops or meets somebody. Its steps may then take
    /// the clock on, and the phases after them belong to the round that it reaches.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsSoloWalk() =>
        _positions.HasSoloist && _allowsSoloWalks && !_isEventful && !_judge.NeedsEachRound;

    /// <summary>Makes the round under way the last before the region looks at its grant again.</summary>
    private void Stop() => _lastTick = 0;
}
