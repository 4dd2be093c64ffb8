namespace Gathering.Viewer.Tests;

/// <summary>A protocol without a goal, of any agents.</summary>
internal sealed class Made(Func<AgentStart, Agent> create, bool hasMarks = false) : Protocol
{
    public override string Name => "awkward";

    public override string Goal => GoalNames.None;

    public override bool UsesBoards => hasMarks;

    public override int Pebbles => hasMarks ? 1 : 0;

    public override Agent CreateAgent(AgentStart start) => create(start);
}
