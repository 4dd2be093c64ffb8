using System.Numerics;
using Gathering.Agents;
using Gathering.Observers;
using Gathering.Protocols;

namespace Gathering.Nodes;

internal sealed class ResidentView(Resident resident, Region region, World world) : AgentView
{
    public Resident Resident { get; } = resident;

    public int Seat => Party.Seat;

    public override int Index => Resident.Id;

    public override BigInteger Label => Resident.Label;

    public override int Node => Party.Node;

    public override AgentStatus Status =>
        Resident.IsAbsent ? AgentStatus.Absent
        : Resident.Agent is null ? AgentStatus.Dormant
        : Resident.HasDeclared ? AgentStatus.Declared
        : AgentStatus.Awake;

    public override BigInteger? WokeIn => Resident.Agent is null ? null : Resident.WokeIn;

    public override string? State => Resident.Face?.State;

    public override string? NextState => NextFace?.State;

    public override BigInteger? StateSince => Resident.Face?.StateSince;

    public override object? Shown => Resident.Face?.Shown;

    public override object? NextShown => NextFace?.Shown;

    public override int? EntryPort => (Party.PortsAreNewer ? Party.Entry : Resident.Ports.Entry) is >= 0 and var port ? port : null;

    public override bool JustMoved => Resident.JustJoined ? Resident.JustMoved : Party.Moved;

    public override int Others => Party.Others;

    public override int? Leaves => Party.Action >= 0 ? Party.Action : null;

    public override bool Declares => NextFace is { HasDeclared: true } face && face.Since == world.Round + 1;

    public override AgentView? Guide => Resident.Guide is { } guide ? world.Agents[guide.Id] : null;

    // Between rounds the clock may have gone ahead of the last round played, and a jump the memory with it.
    public override Memory? Memory => region.Memories is null || Resident.IsAbsent ? null : Resident.MemoryIn(region.Clock.Round);

    private Face? NextFace => Resident.NextFace ?? Resident.Face;

    private ref Party Party => ref region.Floor[Resident.Leader.Slot];

    public override AgentDetail? Describe() => Lifetime.Describe(Resident, region.Household, world.Round);
}
