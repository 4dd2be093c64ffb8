namespace Gathering.Engine.Tests.Model;

/// <summary>Runs the honest protocol, but at the adversary's word it moves, lies, or shows another label.</summary>
internal sealed class ChaosStrategy(bool isStrong) : Strategy
{
    public const int Choices = 12;

    private Agent? _honest;

    public override string Name => isStrong ? "strong" : "weak";

    public override bool IsStrong => isStrong;

    public override Decision Act(Perception here, Powers powers) => Distort(Honest(powers).Act(here), here, powers);

    public override Decision Hear(Perception here, Powers powers) => Distort(Honest(powers).Hear(here), here, powers);

    public override void MeetInEdge(Perception here, Powers powers)
    {
        Honest(powers).MeetInEdge(here);
        _ = Distort(Decision.Continue, here, powers);
    }

    public override IReadOnlyList<Fact> Report() => _honest?.Report() ?? [];

    private Agent Honest(Powers powers) => _honest ??= powers.CreateHonestAgent();

    private Decision Distort(Decision honest, Perception here, Powers powers)
    {
        var choice = powers.Choose(Choices);
        (State, Shown) = (_honest!.State, choice == 2 ? powers.Index : _honest.Shown);
        if (isStrong && choice % 2 == 1)
        {
            powers.ShowLabel(1 + powers.Choose(Choices));
        }

        // Under a false label it would upset the order that keeps followers out of circles.
        return isStrong && honest.Kind == DecisionKind.Follow ? Decision.Stay
            : honest.Kind == DecisionKind.Continue && here.Cause is not (Cause.Message or Cause.Company)
                ? Decision.Stay
            : honest.Kind == DecisionKind.Move && choice == 3 ? Decision.Move(here.Degree - 1)
            : honest;
    }
}
