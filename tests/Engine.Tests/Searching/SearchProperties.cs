using System.Numerics;
using System.Text.RegularExpressions;
using CsCheck;

namespace Gathering.Engine.Tests.Searching;

/// <summary>The search against <see cref="EveryScript"/>, and against replays of all that it gives.</summary>
public sealed partial class SearchProperties
{
    private const int MostRuns = 400;
    private const int MostRounds = 14;

    private static readonly string[] Shapes = ["path:2", "path:3", "ring:3", "ring:3", "ring:4", "star:4", "path:4"];

    private static readonly string[] Goals =
    [
        GoalNames.Exploration, GoalNames.Exploration, GoalNames.Rendezvous, GoalNames.Gathering, GoalNames.Patrol,
        GoalNames.Dispersion, GoalNames.GatheringWithDetection,
    ];

    private static readonly Gen<Scenario> Scenarios = Gen.ULong.Select(seed => Draw(new PrivateRandom(seed)));

    private static readonly SearchOptions Options = new() { MaxStates = 3000, Jobs = 1, NeverJustRuns = true };

    private readonly Dictionary<string, int> _covered = [];

    [Fact]
    public Task The_search_agrees_with_playing_every_script() => Scenarios.CheckAsync(12, CompareAsync);

    [Fact]
    [Trait("Length", "Long")]
    public async Task They_agree_in_every_kind_of_verdict()
    {
        await Scenarios.CheckAsync(600, CompareAsync);
        string[] kinds =
        [
            "error", "Stuck", "FalseDeclaration", "InvariantViolated", "lasso", "patrol lasso", "patrol",
            "exact maxima", "unbounded", "cut off", "continued",
        ];
        Assert.Empty(kinds.Except(_covered.Keys));
    }

    internal static Scenario Draw(PrivateRandom dice)
    {
        var ports = new GraphOptions { Seed = dice.NextBits(), RandomPorts = true };
        var graph = GraphSource.Load(Shapes[dice.Next(Shapes.Length)], ports).Graph;
        var (schedule, edges) = ((Schedule)dice.Next(3), dice.Next(8));
        var rights = new Rights
        {
            Schedule = schedule,
            EdgeMeetings = schedule == Schedule.Async && dice.Chance(0.5),
            MissingEdges = edges switch { < 2 => MissingEdges.Connected, 2 => MissingEdges.Recurrent, _ => default },
            SeeEdges = dice.Chance(0.5),
            Crashes = dice.Chance(0.25) ? 1 : 0,
            CrashKind = (CrashKind)dice.Next(2),
            Byzantine = dice.Chance(0.15) ? 1 : 0,
        };
        var senses = Enum.GetValues<Senses>().Where(sense =>
            dice.Chance(sense is Senses.Clock or Senses.RoundsInState or Senses.Memory ? 0.08 : 0.35));
        var (sight, isDroppedIn, firstLabel) = (dice.Next(30), dice.Chance(0.1), dice.Next(3));
        var protocol = new Whim(
            Goals[dice.Next(Goals.Length)],
            (Senses)senses.Sum(sense => (int)sense),
            salt: dice.Next(1000),
            oddsOfError: 25 * dice.Next(3));
        AgentSpec[] agents =
        [
            .. Enumerable.Range(0, 2 + (dice.Next(4) / 3)).Select(index => new AgentSpec(
                1 + ((index + firstLabel) % 3),
                dice.Next(graph.NodeCount),
                index == 0 || dice.Chance(0.7) ? 1 : isDroppedIn || dice.Chance(0.5) ? 3 : null)
            {
                Strategy = index == 1 && rights.Byzantine > 0 ? Strategy.Bundled[dice.Next(3)]().Name : null,
            }),
        ];
        var holes = Enumerable.Range(0, graph.NodeCount).Except(agents.Select(agent => agent.Node));
        return new Scenario(
            new Setting(graph, agents) { BlackHoles = [.. holes.Where(_ => dice.Chance(0.1))] },
            new Rules(protocol)
            {
                Rights = rights,
                SharedStarts = true,
                DroppedIn = isDroppedIn,
                Observers = sight < 6 ? [() => new Suspicion(sight)] : [],
            });
    }

    private static async Task<(List<End> Ends, int Rounds)> PlayAllAsync(Scenario scenario)
    {
        var (ends, rounds) = (new List<End>(), 0);
        while (rounds < MostRounds && await EveryScript.PlayAsync(scenario, rounds + 1, MostRuns) is { } deeper)
        {
            (ends, rounds) = (deeper, rounds + 1);
            if (ends.Exists(end => end.Fails && end.Round < rounds) || ends.TrueForAll(end => end.Round < rounds))
            {
                break;
            }
        }

        return (ends, rounds);
    }

    internal static BigInteger RoundOf(Counterexample run) =>
        run.Result?.Round ?? BigInteger.Parse(RoundInMessage().Match(run.Error!).Groups[1].Value, provider: null);

