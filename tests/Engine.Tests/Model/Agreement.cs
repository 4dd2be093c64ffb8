using System.Numerics;

namespace Gathering.Engine.Tests.Model;

/// <summary>One scenario as <see cref="NaiveRun"/> plays it, to hold the engine's runs of it against.</summary>
internal sealed class Agreement
{
    private readonly string _expected;

    /// <param name="scripted">A scenario of <see cref="Chaos"/>, with a script or no adversary.</param>
    public Agreement(Scenario scripted)
    {
        Scripted = scripted;
        Model = new NaiveRun(scripted);
        Outcome = Model.Play();
        _expected = Describe(Model, Outcome);
    }

    public Scenario Scripted { get; }

    public NaiveRun Model { get; }

    public Outcome Outcome { get; }

    /// <summary>Takes an adversary's choices from the script that the engine records of them.</summary>
    public static async Task<Agreement> ForAsync(Scenario scenario, Pace pace)
    {
        if (scenario.Adversary == AdversaryNames.None)
        {
            return new(scenario);
        }

        var options = new RunOptions { Pace = pace, RecordScript = true };
        var recorded = await Runs.WithoutActors.RunAsync(scenario, options);
        return new(scenario with { Adversary = AdversaryNames.None, Script = recorded.Script });
    }

    /// <summary>Plays the scenario that the model played, with the script in place of its adversary.</summary>
    public Task<RunResult> CheckReplayAsync() =>
        CheckAsync("replayed", () => Runs.WithoutActors.RunAsync(Scripted));

    public async Task<RunResult> CheckAsync(string way, Func<Task<RunResult>> play)
    {
        var result = await play();
        if (Describe(result) is var actual && actual != _expected && actual != AfterQuietRound())
        {
            Assert.Fail($"{way}\n{await FirstDifferencesAsync(play)}");
        }

        return result;
    }

    private static string Describe(NaiveRun run, Outcome outcome)
    {
        var counts = run.Counts;
        var agents = run.Agents.Select(agent => new AgentResult(
            agent.Inside is null ? agent.Node : AgentView.NoNode, agent.States, agent.Code?.Report() ?? [])
        {
            Fate = agent.Fate,
            Inside = agent.Inside,
        });
        return Describe(
            (outcome, run.Round, counts.Epochs, counts.Moves, counts.BlockedMoves),
            (counts.FirstMeeting, counts.FirstTogether, counts.TogetherSince, counts.Meetings),
            (counts.Exchanges, counts.Messages),
            run.Nodes.Where(node => node.Board is not null).Select(node => (node.Index, node.Board!)),
            run.Nodes.Where(node => node.Pebbles > 0).Select(node => (node.Index, node.Pebbles)),
            agents);
    }

    private static string Describe(RunResult result) => Describe(
        (result.Outcome, result.Round, result.Epochs, result.Moves, result.BlockedMoves),
        (result.FirstMeeting, result.FirstTogether, result.TogetherSince, result.Meetings),
        (result.Exchanges, result.Messages),
        result.Boards?.Select(board => (board.Key, board.Value)).OrderBy(board => board.Key).AsEnumerable() ?? [],
        result.Pebbles?.Select(heap => (heap.Key, heap.Value)).Order().AsEnumerable() ?? [],
        result.Agents);

    private static string Describe(
        (Outcome Outcome, BigInteger Round, BigInteger Epochs, BigInteger Moves, BigInteger Blocked) end,
        (BigInteger? First, BigInteger? FirstOfAll, BigInteger? Since, BigInteger Count) meetings,
        (BigInteger Exchanges, BigInteger Messages) talk,
        IEnumerable<(int Node, object Value)> boards,
        IEnumerable<(int Node, int Count)> pebbles,
        IEnumerable<AgentResult> agents)
    {
        var lines = agents.Select((agent, index) =>
            $"agent {index}|{string.Join('|', agent.Report.Select(fact => fact.Value))}"
            + $"|{agent.Fate} at {agent.Node} {agent.Inside}"
            + $"|states {string.Join(' ', agent.States.Select(entry => $"{entry.State}@{entry.Round}"))}");
        return $"run|outcome, round, epochs, moves, blocked {end}|first meeting, together, since, meetings {meetings}"
            + $"|exchanges, messages {talk}|boards {string.Concat(boards)}|pebbles {string.Concat(pebbles)}\n"
            + string.Join('\n', lines);
    }

    /// <summary>The one other result that the manual allows: see "The last look" in docs/observers.md.</summary>
    private string AfterQuietRound()
    {
        var model = new NaiveRun(Scripted) { PlaysQuietRound = true };
        return Describe(model, model.Play());
    }

    /// <summary>Plays both again with diaries, and gives each line that differs with the one before it.</summary>
    private async Task<string> FirstDifferencesAsync(Func<Task<RunResult>> play)
    {
        var protocol = (Chaos)Scripted.Rules.Protocol;
        protocol.Temperament = protocol.Temperament with { KeepsDiary = true };
        var model = new Agreement(Scripted)._expected.Split('\n');
        var engine = Describe(await play()).Split('\n');
        return string.Join('\n', model.Zip(engine).Where(line => line.First != line.Second).Select(line =>
        {
            var (expected, actual) = (line.First.Split('|'), line.Second.Split('|'));
            var same = expected.AsSpan().CommonPrefixLength(actual);
            return $"{expected[0]}\n  both   {expected.ElementAtOrDefault(same - 1)}\n"
                + $"  model  {expected.ElementAtOrDefault(same)}\n  engine {actual.ElementAtOrDefault(same)}";
        }));
    }
}
