namespace Gathering.Protocols;

/// <summary>HG whose patience is its advice alone. It is quick enough to show what too little advice does.</summary>
internal sealed class QuickHgProtocol : HgProtocol
{
    public override string Name => "hg-quick";

    public override string Summary =>
        "HG with U repeats and no waits, which has no guarantee; the default of `gather demo advice`";

    public override IReadOnlyList<ProtocolOption> Options =>
        [ProtocolOption.Beta, ProtocolOption.Advice, ProtocolOption.Tz];

    public override HgConstants ConstantsFor(AgentStart start) =>
        new(start.Get(ProtocolOption.Beta), start.Advice.Number, waitFactor: 0, repeats: base.ConstantsFor(start).U);
}
