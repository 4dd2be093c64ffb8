using System.Collections.Concurrent;
using Akka.Configuration;
using Akka.Event;
using Akka.Remote;

namespace Gathering.Cluster.Tests;

/// <summary>Frames that are lost on their way, at seeded points.</summary>
public sealed class LinkFaultTests
{
    private static readonly Scenario Scenario = Samples.Gossip(300);

    [Fact]
    public async Task Lost_messages_are_sent_again()
    {
        var random = new PrivateRandom(11);
        var (doomed, frames) = (Enumerable.Range(0, 6).Select(_ => random.Next(600)).ToHashSet(), 0);
        await using var cluster = new TestCluster(
            2,
            adjust: settings => settings with { Tap = (_, _) => !doomed.Contains(Interlocked.Increment(ref frames)) })
            .With(2);
        Assert.Equal(
            (await Scenario.RunAsync()).Story(), (await cluster.RunAsync(Scenario, new() { Regions = 2 })).Story());
        Assert.True(frames > doomed.Max());
    }

    [Theory]
    [Trait("Length", "Long")]
    [InlineData(false, true)]
    [InlineData(true, true)]
    [InlineData(false, false)]
    public async Task A_link_that_is_cut_for_good_costs_one_worker(bool toCoordinator, bool withCheckpoints)
    {
        using var scratch = new Scratch();
        var (framesLeft, cutPort) = (50 + new PrivateRandom(toCoordinator ? 1u : 2u).Next(200), 0);
        await using var cluster = new TestCluster(2, TestCluster.Impatient).With(1);
        _ = cluster.AddWorker(settings => settings with
        {
            // A worker that joins again does so on another port, or here, with a link that has healed.
            Tap = (to, _) =>
            {
                cutPort = (to.Port == cluster.Coordinator.Address.Port) == toCoordinator && --framesLeft == 0
                    ? to.Port!.Value
                    : cutPort;
                return to.Port != cutPort || cluster.Said.Contains("going on from round", StringComparison.Ordinal);
            },
        });

        // With a goal the coordinator grants each round, so its line carries enough frames to reach the cut.
        var scenario = toCoordinator
            ? Scenario with { Rules = Scenario.Rules with { Goal = Goal.Find(GoalNames.Gathering) } }
            : Scenario;
        var run = cluster.RunAsync(scenario, new()
        {
            Regions = 2,
            Checkpoints = withCheckpoints ? new(scratch.Root) { Every = TimeSpan.FromMilliseconds(20) } : null,
        });
        if (withCheckpoints)
        {
            Assert.Equal((await scenario.RunAsync()).Story(), (await run).Story());
            Assert.Matches("worker 127.0.0.1:.*; going on from round", cluster.Said);
        }
        else
        {
            Assert.Matches(
                "^worker 127.0.0.1:.* cannot be reached by worker ",
                (await Assert.ThrowsAsync<RunFailedException>(() => run)).Message);
        }
    }

    [Fact]
    [Trait("Length", "Long")]
    public async Task Of_two_workers_that_miss_each_others_heartbeats_only_the_newer_goes()
    {
        await using var cluster = new TestCluster(2, TestCluster.Impatient);
        var deaf = MemberSettings.Read(ConfigurationFactory.ParseString(
            $"{TestCluster.Impatient}\nakka.cluster.failure-detector.implementation-class = \""
            + $"{typeof(Deaf).AssemblyQualifiedName}\""));
        for (var joined = 1; joined <= 2; joined++)
        {
            _ = cluster.AddWorker(settings => deaf with { Seeds = settings.Seeds });
            await TestCluster.UntilAsync(() => cluster.Coordinator.Workers.Count == joined);
        }

        var (older, newer) = (cluster.Coordinator.Workers[0], cluster.Coordinator.Workers[1]);
        Array.ForEach([older, newer], worker => Deaf.To.Add($"{worker.Post.Path.Address}"));

        Assert.StartsWith($"{newer} cannot be reached by ", await newer.Lost.Task.WaitAsync(Gather.Patience));
        Deaf.To.Clear();
        await TestCluster.UntilAsync(() => cluster.Coordinator.Workers.Count == 2 || older.Lost.Task.IsCompleted);
        Assert.False(older.Lost.Task.IsCompleted);
    }

    /// <summary>A failure detector that hears nothing from some addresses.</summary>
    private sealed class Deaf(Config config, EventStream events) : PhiAccrualFailureDetector(config, events)
    {
        public static ConcurrentBag<string> To { get; } = [];

        public override bool IsAvailable => !To.Contains(Address);
    }
}
