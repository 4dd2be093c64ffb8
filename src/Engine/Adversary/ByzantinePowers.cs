using System.Numerics;
using Gathering.Agents;
using Gathering.Observers;
using Gathering.Protocols;

namespace Gathering.Engine;

/// <summary>What one Byzantine agent can do in a turn.</summary>
/// <param name="agent">The agent.</param>
/// <param name="region">Its region.</param>
/// <param name="choose">Gives the adversary's choice for an agent, below a count.</param>
internal sealed class ByzantinePowers(AgentRecord agent, Region region, Func<int, int, int> choose)
    : Powers, ISeesWorld
{
    public World World => region.Judge.Observation?.LookNow()
        ?? region.Judge.Lookout?.Spyglass?.LookNow()
        ?? throw new InvalidOperationException("only a strategy in Rules.Strategies is shown the world");

    public override int Index => agent.Id;

    public override int Choose(int count)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(count);
        return choose(agent.Id, count);
    }

    public override void ShowLabel(BigInteger label)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(label, BigInteger.One);
        agent.Activity!.ShownLabel = ((Strategy)agent.Agent!).IsStrong
            ? (label == agent.Label ? null : label)
            : throw new InvalidOperationException("a strategy that shows another label must override IsStrong");
    }

    public override Agent CreateHonestAgent() => region.Runner.CreateHonestAgent(agent);
}
