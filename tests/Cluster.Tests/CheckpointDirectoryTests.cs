using Microsoft.Win32.SafeHandles;

namespace Gathering.Cluster.Tests;

public sealed class CheckpointDirectoryTests : IDisposable
{
    private readonly Scratch _scratch = new();

    private string Saved => _scratch["saved"];

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("state-*")]
    [InlineData("scenario-*")]
    [InlineData("manifest.json")]
    public async Task A_file_that_is_changed_cut_short_or_missing_is_refused_by_name(string pattern)
    {
        await SaveAsync();
        var file = Directory.GetFiles(Saved, pattern).Single();
        var whole = await File.ReadAllBytesAsync(file);
        var random = new PrivateRandom(5);
        for (var trial = 0; trial < 20; trial++)
        {
            // Either cut or changed, so that neither hides a check that misses the other.
            var bytes = whole[..(trial % 4 == 0 ? random.Next(whole.Length) : whole.Length)];
            if (bytes.Length == whole.Length)
            {
                bytes[random.Next(bytes.Length)] ^= 1;
            }

            await File.WriteAllBytesAsync(file, bytes);
            (await Gather.RunAsync("resume", Saved)).IsRefusal(file);
        }

        File.Delete(file);
        (await Gather.RunAsync("resume", Saved)).IsRefusal(Path.GetFileName(file));
    }

    [Fact]
    public async Task A_foreign_checkpoint_is_refused_by_name()
    {
        (await Gather.RunAsync("resume", Saved)).IsRefusal(Saved, "no such directory");
        await SaveAsync();
        Assert.Contains(
            "of protocol 'gossip', not hg",
            Assert.Throws<InputException>(() => Checkpoint.Open(Saved, new Rules(new HgProtocol()))).Message);
        Assert.Contains(
            "content differs",
            Assert.Throws<InputException>(
                () => Checkpoint.Open(Saved, new Rules(new GossipProtocol()) { ProtocolHash = "x" })).Message);
        var manifest = Path.Combine(Saved, "manifest.json");
        await File.WriteAllTextAsync(
            manifest,
            (await File.ReadAllTextAsync(manifest))
                .Replace("\"version\": 2", "\"version\": 3", StringComparison.Ordinal));
        (await Gather.RunAsync("resume", Saved)).IsRefusal(manifest, "format version 3");
        await File.WriteAllTextAsync(manifest, """{ "name": "a web app" }""");
        (await Gather.RunAsync("resume", Saved)).IsRefusal(manifest, "not the manifest of a Gathering checkpoint");
        (await Gather.RunAsync("run --example --checkpoint", Saved)).IsRefusal(manifest);
    }

    [Fact]
    public async Task A_new_run_takes_a_directory_only_when_the_last_has_ended()
    {
        await SaveAsync();
        (await Gather.RunAsync("run --example --checkpoint", Saved)).IsRefusal("has not ended", "gather resume");
        using (new CheckpointDirectory(new DiskFolder(Saved)))
        {
            (await Gather.RunAsync("resume", Saved)).IsRefusal("another run is writing");
        }

        (await Gather.RunAsync("resume", Saved)).Exits(0);
        (await Gather.RunAsync("run --example --checkpoint", Saved)).Exits(0);
    }

    [Fact]
    public async Task A_disk_that_fills_up_at_any_point_leaves_the_last_checkpoint_whole()
    {
        await SaveAsync();
        var expected = (await Samples.Gossip(40).RunAsync()).Story();
        var needed = Directory.GetFiles(Saved)
            .Where(file => !file.Contains("scenario-", StringComparison.Ordinal))
            .Sum(file => new FileInfo(file).Length);
        var manifestBytes = new FileInfo(Path.Combine(Saved, "manifest.json")).Length;
        foreach (var room in new[] { 0, 3, needed / 2, needed - 150 })
        {
            var (left, warnings) = (new[] { manifestBytes + room }, new List<string>());
            var saving = new CheckpointOptions(Saved)
            {
                CreateFile = path => new FillingFile(path, left),
                Failed = warnings.Add,
            };
            var stopped = await Runs.Simulator.ResumeAsync(
                Checkpoint.Open(Saved), new RunOptions { MaxPlayedRounds = 11, Checkpoints = saving });
            Assert.Equal((11, 10), ((int)stopped.Round, (int)Checkpoint.Open(Saved).Round));
            Assert.Contains("that of round 10 stays: No space left", Assert.Single(warnings));
            Assert.Equal(4, Directory.GetFiles(Saved).Length);
        }

        Assert.Equal(expected, (await Runs.Simulator.ResumeAsync(Checkpoint.Open(Saved))).Story());
    }

    [Theory]
    [InlineData(".state-", 1)]
    [InlineData(".manifest", 2)]
    public async Task A_file_that_does_not_reach_the_disk_leaves_the_last_checkpoint_whole(string draft, int turn)
    {
        await SaveAsync();
        var (turns, warnings) = (0, new List<string>());
        var saving = new CheckpointOptions(Saved)
        {
            CreateFile = path => Path.GetFileName(path).StartsWith(draft, StringComparison.Ordinal) && ++turns == turn
                ? new UnsyncedFile(path)
                : File.Create(path),
            Failed = warnings.Add,
        };

        var options = new RunOptions { MaxPlayedRounds = 11, Checkpoints = saving };
        await Runs.Simulator.ResumeAsync(Checkpoint.Open(Saved), options);

        Assert.Contains("that of round 10 stays", Assert.Single(warnings));
        Assert.Equal(10, (int)Checkpoint.Open(Saved).Round);
        Assert.Equal(4, Directory.GetFiles(Saved).Length);
    }

    [Fact]
    public async Task A_resumed_run_has_the_fields_of_one_that_was_never_stopped()
    {
        const string Run = "run --graph ring:6 --team 1,2 --json";
        (await Gather.RunAsync($"{Run} --max-played-rounds 3 --checkpoint", Saved)).Exits(1);

        var (whole, resumed) = (await Gather.RunAsync(Run), await Gather.RunAsync("resume --json", Saved));

        Assert.Equal(Fields(whole), Fields(resumed));

        static IEnumerable<string> Fields(Answer answer) => answer.Json.EnumerateObject()
            .Select(field => field.Name is "scenario" or "round" or "outcome" ? $"{field}" : field.Name);
    }

    [Theory]
    [InlineData("--checkpoint-every 5s", "needs --checkpoint")]
    [InlineData("--checkpoint DIR --checkpoint-every soon", "--checkpoint-every")]
    public async Task Wrong_flags_are_refused(string flags, string complaint) =>
        Assert.Contains(
            complaint,
            (await Gather.RunAsync($"run --example {flags.Replace("DIR", Saved, StringComparison.Ordinal)}"))
                .Exits(2).Error);

    private Task<RunResult> SaveAsync() =>
        Samples.Gossip(40).RunAsync(new RunOptions { MaxPlayedRounds = 10, Checkpoints = new(Saved) });

    // Its writes succeed, and fsync is given a descriptor that it rejects.
    private sealed class UnsyncedFile(string path) : FileStream(path, FileMode.Create)
    {
        public override SafeFileHandle SafeFileHandle => new(int.MaxValue, ownsHandle: false);
    }

    private sealed class FillingFile(string path, long[] left)
        : FileStream(path, FileMode.Create, FileAccess.Write, FileShare.Read, bufferSize: 0)
    {
        public override void Write(byte[] buffer, int offset, int count)
        {
            var fits = (int)Math.Min(count, left[0]);
            base.Write(buffer, offset, fits);
            left[0] -= fits;
            if (fits < count)
            {
                throw new IOException("No space left on device");
            }
        }
    }
}
