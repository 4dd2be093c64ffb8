namespace Gathering.Engine.Tests.Searching;

/// <summary>What an agent of <see cref="Whim"/> looks at and does. A search may forget only the rest.</summary>
[Flags]
internal enum Senses
{
    EntryPort = 1,
    ExitPort = 2,
    JustMoved = 4,
    Clock = 8,
    RoundsInState = 16,
    Place = 32,
    Peers = 64,
    Arrivals = 128,
    Board = 256,
    Pebbles = 512,
    Talk = 1024,
    Plans = 2048,
    OpenPorts = 4096,
    Memory = 8192,
}

/// <summary>
/// A protocol of three states whose every step is a hash of some of its senses. Now and then it throws, so the first
/// round in which it can do that tells whether two different runs were taken for one.
/// </summary>
/// <param name="goal">Its goal.</param>
/// <param name="senses">What it looks at.</param>
/// <param name="salt">Which of the protocols it is.</param>
/// <param name="oddsOfError">One step in about that many throws; none does if this is 0.</param>
internal sealed class Whim(string goal, Senses senses, int salt, int oddsOfError) : Protocol
{
    public override string Name => "whim";

    public override string Goal => goal;

    public override bool UsesBoards => senses.HasFlag(Senses.Board);

    public override bool UsesMemories => senses.HasFlag(Senses.Memory);

    public override int Pebbles => senses.HasFlag(Senses.Pebbles) ? 1 : 0;

    public override Agent CreateAgent(AgentStart start) =>
        new Whimsical(senses, salt + (1000 * (int)start.Label), oddsOfError, (int)start.Label);

    public override string ToString() => $"whim({senses}; salt {salt}, odds {oddsOfError})";

    private sealed class Whimsical(Senses senses, int salt, int oddsOfError, int label) : Agent
    {
        private int _mood;

        public override Decision Act(Perception here)
        {
            var dice = Think(here);
            Mark(here, dice.Next(4));
            if (Has(Senses.Talk) && here.Exchange == 1 && dice.Chance(0.5))
            {
                here.Say(_mood);
            }

            return dice.Next(Has(Senses.Plans) ? 14 : 8) switch
            {
                0 => Decision.Stay,
                8 => Decision.Wait(2),
                9 => Decision.Wait(Until.Change),
                10 => Decision.Walk(new Onward(2)),
                11 => Decision.Declare,
                > 11 when here.Others.Where(peer => peer.Label < label).ToList() is [var guide, ..] =>
                    Decision.Follow(guide),
                _ => Decision.Move(dice.Next(here.Degree)),
            };
        }

        public override Decision Hear(Perception here)
        {
            var dice = Think(here);
            Mark(here, dice.Next(4));
            return dice.Chance(0.3) ? Decision.Move(dice.Next(here.Degree)) : Decision.Continue;
        }

        public override void MeetInEdge(Perception here) => Think(here);

        private bool Has(Senses sense) => senses.HasFlag(sense);

        private PrivateRandom Think(Perception here)
        {
            var isOnNode = here.Cause != Cause.MetInEdge;
            var seen = Digest.Empty.Add(salt, _mood, (int)here.Cause, here.BlockedAt ?? -1)
                .Add(Has(Senses.EntryPort) ? here.EntryPort ?? -1 : 0)
                .Add(Has(Senses.ExitPort) ? here.ExitPort ?? -1 : 0)
                .Add(Has(Senses.JustMoved) && here.JustMoved ? 1 : 0)
                .Add(Has(Senses.Clock) ? (int)here.Clock : 0)
                .Add(Has(Senses.RoundsInState) ? (int)here.RoundsInState : 0)
                .Add(Has(Senses.Place) ? here.Place : 0)
                .Add(Has(Senses.Board) && isOnNode ? (int?)here.Board ?? -1 : 0)
                .Add(Has(Senses.Pebbles) && isOnNode ? here.Pebbles : 0)
                .Add(Has(Senses.OpenPorts) && here.SeesEdges && isOnNode && here.IsOpen(0) ? 1 : 0)
                .Add(Has(Senses.Memory) && isOnNode ? (int)here.Memory.Digest.Low : 0);
            foreach (var peer in Has(Senses.Peers) ? here.Others : [])
            {
                seen = seen.Add((int)peer.Label, peer.State[0], Has(Senses.Arrivals) ? peer.ArrivedBy ?? -1 : 0, 0);
            }

            var dice = new PrivateRandom(here.Inbox.Aggregate(seen, (sum, note) => sum.Add((int)note.Content)).Low);
            _mood = dice.Next(3);
            State = _mood == 0 ? "calm" : "restless";
            return oddsOfError > 0 && dice.Next(oddsOfError) == 0 ? throw new InvalidOperationException("whim") : dice;
        }

        private void Mark(Perception here, int whim)
        {
            if (Has(Senses.Board) && whim < 2)
            {
                here.Write(whim == 0 ? null : _mood);
            }

            if (whim == 2 && here.Carried > 0)
            {
                here.Drop();
            }
            else if (whim == 3 && Has(Senses.Pebbles) && here.Pebbles > 0)
            {
                here.PickUp();
            }
        }
    }

    private sealed class Onward(int steps) : Route
    {
        private int _left = steps;

        public override Step Next(int degree, int entryPort, int others) =>
            _left-- > 0 ? Step.Take((entryPort + 1) % degree) : Step.End;
    }
}

/// <summary>An invariant with a past of its own, which fails now and then by what it sees of the world.</summary>
/// <param name="sight">Which part of the past it reads besides.</param>
internal sealed class Suspicion(int sight) : Invariant
{
    private int _lastSeen;

    public override bool Holds(World world)
    {
        var past = sight switch
        {
            0 => (int)world.Round,
            1 => world.VisitedNodes,
            2 => world.MissingEdges.Sum(edge => edge.Low + edge.High),
            3 => (int)(world.Agents[0].Clock ?? 0),
            _ => 0,
        };
        var seen = world.Agents.Aggregate(Digest.Empty.Add(past, _lastSeen, 0, 0), (sum, agent) => sum.Add(agent.Node));

        _lastSeen = world.Agents[0].Node & 1;
        return seen.Low % 40 != 0;
    }
}
