using Gathering.Protocols;

namespace Gathering.Observers;

/// <summary>
/// An adversary of your own. It sees the world as an observer does, and by <see cref="AgentView.Intends"/> what each
/// agent would do. A choice that exceeds its <see cref="World.Rights"/> is refused, as a script's would be.
/// </summary>
public abstract class Adversary
{
    /// <summary>The name by which a scenario refers to it.</summary>
    public virtual string Name => GetType().Name;

    /// <summary>The agents to crash in this round. The movers have arrived, and nobody has woken yet.</summary>
    public virtual IReadOnlyList<int> Crash(World world) => [];

    /// <summary>The agents that are active in this round; null for those of an empty entry.</summary>
    public virtual IReadOnlyList<int>? Activate(World world) => null;

    /// <summary>The edges that are missing in this round. It is asked after <see cref="Activate"/>.</summary>
    public virtual IReadOnlyList<Edge> Remove(World world) => [];

    /// <summary>Answers a Byzantine agent's <see cref="Powers.Choose"/>, from 0 up to but excluding a count.</summary>
    public virtual int Choose(World world, int agent, int count) => 0;
}

/// <summary>The names of the built-in adversaries.</summary>
public static class AdversaryNames
{
    /// <summary>It plays empty entries.</summary>
    public const string None = "none";

    /// <summary>It draws its choices from a seed, within its rights, and is fair with probability 1.</summary>
    public const string Random = "random";
}
