namespace Gathering.Cluster.Tests.Campaign;

/// <summary>The simulated clock, and all that is yet to happen. It is the only source of chance and of order.</summary>
internal sealed class Timeline(PrivateRandom random) : TimeProvider
{
    private readonly PriorityQueue<Action, (TimeSpan Time, long Order)> _events = new();
    private readonly int _thread = Environment.CurrentManagedThreadId;
    private long _booked;

    public PrivateRandom Random => random;

    public TimeSpan Now { get; private set; }

    /// <summary>What a person needs to follow the trial.</summary>
    public List<string> Story { get; } = [];

    /// <summary>A digest of the time of every event so far.</summary>
    public ulong Digest { get; private set; }

    public override long TimestampFrequency => TimeSpan.TicksPerSecond;

    public override long GetTimestamp() => Now.Ticks;

    public void Note(string line) => Story.Add($"{Now.TotalSeconds,9:0.000} {line}");

    public void At(TimeSpan time, Action happen)
    {
        Assert.True(Environment.CurrentManagedThreadId == _thread, "a seed replays only if all runs on one thread");
        _events.Enqueue(happen, (time, ++_booked));
    }

    public void After(TimeSpan delay, Action happen) => At(Now + delay, happen);

    public void Step()
    {
        Assert.True(_events.TryDequeue(out var happen, out var when), "a hang: nothing is left to happen");
        (Now, Digest) = (when.Time, (Digest * 1_000_003) + (ulong)(when.Time.Ticks ^ when.Order));
        happen();
    }

    public TimeSpan UpTo(double seconds) => TimeSpan.FromSeconds(seconds * random.Next(10_000) / 10_000);

    public T OneOf<T>(params IReadOnlyList<T> choices) => choices[random.Next(choices.Count)];

    /// <summary>A number from 1. In half of the draws a small one is far more likely than a large one.</summary>
    public int Countdown(int most) =>
        random.Chance(0.5) ? 1 + random.Next(most) : (int)Math.Pow(most, random.Next(10_000) / 10_000.0);
}
