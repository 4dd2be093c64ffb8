namespace Gathering.Engine.Tests;

/// <summary>
/// Takes every kind of decision, steered by a digest of everything it has ever perceived. The least difference in what it is
/// shown, or in when it is asked, changes the rest of the run and the digest that it reports.
/// </summary>
internal sealed class Chaos(bool mayFollow = true, string goal = GoalNames.None, bool remembers = true) : Protocol
{
    public override string Name => "chaos";

    public override string Goal => goal;

    public override bool UsesMemories => remembers;

    public override Agent CreateAgent(AgentStart start) => new Fickle((long)start.Label, mayFollow, remembers);

    private sealed class Fickle(long label, bool mayFollow, bool remembers) : Agent
    {
        private readonly bool _mayFollow = mayFollow;
        private readonly bool _remembers = remembers;
        private Digest _seen = Digest.Empty.Add(label);
        private Stroll? _stroll;

        public override Decision Act(Perception here) => Decide(here, mayContinue: here.Cause == Cause.Company);

        public override Decision Hear(Perception here) => Decide(here, mayContinue: true);

        public override IReadOnlyList<Fact> Report() => [new("seen", _seen.ToString())];

        private Decision Decide(Perception here, bool mayContinue)
        {
            Absorb(here);
            var dice = new PrivateRandom(_seen.Low);
            if (dice.Chance(0.2))
            {
                (State, Shown) = (dice.Chance(0.5) ? "red" : "blue", dice.Next(2));
            }

            if (here.Exchange < 4 && here.Others.Count > 0)
            {
                Chat(here, dice);
            }

            return dice.Next(40) switch
            {
                < 12 when mayContinue => Decision.Continue,
                < 14 when here.Exchange < 4 && dice.Chance(0.3) => Decision.Listen,
                < 18 => Decision.Move(dice.Next(here.Degree)),
                < 24 => Decision.Wait(1 + dice.Next(12), Watch(dice, 7)),
                < 26 => Decision.Wait(Watch(dice, 7)),
                < 30 when _mayFollow && here.Place > 0 => Decision.Follow(here.Others[dice.Next(here.Place)]),
                30 when dice.Chance(0.3) => Decision.Declare,
                < 34 when _stroll is not null => Decision.Walk(_stroll, Watch(dice, 5)),
                _ => Decision.Walk(_stroll = new Stroll(dice.NextBits(), dice.Next(15)), Watch(dice, 5)),
            };
        }

        private static void Chat(Perception here, PrivateRandom dice)
        {
            if (dice.Chance(0.2))
            {
                here.Say(dice.Next(1000));
            }

            if (dice.Chance(0.2))
            {
                here.Tell(here.Others[dice.Next(here.Others.Count)], dice.Next(1000));
            }
        }

        private static Until? Watch(PrivateRandom dice, int kinds) => dice.Next(kinds) switch
        {
            0 => null,
            1 => Until.Company(),
            2 => Until.Company("red"),
            3 => Until.Arrival(),
            4 => Until.Arrival("blue", "active"),
            5 => Until.Departure,
            _ => Until.Change,
        };

        private void Absorb(Perception here)
        {
            _seen = _seen.Add((int)here.Cause, here.Degree, here.EntryPort ?? -1, here.ExitPort ?? -1)
                .Add(here.JustMoved ? 1 : 0, here.Place, here.Exchange, (int)here.RoundsInState)
                .Add(here.Clock).Add(_remembers ? here.Memory.Digest : default).Add(_stroll?.Seen ?? default);
            foreach (var peer in here.Others)
            {
                _seen = _seen.Add((int)peer.Label, peer.State.Length, (int?)peer.Shown ?? -1, peer.ArrivedBy ?? -1)
                    .Add(peer.RoundsInState).Add(peer.HasDeclared ? 1 : 0).Add(_remembers ? peer.Memory.Digest.Add(peer.Memory.Rank) : default);
            }

            foreach (var message in here.Inbox)
            {
                _seen = _seen.Add(message.From.Place, (int)message.Content, 0, 0);
            }
        }
    }

    private sealed class Stroll(ulong seed, int rounds) : Route
    {
        private int _roundsLeft = rounds;

        public Digest Seen { get; private set; } = new(seed, 0);

        public override Step Next(int degree, int entryPort, int others)
        {
            Seen = Seen.Add(degree, entryPort, others, 0);
            return _roundsLeft-- <= 0 ? Step.End : Seen.High % 4 == 0 ? Step.Rest : Step.Take((int)(Seen.Low % (ulong)degree));
        }
    }
}
