using System.CommandLine;
using System.Runtime.InteropServices;
using Gathering.Authoring;
using Gathering.Cluster;
using Gathering.Graphs;
using Gathering.Graphs.Parts;

namespace Gathering.Host;

/// <summary><c>gather worker</c>: lends this machine to the runs of a cluster.</summary>
internal sealed class WorkerCommand : GatherCommand
{
    private readonly MemberFlags _member = new(new Flag(
        "--config", "FILE", "The cluster's cluster.hocon; by default the built-in one, for this machine alone"));
    private readonly Switch _exitWhenIdle =
        new("--exit-when-idle", "Exit when the coordinator has finished, as a batch queue needs");
    private readonly Option<string[]> _protocols = new("--protocol")
    {
        HelpName = "FILE",
        Description = "A protocol file that runs may use; give it once for each file",
    };
    private readonly Option<string[]> _parts = new("--parts")
    {
        HelpName = "DIR",
        Description = "Where this machine has a split graph, if not at the coordinator's path; give it once for each",
    };
    private readonly Flag _childOf = new(
        "--child-of", "HOST:PORT", "Work for the coordinator that started this process, until standard input closes")
    {
        Hidden = true,
    };

    public WorkerCommand()
        : base("worker", "Join a cluster, to hold a share of the graph in its runs, or to play the runs of its studies")
    {
        Include(_member);
        Options.Add(_exitWhenIdle);
        Options.Add(_protocols);
        Options.Add(_parts);
        Options.Add(_childOf);
    }

    public override IReadOnlyList<string> Examples =>
        [
            "gather worker --config cluster.hocon --host beta.example.org",
            "gather worker --protocol mine.cs --exit-when-idle",
        ];

    /// <summary>The command line of a worker that this process starts for itself.</summary>
    public static string[] ChildCommand(Endpoint coordinator, IEnumerable<string> protocolFiles)
    {
        var program = Path.Combine(AppContext.BaseDirectory, $"{CommandLine.Name}.dll");
        var host = Path.GetFullPath(Path.Combine(
            RuntimeEnvironment.GetRuntimeDirectory(),
            "..",
            "..",
            "..",
            OperatingSystem.IsWindows() ? "dotnet.exe" : "dotnet"));
        string[] start = Path.GetFileNameWithoutExtension(Environment.ProcessPath) == CommandLine.Name
            ? [Environment.ProcessPath!]
            : [host, program];
        return
        [
            .. start, "worker", "--child-of", $"{coordinator}",
            .. protocolFiles.SelectMany(file => new[] { "--protocol", file }),
        ];
    }

    public override async Task<int> ExecuteAsync(Invocation call)
    {
        var settings = _member.Read(call, isCoordinator: false) with
        {
            Say = line => call.Terminal.Error.WriteLine(Wording.OneLine(line)),
        };
        var files = Array.ConvertAll(call.Parsed.GetValue(_protocols) ?? [], file => ProtocolFile.Load(file));
        var protocols =
            files.DistinctBy(file => file.Hash).ToDictionary(file => file.Hash, file => file.Rules.Protocol);
        var studies = new StudyOpener(files);
        if (call.Get(_childOf, text => Endpoint.Parse(text) ?? throw new InputException("expected HOST:PORT"))
            is not { Port: > 0 } parent)
        {
            var worker = new Worker(settings, protocols)
            {
                ExitsWhenIdle = call.Has(_exitWhenIdle),
                OpenStudy = studies.Open,
                Parts = Array.ConvertAll(call.Parsed.GetValue(_parts) ?? [], directory => new SplitGraph(directory)),
            };
            await worker.RunAsync(call.Cancellation);
            return ExitStatus.Success;
        }

        // Ctrl+C reaches the whole process group, and the coordinator needs its workers for the result and a last
        // checkpoint.
        call.OutlastSignals();
        var orphaned = Task.Factory.StartNew(
            () => Console.OpenStandardInput().CopyTo(Stream.Null), TaskCreationOptions.LongRunning);
        await await Task.WhenAny(
            orphaned,
            Task.Run(() => new Worker(settings with { Seeds = [parent], Say = _ => { } }, protocols)
            {
                OpenStudy = studies.Open,
            }.RunAsync(CancellationToken.None)));
        return ExitStatus.Success;
    }
}
