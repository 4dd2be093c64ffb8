using System.Text.Json;
using Gathering.Coordinator;
using Gathering.Observers;
using Gathering.Scenarios;
using Gathering.Studies;

namespace Gathering.Host;

/// <summary>Runs a protocol on the ring on which no deterministic one gathers a symmetric team.</summary>
internal sealed class ImpossibleCommand(Flag teamFlag)
    : Demonstration(
        "impossible",
        "Show that no protocol gathers a team whose multiplicities have a common divisor",
        RulesRequest.DefaultProtocol,
        teamFlag)
{
    private const string DefaultTeam = "1x4,2x2";
    private const long DefaultPlayedRounds = 200_000;

    public ImpossibleCommand()
        : this(new Flag("--team", "TEAM", $"A team that is not gatherable; {DefaultTeam} unless given"))
    {
    }

    public override IReadOnlyList<string> Examples =>
        ["gather demo impossible --team 1x4,2x2", "gather demo impossible --team 1x3,2x3 --protocol dedicated"];

    public override async Task<int> ExecuteAsync(Invocation call)
    {
        var team = call.Get(teamFlag, TeamCommand.Parse) ?? TeamCommand.Parse(DefaultTeam);
        var ring = ImpossibleDemo.Build(team, ReadRules(call), Budgets.ReadMaxRounds(call));
        var twins = new TwinWatch(team);
        await using var stage = CreateStage(call, DefaultPlayedRounds);
        var description = $"{ring.Rules.Protocol.Name} with the team {team}, on a ring where twins cannot meet";
        var result =
            await stage.RunAsync("symmetric ring", ring, twins, Attachments, json => Write(json, twins), description);
        if (!call.Has(Json))
        {
            Summary.Write(call.Out, [.. Tell(ring, team, result, twins), .. stage.Lines]);
        }

        return result.Outcome == Outcome.InvariantViolated || call.Cancellation.IsCancellationRequested
            ? ExitStatus.GoalMissed
            : ExitStatus.Success;
    }

    private static IEnumerable<SummaryLine> Tell(Scenario ring, Team team, RunResult result, TwinWatch twins)
    {
        yield return new(
            "team", $"{team}: k = {team.Size:N0} agents, σ = {team.SymmetryIndex:N0}, so it is not gatherable");
        yield return new(
            "ring",
            $"kσ = {ring.Setting.Graph.NodeCount:N0} nodes, which a turn by {team.Size:N0} nodes maps to itself; "
                + "all wake in round 1");
        foreach (var (index, members) in twins.Classes.Take(MostListed + 1).Index())
        {
            yield return new(index == 0 ? "twins" : "", index == MostListed
                ? "..."
                : $"label {ring.Setting.Agents[members[0]].Label}: agents {Some(members)} start on nodes "
                    + $"{Some([.. members.Select(agent => ring.Setting.Agents[agent].Node)])}"
                    + $" and end on nodes {Some([.. members.Select(agent => result.Agents[agent].Node)])}");
        }

        yield return new("memories", twins.Difference?.ToString()
            ?? $"twins have equal memories, {team.Size:N0} nodes apart, "
                + $"in each of the {Figures.Count(result.PlayedRounds, "played round")} ("
                + $"{Figures.Count(twins.Comparisons, "comparison")})");
        yield return new(ring.Rules.Protocol.Name, Ending(result));
        if (twins.Difference is null)
        {
            var places = twins.Declared.Select(agent => result.Agents[agent].Node).Distinct().Order().ToList();
            yield return new("conclusion", result.Outcome == Outcome.FalseDeclaration
                ? $"twins declare in the same round on different nodes ({Some(places)}), so the declaration is false"
                : "the twins are still apart, and equal memories keep them so for ever");
        }
    }

    private static void Write(Utf8JsonWriter json, TwinWatch twins)
    {
        json.WriteStartArray("twins");
        foreach (var members in twins.Classes)
        {
            json.WriteNumbers(name: null, members);
        }

        json.WriteEndArray();
        json.WriteBoolean("memories_equal", twins.Difference is null);
        json.WriteNumber("comparisons", twins.Comparisons);
        json.WriteNumbers("declared", twins.Declared);
    }
}
