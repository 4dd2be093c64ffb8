namespace Gathering.Protocols;

/// <summary>
/// Agents who know how many they are mark their starts on an oriented ring, and measure the gaps between the marks.
/// Unless the gaps are periodic, all then pick the same start and walk there. It follows Flocchini, Kranakis, Krizanc,
/// Santoro and Sawchuk.
/// </summary>
public sealed class PebbleGatheringProtocol : Protocol
{
    /// <inheritdoc/>
    public override string Name => "pebble-gathering";

    /// <inheritdoc/>
    public override string Summary =>
        "agents with any labels, who know how many they are, gather on an oriented ring by one pebble each";

    /// <inheritdoc/>
    public override string Goal => GoalNames.Gathering;

    /// <inheritdoc/>
    public override string Oracle => OracleNames.Agents;

    /// <inheritdoc/>
    public override int Pebbles => 1;

    /// <inheritdoc/>
    public override Agent CreateAgent(AgentStart start) => new Measurer((int)start.Advice.Number);

    private sealed class Measurer(int teamSize) : Agent
    {
        // Null once all gaps are known.
        private List<int>? _gaps = [];

        // The moves since the last pebble while it measures, and afterwards those that it has yet to make.
        private long _moves;

        public override Decision Act(Perception here)
        {
            if (here.Carried > 0)
            {
                here.Drop();
            }

            if (!here.JustMoved)
            {
                return Decision.Move(here.BlockedAt ?? 0);
            }

            if (_gaps is null)
            {
                _moves--;
            }
            else
            {
                Measure(here, _gaps);
            }

            return _gaps is null && _moves == 0
                ? Decision.Wait()
                : Decision.Move((here.EntryPort!.Value + 1) % here.Degree);
        }

        /// <summary>Where the lexicographically least rotation starts, or null if two rotations are equal.</summary>
        private static int? LeastRotation(List<int> gaps)
        {
            // Where two candidates first differ, the larger is out, and so is each start within the part that agreed.
            var (least, rival, agreed) = (0, 1, 0);
            while (rival < gaps.Count && agreed < gaps.Count)
            {
                var order = gaps[(least + agreed) % gaps.Count].CompareTo(gaps[(rival + agreed) % gaps.Count]);
                if (order == 0)
                {
                    agreed++;
                    continue;
                }

                least = order < 0 ? least : Math.Max(least + agreed + 1, rival);
                rival = order < 0 ? rival + agreed + 1 : least + 1;
                agreed = 0;
            }

            return rival < gaps.Count ? null : least;
        }

        private void Measure(Perception here, List<int> gaps)
        {
            _moves++;
            if (here.Pebbles == 0)
            {
                return;
            }

            gaps.Add((int)_moves);
            _moves = 0;
            if (gaps.Count == teamSize)
            {
                (_gaps, _moves) = (null, gaps.Take(LeastRotation(gaps) ?? 0).Sum(gap => (long)gap));
            }
        }
    }
}
