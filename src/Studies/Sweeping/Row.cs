using Gathering.Coordinator;
using Gathering.Graphs;
using Gathering.Observers;

namespace Gathering.Studies;

/// <summary>One line of a sweep's table, as text by column.</summary>
internal sealed class Row
{
    public const string Id = "run";
    public const string Outcome = "outcome";
    public const string Succeeded = "succeeded";
    public const string Seconds = "seconds";
    public const string Reason = "reason";
    public const string Command = "command";
    public const string BrokenPremises = "broken_premises";
    public const string Confusions = "confusions";
    public const string WithinPremises = "within_premises";
    public const string Epochs = "epochs";
    public const string BlockedMoves = "blocked_moves";
    public const string At = "at";
    public const string Clusters = "clusters";

    /// <summary>The column that only a sweep with <see cref="SweepRequest.MeasureMemory"/> has.</summary>
    public const string MemoryBits = "memory_bits";

    /// <summary>The outcome of a row that was not run, since its setting does not meet a precondition.</summary>
    public const string Excluded = "excluded";

    private const string Counters = "counters";

    /// <summary>The columns that only a sweep with <see cref="SweepRequest.Starts"/> has.</summary>
    public static readonly string[] OfStart = [At, Clusters];

    /// <summary>The measured columns that only a sweep with a key of the adversary has.</summary>
    public static readonly string[] UnderAdversary = [Epochs, BlockedMoves];

    private static readonly (string Column, Func<Cell, object?> Value)[] OfCell =
    [
        ("graph", cell => cell.Ground.Graph?.Request.Source ?? "ring"),
        ("graph_index", cell => cell.Ground.Graph?.Index),
        ("ports", cell => cell.Ports),
        ("team", cell => cell.Ground.Team),
        ("wake", cell => cell.Wake),
        ("protocol", cell => cell.Rules.Request.Protocol),
        ("oracle", cell => cell.Rules.Rules.Oracle?.Name),
        ("seed", cell => cell.Seed),
    ];

    private static readonly (string Column, Func<Graph, Team, object> Value)[] OfSetting =
    [
        ("nodes", (graph, _) => graph.NodeCount),
        ("edges", (graph, _) => graph.EdgeCount),
        ("agents", (_, team) => team.Size),
        ("symmetry_index", (_, team) => team.SymmetryIndex),
        ("multiplicity_index", (_, team) => team.MultiplicityIndex),
        ("label_bits", (_, team) => team.Multiplicities[0].Label.GetBitLength()),
    ];

    private static readonly (string Column, Func<RunResult, object?> Value)[] OfResult =
    [
        (Succeeded, result => result.Succeeded ? 1 : 0),
        ("round", result => result.Round),
        ("first_meeting", result => result.FirstMeeting),
        ("first_together", result => result.FirstTogether),
        ("together_since", result => result.TogetherSince),
        ("moves", result => result.Moves),
        ("meetings", result => result.Meetings),
        ("exchanges", result => result.Exchanges),
        ("messages", result => result.Messages),
        ("message_bytes", result => result.MessageBytes),
        ("advice_bits", result => result.Advice.Bits.Length),
        ("peak_state_bytes", result => result.PeakStateBytes),
        ("played_rounds", result => result.PlayedRounds),
        ("simulated_moves", result => result.SimulatedMoves),
    ];

    private static readonly string[] Before = [Id, .. OfCell.Select(column => column.Column)];
    private static readonly string[] Whole =
        [.. OfSetting.Select(column => column.Column), .. OfResult.Select(column => column.Column)];
    private static readonly string[] Last = [Seconds, Counters, Reason, Command];
    private static readonly string[] After = [Outcome, .. Whole, .. Last];

    private readonly Dictionary<string, string> _fields = [];

    /// <summary>The text of each column that it has.</summary>
    public Dictionary<string, string> Fields { get => _fields; init => _fields = value; }

    /// <summary>A column's text; empty if the row has none.</summary>
    public string this[string column]
    {
        get => _fields.GetValueOrDefault(column, "");
        set => _fields[column] = value;
    }

    /// <summary>The columns of a sweep's table.</summary>
    public static List<string> Columns(SweepRequest sweep) =>
    [
        .. Before, .. sweep.Starts is null ? [] : OfStart, .. sweep.AdversaryKeys.Select(key => key.Name),
        .. sweep.Options.Keys.Select(ColumnOf), Outcome, .. Whole, .. sweep.Adversary.Count > 0 ? UnderAdversary : [],
        .. sweep.MeasureMemory == true ? [MemoryBits] : Array.Empty<string>(), .. Last,
    ];

