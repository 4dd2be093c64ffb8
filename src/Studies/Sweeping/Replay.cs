using System.Text.Json;
using System.Text.Json.Nodes;
using Gathering.Coordinator;
using Gathering.Scenarios;

namespace Gathering.Studies;

/// <summary>
/// Writes the shell command that runs one row of a sweep again, from the directory in which the sweep ran.
/// </summary>
internal static class Replay
{
    // A spreadsheet's cell holds 32,767 characters.
    private const int MostInlineCharacters = 30_000;

    private static readonly JsonSerializerOptions Compact = new() { Encoder = ResultJson.Encoder };

    /// <param name="cell">The run.</param>
    /// <param name="build">Gives its scenario, if flags do not describe it.</param>
    /// <param name="directory">
    /// Where a scenario goes that is too long for the command; null if there is no such place.
    /// </param>
    public static string CommandFor(Cell cell, Func<Scenario> build, string? directory)
    {
        var sweep = cell.Sweep;
        var limits = Flags(
            ("--max-played-rounds", sweep.MaxPlayedRounds),
            ("--timeout", sweep.Timeout?.TotalSeconds),
            ("--check", sweep.Check),
            ("--measure-memory", sweep.MeasureMemory));
        if (cell.Ground.Graph?.NameForRun(cell.RandomPorts) is { } graph)
        {
            return $"gather run{FlagsOf(cell, graph)}{limits}";
        }

        var scenario = build();
        var json = JsonNode.Parse(ScenarioFile.ToJson(scenario))!.ToJsonString(Compact);
        if (json.Length <= MostInlineCharacters || directory is null)
        {
            return $"printf %s {Shell.Word(json)} | gather run -{limits}";
        }

        var file = Path.Combine(Directory.CreateDirectory(directory).FullName, $"{cell.Id}.json");
        ScenarioFile.Save(scenario, file);
        return $"gather run {Shell.PathWord(Path.GetRelativePath(".", file))}{limits}";
    }

    private static string FlagsOf(Cell cell, string graph)
    {
        var (sweep, rules, isFile) = (cell.Sweep, cell.Rules.Rules, cell.Ground.Graph!.Loaded is not null);
        return Flags(
        [
            ("--graph", graph),
            ("--format", isFile ? sweep.Format : null),
            ("--largest-component", isFile ? sweep.LargestComponent : null),
            ("--ports", cell.RandomPorts ? cell.Ports : null),
            ("--team", cell.Ground.Team),
            ("--at", cell.Ground.At is { Nodes: not null } at ? at.Text : null),
            ("--wake", cell.Wake == "all" ? null : cell.Wake),
            (
                "--protocol",
                rules.ProtocolFile is { } file
                    ? RulesRequest.AsFile(Path.GetRelativePath(".", file))
                    : rules.Protocol.Name),
            .. cell.Rules.Request.Options.Select(option => ("--option", (object?)$"{option.Key}={option.Value}")),
            ("--oracle", cell.Rules.Request.Oracle),
            ("--goal", sweep.Goal),
            ("--dropped-in", sweep.DroppedIn),
            ("--shared-starts", sweep.SharedStarts),
            .. cell.Adversary.Flags
                .Select(flag => ($"--{flag.Key.Name}", flag.Key.IsSwitch ? true : (object?)flag.Text)),
            ("--seed", cell.Seed),
            ("--max-rounds", sweep.MaxRounds?.Text),
        ]);
    }

    private static string Flags(params (string Name, object? Value)[] flags) =>
        string.Concat(flags.Select(flag => flag.Value switch
        {
            null or false => "",
            true => $" {flag.Name}",
            var value => $" {flag.Name} {Shell.Word($"{value}")}",
        }));
}
