using System.Numerics;

namespace Gathering.Protocols;

/// <summary>
/// Another agent on the same node, as it was when the round began. It is valid only during that round.
/// </summary>
public readonly record struct Peer
{
    internal Peer(Scene scene, int place)
    {
        Scene = scene;
        Place = place;
    }

    /// <summary>Its place, from 0, in the order of all those present.</summary>
    public int Place { get; }

    /// <summary>Its label.</summary>
    public BigInteger Label => Scene.LabelAt(Place);

    /// <summary>The name of its state.</summary>
    public string State => Scene.StateAt(Place);

    /// <summary>The value that it shows.</summary>
    public object? Shown => Scene.ShownAt(Place);

    /// <summary>Whether it declared in an earlier round.</summary>
    public bool HasDeclared => Scene.HasDeclaredAt(Place);

    /// <summary>The port by which it came in, or null if it did not move in its last active round.</summary>
    public int? ArrivedBy => Scene.ArrivalPortAt(Place);

    /// <summary>The port of its move in its last active round, if that move was blocked; else null.</summary>
    public int? BlockedAt => Scene.BlockedPortAt(Place);

    /// <summary>Its active rounds since its first in its state: the paper's seniority.</summary>
    public BigInteger RoundsInState => Scene.RoundsInStateAt(Place);

    /// <summary>Its memory in this round.</summary>
    /// <exception cref="InvalidOperationException">
    /// The protocol does not declare <see cref="Protocol.UsesMemories"/>.
    /// </exception>
    public Memory Memory => Scene.MemoryAt(Place);

    internal Scene Scene { get; }

    /// <summary>Makes up a peer, for <see cref="Perception.Imagine"/>.</summary>
    public static Peer Imagine(
        BigInteger label,
        string state = "active",
        object? shown = null,
        int place = 1,
        int? arrivedBy = null,
        BigInteger roundsInState = default,
        bool hasDeclared = false,
        Memory? memory = null) =>
        new(new ImaginedScene(label, state, shown, hasDeclared, arrivedBy, roundsInState, memory), place);

    /// <summary>Makes up a peer whose last move was blocked at a port.</summary>
    public static Peer ImagineBlocked(
        BigInteger label, int port, string state = "active", object? shown = null, int place = 1) =>
        new(new ImaginedScene(label, state, shown, false, null, 0, null) { BlockedAt = port }, place);

    /// <inheritdoc/>
    public override string ToString() => $"{Label} ({State})";
}

/// <summary>Those present on a node in one round, by place. All of them share one, so a meeting costs O(m).</summary>
internal abstract class Scene
{
    public abstract BigInteger LabelAt(int place);

    public abstract string StateAt(int place);

    public abstract object? ShownAt(int place);

    public abstract bool HasDeclaredAt(int place);

    public abstract int? ArrivalPortAt(int place);

    public abstract int? BlockedPortAt(int place);

    public abstract BigInteger RoundsInStateAt(int place);

    public abstract Memory MemoryAt(int place);
}
