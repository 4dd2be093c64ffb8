using System.Collections;
using Gathering.Agents;
using Gathering.Engine;
using Gathering.Graphs;
using Gathering.Observers;

namespace Gathering.Coordinator;

/// <summary>
/// The state file of a checkpoint, as the point from which a run sets out. Its agents are read as a stream.
/// </summary>
internal sealed class SavedState
{
    private const string Nobody = "none";

    private readonly CheckpointFolder _folder;
    private readonly string _name;
    private readonly string _path;

    private SavedState(CheckpointFolder folder, string name)
    {
        (_folder, _name, _path) = (folder, name, folder.PathOf(name));
        Ledger = Checkpoint.Reading(_path, () =>
            Ledger.Read(new ByteReader(
                Blocks(BlockKind.History).FirstOrDefault() ?? throw ByteReader.Damaged("it holds no history"))));
    }

    public Ledger Ledger { get; }

    public History History => Ledger.History;

    private static StateCodec CensusCodec => field ??= StateCodec.ForRecords(typeof(Census), typeof(CensusEntry));

    /// <summary>Null if the checkpoint is from before the first round.</summary>
    public static SavedState? Of(CheckpointFolder folder, Manifest manifest) =>
        manifest.State is { } state ? new SavedState(folder, state.Name) : null;

    public static SnapshotBlock BlockOf(Census census) => new(BlockKind.Censuses, CensusCodec.Encode(census));

    /// <summary>The blocks of some observers or of an adversary: a list of them, and then one for each.</summary>
    public static IEnumerable<SnapshotBlock> BlocksOf(
        RunPlan plan, World? world, BlockKind kind, IReadOnlyList<object> watchers)
    {
        var head = new ByteWriter();
        head.WriteText(NamesOf(plan, watchers));
        return watchers.Select(watcher => plan.WatcherStore.Save(watcher, world)).Prepend(head.Take())
            .Select(bytes => new SnapshotBlock(kind, bytes));
    }

    /// <summary>Gives those their saved fields.</summary>
    /// <exception cref="InputException">They are not the ones that the saved run had.</exception>
    public void Restore(RunPlan plan, World? world, BlockKind kind, IReadOnlyList<object> watchers)
    {
        var given = NamesOf(plan, watchers);
        var saved = Read(kind, blocks => blocks.Select(head => new ByteReader(head).ReadText()).FirstOrDefault(Nobody));
        if (saved != given)
        {
            throw new InputException(
                $"{_folder.Location}: a run must go on with the observers that it began with; "
                + $"this one had {Wording.OneLine(saved ?? Nobody)}, and is now given {given}");
        }

        _ = watchers.Count > 0 && Read(kind, blocks =>
        {
            foreach (var (watcher, bytes) in watchers.Zip(blocks.Skip(1)))
            {
                plan.WatcherStore.Restore(watcher, world, bytes);
            }

            return true;
        });
    }

    public bool Has(BlockKind kind) => Read(kind, blocks => blocks.Any());

    /// <summary>Reads the blocks of one kind, and names the file in any complaint.</summary>
    public T Read<T>(BlockKind kind, Func<IEnumerable<byte[]>, T> read) =>
        Checkpoint.Reading(_path, () => read(Blocks(kind)));

    /// <summary>
    /// The censuses that the next jump compares with. They save one period's play, so any that do not fit this version
    /// are left out.
    /// </summary>
    public IEnumerable<Census> Censuses() => Blocks(BlockKind.Censuses).Select(bytes =>
    {
        try
        {
            return CensusCodec.Decode<Census>(bytes);
        }
        catch (InvalidDataException)
        {
            return null;
        }
    }).OfType<Census>();

    /// <summary>What lies on the nodes, by the graph's numbering.</summary>
    public List<NodeMarks> Marks(RunPlan plan) => Checkpoint.Reading(_path, () =>
        Blocks(BlockKind.Marks)
            .SelectMany(bytes => MarksCodec.Unpack(bytes, plan.Terms.Codec))
            .Select(marks => marks.Node < plan.Scenario.Setting.Graph.NodeCount
                ? marks
                : throw ByteReader.Damaged("a mark lies on no node of its graph"))
            .ToList());

    /// <summary>Gives a scheduler, if the run has one, its saved state.</summary>
    public void Restore(Scheduler? scheduler) => Checkpoint.Reading(_path, () =>
    {
        scheduler?.Restore(new ByteReader(
            Blocks(BlockKind.Scheduler).FirstOrDefault() ?? throw ByteReader.Damaged("it holds no adversary")));
        return scheduler;
    });

    public BitArray Visited(int nodeCount) => Checkpoint.Reading(_path, () =>
        Blocks(BlockKind.Visits)
            .Aggregate(new BitArray(nodeCount), (visited, bytes) => Snapshot.UnpackVisits(bytes, visited)));

    /// <summary>
    /// Hands over each party, with its node in the graph's numbering, and checks that each agent is in exactly one.
    /// </summary>
    public void ForEachTraveller(RunPlan plan, Action<Traveller> take) => Checkpoint.Reading(_path, () =>
    {
        var (link, seen) = (new MemoryLink([]), new BitArray(plan.TeamSize));
        foreach (var traveller in Blocks(BlockKind.Travellers)
            .SelectMany(bytes => new StateReader(plan.Terms.Codec, link, bytes).ReadTravellers()))
        {
            foreach (var member in traveller.Members)
            {
                var fits = member.Id < seen.Length
                    && !seen[member.Id]
                    && (member.Activity is not null) == plan.Terms.HasOwnClocks
                    && Math.Max(traveller.Node, traveller.From ?? 0) < plan.Scenario.Setting.Graph.NodeCount;
                seen[fits ? member.Id : throw ByteReader.Damaged("an agent is not one of its scenario")] = true;
            }

            take(traveller);
        }

        return seen.HasAllSet() ? seen : throw ByteReader.Damaged("an agent is missing");
    });

    private static string NamesOf(RunPlan plan, IReadOnlyList<object> watchers) =>
        watchers.Count == 0 ? Nobody : string.Join(", ", watchers.Select(watcher =>
            plan.Options.ObserverFlags.GetValueOrDefault(watcher) ?? TypeNames.Readable(watcher.GetType())));

    // A block's kind is its last byte.
    private IEnumerable<byte[]> Blocks(BlockKind kind) =>
        BlockFile.Read(_folder, _name)
            .Where(block => block is [.., var last] && last == (byte)kind)
            .Select(block => block[..^1]);
}
