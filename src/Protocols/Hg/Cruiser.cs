using System.Numerics;

namespace Gathering.Protocols;

/// <summary>
/// In phase i = 1, 2, ... runs EXPLO(2^i) and then TZ for 2^i rounds, until it meets a cruiser or a token.
/// </summary>
internal sealed class Cruiser(BigInteger label, int beta, bool restartsTz) : HgState
{
    private static readonly Until Meeting = Until.Company(HgNames.Cruiser, HgNames.Token);

    private readonly Phases _phases = restartsTz ? new RestartingPhases(label, beta) : new Phases(label, beta);

    public override string Name => HgNames.Cruiser;

    public override Decision Act(HgAgent agent, Perception here)
    {
        if (TokenAt(here) is { } token)
        {
            return Shadow.Become(agent, token);
        }

        var cruisers = here.OthersByMemory(HgNames.Cruiser);
        if (cruisers.Count == 0)
        {
            return Decision.Walk(_phases, Meeting);
        }

        var mine = here.Memory;
        var largest = cruisers[0];
        if (mine > largest.Memory)
        {
            return agent.TransitTo(new Token());
        }

        return mine < cruisers[^1].Memory
            ? agent.TransitTo(new Explorer(cruiserRounds: here.RoundsInState + 1))
            : Shadow.Become(agent, largest);
    }

    public override AgentDetail Describe(HgAgent agent) =>
        new([new Fact("phase", _phases.Number.ToString()), new Fact("running", _phases.ToString())]);

    private class Phases(BigInteger label, int beta) : Route
    {
        private readonly BigInteger _label = label;
        private readonly int _beta = beta;
        private long _size = 2;
        private Route _procedure = new Explo(2, beta);

        public int Number => BitOperations.Log2((ulong)_size);

        public override Step Next(int degree, int entryPort, int others)
        {
            var step = _procedure.Next(degree, entryPort, others);
            if (step != Step.End)
            {
                return step;
            }

            _procedure = _procedure is Explo ? StartTz(_label).For(_size) : new Explo(_size *= 2, _beta);
            return _procedure.Next(degree, entryPort, others);
        }

        public override string ToString() =>
            _procedure is Explo ? $"EXPLO({_size})" : $"TZ({_label}) for {_size} rounds";

        protected virtual Route StartTz(BigInteger ownLabel) => new Tz(ownLabel);
    }

    // A class and not a field, which would add to the saved state of every cruiser.
    private sealed class RestartingPhases(BigInteger label, int beta) : Phases(label, beta)
    {
        protected override Route StartTz(BigInteger ownLabel) => new RestartingTz(ownLabel);
    }
}
