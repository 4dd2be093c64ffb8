namespace Gathering.Engine.Tests;

/// <summary>A protocol for one small test. Its agents carry no delegate, so their rule is named by a type.</summary>
internal sealed class Scripted<TAgent>(string goal = GoalNames.None) : Protocol
    where TAgent : Labelled, new()
{
    public override string Name => typeof(TAgent).Name;

    public override string Goal => goal;

    public override Agent CreateAgent(AgentStart start) => new TAgent { Label = (int)start.Label };
}

internal abstract class Labelled : Agent
{
    public int Label { get; init; }
}