    [GeneratedRegex(@"round (\d+)")]
    private static partial Regex RoundInMessage();

    private static async Task RequireFairAsync(Scenario lasso, int? missedNode)
    {
        var (first, length) = (lasso.Script!.LoopFrom!.Value, lasso.Script.Entries.Count - lasso.Script.LoopFrom + 1);
        var watch = new LoopWatch(from: lasso.MaxRounds!.Value);
        var longer = lasso with { MaxRounds = (3 * lasso.MaxRounds) + first + length };
        var result = await Runs.WithoutActors.RunAsync(longer, new RunOptions { Observers = [watch] });
        Assert.Equal(Outcome.RoundLimit, result.Outcome);
        Assert.Empty(watch.Eligible.Except(watch.Acted));
        Assert.DoesNotContain(missedNode ?? -2, watch.Guarded);
    }

    private void Cover(string kind) => _covered[kind] = _covered.GetValueOrDefault(kind) + 1;

    private async Task CompareAsync(Scenario scenario)
    {
        var (found, (ends, rounds)) = (await ModelChecker.SearchAsync(scenario, Options), await PlayAllAsync(scenario));

        // The round of the limit is judged a little differently, so it is left out.
        var firstFailure = ends.Where(end => end.Fails && end.Round < rounds).Min(end => (BigInteger?)end.Round);
        var failsIn = found.Counterexample is { IsLasso: false } finite ? RoundOf(finite) : (BigInteger?)null;
        if (found.Verdict != SearchVerdict.CutOff || failsIn is not null)
        {
            Assert.Equal(firstFailure, failsIn < rounds ? failsIn : null);
        }

        switch (found)
        {
            case { Counterexample: { IsLasso: true } lasso }:
                await RequireFairAsync(lasso.Scenario, lasso.MissedNode);
                Cover(lasso.MissedNode is null ? "lasso" : "patrol lasso");
                break;
            case { Counterexample: { } failure }:
                Cover(failure.Result?.Outcome.ToString() ?? "error");
                break;
            case { MostRounds: not null }:
                await CompareMaximaAsync(scenario, found, ends);
                break;
            default:
                Cover(found.Verdict == SearchVerdict.CutOff ? "cut off" : "patrol");
                break;
        }

        if (found.Verdict != SearchVerdict.CutOff)
        {
            var again = await ModelChecker.SearchAsync(scenario, Options with { Jobs = 3 });
            Assert.Equal(
                (found.States, Properties.Print(found.Counterexample?.Scenario ?? found.MostMoves?.Scenario)),
                (again.States, Properties.Print(again.Counterexample?.Scenario ?? again.MostMoves?.Scenario)));
        }
    }

    private async Task CompareMaximaAsync(Scenario scenario, SearchResult found, List<End> ends)
    {
        var reached = ends.Select(end => end.Result!).Where(result => result.Succeeded).ToList();
        Cover(reached.Count == ends.Count ? "exact maxima" : found.MostRounds!.Value is null ? "unbounded" : "long");
        (Func<SearchResult, Maximum?> Most, Func<RunResult, BigInteger> Of)[] measures =
        [
            (search => search.MostRounds, run => run.Round),
            (search => search.MostEpochs, run => run.Epochs),
            (search => search.MostMoves, run => run.Moves),
        ];
        foreach (var (mostIn, of) in measures)
        {
            var most = mostIn(found)!;
            Assert.DoesNotContain(reached, run => of(run) > most.Value);
            Assert.True(reached.Count < ends.Count || most.Value == reached.Max(of));
            if (most.Scenario is not { } witness)
            {
                continue;
            }

            var replayed = await Runs.WithoutActors.RunAsync(witness);
            Assert.Equal((true, most.Value), (replayed.Succeeded, of(replayed)));
            if (witness.Script?.Entries is { Count: > 1 } entries)
            {
                // The worst run is still the worst of those that begin as it does.
                var begun = scenario with { Script = new Script([.. entries.Take(entries.Count / 2)]) };
                Assert.Equal(most.Value, mostIn(await ModelChecker.SearchAsync(begun, Options))!.Value);
                Cover("continued");
            }
        }
    }

    private sealed class LoopWatch(BigInteger from) : Observer
    {
        public HashSet<int> Eligible { get; } = [];

        public HashSet<int> Acted { get; } = [];

        public HashSet<int> Guarded { get; } = [];

        public override void OnRound(World world)
        {
            foreach (var agent in world.Round < from ? [] : world.Agents)
            {
                Eligible.UnionWith(agent.IsEligible ? [agent.Index] : []);
                Acted.UnionWith(agent.IsActive && agent.Inside is null ? [agent.Index] : []);
                Guarded.UnionWith(agent.Fate == Fate.Correct ? [agent.Node] : []);
            }
        }
    }
}
