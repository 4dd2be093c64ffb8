namespace Gathering.Cluster.Tests.Campaign;

/// <summary>
/// Walks, talks, writes on whiteboards and moves pebbles, steered by a digest of all that it has perceived. So a mark
/// or a choice of the adversary that is lost or made twice changes the rest of the run.
/// </summary>
internal sealed class Scribbler(bool remembers) : Protocol
{
    public override string Name => "scribbler";

    public override string Goal => GoalNames.None;

    public override bool UsesMemories => remembers;

    public override bool UsesBoards => true;

    public override int Pebbles => 2;

    public override Agent CreateAgent(AgentStart start) => new ScribblingAgent((long)start.Label, remembers);

    private sealed class ScribblingAgent(long label, bool remembers) : Agent
    {
        private Digest _seen = Digest.Empty.Add(label);

        public override Decision Act(Perception here)
        {
            Absorb(here);
            var dice = new PrivateRandom(_seen.Low);
            Mark(here, dice);
            if (here.Others.Count > 0 && dice.Chance(0.3))
            {
                here.Say(dice.Next(1000));
            }

            return dice.Next(60) switch
            {
                0 => Decision.Declare,
                < 8 => Decision.Wait(1 + dice.Next(6), Until.Change),
                _ => Decision.Move(dice.Next(here.Degree)),
            };
        }

        public override Decision Hear(Perception here)
        {
            _seen = here.Inbox.Aggregate(_seen, (seen, message) => seen.Add((int)message.Content));
            return Decision.Continue;
        }

        public override void MeetInEdge(Perception here) => _seen = _seen.Add(here.Others.Count).Add(here.Clock);

        public override IReadOnlyList<Fact> Report() => [new("seen", $"{_seen}")];

        private static void Mark(Perception here, PrivateRandom dice)
        {
            switch (dice.Next(8))
            {
                case < 2:
                    here.Write(dice.Next(1000));
                    break;
                case 2:
                    here.Write(null);
                    break;
                case 3 when here.Carried > 0:
                    here.Drop();
                    break;
                case 4 or 5 when here.Pebbles > 0:
                    here.PickUp();
                    break;
            }
        }

        private void Absorb(Perception here)
        {
            _seen = _seen.Add((int)here.Cause, here.EntryPort ?? -1, here.BlockedAt ?? -1, here.Others.Count)
                .Add((int?)here.Board ?? -1, here.Pebbles, here.Carried, here.SeesEdges && here.IsOpen(0) ? 1 : 0)
                .Add(here.Clock)
                .Add(remembers ? here.Memory.Digest : default);
        }
    }
}
