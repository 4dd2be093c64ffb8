using Akka.Actor;
using Gathering.Agents;
using Gathering.Coordinator;
using Gathering.Engine;
using Gathering.Graphs;
using Gathering.Graphs.Parts;
using Gathering.Observers;
using Gathering.Protocols;

namespace Gathering.Cluster;

/// <summary>
/// A worker's regions in one epoch: it collects what each is made from, and then passes on its messages.
/// </summary>
internal sealed class HostedEpoch
{
    private readonly IMember _member;
    private readonly OpenEpoch _opening;
    private readonly Graph? _split;
    private readonly Terms _terms;
    private readonly Lazy<SpyglassSetup?> _spyglass;
    private readonly ICanTell[] _regions;
    private readonly Dictionary<int, Hosted> _hosted = [];
    private volatile Halt? _halt;

    public HostedEpoch(
        IMember member, ICanTell coordinator, long epoch, OpenEpoch opening, Protocol protocol, SplitGraph? split)
    {
        (_member, _opening, _split) = (member, opening, split);
        var options = new RunOptions
        {
            MeasureEveryState = opening.MeasureEveryState,
            MeasureMemory = opening.MeasureMemory,
            RoundTripState = opening.RoundTripState,
        };
        var rules = new Rules(protocol)
        {
            Options = opening.Options,
            ProtocolHash = opening.Protocol.Hash,
            Adversaries = opening.Protocol.Hash is null ? [] : [.. OwnCode.MakersOf<Adversary>(protocol)],
            Strategies = opening.Protocol.Hash is null ? [] : [.. OwnCode.MakersOf<Strategy>(protocol)],
        };
        _terms = RunPlan.TermsOf(rules, new Advice(opening.Advice), options, opening.Adversary) with
        {
            Shortcuts = opening.Shortcuts,
            SeesEdges = opening.SeeEdges,
            IsObserved = opening.Lookout is not null,
        };
        _spyglass = new(() =>
            opening.Scenario is [] ? null : StoredScenario.Read(opening.Scenario, _ => rules).Scenario.SetUpSpyglass());
        _regions = [.. opening.Posts.Select(Reach)];

        ICanTell Reach(string post, int region)
        {
            if (post != member.PostPath)
            {
                return new RemoteRegion(member, member.Resolve(post), epoch, region);
            }

            var hosted = _hosted[region] = new Hosted();
            return hosted.Actor = member.StartRegion(
                new RegionLaunch($"epoch-{epoch}-region-{region}", () => SetUp(region, hosted), coordinator));
        }
    }

    public void Deliver(int region, object message)
    {
        var hosted = _hosted[region];
        switch (message)
        {
            case Halt halt:
                _halt = halt;
                break;
            case GraphPiece piece:
                hosted.Piece = piece;
                break;
            case SnapshotBlock block:
                hosted.Blocks.Add(block);
                break;
            default:
                hosted.Actor.Tell(message is StartRegion ? new Introduce(_regions) : message, ActorRefs.NoSender);
                break;
        }
    }

    public void Close()
    {
        _halt = new Halt("its epoch is over", IsInterruption: true, TimeSpan.Zero);
        foreach (var hosted in _hosted.Values)
        {
            _member.StopRegion(hosted.Actor);
        }
    }

    // It runs on the region's thread, so the post is free meanwhile.
    private RegionSetup SetUp(int region, Hosted hosted)
    {
        var piece = hosted.Piece ?? Partition.Cut(_split ?? _opening.Recipe!.Build(), _regions.Length).Piece(region);
        var setup = new RegionSetup(region, piece, _terms, _opening.TeamSize, [])
        {
            Round = _opening.Round,
            Replicas = [],
            Adversary = _opening.Adversary,
            Lookout = _opening.Lookout,
            Spyglass = _spyglass.Value,
            Sums = _opening.Summed.Length == 0 ? null : OwnCode.SumsOf(_terms.Protocol, _opening.Summed),
            DecisionTimeout = _opening.DecisionTimeout,
            FindHalt = () => _halt,
            Milliseconds = _member.Milliseconds,
        }.Restore(hosted.Blocks);
        hosted.Blocks.Clear();
        return setup;
    }

    private sealed class Hosted
    {
        public IActorRef Actor { get; set; } = ActorRefs.Nobody;

        public GraphPiece? Piece { get; set; }

        public List<SnapshotBlock> Blocks { get; } = [];
    }
}
