namespace Gathering.Engine.Tests;

/// <summary>An agent of <see cref="Chaos"/>.</summary>
internal class ChaosAgent(long label, Temperament temperament, bool remembers) : Agent
{
    // The message of an agent that will not leave in this round, so that others can stay and then follow it.
    private const int Staying = -1;

    private readonly ChaosSenses _senses = new(temperament, remembers);
    private Stroll? _stroll;
    private bool _mayContinue;
    private long _promisedToStayAt = -1;

    /// <summary>A digest of all that it has perceived.</summary>
    protected Digest Seen { get; set; } = Digest.Empty.Add(label).Add(temperament.Salt);

    public override Decision Act(Perception here) => Answer(here);

    public override Decision Hear(Perception here) => Answer(here);

    public override void MeetInEdge(Perception here)
    {
        _senses.Chat(here, Perceive(here));
        _senses.Note(here, Decision.Continue);
    }

    public override IReadOnlyList<Fact> Report() => _senses.Report(Seen);

    public override AgentDetail? Describe() => new([new Fact("seen", $"{Seen} {_stroll?.Seen}")]);

    protected virtual Decision Decide(Perception here, PrivateRandom dice)
    {
        var mayTalk = _senses.MayTalk(here);
        _senses.Chat(here, dice);
        var guides = _senses.Guides(here, label);
        var staying = here.Inbox.Where(message => message.Content is Staying && guides.Contains(message.From));
        if (staying.Any() && dice.Chance(0.5))
        {
            return Decision.StayThenFollow(staying.First().From);
        }

        var decision = dice.Next(40 + (6 * temperament.Haste)) switch
        {
            < 12 when _mayContinue => Decision.Continue,
            < 14 when mayTalk && dice.Chance(0.3) => Decision.Listen,
            < 18 => Decision.Move(dice.Next(here.Degree)),
            < 24 => Decision.Wait(1 + dice.Next(12), Watch(dice, 7)),
            < 26 => Decision.Wait(Watch(dice, 7)),
            < 30 or >= 46 when guides.Count > 0 => Decision.Follow(guides[dice.Next(guides.Count)]),
            30 when Has(Habits.Declare) && dice.Chance(0.3) => Decision.Declare,
            >= 40 => Has(Habits.Declare) ? Decision.Declare : Decision.Wait(),
            _ when !Has(Habits.Walk) => Decision.Move(dice.Next(here.Degree)),
            < 34 when _stroll is not null => Decision.Walk(_stroll, Watch(dice, 5)),
            _ => Decision.Walk(_stroll = new Stroll(dice.NextBits(), dice.Next(15)), Watch(dice, 5)),
        };
        if (mayTalk && decision.Kind is DecisionKind.Wait or DecisionKind.Declare && dice.Chance(0.3))
        {
            here.Say(Staying);
            _promisedToStayAt = (long)here.Clock;
        }

        return decision;
    }

    /// <summary>One of the first kinds of condition. The first five suit a route too.</summary>
    protected Until? Watch(PrivateRandom dice, int kinds) => (Has(Habits.Watch) ? dice.Next(kinds) : 0) switch
    {
        0 => null,
        1 => Until.Company(),
        2 => Until.Company("red"),
        3 => Until.Arrival(),
        4 => Until.Arrival("blue", "active"),
        5 => Until.Departure,
        _ => Until.Change,
    };

    private bool Has(Habits habit) => temperament.Habits.HasFlag(habit);

    private Decision Answer(Perception here)
    {
        _mayContinue = here.Cause == Cause.Listened ? _mayContinue : here.Cause is Cause.Company or Cause.Message;
        var dice = Perceive(here);
        var decision = _promisedToStayAt == here.Clock ? Decision.Continue : Decide(here, dice);
        return _senses.Note(here, decision);
    }

    private PrivateRandom Perceive(Perception here)
    {
        Seen = _senses.Absorb(Seen.Add(_stroll?.Seen ?? default), here);
        var dice = new PrivateRandom(Seen.Low);
        if (Has(Habits.Show) && dice.Chance(0.2))
        {
            (State, Shown) = (dice.Chance(0.5) ? "red" : "blue", dice.Next(2));
        }

        _senses.ChangeMarks(here, dice);
        return dice;
    }
}
