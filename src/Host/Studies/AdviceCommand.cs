using System.Numerics;
using System.Text.Json;
using Gathering.Coordinator;
using Gathering.Graphs;
using Gathering.Observers;
using Gathering.Protocols;
using Gathering.Scenarios;
using Gathering.Studies;

namespace Gathering.Host;

/// <summary>Gives a large ring the advice of a small one, and shows the false declaration that follows.</summary>
internal sealed class AdviceCommand(Flag copies, Flag level, Switch control)
    : Demonstration(
        "advice", "Show that too little advice makes a protocol declare falsely", AdviceDemo.DefaultProtocol, copies,
        level, control)
{
    private const long DefaultPlayedRounds = 10_000_000;

    public AdviceCommand()
        : this(
            new Flag(
                "--copies",
                "P",
                "How often each ring's word is repeated in the next; "
                    + $"{AdviceDemo.DefaultCopies} for {AdviceDemo.DefaultProtocol}, and else what the proof needs"),
            new Flag("--ring", "Q", "Take the ring WQ as the large one; 2 unless given"),
            new Switch("--control", "Run the large ring once more, with its own advice; that takes minutes"))
    {
    }

    public override IReadOnlyList<string> Examples =>
        ["gather demo advice", "gather demo advice --control", "gather demo advice --protocol hg"];

    public override async Task<int> ExecuteAsync(Invocation call)
    {
        var (given, large) =
            ((int?)call.GetWhole(copies, 2, int.MaxValue), (int)(call.GetWhole(level, 2, AdviceDemo.MostLevel) ?? 2));
        var (small, diary) = (AdviceDemo.SmallRing(ReadRules(call), Budgets.ReadMaxRounds(call)), new RingDiary());
        await using var stage = CreateStage(call, DefaultPlayedRounds);
        var demo = new AdviceDemo(small, await stage.RunAsync("W1", small, diary), diary, large, given);
        if (call.Has(Json))
        {
            ResultJson.WriteLine(call.Terminal.OutBytes, small, demo.SmallResult, json => WriteSizes(json, demo));
        }

        Tell(call, TellSmall(demo));
        if (!demo.SmallResult.Succeeded || !demo.Fits)
        {
            if (Attachments.SelectMany(attachment => attachment.Flags).Where(call.IsGiven).ToList() is [_, ..] unused)
            {
                call.Note(
                    "the large ring was not run, "
                    + $"so nothing comes of {string.Join(", ", unused.Select(flag => flag.Name))}");
            }

            return ScenarioRunner.StatusOf(demo.SmallResult);
        }

        var echoes = demo.WatchEchoes();
        var description = $"{small.Rules.Protocol.Name} on the ring W{large}, with the advice meant for W1";
        var misled = await stage.RunAsync(
            $"W{large}", demo.Misled, echoes, Attachments, json => WriteEchoes(json, echoes), description);
        Tell(call, [.. TellLarge(demo, misled, echoes), .. stage.Lines]);
        if (misled.Outcome != Outcome.FalseDeclaration || !call.Has(control))
        {
            return misled.Outcome == Outcome.FalseDeclaration ? ExitStatus.Success : ExitStatus.GoalMissed;
        }

        // The control is expected to be long, so only the user limits it.
        await using var unlimited = CreateStage(call, playedRounds: null);
        var advised = await unlimited.RunAsync("control", demo.Control, members: _ => { });
        Tell(
            call, [new("control", $"the same ring with its own advice, {Spelled(advised.Advice)}: {Ending(advised)}")]);
        return ScenarioRunner.StatusOf(advised);
    }

    private static string Spelled(Advice advice) => advice.Bits.Length switch
    {
        0 => "which is empty",
        > 32 => Wording.Count(advice.Bits.Length, "bit"),
        _ => $"the bits {advice.Bits}",
    };

    private static string Word(int level, BigInteger copies) => level == 1
        ? "112"
        : $"({(level == 2 ? "112" : $"W{level - 1}")})^{(copies <= int.MaxValue ? copies.ToString() : "P")} "
            + $"{level + 1}";

    private static IEnumerable<SummaryLine> TellSmall(AdviceDemo demo)
    {
        yield return new("small ring", $"W1 = 112, with its advice, {Spelled(demo.SmallResult.Advice)}");
        yield return new("", $"{demo.Small.Rules.Protocol.Name}: {Ending(demo.SmallResult)}");
        if (!demo.SmallResult.Succeeded)
        {
            yield return new(
                "conclusion",
                "the protocol does not gather the small ring, so there is no declaration to mislead it into");
            yield break;
        }

        yield return new(
            "large ring",
            $"W{demo.Level} = {Word(demo.Level, demo.Copies)}, of {Figures.Count(demo.LargeNodes, "node")}, "
                + "with the small ring's advice");
        if (!demo.Fits)
        {
            yield return new(
                "conclusion",
                $"the large ring does not fit: it would have {demo.LargeNodes} nodes, "
                    + $"and the limit is {AdviceDemo.MostNodes:N0}");
        }
    }

    private static IEnumerable<SummaryLine> TellLarge(AdviceDemo demo, RunResult result, EchoWatch echoes)
    {
        yield return new("", $"{demo.Small.Rules.Protocol.Name}: {Ending(result)}");
        yield return new("memories", echoes.Difference?.ToString()
            ?? $"as the proof says, up to round {echoes.ProvedRounds:N0} each node r − 1 or more from the ends of "
                + "the copies has, in round r, "
            + $"the memories of its node in the small ring ({Figures.Count(echoes.Comparisons, "comparison")} in "
            + $"{Figures.Count(echoes.CheckedRounds, "played round")})");
        if (echoes.EchoesAtEnd is { } count)
        {
            yield return new("", $"in round {Figures.Short(result.Round)}, " + (count > 0
                ? $"{count:N0} of the {result.Agents.Count:N0} agents still have the small ring's memories"
                : $"every memory has had news of the odd label; from {Figures.Short(demo.ProvedCopies)} copies on, "
                    + "the proof covers that round too"));
        }

        yield return new("conclusion", result.Outcome == Outcome.FalseDeclaration
            ? $"{Figures.Count(echoes.Declarations.Sum(node => node.Value), "agent")} declare falsely, "
                + $"on {Figures.Count(echoes.Declarations.Count, "node")} ("
                + $"{Some([.. echoes.Declarations.Select(node => node.Key)])})"
            : $"nobody has declared falsely; the proof promises it from {Figures.Short(demo.ProvedCopies)} copies on");
    }

    private static void WriteSizes(Utf8JsonWriter json, AdviceDemo demo)
    {
        var gathered = demo.SmallResult.Succeeded;
        json.WriteString("scenario", "W1");
        ResultJson.WriteDigits(json, "copies", gathered ? demo.Copies : null);
        ResultJson.WriteDigits(json, "proved_copies", gathered ? demo.ProvedCopies : null);
        ResultJson.WriteDigits(json, "large_nodes", gathered ? demo.LargeNodes : null);
        json.WriteBoolean("large_fits", gathered && demo.Fits);
    }

    private static void WriteEchoes(Utf8JsonWriter json, EchoWatch echoes)
    {
        json.WriteBoolean("memories_equal", echoes.Difference is null);
        json.WriteNumber("proved_rounds", echoes.ProvedRounds);
        json.WriteNumber("comparisons", echoes.Comparisons);
        json.WritePropertyName("echoes_at_end");
        json.WriteRawValue(echoes.EchoesAtEnd?.ToString() ?? "null");
        json.WriteNumbers("declaring_nodes", echoes.Declarations.Select(node => node.Key));
    }

    // The control run takes a while, so each part is printed as soon as it is known.
    private void Tell(Invocation call, IEnumerable<SummaryLine> lines)
    {
        if (!call.Has(Json))
        {
            Summary.Write(
                call.Out,
                [.. lines.Select(line => line with { Heading = line.Heading.PadRight("small ring".Length) })]);
            call.Out.Flush();
        }
    }
}
