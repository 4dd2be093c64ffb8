using System.CommandLine;
using System.Runtime.CompilerServices;
using Gathering.Coordinator;
using Gathering.Graphs;

namespace Gathering.Host;

/// <summary>Where a command's runs are played: in this process, on local workers, or on those of a cluster.</summary>
internal sealed class ClusterFlags : FlagGroup
{
    private const int MostLocalWorkers = 64;

    private readonly Flag _workers =
        new("--workers", "N", "Play on N workers: processes on this machine, or with --cluster those that join");
    private readonly MemberFlags _member =
        new(new Flag("--cluster", "FILE", "Be the coordinator of the cluster that this cluster.hocon describes"));

    public override IEnumerable<Option> Flags => [_workers, .. _member.Flags];

    public Flag Workers => _workers;

    public MemberFlags Member => _member;

    /// <summary>The number of workers, if it is given, and whether this process starts them.</summary>
    public (int? Workers, bool IsLocal) Read(Invocation call)
    {
        var isLocal = call.Get(_member.File) is null;
        var workers =
            (int?)call.GetWhole(_workers, isLocal ? 0 : 1, isLocal ? MostLocalWorkers : RunOptions.MostRegions);
        if (isLocal && _member.Flags.FirstOrDefault(call.IsGiven) is { } stray)
        {
            throw new InputException($"{stray.Name} is for the coordinator of a cluster, so it needs --cluster");
        }

        return (workers, isLocal);
    }

    public IExecutor OpenExecutor(Invocation call)
    {
        var (workers, isLocal) = Read(call);
        return workers > 0 ? OpenCluster(call, workers.Value, isLocal)
            : isLocal ? new LocalExecutor(call)
            : throw new InputException("--cluster needs --workers N, the number of workers to wait for");
    }

    // A method of its own, so that a plain run loads no remoting.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private ClusterExecutor OpenCluster(Invocation call, int workers, bool isLocal) =>
        new(_member.Read(call, isCoordinator: true), workers, isLocal);
}
