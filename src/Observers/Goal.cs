using Gathering.Protocols;

namespace Gathering.Observers;

/// <summary>What a run is judged by. A goal of your own is asked after the decisions of each played round, and holds no state.</summary>
public abstract class Goal
{
    /// <summary>The built-in goals; see <see cref="GoalNames"/>. The engine judges them from counts, so they work in a cluster.</summary>
    public static IReadOnlyList<Goal> BuiltIn { get; } =
    [
        new Counted(GoalNames.GatheringWithDetection, GoalKind.Detection, world => world.AreAllTogether && world.Agents.All(agent => agent.Declares)),
        new Counted(GoalNames.Gathering, GoalKind.Gathering, world => world.AreAllTogether),
        new Counted(GoalNames.Exploration, GoalKind.Exploration, world => world.VisitedNodes == world.Setting.Graph.NodeCount),
        new Counted(GoalNames.Dispersion, GoalKind.Dispersion, world => world.Agents.All(agent => agent.Status == AgentStatus.Declared && agent.Others == 0)),
        new Counted(GoalNames.None, GoalKind.None, _ => false),
    ];

    /// <summary>The name by which scenarios and results refer to the goal.</summary>
    public virtual string Name => GetType().Name;

    internal virtual GoalKind Kind => GoalKind.Custom;

    /// <summary>The built-in goal with this name, or null.</summary>
    public static Goal? Find(string name) => BuiltIn.FirstOrDefault(goal => goal.Name == name);

    /// <summary>Whether the run ends here as <see cref="Outcome.GoalReached"/>.</summary>
    public abstract bool IsReached(World world);

    /// <summary>Whether the run, not having reached the goal, ends here as <see cref="Outcome.GoalFailed"/>.</summary>
    public virtual bool IsLost(World world) => false;

    private sealed class Counted(string name, GoalKind kind, Func<World, bool> isReached) : Goal
    {
        public override string Name => name;

        internal override GoalKind Kind => kind;

        public override bool IsReached(World world) => isReached(world);
    }
}

internal enum GoalKind
{
    Detection,
    Gathering,
    Exploration,
    Dispersion,
    None,
    Custom,
}
