using System.Numerics;

namespace Gathering.Engine.Tests;

/// <summary>A <see cref="Chaos"/> whose agents at times repeat a marked wait or walk, for jumps.</summary>
internal sealed class MarkingChaos(string goal = GoalNames.None, bool remembers = true) : Chaos(goal, remembers)
{
    // A jump changes the digests of memories, which steer these agents. With memories a mark is thus never repeated.
    public override Agent CreateAgent(AgentStart start) =>
        new Cycler((long)start.Label, Temperament, UsesMemories, mostCycles: UsesMemories ? 0 : 40);

    private sealed class Cycler(long label, Temperament temperament, bool remembers, int mostCycles)
        : ChaosAgent(label, temperament, remembers)
    {
        private readonly bool _writes = temperament.Writes;
        private int _cyclesLeft;
        private int _waitRounds;
        private int _port;
        private int _chore;
        private Until? _until;

        // While it repeats a cycle it takes in nothing, so the digest of what it saw before is all that steers it.
        public override Decision Act(Perception here)
        {
            if (_cyclesLeft == 0 || here.Cause is not (Cause.WaitOver or Cause.RouteEnded))
            {
                StopCycling();
                return base.Act(here);
            }

            _cyclesLeft--;
            return Cycle(here);
        }

        public override Decision Hear(Perception here)
        {
            StopCycling();
            return base.Hear(here);
        }

        public override void MeetInEdge(Perception here)
        {
            StopCycling();
            base.MeetInEdge(here);
        }

        public override void SkipCycles(BigInteger cycles) => _cyclesLeft -= (int)cycles;

        public override IReadOnlyList<Fact> Report() => [.. base.Report(), new("cycles left", $"{_cyclesLeft}")];

        protected override Decision Decide(Perception here, PrivateRandom dice)
        {
            if (!dice.Chance(0.1))
            {
                return base.Decide(here, dice);
            }

            (_cyclesLeft, _waitRounds, _port) = (dice.Next(mostCycles + 1), dice.Next(3), dice.Next(here.Degree));
            (_until, _chore) = (Watch(dice, 5), dice.Next(6));
            return Cycle(here);
        }

        private Decision Cycle(Perception here)
        {
            DoChore(here);
            var cycle = _waitRounds > 0
                ? Decision.Wait(_waitRounds, _until)
                : Decision.Walk(new OutAndBack(_port), _until);
            return cycle.Marking(Seen, _cyclesLeft);
        }

        /// <summary>Marks are no part of its key, so the engine must see whether a cycle changes them.</summary>
        private void DoChore(Perception here)
        {
            switch (_chore)
            {
                case 0 when _writes: here.Write((here.Board as int? ?? 0) + 1); break;
                case 1 when _writes: here.Write(7); break;
                case 2 or 3 when here.Carried > 0: here.Drop(); break;
                case 3 or 4 when here.Pebbles > 0: here.PickUp(); break;
            }
        }

        private void StopCycling() => (Seen, _cyclesLeft) = (Seen.Add(_cyclesLeft), 0);
    }

    private sealed class OutAndBack(int port) : Route
    {
        private int _steps;

        public override Step Next(int degree, int entryPort, int others) => _steps++ switch
        {
            0 => Step.Take(port),
            1 => Step.Take(entryPort),
            _ => Step.End,
        };
    }
}
