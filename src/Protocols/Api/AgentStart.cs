using System.Numerics;

namespace Gathering.Protocols;

/// <summary>All that an agent is given as it wakes.</summary>
public sealed class AgentStart
{
    private readonly OptionValues _options;
    private readonly ulong? _seed;
    private PrivateRandom? _random;

    /// <summary>Makes a start, as the engine does and as a unit test may.</summary>
    /// <param name="label">The agent's label.</param>
    /// <param name="advice">The advice; none by default.</param>
    /// <param name="options">The options that were set; none by default.</param>
    /// <param name="seed">The seed of the agent's generator, or null for a deterministic protocol.</param>
    public AgentStart(BigInteger label, Advice? advice = null, OptionValues? options = null, ulong? seed = null)
    {
        Label = label;
        Advice = advice ?? Advice.None;
        _options = options ?? OptionValues.Defaults;
        _seed = seed;
    }

    /// <summary>The agent's label, at least 1. Other agents may have the same.</summary>
    public BigInteger Label { get; }

    /// <summary>The bits that the oracle gave to every agent.</summary>
    public Advice Advice { get; }

    /// <summary>The agent's own generator, which it may keep in a field.</summary>
    /// <exception cref="InvalidOperationException">
    /// The protocol does not declare <see cref="Protocol.IsRandomised"/>.
    /// </exception>
    public PrivateRandom Random => _random ??= new PrivateRandom(
        _seed
        ?? throw new InvalidOperationException(
            "a protocol that draws random numbers must override IsRandomised to be true"));

    /// <summary>The value of an option, or its default.</summary>
    public T Get<T>(ProtocolOption<T> option) => _options.Get(option);
}
