using System.CommandLine;
using Gathering.Coordinator;
using Gathering.Files;
using Gathering.Graphs;
using Gathering.Observers;
using Gathering.Scenarios;

namespace Gathering.Host;

internal sealed class TraceAttachment : RunAttachment
{
    private readonly Flag _file = new("--trace", "FILE", "Write the run's events as JSON Lines");
    private readonly Flag _kinds = new("--trace-kinds", "KINDS", "Trace only these kinds, such as meeting,message")
    {
        Choices = () => KindsByName().Keys,
    };
    private readonly Flag _agents =
        new("--trace-agents", "AGENTS", "Trace only these agents, by index from 0, such as 0,2");

    public override IEnumerable<Option> Flags => [_file, _kinds, _agents];

    public override IEnumerable<Flag> Outputs => [_file];

    public override void Check(Invocation call, bool json)
    {
        if (!call.IsGiven(_file) && Array.Find([_kinds, _agents], call.IsGiven) is { } filter)
        {
            throw new InputException($"{filter.Name}: it filters a trace, so give {_file.Name} FILE too");
        }

        _ = ReadKinds(call);
    }

    public override AttachedRun? Attach(RunContext run)
    {
        Check(run.Call, run.Json);
        return run.OutputPath(_file) is not { } path ? null : new Tracing(run, path, new TraceFilter
        {
            Kinds = ReadKinds(run.Call),
            Agents = run.Call.Get(_agents, text => Items(text).Select(item => AgentIndex.Parse(item, run)).ToHashSet()),
        });
    }

    private static string[] Items(string text) => text.Split(',', StringSplitOptions.TrimEntries);

    private static Dictionary<string, TraceKinds> KindsByName() =>
        Enum.GetValues<TraceKinds>()
            .Where(kind => int.IsPow2((int)kind))
            .ToDictionary(kind => kind.ToString().ToLowerInvariant());

    private static TraceKinds ParseKind(string name) =>
        KindsByName().TryGetValue(name, out var kind)
            ? kind
            : throw new InputException(Spelling.Unknown("kind", name, KindsByName().Keys));

    private TraceKinds ReadKinds(Invocation call) =>
        call.Get<TraceKinds?>(
            _kinds, text => Items(text).Aggregate(TraceKinds.None, (kinds, name) => kinds | ParseKind(name)))
        ?? TraceKinds.All;

    private sealed class Tracing : AttachedRun
    {
        private readonly string _path;
        private readonly OutputFile _file;
        private readonly KeptTrace? _kept;
        private readonly TraceWriter _writer;
        private bool _isOpen;

        public Tracing(RunContext run, string path, TraceFilter filter)
        {
            (_path, _file) = (path, new OutputFile(path));
            _kept = run.Options.Checkpoints is { } saving ? new(saving.Directory, run.Checkpoint?.Directory) : null;
            _writer = new TraceWriter(_kept ?? _file.Stream, filter);
        }

        public override Observer Observer => _writer;

        public override IOException? WriteFailure => _kept?.Failure ?? _file.Failure;

        public override void Start() => _isOpen = true;

        public override void Abandon() => _isOpen = false;

        public override IReadOnlyList<SummaryLine> Finish(RunResult result)
        {
            Close();
            return [new("trace", _path)];
        }

        public override void Dispose()
        {
            try
            {
                // The trace of a run that failed is the one most worth reading.
                Close();
            }
            catch (OutputException)
            {
                // The run's own failure is what gets reported.
            }

            _kept?.Dispose();
            _file.Dispose();
            base.Dispose();
        }

        private void Close()
        {
            if (_isOpen)
            {
                _isOpen = false;
                _writer.Dispose();
                if (_kept?.IsOpen != false)
                {
                    _kept?.CopyAllTo(_file.Stream);
                    _file.Commit();
                }
            }
        }
    }
}
