namespace Gathering.Cluster.Tests.Campaign;

/// <summary>
/// The few grave faults of one trial. Each strikes after a drawn number of messages or steps of the disk, so that any
/// moment of a join, a round, a checkpoint or a recovery may be the one.
/// </summary>
internal sealed class Faults(Trial trial, Timeline timeline)
{
    private const int MostMessagesBetween = 300;
    private const int MostDiskStepsBetween = 200;

    // Long enough for every detector to notice, and for a worker to join again.
    private static readonly TimeSpan Aftermath = TimeSpan.FromSeconds(45);

    private int _left = timeline.OneOf(0, 1, 2, 3, 5, 8);
    private int _leftOnDisk = timeline.OneOf(0, 0, 1, 2, 5);
    private int _messages = timeline.Countdown(MostMessagesBetween);
    private int _diskSteps = timeline.Countdown(MostDiskStepsBetween);
    private int _failingDiskSteps;

    /// <summary>Until when a fault may cost the run a worker.</summary>
    public TimeSpan ExcuseUntil { get; private set; } = TimeSpan.MinValue;

    /// <summary>How many steps of the disk have failed. There is an end to them.</summary>
    public int DiskErrors { get; private set; }

    public void OnMessage()
    {
        if (_left > 0 && --_messages == 0)
        {
            (_left, _messages) = (_left - 1, timeline.Countdown(MostMessagesBetween));
            timeline.OneOf(KillWorker, KillWorker, KillCoordinator, Interrupt, Pause, Cut, Cut, Isolate, Stall, Lose)();
        }
    }

    public DiskFault OnDiskStep(string what)
    {
        if (_leftOnDisk > 0 && --_diskSteps == 0)
        {
            (_leftOnDisk, _diskSteps) = (_leftOnDisk - 1, timeline.Countdown(MostDiskStepsBetween));
            switch (timeline.Random.Next(5))
            {
                case 0 when what == "write":
                    Tell("the disk tears a write");
                    return DiskFault.Tear;
                case 1 or 2:
                    KillCoordinator();
                    break;
                default:
                    _failingDiskSteps = timeline.OneOf(1, 1, 2, 20);
                    break;
            }
        }

        if (_failingDiskSteps == 0)
        {
            return DiskFault.None;
        }

        (_failingDiskSteps, DiskErrors) = (_failingDiskSteps - 1, DiskErrors + 1);
        Tell($"the disk cannot {what}");
        return DiskFault.Error;
    }

    /// <summary>Lets what has happened, and lasts for a time, excuse a lost worker.</summary>
    public void Excuse(TimeSpan lasting) =>
        ExcuseUntil = new[] { ExcuseUntil, timeline.Now + lasting + Aftermath }.Max();

    private void KillWorker()
    {
        if (trial.Members.OfType<SimulatedWorker>().ToList() is [_, ..] workers)
        {
            var worker = timeline.OneOf<SimulatedWorker>(workers);
            worker.Kill();
            timeline.After(Lasting("a worker is killed", worker.Host), () => trial.StartWorker(worker.Host));
        }
    }

    private void KillCoordinator()
    {
        var losesPower = timeline.Random.Chance(0.6);
        Tell(losesPower ? "the coordinator loses power" : "the coordinator is killed");
        trial.Coordinator.Kill();
        Excuse(TimeSpan.Zero);
        if (losesPower)
        {
            trial.Disk.LosePower();
        }
    }

    private void Interrupt()
    {
        Tell("the user interrupts");
        trial.Interrupt();
    }

    private void Pause()
    {
        var member = timeline.OneOf<SimulatedMember>([trial.Coordinator, .. trial.Members]);
        member.Pause(Lasting("a member pauses", member.Host));
    }

    private void Cut()
    {
        var (one, other) = TwoHosts();
        var isOneWay = timeline.Random.Chance(0.3);
        var time = Lasting(isOneWay ? "a link is cut one way" : "a link is cut", $"{one} to {other}");
        trial.Network.Cut(one, other, time);
        trial.Network.Cut(other, one, isOneWay ? TimeSpan.Zero : time);
    }

    private void Isolate()
    {
        var host = timeline.OneOf(trial.Hosts);
        var time = Lasting("a machine is cut off", host);
        foreach (var other in trial.Hosts)
        {
            trial.Network.Cut(host, other, time);
            trial.Network.Cut(other, host, time);
        }
    }

    private void Stall()
    {
        var (one, other) = TwoHosts();
        var time = Lasting("a link stalls", $"{one} to {other}");
        trial.Network.Stall(one, other, time);
        trial.Network.Stall(other, one, time);
    }

    private void Lose() => trial.Network.LoseEverySecondMessage(Lasting("half of all is lost", "everywhere"));

    private (string, string) TwoHosts()
    {
        var one = timeline.OneOf(trial.Hosts);
        return (one, timeline.OneOf<string>([.. trial.Hosts.Where(host => host != one)]));
    }

    // Shorter than the members' patience, about as long, or far longer.
    private TimeSpan Lasting(string fault, string place)
    {
        var time = timeline.UpTo(timeline.OneOf(3, 12, 12, 50));
        Tell(fault, $": {place}, for {time.TotalSeconds:0.000} s");
        Excuse(time);
        return time;
    }

    private void Tell(string fault, string details = "")
    {
        trial.Sometimes(fault);
        timeline.Note($"FAULT {fault}{details}");
    }
}
