using System.Collections.Immutable;
using System.Numerics;
using Gathering.Scenarios;

namespace Gathering.Viewer.Tests;

/// <summary>Small runs, each of which the page must get right in one respect.</summary>
internal static class Specimens
{
    /// <summary>Eight agents on node 0 and two on node 2, who report to the largest label there.</summary>
    public static Scenario TwoCrowds { get; } = Runs.On(
        "ring:5",
        new Made(start => new Reporter((int)start.Label)),
        rounds: 2,
        [.. Enumerable.Range(1, 10).Select(label => (label, label <= 8 ? 0 : 2))]);

    /// <summary>Two agents who talk in each round. The first takes a port that is not there in round 3.</summary>
    public static Scenario Stumbling { get; } =
        Runs.On("ring:5", new Made(start => new Stumbler((int)start.Label)), rounds: 9, (1, 0), (2, 0));

    /// <summary>Agents whose maps have a cycle, edges out of order, all edges; and two who describe nulls.</summary>
    public static Scenario Mappers { get; } = Runs.On(
        "ring:6",
        new Made(start => new Mapper((int)start.Label)),
        rounds: 2,
        [.. Enumerable.Range(1, 5).Select(label => (label, label))]);

    public static Scenario Collectors { get; } =
        Runs.On("ring:4", new Made(_ => new Collector()), rounds: 2, (1, 0), (2, 0));

    /// <summary>
    /// On an asynchronous ring, #0 marks its node and enters an edge, #1 walks into the black hole, #2 freezes, and #3
    /// is Byzantine. In round 4 #0 arrives, and in round 5 it is blocked.
    /// </summary>
    public static Scenario Hostile { get; } = new(
        new Setting(
            GraphSource.Load("ring:8").Graph,
            [new(1, 0, Wake: 1), new(2, 3, Wake: 1), new(3, 5, Wake: 1), new(4, 6, Wake: 1) { Strategy = "silent" }])
        {
            BlackHoles = [4],
        },
        new Rules(new Made(_ => new Marker(), hasMarks: true))
        {
            Rights = new Rights
            {
                Schedule = Schedule.Async,
                MissingEdges = MissingEdges.Connected,
                Crashes = 1,
                CrashKind = CrashKind.Freeze,
                Byzantine = 1,
            },
        },
        MaxRounds: 6)
    {
        Script = new Script(
        [
            new() { Active = [0] },
            new() { Active = [1], Crash = [2] },
            new() { Active = [1] },
            new() { Active = [0] },
            new() { Active = [0], Missing = [new Edge(1, 2)] },
            new() { Active = [0] },
        ]),
    };

    /// <summary>Two agents who from round 8 on wait at the two ends of an edge that never comes back.</summary>
    public static Scenario TrappedPatrol { get; } = ScenarioFile.Parse("""
        { "version": 2, "graph": "ring:5", "protocol": "ring-patrol", "missing-edges": "recurrent", "max-rounds": 30,
          "agents": [{ "label": 1, "node": 0, "wake": 1 }, { "label": 2, "node": 2, "wake": 1 }],
          "script": [{}, { "missing": [[3, 4]] }], "loop-from": 2 }
        """);

    /// <summary>Agents who say their labels in each round.</summary>
    public static Protocol Greeters { get; } = new Made(start => new Greeter(start.Label));

    /// <summary>
    /// Twins #0 and #1 each visit a host in round 4. The hosts look alike, but only one has had a visitor before, and
    /// they show or say the number of their visits.
    /// </summary>
    public static Scenario Visits(bool talks) => Runs.On(
        "ring:12",
        new Made(start => start.Label == 2 ? new Host(talks) : new Visitor(start.Label == 1 ? 3 : 2)),
        rounds: 6,
        (1, 0), (1, 6), (2, 3), (2, 9), (3, 2));

    private sealed class Reporter(int label) : Agent
    {
        public override Decision Act(Perception here)
        {
            if (here.Others.MaxBy(peer => peer.Label) is var largest && largest.Label > label)
            {
                here.Tell(largest, $"report {label}");
            }

            return Decision.Wait();
        }
    }

    private sealed class Stumbler(int label) : Agent
    {
        public override Decision Act(Perception here)
        {
            if (here.Cause == Cause.Listened)
            {
                return here.Clock == 2 && label == 1 ? Decision.Move(7) : Decision.Stay;
            }

            here.Say($"hi from {label} at {here.Clock}");
            return Decision.Listen;
        }
    }

    private sealed class Mapper(int label) : Agent
    {
        public override Decision Act(Perception here) => Decision.Stay;

        public override AgentDetail Describe() => label switch
        {
            1 => Map((0, 1), (1, 2), (2, 3), (3, 0)),
            2 => Map((2, 3), (1, 2), (0, 1)),
            3 => Map((0, 1), (0, 2), (0, 3), (1, 2), (1, 3), (2, 3)),
            4 => new(null!),
            _ => new([new Fact("nothing", null!)], new BelievedMap(2, null!)),
        };

        private static AgentDetail Map(params (int From, int To)[] edges) =>
            new([], new BelievedMap(4, [.. edges.Select(edge => new BelievedEdge(edge.From, 0, edge.To, 1))]));
    }

    private sealed record Known(int From, ImmutableArray<int> Labels);

    private sealed class Collector : Agent
    {
        public override Decision Act(Perception here)
        {
            Shown = new Known(1, [2, 3]);
            here.Say(("ports", ImmutableArray.Create(0, 1)));
            here.Note("table", ImmutableSortedDictionary<int, ImmutableArray<int>>.Empty.Add(1, [2, 3]));
            return Decision.Stay;
        }

        public override AgentDetail Describe() => new([new Fact("id", "12345678901234567")]);
    }

    private sealed class Marker : SequentialAgent
    {
        public override async Routine Run()
        {
            Here.Write(Awkward.Markup);
            Here.Drop();
            for (var steps = 0; steps < 9; steps++)
            {
                await TryMove(0);
            }
        }
    }

    private sealed class Visitor(int steps) : Agent
    {
        public override Decision Act(Perception here) => here.Clock < steps ? Decision.Move(0) : Decision.Wait();
    }

    private sealed class Host(bool talks) : Agent
    {
        private int _visits;

        public override Decision Act(Perception here)
        {
            _visits += here.Others.Count;
            Shown = talks ? null : _visits;
            if (talks)
            {
                here.Say(_visits);
            }

            return Decision.Stay;
        }
    }

    private sealed class Greeter(BigInteger label) : Agent
    {
        public override Decision Act(Perception here)
        {
            here.Say($"I am {label}");
            return Decision.Stay;
        }
    }
}
