using System.Numerics;
using Akka.Actor;
using Akka.Configuration;

namespace Gathering.Cluster.Tests.Campaign;

/// <summary>Faults that are planted where the product meets the simulation. The campaign must find each.</summary>
internal enum Planted
{
    None,
    EpochsAreMixed,
    JoiningMembersStay,
    DirectoryIsNotSynced,
}

/// <summary>
/// One seed: machines, faults, and a user who starts the run again, or resumes it, until it has a result. It throws as
/// soon as anything happens that the manual does not allow.
/// </summary>
internal sealed class Trial
{
    private const int MostCommands = 50;
    private const string DiskFails = "the disk fails";

    private static readonly MemberSettings Defaults =
        MemberSettings.Read(ConfigurationFactory.ParseString("gathering { join-timeout = 90s, rejoin-timeout = 1m }"));

    private static readonly TimeSpan LongestSilence = TimeSpan.FromMinutes(2);
    private static readonly TimeSpan LongestTrial = TimeSpan.FromHours(3);

    private readonly Scenario _scenario;
    private readonly string _expected;
    private readonly TimeSpan? _checkpointInterval;
    private readonly bool _workersKeepTheirPorts;
    private Action _interrupt = () => { };
    private BigInteger _roundSaved;
    private TimeSpan _lastProgress;
    private int _numbers;
    private int _earlierDiskErrors;
    private int _commandsFailedByDisk;

    public Trial(PrivateRandom random, Scenario scenario, RunResult undisturbed, Planted planted)
    {
        (_scenario, _expected, Planted) = (scenario, undisturbed.WholeStory(), planted);
        Timeline = new Timeline(random);
        Network = new SimulatedNetwork(Timeline);
        Disk = new SimulatedDisk(this);
        Faults = new Faults(this, Timeline);
        Hosts = [.. Enumerable.Range(1, 1 + Timeline.OneOf(1, 2, 2, 3, 3, 4)).Select(machine => $"127.0.0.{machine}")];
        Settings = Defaults with { FrameSize = Defaults.FrameSize - Defaults.FrameBytes + Timeline.OneOf(200, 99_000) };
        Files = scenario.Rules.ProtocolHash is { } hash ? new() { [hash] = scenario.Rules.Protocol } : [];
        _checkpointInterval = random.Chance(0.8) ? Timeline.UpTo(Timeline.OneOf(0.02, 0.2, 2)) : null;
        _workersKeepTheirPorts = random.Chance(0.5);
    }

    public Planted Planted { get; }

    public Timeline Timeline { get; }

    public SimulatedNetwork Network { get; }

    public SimulatedDisk Disk { get; }

    public Faults Faults { get; }

    public MemberSettings Settings { get; }

    /// <summary>The machines, the coordinator's first. These are only names: nothing opens a socket.</summary>
    public IReadOnlyList<string> Hosts { get; }

    public Dictionary<string, Protocol> Files { get; }

    public Dictionary<string, SimulatedActor> Posts { get; } = [];

    /// <summary>The latest member at each address.</summary>
    public Dictionary<Address, SimulatedMember> Listeners { get; } = [];

    public IEnumerable<SimulatedMember> Members => Listeners.Values.Where(member => member.IsAlive);

    public SimulatedCoordinator Coordinator { get; private set; } = null!;

    /// <summary>The kinds of thing that have happened, to show that the campaign reaches them.</summary>
    public HashSet<string> Seen { get; } = [];

    private bool HasExcuse => Timeline.Now <= Faults.ExcuseUntil;

    public int NextNumber() => ++_numbers;

    public void Sometimes(string what, bool hasHappened = true) => _ = hasHappened && Seen.Add(what);

    public void StartWorker(string host)
    {
        var port = 3000 + (_workersKeepTheirPorts ? 0 : NextNumber());
        Timeline.After(Timeline.UpTo(0.5), () => _ = new SimulatedWorker(this, host, port));
    }

    public void NoteProgress() => _lastProgress = Timeline.Now;

    public void Interrupt() => _interrupt();

    public void OnEpoch(bool isAfterLoss, bool isFromCheckpoint)
    {
        Assert.True(!isAfterLoss || HasExcuse, "a worker was given up for no cause");
        Sometimes("the run goes on without a lost worker", isAfterLoss && isFromCheckpoint);
        Sometimes("an observed run loses a worker", isAfterLoss && _scenario.Rules.Observers.Count > 1);
        Sometimes("the run is resumed", !isAfterLoss && isFromCheckpoint);
        Sometimes(
            "a run under an adversary goes on from a checkpoint",
            isFromCheckpoint && _scenario.Rules.Rights.LeaveAChoice);
    }

