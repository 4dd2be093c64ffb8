using System.Numerics;

namespace Gathering.Protocols;

/// <summary>
/// Repeats a step, EST+ and then a wait, until it is outranked and becomes a searcher, or has seen the same trace often
/// enough in a row and declares.
/// </summary>
internal sealed class Explorer(BigInteger cruiserRounds) : HgState
{
    private readonly BigInteger _cruiserRounds = cruiserRounds;
    private BigInteger _counter = 1;
    private Digest? _oldTrace;
    private EstPlus? _exploration;

    public override string Name => HgNames.Explorer;

    public override Decision Act(HgAgent agent, Perception here) => here.Cause switch
    {
        Cause.Company => _exploration!.Meet(here, TokenAt(here)!.Value),
        Cause.RouteEnded => AfterExploration(agent, here, _exploration!.Result),
        _ => NextStep(agent, here),
    };

    /// <summary>Counts steps that the engine jumped over. Each had the same trace as the last.</summary>
    public void CountSteps(BigInteger steps) => _counter += steps;

    public override AgentDetail Describe(HgAgent agent) => new(
        [
            new Fact("mapped", (_exploration?.Route.TreeSize ?? 0).ToString()),
            new Fact("counter", _counter.ToString()),
            new Fact("declares at", agent.Constants.Repeats.ToString()),
            new Fact("outranked", _exploration?.Result.Outranked == true ? "yes" : "no"),
        ],
        _exploration?.Route.Tree);

    private static Peer OwnToken(Perception here) => TokenAt(here) ?? throw NoRule.For(
        here.Cause == Cause.Blocked ? "a missing edge has blocked an explorer" : "an explorer has lost its token");

    private Decision NextStep(HgAgent agent, Perception here)
    {
        var token = OwnToken(here);
        if (_oldTrace is not null && _counter == agent.Constants.Repeats)
        {
            here.Tell(token, ExplorerNews.Declares);
            return Decision.Declare;
        }

        here.Note(HgNames.ExplorationStarts);
        _exploration = new EstPlus(token.Memory, here.Clock);
        return Decision.Walk(_exploration.Route, TokenIsHere);
    }

    private Decision AfterExploration(HgAgent agent, Perception here, Exploration result)
    {
        here.Note(HgNames.ExplorationEnds, result);
        if (result.Outranked)
        {
            here.Tell(OwnToken(here), ExplorerNews.BecomesSearcher);
            return agent.TransitTo(new Searcher(agent.Constants.Beta));
        }

        // The paper counts after the wait. Nothing in a wait changes the count, and the mark needs it.
        _counter = _oldTrace == result.Trace ? _counter + 1 : 1;
        _oldTrace = result.Trace;
        var wait = agent.Constants.Wait(result.TreeSize, _cruiserRounds);
        var stepsLeft = agent.Constants.Repeats - _counter;
        if (!wait.IsZero)
        {
            return Decision.Wait(wait).Marking(result.Trace, stepsLeft);
        }

        // With no wait the next exploration carries the mark, once the trace has begun to repeat.
        var next = NextStep(agent, here);
        return _counter > 1 && stepsLeft > 0 ? next.Marking(result.Trace, stepsLeft) : next;
    }
}
