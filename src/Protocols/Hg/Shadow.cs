namespace Gathering.Protocols;

/// <summary>
/// Takes its guide's decision in every round. If the guide becomes a shadow, its guide is that one's guide.
/// </summary>
internal sealed class Shadow : HgState
{
    public override string Name => HgNames.Shadow;

    /// <summary>Transits to this state. Following does all that a shadow does, so it is never asked again.</summary>
    public static Decision Become(HgAgent agent, Peer guide)
    {
        _ = agent.TransitTo(new Shadow());
        return Decision.StayThenFollow(guide);
    }

    public override Decision Act(HgAgent agent, Perception here) =>
        here.Cause == Cause.GuideLost ? throw NoRule.For("a shadow has lost its guide") : Decision.Continue;
}