    /// <summary>The columns that the adversary's keys add to a sweep's table.</summary>
    public static IEnumerable<string> ColumnsOfAdversary(SweepRequest sweep) =>
        sweep.Adversary.Count > 0 ? sweep.AdversaryKeys.Select(key => key.Name).Concat(UnderAdversary) : [];

    /// <summary>The column of an option: its name, unless another column has that.</summary>
    public static string ColumnOf(string option) => IsFixed(option) ? $"option_{option}" : option;

    /// <summary>Whether every sweep has this column, as opposed to an option's.</summary>
    public static bool IsFixed(string column) => Before.Contains(column) || After.Contains(column);

    /// <summary>Whether the column holds a whole number that is measured, or nothing.</summary>
    public static bool IsCount(string column) =>
        Whole.Contains(column) || column is MemoryBits or Epochs or BlockedMoves;

    public static Row Of(Cell cell)
    {
        var row = new Row { [Id] = cell.Id };
        row.Set(OfCell.Select(column => (column.Column, column.Value(cell))));
        row.Set(cell.Ground.At is { } at ? [(At, at.Text), (Clusters, at.ClusterCount)] : []);
        row.Set(cell.Adversary.Values.Select(value => (value.Key.Name, (object?)value.Text)));
        row.Set(cell.Rules.Request.Options.Select(option => (ColumnOf(option.Key), (object?)option.Value)));
        return row;
    }

    public void Add(Setting setting)
    {
        var team = setting.Team();
        Set(OfSetting.Select(column => (column.Column, (object?)column.Value(setting.Graph, team))));
    }

    public void Add(RunResult result, CheckReport? checks)
    {
        string[] ofMonitors = checks is null
            ? []
            :
            [
                $"{BrokenPremises}={checks.BrokenPremises}", $"{Confusions}={checks.Confusions}",
                .. CountersOf(checks.Premises),
            ];
        Set(OfResult.Select(column => (column.Column, column.Value(result))));
        Set(result.MemoryBits is { } bits ? [(MemoryBits, bits)] : []);
        Set([
            (Outcome, result.Outcome.Name()), (Reason, result.Reason), (Seconds, result.Seconds.ToString("0.######")),
            (
                Counters,
                string.Join(
                    "; ", result.Counters.Select(counter => $"{counter.Key}={counter.Value}").Concat(ofMonitors)))]);
    }

    // No run with the default TZ is within the premises, so its row does not say so.
    private static string[] CountersOf(Premises? premises) =>
        premises is { Hold: { } hold } && premises.Failed.All(failed => failed.Why != Premises.TzIsUnproved)
            ? [$"{WithinPremises}={(hold ? 1 : 0)}", .. premises.Failed.Select(failed => $"failed_{failed.Name}=1")]
            : [];

    public void AddUnderAdversary(RunResult result) =>
        Set([(Epochs, result.Epochs), (BlockedMoves, result.BlockedMoves)]);

    public void AddError(string reason) => Set([(Outcome, Trial.Error), (Reason, reason)]);

    public void Exclude(Precondition unmet) =>
        Set([(Outcome, Excluded), (Reason, $"the precondition {unmet.Name} does not hold")]);

    /// <summary>A column's text or, if there is no such column, the value of the counter with that name.</summary>
    public string ColumnOrCounter(string name) => _fields.GetValueOrDefault(name)
        ?? this[Counters].Split("; ")
            .FirstOrDefault(counter => counter.StartsWith($"{name}=", StringComparison.Ordinal))?[(name.Length + 1)..]
        ?? "";

    public bool Has(string column) => _fields.ContainsKey(column);

    /// <summary>A copy with the id and the options of this run, which may spell them in another way.</summary>
    public Row SpeltAs(Cell cell)
    {
        var row = Of(cell);
        var stored = _fields.Where(field => !row.Has(field.Key) || field.Key is "graph" or "protocol");
        foreach (var (column, text) in stored)
        {
            row[column] = text;
        }

        return row;
    }

    private void Set(IEnumerable<(string Column, object? Value)> fields)
    {
        foreach (var (column, value) in fields)
        {
            this[column] = Wording.OneLine($"{value}").Trim();
        }
    }
}
