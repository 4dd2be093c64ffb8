using System.Text.Json;
using Gathering.Coordinator;
using Gathering.Graphs;
using Gathering.Observers;
using Gathering.Protocols;
using Gathering.Scenarios;
using Gathering.Studies;

namespace Gathering.Host;

/// <summary>Searches for a run in which an adversary defeats the paper's algorithms, and tells what gave way.</summary>
internal sealed class DefeatCommand : Demonstration
{
    private static readonly string[] Protocols = ["hg", "dedicated"];
    private static readonly string[] SmallestTeams = ["1,2", "1,1,2"];

    private readonly AdversaryRequest _adversary;
    private readonly string _threat;
    private readonly Flag _team =
        new("--team", "TEAM", $"A gatherable team; {string.Join(" and ", SmallestTeams)} unless given");
    private readonly SeedFlag _seed = new();

    private DefeatCommand(string name, string summary, string threat, AdversaryRequest adversary)
        : base(name, summary, string.Join(" and ", Protocols))
    {
        (_threat, _adversary) = (threat, adversary);
        Options.Insert(0, _team);
        Include(_seed);
    }

    public override IReadOnlyList<string> Examples =>
        [$"gather demo {Name}", $"gather demo {Name} --protocol hg --team 1,2 --html {Name}.html"];

    public static DefeatCommand ByAsynchrony() => new(
        "async",
        "Find the schedules that defeat HG and the dedicated algorithm",
        "an asynchronous schedule",
        new AdversaryRequest { Schedule = Schedule.Async });

    public static DefeatCommand ByCrash() => new(
        "crash",
        "Find the crashes that defeat HG and the dedicated algorithm",
        "one crash",
        new AdversaryRequest { Crashes = 1 });

    public override async Task<int> ExecuteAsync(Invocation call)
    {
        Team[] teams = call.Get(_team, Gatherable) is { } given ? [given] : [.. SmallestTeams.Select(Gatherable)];
        Rules[] protocols =
            NamesProtocol(call) ? [ReadRules(call)] : [.. Protocols.Select(name => ReadRules(call, name))];
        await using var stage = CreateStage(call, DefeatDemo.PlayedRounds);
        var (lines, attachments, areAllDefeated) = (new List<SummaryLine>(), Attachments, true);
        foreach (var (rules, team) in protocols.SelectMany(rules => teams, (rules, team) => (rules, team)))
        {
            var plan = DefeatDemo.Plan(rules, team, _adversary, stage.Options, _seed.ReadOrDefault(call));
            plan = plan with { Space = plan.Space with { MaxRounds = Budgets.ReadBound(call) } };
            var family = new GraphFamily(plan.Space);
            await using var pool = SearchCommand.PlayHere(plan, family);
            var hunt = await new Hunter(plan, family).RunAsync(pool, call.Cancellation);
            call.Cancellation.ThrowIfCancellationRequested();
            lines.AddRange(lines.Count > 0 ? [new("", "")] : []);
            lines.Add(new(rules.Protocol.Name, $"the team {team}"));
            if ((hunt.Failure ?? hunt.Suspect) is not { } found)
            {
                var none = $"none of {Figures.Count(hunt.Findings.Runs, "run")} defeats it, which is no proof";
                lines.Add(new("search", none));
                if (call.Has(Json))
                {
                    call.Note($"{rules.Protocol.Name} with the team {team}: {none}");
                }

                areAllDefeated = false;
                continue;
            }

            var defeat = await DefeatDemo.ExamineAsync(found, call.Cancellation);
            if (found.Result is not null)
            {
                await using var replay = new Stage(call, stage.Options with { MaxPlayedRounds = null }, call.Has(Json));
                var name = $"{rules.Protocol.Name} {team}";
                var description = $"{rules.Protocol.Name} with the team {team}, against {_threat}";
                await replay.RunAsync(
                    name, found.Scenario, null, attachments, json => Write(json, hunt, defeat), description);
                stage.Lines.AddRange(replay.Lines);
                attachments = [];
            }
            else if (call.Has(Json))
            {
                call.Note($"{rules.Protocol.Name} with the team {team} has no result: {found.Reason}");
            }

            lines.AddRange([.. Tell(hunt, found, defeat), .. stage.Lines]);
            stage.Lines.Clear();
        }

        if (!call.Has(Json))
        {
            Summary.Write(call.Out, lines);
        }

        return areAllDefeated ? ExitStatus.Success : ExitStatus.GoalMissed;
    }

    private static Team Gatherable(string text) => TeamCommand.Parse(text) switch
    {
        { IsGatherable: false } => throw new InputException(
            "the team is not gatherable, so it fails with no adversary; see gather demo impossible"),
        { Size: < 2 or > DefeatDemo.MostAgents } =>
            throw new InputException($"a demonstration takes 2 to {DefeatDemo.MostAgents} agents; try gather search"),
        var team => team,
    };

    private static IEnumerable<SummaryLine> Tell(Hunt hunt, Trial found, Defeat defeat)
    {
        var findings = hunt.Findings;
        yield return new("search", hunt.Failure is not null
            ? $"run {(findings.Failure ?? findings.OtherFailure)!.Run:N0} fails, and is shrunk to this"
            : $"none of {Figures.Count(findings.Runs, "run")} fails, and {findings.CutOff:N0} go on like this one");
        yield return new("setting", VerifyStory.Describe(found.Scenario.Setting));
        yield return new("undisturbed", Ending(defeat.Control));
        foreach (var (index, line) in defeat.Diary.Lines.Index())
        {
            yield return new(index == 0 ? "disturbed" : "", line);
        }

        yield return new("outcome", hunt.Failure is not null
            ? VerifyStory.Ending(found)
            : $"cut off in round {Figures.Short(found.Result!.Round)}, which alone is no proof of a failure");
        yield return new("assumption", defeat.Assumption);
        if (defeat.Lemma is { First: { } violation } lemma)
        {
            yield return new("first to fall", $"{lemma.Source}, {violation.Story}");
        }
        else if (hunt.Failure is null && defeat.Diary.Crash is not null
            && found.Scenario.Rules.Protocol is DedicatedProtocol)
        {
            yield return new("", "A group declares only when it is the whole team, so this one never will.");
        }
    }

    private static void Write(Utf8JsonWriter json, Hunt hunt, Defeat defeat)
    {
        json.WriteNumber("searched_runs", hunt.Findings.Runs);
        json.WriteBoolean("failed", hunt.Failure is not null);
        json.WriteString("undisturbed", defeat.Control.Outcome.Name());
        json.WriteString("assumption", defeat.Assumption);
        json.WriteString("lemma", defeat.Lemma?.Name);
    }
}
