using System.CommandLine;
using System.Runtime.CompilerServices;
using Gathering.Cluster;
using Gathering.Coordinator;

namespace Gathering.Host;

/// <summary>Which workers play the runs of a study.</summary>
internal sealed class WorkerFlags : FlagGroup
{
    private readonly ClusterFlags _cluster = new();

    public WorkerFlags() => _cluster.Workers.Description =
        "Hand the runs out to N workers on this machine, or with --cluster begin when N have joined";

    public override IEnumerable<Option> Flags => _cluster.Flags;

    /// <summary>Whether workers are asked for.</summary>
    /// <exception cref="Graphs.InputException">The flags are wrong.</exception>
    public bool AreAskedFor(Invocation call) => _cluster.Read(call) is not { IsLocal: true, Workers: null or 0 };

    /// <summary>Starts the workers or waits for them, once the study has read all its files.</summary>
    /// <param name="call">The command line.</param>
    /// <param name="study">The study.</param>
    /// <param name="jobsOnEach">The runs under way on each worker; null for its share of its machine's cores.</param>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public async Task<IJobPool> OpenAsync(Invocation call, SharedStudy study, int? jobsOnEach)
    {
        var (workers, isLocal) = _cluster.Read(call);
        var settings = _cluster.Member.Read(call, isCoordinator: true);
        var cluster =
            new ClusterSimulator(isLocal ? settings.AsCoordinator(Endpoint.Loopback, port: 0) : settings, workers ?? 1);
        try
        {
            if (isLocal)
            {
                cluster.StartLocalWorkers(WorkerCommand.ChildCommand(cluster.Address, study.ProtocolPaths));
            }

            return await cluster.OpenStudyAsync(study.Describe(), jobsOnEach, call.Cancellation);
        }
        catch
        {
            await cluster.DisposeAsync();
            throw;
        }
    }
}
