using System.Numerics;
using Akka.TestKit.Xunit2;
using Gathering.Agents;
using Gathering.Nodes;

namespace Gathering.Engine.Tests;

public abstract class ActorTest() : TestKit(Simulator.Defaults.WithFallback("akka.test.single-expect-default = 30s").WithFallback(DefaultConfig))
{
    /// <summary>How long a test waits to see that no message comes.</summary>
    protected static readonly TimeSpan Silence = TimeSpan.FromMilliseconds(150);

    private protected static Household HouseholdOf(Protocol protocol) => new(new Terms(protocol, Advice.None, OptionValues.Defaults));

    /// <summary>Agents with labels 1, 2, ... that have just woken on a node of degree 3, in round 5.</summary>
    private protected static Meeting MeetingOf(Household household, int agents)
    {
        var round = new BigInteger(5);
        Resident[] present = [.. Enumerable.Range(0, agents).Select(id => new Resident(id, id + 1, seed: null) { IsDue = true, DueBecause = Cause.Woke })];
        Array.ForEach(present, agent => Lifetime.Wake(agent, household, round));
        return new Meeting(node: 0, present, degree: 3, round, household.Terms);
    }
}

/// <summary>Leaves by the port that its label names.</summary>
internal sealed class TakesPortOfLabel : Labelled
{
    public override Decision Act(Perception here) => Decision.Move(Label);
}
