namespace Gathering.Protocols;

/// <summary>Stays where it starts, and says nothing.</summary>
internal sealed class SilentStrategy : Strategy
{
    public override string Name => "silent";

    public override Decision Act(Perception here, Powers powers) => Decision.Wait();
}

/// <summary>Moves as the adversary likes, and says nothing.</summary>
internal sealed class WanderingStrategy : Strategy
{
    public override string Name => "wandering";

    /// <summary>The choice 0 is to stay, and any other is one more than a port.</summary>
    public static Decision AnyStep(Perception here, Powers powers) =>
        powers.Choose(here.Degree + 1) is > 0 and var choice ? Decision.Move(choice - 1) : Decision.Stay;

    public override Decision Act(Perception here, Powers powers) => AnyStep(here, powers);
}

/// <summary>
/// Talks, shows and marks as the honest protocol does, which it asks in each active round, but moves as the adversary
/// likes. It falls silent once that protocol declares or, being where it cannot be, throws.
/// </summary>
internal sealed class StrayingStrategy : Strategy
{
    private Agent? _honest;
    private bool _isSilent;

    public override string Name => "straying";

    public override Decision Act(Perception here, Powers powers) =>
        Listens(powers, honest => honest.Act(here)) ? Decision.Listen : WanderingStrategy.AnyStep(here, powers);

    public override Decision Hear(Perception here, Powers powers) =>
        Listens(powers, honest => honest.Hear(here)) ? Decision.Listen : Decision.Continue;

    public override void MeetInEdge(Perception here, Powers powers) => _ = Listens(powers, honest =>
    {
        honest.MeetInEdge(here);
        return Decision.Continue;
    });

    private bool Listens(Powers powers, Func<Agent, Decision> ask)
    {
        if (_isSilent)
        {
            return false;
        }

        DecisionKind kind;
        try
        {
            kind = ask(_honest ??= powers.CreateHonestAgent()).Kind;
            (State, Shown) = (_honest.State, _honest.Shown);
        }
        catch (Exception thrown) when (thrown is not OutOfMemoryException && RunawayException.In(thrown) is null)
        {
            kind = DecisionKind.Declare;
        }

        if (kind == DecisionKind.Declare)
        {
            (_honest, _isSilent) = (null, true);
        }

        return kind == DecisionKind.Listen;
    }
}
