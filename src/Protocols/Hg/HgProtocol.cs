using System.Numerics;

namespace Gathering.Protocols;

/// <summary>
/// The paper's algorithm HG, which gathers every gatherable team given O(log log log μ) bits of advice.
/// </summary>
public class HgProtocol : Protocol
{
    /// <summary>How many equal steps in a row make an explorer declare.</summary>
    public static readonly ProtocolOption<BigInteger?> Repeats =
        ProtocolOption.Unbounded(
            "repeats", "equal steps in a row before an explorer declares; U^(25 beta) unless given", least: 1);

    /// <summary>The factor w in the exponent of an explorer's wait.</summary>
    public static readonly ProtocolOption<int> WaitFactor =
        ProtocolOption.Whole(
            "wait-factor", "the factor in the exponent of an explorer's wait; 0 for no waits", 11, least: 0, most: 100);

    /// <inheritdoc/>
    public override string Name => "hg";

    /// <inheritdoc/>
    public override string Summary =>
        "the paper's HG: gathering with detection for any gatherable team, from a few bits of advice";

    /// <inheritdoc/>
    public override IReadOnlyList<ProtocolOption> Options =>
        [ProtocolOption.Beta, ProtocolOption.Advice, Repeats, WaitFactor, ProtocolOption.Tz];

    /// <inheritdoc/>
    public override string Oracle => OracleNames.Multiplicity;

    /// <inheritdoc/>
    public override bool UsesMemories => true;

    /// <inheritdoc/>
    public override Agent CreateAgent(AgentStart start) =>
        new HgAgent(start.Label, ConstantsFor(start), start.Get(ProtocolOption.Tz) == ProtocolOption.Restarting);

    /// <summary>
    /// The constants that an agent derives from its advice and the options. A variant of HG overrides this.
    /// </summary>
    public virtual HgConstants ConstantsFor(AgentStart start) =>
        new(start.Get(ProtocolOption.Beta), start.Advice.Number, start.Get(WaitFactor), start.Get(Repeats));
}

/// <summary>The paper's HG+: HG with the advice 0, which is enough when all labels differ.</summary>
public sealed class HgPlusProtocol : HgProtocol
{
    /// <inheritdoc/>
    public override string Name => "hg-plus";

    /// <inheritdoc/>
    public override string Summary => "the paper's HG+: gathering with detection for distinct labels, with no advice";

    /// <inheritdoc/>
    public override IReadOnlyList<ProtocolOption> Options =>
        [ProtocolOption.Beta, Repeats, WaitFactor, ProtocolOption.Tz];

    /// <inheritdoc/>
    public override string Oracle => OracleNames.None;

    /// <inheritdoc/>
    public override HgConstants ConstantsFor(AgentStart start) =>
        new(start.Get(ProtocolOption.Beta), advice: 0, start.Get(WaitFactor), start.Get(Repeats));
}
