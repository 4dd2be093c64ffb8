using System.Numerics;

namespace Gathering.Observers;

/// <summary>
/// One agent and its node, when all have decided and nobody has moved yet. It is all that a region can tell without
/// asking another, and is valid only during the call to which it is given.
/// </summary>
public abstract class LocalView
{
    internal LocalView()
    {
    }

    /// <inheritdoc cref="AgentView.Index"/>
    public abstract int Index { get; }

    /// <inheritdoc cref="AgentView.Label"/>
    public abstract BigInteger Label { get; }

    /// <inheritdoc cref="AgentView.Node"/>
    public abstract int Node { get; }

    /// <inheritdoc cref="AgentView.Status"/>
    public abstract AgentStatus Status { get; }

    /// <inheritdoc cref="AgentView.Fate"/>
    public abstract Fate Fate { get; }

    /// <summary>Its state as it has set it last, be that in this round; null until it wakes.</summary>
    public abstract string? State { get; }

    /// <summary>What it has set last to show, be that in this round.</summary>
    public abstract object? Shown { get; }

    /// <inheritdoc cref="AgentView.Others"/>
    public abstract int Others { get; }

    /// <inheritdoc cref="AgentView.Leaves"/>
    public abstract int? Leaves { get; }

    /// <inheritdoc cref="AgentView.Carried"/>
    public abstract int Carried { get; }

    /// <summary>What stands on its node's whiteboard; null inside an edge.</summary>
    public abstract object? Board { get; }

    /// <summary>The pebbles on its node; 0 inside an edge.</summary>
    public abstract int Pebbles { get; }

    /// <summary>The sum over a whole world, for a run that is observed anyway.</summary>
    internal static long Sum(World world, Func<LocalView, long> count)
    {
        var (view, sum) = (new OfWorld(world), 0L);
        foreach (var agent in world.Agents)
        {
            view.Agent = agent;
            sum = checked(sum + count(view));
        }

        return sum;
    }

    private sealed class OfWorld(World world) : LocalView
    {
        public AgentView Agent { get; set; } = null!;

        public override int Index => Agent.Index;

        public override BigInteger Label => Agent.Label;

        public override int Node => Agent.Node;

        public override AgentStatus Status => Agent.Status;

        public override Fate Fate => Agent.Fate;

        public override string? State => Agent.NextState;

        public override object? Shown => Agent.NextShown;

        public override int Others => Agent.Others;

        public override int? Leaves => Agent.Leaves;

        public override int Carried => Agent.Carried;

        public override object? Board => Marks.Board;

        public override int Pebbles => Marks.Pebbles;

        private NodeMarks Marks => Node == AgentView.NoNode ? default : world.MarksAt(Node);
    }
}
