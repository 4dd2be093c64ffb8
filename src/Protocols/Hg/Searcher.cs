namespace Gathering.Protocols;

/// <summary>Runs EXPLO(2), EXPLO(4), ... until it meets a token, and becomes its shadow.</summary>
internal sealed class Searcher(int beta) : HgState
{
    private readonly Search _search = new(beta);

    public override string Name => HgNames.Searcher;

    public override Decision Act(HgAgent agent, Perception here) =>
        TokenAt(here) is { } token ? Shadow.Become(agent, token) : Decision.Walk(_search, TokenIsHere);

    public override AgentDetail Describe(HgAgent agent) => new([new Fact("running", _search.ToString())]);

    private sealed class Search(int beta) : Route
    {
        private readonly int _beta = beta;
        private long _size = 2;
        private Explo _explo = new(2, beta);

        public override Step Next(int degree, int entryPort, int others)
        {
            var step = _explo.Next(degree, entryPort, others);
            if (step != Step.End)
            {
                return step;
            }

            _explo = new Explo(_size *= 2, _beta);
            return _explo.Next(degree, entryPort, others);
        }

        public override string ToString() => $"EXPLO({_size})";
    }
}
