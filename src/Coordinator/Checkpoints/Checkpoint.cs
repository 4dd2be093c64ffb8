using System.Numerics;
using Gathering.Engine;
using Gathering.Graphs;
using Gathering.Protocols;

namespace Gathering.Coordinator;

/// <summary>A saved run, from which <see cref="Simulator.ResumeAsync"/> goes on.</summary>
public sealed class Checkpoint
{
    private readonly RunOptions _options;

    private Checkpoint(CheckpointFolder folder, Func<ProtocolIdentity, Rules> find)
    {
        Folder = folder;
        Manifest = Manifest.Read(folder);
        BlockFile.Verify(folder, Manifest.Scenario);
        if (Manifest.State is { } state)
        {
            BlockFile.Verify(folder, state);
        }

        var (path, blocks) = (folder.PathOf(Manifest.Scenario.Name), BlockFile.Read(folder, Manifest.Scenario.Name));
        (Scenario, _options) = Reading(
            path, () => StoredScenario.Read(blocks, identity => Matching(identity, find(identity))));
        var saved = Reading(path, () => SavedState.Of(folder, Manifest));
        Round = saved?.History.Round ?? 0;
        if (saved?.Has(BlockKind.Observers) == false)
        {
            Scenario = Scenario with { Rules = Scenario.Rules with { Observers = [] } };
        }
    }

    /// <summary>The directory.</summary>
    public string Directory => Folder.Location;

    /// <summary>The run's scenario.</summary>
    public Scenario Scenario { get; }

    /// <summary>The last round that is over.</summary>
    public BigInteger Round { get; }

    internal CheckpointFolder Folder { get; }

    internal Manifest Manifest { get; }

    /// <summary>Opens a checkpoint and checks its files.</summary>
    /// <param name="directory">Its directory.</param>
    /// <param name="rules">
    /// Rules that hold its protocol, unless that is a bundled one. The others come from the checkpoint.
    /// </param>
    /// <exception cref="InputException">It is missing, damaged, of a later version or of another protocol.</exception>
    public static Checkpoint Open(string directory, Rules? rules = null) =>
        Open(directory, identity => rules ?? Bundled(directory, identity));

    internal static Checkpoint Open(string directory, Func<ProtocolIdentity, Rules> find) =>
        Open(new DiskFolder(directory), find);

    internal static Checkpoint Open(CheckpointFolder folder, Func<ProtocolIdentity, Rules> find) => new(folder, find);

    internal static Rules Bundled(string directory, ProtocolIdentity identity) =>
        identity.Hash is null && BundledProtocols.Find(identity.Name) is { } protocol
            ? new Rules(protocol)
            : throw new InputException(
                $"{directory}: the checkpoint is of protocol {Wording.Quote(identity.Name)}, "
                + "which is not a bundled one and must be given");

    /// <summary>Names the file in the complaint of whatever reads it.</summary>
    internal static T Reading<T>(string path, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is InvalidDataException or IOException or UnauthorizedAccessException)
        {
            throw new InputException($"{path}: cannot read the checkpoint: {error.Message}", error);
        }
    }

    /// <summary>The options, with those that shape the agents' saved state as the run had them.</summary>
    internal RunOptions Fit(RunOptions options) => options with
    {
        Pace = _options.Pace,
        MeasureEveryState = _options.MeasureEveryState,
        MeasureMemory = _options.MeasureMemory,
        RecordScript = _options.RecordScript || (options.RecordScript && Round.IsZero),
    };

    private Rules Matching(ProtocolIdentity saved, Rules rules) =>
        rules.Protocol.Name != saved.Name
            ? throw new InputException(
                $"{Directory}: the checkpoint is of protocol {Wording.Quote(saved.Name)}, not {rules.Protocol.Name}")
        : rules.ProtocolHash != saved.Hash
            ? throw new InputException(
                $"{Directory}: {rules.ProtocolFile ?? saved.Name} is not the protocol file that the checkpoint was "
                + "made with; its content differs")
        : rules;
}
