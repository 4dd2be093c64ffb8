using System.Numerics;
using Gathering.Agents;
using Gathering.Observers;
using Gathering.Protocols;

namespace Gathering.Engine;

internal sealed class RecordView(AgentRecord record, Region region, World world) : AgentView
{
    public AgentRecord Record => record;

    public int Seat => Party.Seat;

    public override int Index => record.Id;

    public override BigInteger Label => record.Label;

    public override int Node => Party.Node;

    public override AgentStatus Status =>
        record.IsAbsent ? AgentStatus.Absent
        : record.Agent is null ? AgentStatus.Dormant
        : record.HasDeclared ? AgentStatus.Declared
        : AgentStatus.Awake;

    public override BigInteger? WokeIn => record.Agent is null ? null : record.WokeIn;

    public override string? State => record.Appearance?.State;

    public override string? NextState => NextAppearance?.State;

    public override BigInteger? StateSince => record.Appearance?.StateSince;

    public override object? Shown => record.Appearance?.Shown;

    public override object? NextShown => NextAppearance?.Shown;

    public override int? EntryPort =>
        (Party.PortsAreNewer ? Party.Entry : record.Ports.Entry) is >= 0 and var port ? port : null;

    public override bool JustMoved => record.JustJoined ? record.JustMoved : Party.Moved;

    public override int Others => Party.Others;

    public override int? Leaves => Party.Action >= 0 ? Party.Action : null;

    public override bool Declares => NextAppearance is { HasDeclared: true } next && next.Since == world.Round + 1;

    public override AgentView? Guide => record.Guide is { } guide ? world.Agents[guide.Id] : null;

    // Between rounds the clock may have gone ahead of the last round played, and a jump the memory with it.
    public override Memory? Memory =>
        region.Memories is null || record.IsAbsent ? null : record.MemoryIn(region.Clock.Round);

    private Appearance? NextAppearance => record.NextAppearance ?? record.Appearance;

    private ref Party Party => ref region.Positions[record.Leader.Slot];

    public override AgentDetail? Describe() => region.Runner.Describe(record, world.Round);

    public override IEnumerable<RoutineCall> Calls() =>
        record.Agent is SequentialAgent agent ? RoutineCalls.Of(agent) : [];
}
