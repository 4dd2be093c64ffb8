namespace Gathering.Cluster.Tests.Campaign;

/// <summary>
/// The links between machines. As TCP under Akka does, a link keeps the order and queues without limit. It also does
/// worse: it drops, repeats and reorders.
/// </summary>
internal sealed class SimulatedNetwork(Timeline timeline)
{
    private readonly Dictionary<(string From, string To), Link> _links = [];
    private readonly Dictionary<string, TimeSpan> _sendsUntil = [];
    private readonly double _latency = timeline.OneOf(0.0002, 0.002, 0.02);
    private readonly double _bytesPerSecond = timeline.OneOf(250e3, 2.5e6, 1e9);
    private readonly double _repeats = timeline.OneOf(0, 0.02, 0.2);
    private readonly double _stragglers = timeline.OneOf(0, 0.01, 0.05);
    private readonly double _drops = timeline.OneOf(0, 0.005, 0.03);
    private TimeSpan _lossyUntil;

    public void Cut(string from, string to, TimeSpan time) => LinkOf(from, to).Cut(timeline.Now + time);

    public void Stall(string from, string to, TimeSpan time) => LinkOf(from, to).Stall(timeline.Now + time);

    public void LoseEverySecondMessage(TimeSpan time) => _lossyUntil = timeline.Now + time;

    /// <summary>Whether a question would get its answer just now.</summary>
    public bool Connects(string one, string other) =>
        LinkOf(one, other).IsOpen(timeline.Now) && LinkOf(other, one).IsOpen(timeline.Now) && !Drops();

    public void Send(string from, string to, int bytes, Action arrive)
    {
        var link = LinkOf(from, to);
        var sent = _sendsUntil[from] =
            Later(timeline.Now, _sendsUntil.GetValueOrDefault(from)) + TimeSpan.FromSeconds(bytes / _bytesPerSecond);
        if (timeline.Now < link.CutUntil || Drops())
        {
            return;
        }

        var travel = TimeSpan.FromSeconds(_latency) + timeline.UpTo(_latency);
        link.LastArrival = Later(link.LastArrival, Later(sent, link.StalledUntil) + travel);
        var lateness = timeline.Random.Chance(_stragglers) ? timeline.UpTo(0.5) : TimeSpan.Zero;
        timeline.At(link.LastArrival + lateness, arrive);
        if (timeline.Random.Chance(_repeats))
        {
            timeline.At(link.LastArrival + timeline.UpTo(timeline.OneOf(0.01, 1, 20)), arrive);
        }
    }

    private static TimeSpan Later(TimeSpan one, TimeSpan other) => one > other ? one : other;

    private bool Drops() => timeline.Random.Chance(timeline.Now < _lossyUntil ? 0.5 : _drops);

    private Link LinkOf(string from, string to) =>
        _links.TryGetValue((from, to), out var link) ? link : _links[(from, to)] = new Link();

    private sealed class Link
    {
        public TimeSpan CutUntil { get; private set; }

        public TimeSpan StalledUntil { get; private set; }

        public TimeSpan LastArrival { get; set; }

        public void Cut(TimeSpan until) => CutUntil = Later(CutUntil, until);

        public void Stall(TimeSpan until) => StalledUntil = Later(StalledUntil, until);

        public bool IsOpen(TimeSpan now) => now >= CutUntil && now >= StalledUntil;
    }
}
