using CsCheck;
using Xunit.Abstractions;

namespace Gathering.Cluster.Tests.Campaign;

/// <summary>The cluster's own rules on one thread, over a network and a disk that fail at seeded points.</summary>
public sealed class CampaignTests(ITestOutputHelper output)
{
    private const int SeedsByDefault = 300;

    private static readonly string[] MustHappen =
    [
        "it ends with the undisturbed result", "it jumps", "the run is resumed",
        "the run goes on without a lost worker", "an observed run loses a worker",
        "a member is taken down while it joins", "the coordinator loses power", "the disk tears a write",
        "the disk cannot sync the directory", "a command fails because a worker is lost",
        "a command fails because the checkpoint is damaged", "a run under an adversary goes on from a checkpoint",
    ];

    /// <summary><c>GATHERING_SEEDS=1..10000</c> plays those seeds. Given only one, it tells its story.</summary>
    [Fact]
    public async Task Every_seed_ends_with_the_undisturbed_result_or_a_clear_failure()
    {
        var given = Environment.GetEnvironmentVariable("GATHERING_SEEDS") ?? $"1..{SeedsByDefault}";
        var ends = given.Split("..").Select(int.Parse).ToArray();
        var (seen, failed, simulated) = (new SortedDictionary<string, int>(), new List<string>(), TimeSpan.Zero);
        for (var seed = ends[0]; seed <= ends[^1]; seed++)
        {
            var (trial, failure) = await PlayAsync(seed);
            simulated += trial.Timeline.Now;
            trial.Seen.ToList().ForEach(what => seen[what] = seen.GetValueOrDefault(what) + 1);
            failed.AddRange(failure is null ? [] : [$"GATHERING_SEEDS={seed}: {failure.Message}"]);
            if (ends.Length == 1)
            {
                output.WriteLine($"{string.Join('\n', trial.Timeline.Story)}\n{failure}");
            }
        }

        output.WriteLine($"seeds {given}: {failed.Count} failed, in {simulated.TotalHours:0.0} simulated hours");
        seen.ToList().ForEach(count => output.WriteLine($"{count.Value,6} {count.Key}"));
        Assert.True(failed.Count == 0, string.Join('\n', failed.Take(10)));
        Assert.Empty(ends[^1] - ends[0] + 1 >= SeedsByDefault ? MustHappen.Except(seen.Keys) : []);
    }

    /// <summary>Two lost a mark just after a checkpoint. In the third the disk fails some fifty commands.</summary>
    [Theory]
    [InlineData(5389)]
    [InlineData(6121)]
    [InlineData(6497)]
    public async Task A_seed_that_once_failed_passes(int seed) => Assert.Null((await PlayAsync(seed)).Failure);

    [Fact]
    public async Task A_seed_replays_event_for_event()
    {
        var digests = new HashSet<ulong>();
        for (var seed = 1; seed <= 20; seed++)
        {
            var (first, second) = ((await PlayAsync(seed)).Trial.Timeline, (await PlayAsync(seed)).Trial.Timeline);
            Assert.Equal(first.Story, second.Story);
            Assert.Equal(first.Digest, second.Digest);
            Assert.True(digests.Add(first.Digest));
        }
    }

    [Theory]
    [InlineData(nameof(Planted.EpochsAreMixed))]
    [InlineData(nameof(Planted.JoiningMembersStay))]
    [InlineData(nameof(Planted.DirectoryIsNotSynced))]
    public async Task A_planted_fault_is_found_and_its_seed_fails_in_the_same_way_again(string name)
    {
        var planted = Enum.Parse<Planted>(name);
        for (var seed = 1; seed <= SeedsByDefault; seed++)
        {
            if ((await PlayAsync(seed, planted)).Failure is { } found)
            {
                output.WriteLine($"seed {seed}: {found.Message}");
                Assert.Equal(found.Message, (await PlayAsync(seed, planted)).Failure?.Message);
                Assert.Null((await PlayAsync(seed)).Failure);
                return;
            }
        }

        Assert.Fail($"no seed finds that {name}");
    }

    private static async Task<(Trial Trial, Exception? Failure)> PlayAsync(int seed, Planted planted = Planted.None)
    {
        var random = new PrivateRandom((ulong)seed);
        var scenario = TrialScenarios.Any.Generate(new PCG(1, random.NextBits()), null, out _);
        var undisturbed = await Runs.WithoutActors.RunAsync(scenario, new() { RecordScript = true });

        // On a thread of the pool no context is in the way, so an await goes on where its task is completed.
        return await Task.Run(() =>
        {
            var trial = new Trial(random, scenario, undisturbed, planted);
            return (trial, Record.Exception(trial.Play));
        });
    }
}
