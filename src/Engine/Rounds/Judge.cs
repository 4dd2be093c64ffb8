using System.Numerics;
using Gathering.Nodes;

namespace Gathering.Engine;

/// <summary>
/// Keeps what a region knows of the built-in goals, and shows each round to the observers. The verdict itself needs all
/// regions, so the judge only says when there is news for it.
/// </summary>
internal sealed class Judge(Region region, int teamSize, Visits? visits)
{
    private readonly Positions _positions = region.Positions;

    private bool _wasEverTogether;
    private bool _haveEverMet;
    private int _declared;

    /// <summary>The nodes visited, if the goal or an observer needs them.</summary>
    public Visits? Visits => visits;

    /// <summary>The observers, if they sit in this region.</summary>
    public Observation? Observation { get; private set; }

    /// <summary>Who tells a mirror of this region, if the observers look at one.</summary>
    public Lookout? Lookout { get; init; }

    public LocalSums? Sums { get; init; }

    /// <summary>If the whole team stood on one node of the region in its last round: since when it has, here.</summary>
    public BigInteger? TogetherSince { get; private set; }

    /// <summary>Whether it must see even the rounds in which nobody meets and nobody is asked.</summary>
    public bool NeedsEachRound { get; private set; }

    /// <summary>Whether it must see the next round in any case. A team that is together may part unnoticed.</summary>
    public bool NeedsNextRound { get; private set; } = true;

    /// <summary>Whether something has happened since <see cref="BeginWindow"/> that may end the run.</summary>
    public bool HasNews { get; private set; }

    /// <summary>Under an adversary: how the correct agents here stood in the last round.</summary>
    public CorrectAgents Team { get; private set; }

    /// <summary>Whether two agents that count have met, in the last round or, without an adversary, ever.</summary>
    public bool HaveMet => region.Adversity is null ? region.Encounters.HasHadCompany : Team.HaveMet;

    /// <summary>Whether each agent here has a node to itself.</summary>
    public bool AreAllApart => _positions.Slots.All(slot => _positions[slot].Others == 0);

    private bool IsWatched => Observation is not null || Lookout is not null || Sums is not null;

    private bool IsTeamHere => region.Adversity is not null || region.Border.Population == teamSize;

    private bool IsTeamOnOneNode => region.Adversity is not null
        ? Team.AreTogether
        : IsTeamHere && _positions.AnyParty().Others == teamSize - 1 && !_positions.AnyParty().Leader!.IsAbsent;

    /// <summary>Takes in the agents as the region finds them, before its first round.</summary>
    public void Start(ObserverSetup? observers)
    {
        _ = visits?.AddArrivals(_positions);
        (_declared, Team) = (region.Meetings.Declared, region.Adversity?.Roster.Team ?? default);
        Observation = observers is null ? null : observers.Lent ?? new Observation(region, observers);
        NeedsEachRound = IsWatched || visits is { AreComplete: false };
        if (Lookout is null ? observers?.HaveStarted == false : region.Clock.Round.IsZero)
        {
            Lookout?.Look(Moment.Start);
            Observation?.Start();
        }
    }

    /// <inheritdoc cref="Observation.Overhear"/>
    public void Overhear(Meeting meeting, int? edgePort = null)
    {
        Observation?.Overhear(meeting, edgePort);
        Lookout?.Overhear(meeting, edgePort);
    }

    /// <inheritdoc cref="Observation.ShowFailure"/>
    public void ShowFailure()
    {
        if (region.Runner.FailedTurn?.Scene is Meeting meeting)
        {
            Overhear(meeting);
        }

        Lookout?.Look(Moment.Judged);
        Observation?.ShowFailure();
    }

    public void BeginWindow()
    {
        HasNews = false;
        TogetherSince = IsTeamHere ? TogetherSince : null;
    }

    /// <summary>Looks at the round under way, when all have decided.</summary>
    /// <returns><see cref="HasNews"/>.</returns>
    public bool SeeRound()
    {
        if (region.Adversity?.Roster.Team is { } team)
        {
            HasNews |= team.Busy == 0 || team.Correct != Team.Correct;
            Team = team;
        }

        if (!_haveEverMet && HaveMet)
        {
            HasNews = _haveEverMet = true;
        }

        var isTogether = IsTeamOnOneNode;
        if (isTogether != TogetherSince.HasValue)
        {
            TogetherSince = isTogether ? region.Clock.Round : null;
            HasNews |= !_wasEverTogether;
            _wasEverTogether = true;
        }

        NoteVisits();
        HasNews |= region.Meetings.Declared != _declared;
        _declared = region.Meetings.Declared;
        HasNews |= Sums?.SeeRound() == true;
        Lookout?.Look(Moment.Judged);
        if (Observation is { } observation)
        {
            observation.ShowRound();
            HasNews |= observation.Ending is not null;
        }

        NeedsNextRound = NeedsEachRound || isTogether;
        return HasNews;
    }

    /// <summary>Adds the nodes of those who have arrived or been dropped in.</summary>
    public void NoteVisits()
    {
        if (visits is not null && visits.AddArrivals(_positions))
        {
            (HasNews, NeedsEachRound) = (true, IsWatched);
        }
    }
}
