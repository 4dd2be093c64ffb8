using Akka.Actor;
using Gathering.Coordinator;
using Gathering.Engine;
using Gathering.Graphs;
using Gathering.Graphs.Parts;

namespace Gathering.Cluster;

/// <summary>Why an epoch was abandoned, as opposed to a failure that another epoch would only repeat.</summary>
internal sealed class WorkerLostException(string message) : Exception(message);

/// <summary>
/// One epoch's regions on some workers, consecutive regions on the same one. Disposing of it drops them.
/// </summary>
internal sealed class RemotePlacement(IMember member, long epoch, IReadOnlyList<KnownWorker> workers)
    : IPlacement, IDisposable
{
    private readonly CancellationTokenSource _over = new();
    private KnownWorker[] _hosts = [];
    private volatile ICanTell _coordinator = ActorRefs.Nobody;

    public IReadOnlyList<ICanTell> StartRegions(IActorContext coordinator, RunPlan plan, SavedState? saved)
    {
        var regions = StartRegions(coordinator.Self, plan, saved);
        _ = PassOnHaltAsync(plan.FindHalt, regions, _over.Token);
        return regions;
    }

    /// <summary>Sends each worker what its regions are made from. They answer the coordinator.</summary>
    public RemoteRegion[] StartRegions(ICanTell coordinator, RunPlan plan, SavedState? saved)
    {
        var (count, graph, rules) = (plan.Partition.RegionCount, plan.Scenario.Setting.Graph, plan.Scenario.Rules);
        _coordinator = coordinator;
        _hosts = [.. Enumerable.Range(0, count).Select(region => workers[region * workers.Count / count])];
        var opening = new OpenEpoch(
            ProtocolIdentity.Of(rules) with { File = null },
            new(rules.Options),
            plan.Terms.Advice.Bits,
            plan.TeamSize,
            saved?.History.Round ?? 0,
            graph.IsImplicit ? graph.Recipe : null,
            [.. _hosts.Select(host => host.Request.Post)])
        {
            Parts = (graph as SplitGraph)?.Reference,
            Shortcuts = plan.Terms.Shortcuts,
            SeeEdges = plan.Terms.SeesEdges,
            Adversary = plan.Adversary,
            Lookout = plan.Lookout,
            Scenario = plan.Spyglass is null ? [] : BlocksOf(plan),
            Summed = plan.Sums is var (counters, goal)
                ? [.. counters.Append<object?>(goal).OfType<object>().Select(each => each.GetType().FullName!)]
                : [],
            MeasureEveryState = plan.Options.MeasureEveryState,
            MeasureMemory = plan.Options.MeasureMemory,
            RoundTripState = plan.Options.RoundTripState,
            DecisionTimeout = plan.Options.DecisionTimeout,
        };
        foreach (var host in _hosts.Distinct())
        {
            member.Send(host.Post, new Envelope(epoch, 0, opening).Encode());
            host.WhenLost(
                line => coordinator.Tell(new RegionFailed(line, new WorkerLostException(line)), ActorRefs.NoSender),
                _over.Token);
        }

        RemoteRegion[] regions =
            [.. _hosts.Select((host, region) => new RemoteRegion(member, host.Post, epoch, region))];
        plan.Deal(saved, (region, block) => regions[region].Tell(block));
        for (var region = 0; region < count; region++)
        {
            if (opening is { Recipe: null, Parts: null })
            {
                regions[region].Tell(plan.Partition.Piece(region));
            }

            regions[region].Tell(new StartRegion());
        }

        return regions;
    }

    private static byte[][] BlocksOf(RunPlan plan)
    {
        var blocks = new List<byte[]>();
        StoredScenario.Write(blocks.Add, plan);
        return [.. blocks];
    }

    /// <summary>
    /// Tells the regions when the run should stop. A worker's post takes that while a region is busy.
    /// </summary>
    private static async Task PassOnHaltAsync(Func<Halt?> findHalt, RemoteRegion[] regions, CancellationToken over)
    {
        using var looks = new PeriodicTimer(TimeSpan.FromSeconds(0.2));
        while (!over.IsCancellationRequested && await looks.WaitForNextTickAsync(CancellationToken.None))
        {
            if (findHalt() is { } halt)
            {
                Array.ForEach(regions, region => region.Tell(halt));
                return;
            }
        }
    }

    /// <summary>Passes on what a region has sent to the coordinator.</summary>
    public void Deliver(IActorRef from, object message) => _coordinator.Tell(
        message is Failure failure
            ? new RegionFailed(
                $"{failure.Reason}, on {workers.FirstOrDefault(worker => worker.Post.Equals(from))}",
                failure.IsBadInput ? new InputException(failure.Reason) : null)
            : message,
        ActorRefs.NoSender);

    public void Dispose()
    {
        _over.Cancel();
        _over.Dispose();
        foreach (var host in _hosts.Distinct())
        {
            member.Send(host.Post, new Envelope(epoch, 0, new CloseEpoch()).Encode());
        }
    }
}