    public void Play()
    {
        Hosts.Skip(1).ToList().ForEach(StartWorker);
        for (var commands = 1; !PlayCommand(); commands++)
        {
            // A disk that fails for many steps in a row fails as many commands, each at its first step.
            Assert.True(commands - _commandsFailedByDisk < MostCommands, "the commands fail without end");
            Coordinator.Admission.Disband();
            Coordinator.Kill();
            Faults.Excuse(TimeSpan.Zero);
            var (pause, isOver) = (Timeline.UpTo(3), false);
            Timeline.After(pause, () => isOver = true);
            StepUntil(() => isOver, "the user");
        }
    }

    /// <summary>True if the trial is over.</summary>
    private bool PlayCommand()
    {
        using var interruption = new CancellationTokenSource();
        Coordinator = new SimulatedCoordinator(this, Hosts.Count - 1);
        (_interrupt, _earlierDiskErrors) = (interruption.Cancel, Faults.DiskErrors);
        var command = RunOrResumeAsync(interruption.Token);
        StepUntil(() => command.IsCompleted || !Coordinator.IsAlive, "the run");
        _interrupt = () => { };
        if (!Coordinator.IsAlive || command.IsCanceled)
        {
            return false;
        }

        if (command.Exception?.InnerException is { } failure)
        {
            return Judge(failure);
        }

        if (command.Result.Outcome == Outcome.Unfinished && interruption.IsCancellationRequested)
        {
            return false;
        }

        var story = command.Result.WholeStory();
        Assert.True(story == _expected, $"a wrong result:\n{story}\nin place of\n{_expected}");
        Sometimes("it ends with the undisturbed result");
        Sometimes("it jumps", command.Result.JumpedRounds > 0);
        StepUntil(() => Coordinator.HasAllWorkers || !Coordinator.IsAlive, "a worker that would join for the next run");
        return true;
    }

    private async Task<RunResult> RunOrResumeAsync(CancellationToken interruption)
    {
        var folder = Disk.FolderFor(Coordinator);
        var from = folder.Has(Manifest.FileName) ? Checkpoint.Open(folder, _ => _scenario.Rules) : null;
        Assert.True((from?.Round ?? 0) >= _roundSaved, $"the checkpoint of round {_roundSaved} is lost");
        var coordinator = Coordinator;
        var saving = new CheckpointOptions(folder.Location)
        {
            SimulatedFolder = folder,
            Saved = round => _roundSaved = coordinator.IsAlive ? round : _roundSaved,
            Failed = coordinator.Note,
        };
        var options = new RunOptions
        {
            Regions = Math.Min(Timeline.OneOf(2, 3, 4, 5), _scenario.Setting.Graph.NodeCount),
            Checkpoints = _checkpointInterval is { } every ? saving with { Every = every } : null,
            RecordScript = true,
            Time = Timeline,
        };
        coordinator.Note($"{(from is null ? "runs" : "resumes")} in {options.Regions} regions");
        return await coordinator.Runs.RunAsync(from?.Scenario ?? _scenario, options, from, interruption);
    }

    /// <summary>A failure must name its cause, and that must have happened. True if no command can go on.</summary>
    private bool Judge(Exception failure)
    {
        var line = failure.Message;
        Coordinator.Note($"fails: {line}");
        var kind = failure switch
        {
            RunFailedException when HasExcuse && Says("still missing") => "workers do not come",
            RunFailedException when HasExcuse && line.StartsWith("worker 127.", StringComparison.Ordinal)
                && Says(_checkpointInterval is null ? "with --checkpoint" : "'gather resume") => "a worker is lost",
            Xunit.Sdk.XunitException => throw failure,
            InputException when Faults.DiskErrors > _earlierDiskErrors && Says("cannot write checkpoints here") =>
                DiskFails,
            InputException when Disk.HasLied && Says($"{SimulatedDisk.Location}{Path.DirectorySeparatorChar}") => null,
            _ => throw new InvalidOperationException($"a failure without a cause: {line}", failure),
        };
        _commandsFailedByDisk += kind == DiskFails ? 1 : 0;
        Sometimes($"a command fails because {kind ?? "the checkpoint is damaged"}");
        return kind is null;

        bool Says(string words) => line.Contains(words, StringComparison.Ordinal);
    }

    private void StepUntil(Func<bool> isOver, string who)
    {
        while (!isOver())
        {
            Timeline.Step();
            var calmSince = Timeline.Now - LongestSilence;
            if ((calmSince > _lastProgress && calmSince > Faults.ExcuseUntil) || Timeline.Now > LongestTrial)
            {
                Assert.Fail($"a hang: {who} gets no further, long after the last fault");
            }
        }
    }
}
