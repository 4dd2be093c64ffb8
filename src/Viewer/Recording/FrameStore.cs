namespace Gathering.Viewer.Recording;

/// <summary>The frames and tracks of a recording, held within a budget by thinning.</summary>
internal sealed class FrameStore(long mostBytes, int mostFrames, long unpaced)
{
    private readonly List<Track> _tracks = [];
    private List<Frame> _frames = [];
    private long _bytes;

    public FrameSampler Sampler { get; } = new(unpaced);

    public Pool Pool { get; } = new();

    public IReadOnlyList<Frame> Frames => _frames;

    /// <summary>The share of the budget that is used.</summary>
    public double Load => Math.Max((double)(_bytes + Pool.Bytes) / mostBytes, (double)_frames.Count / mostFrames);

    public bool IsThinned => _frames.Count < Sampler.SeenOverall;

    public Track NewTrack()
    {
        _tracks.Add(new Track());
        return _tracks[^1];
    }

    public void Add(Frame frame)
    {
        _bytes += frame.Bytes(_frames.LastOrDefault());
        _frames.Add(frame);
    }

    /// <summary>Gives a track's value in the last frame.</summary>
    public void Set(Track track, object? value)
    {
        if (track.Last is not { } last || !Equals(last.Value, value))
        {
            Change(track, Pool.Add(value));
        }
    }

    /// <summary>The same for a value of the pool.</summary>
    public void Change(Track track, Pooled value)
    {
        if (track.Set(_frames.Count - 1, value))
        {
            _bytes += Track.BytesPerChange;
        }
    }

    /// <summary>Keeps the last frame whatever the budget.</summary>
    public void PinLast() => _frames[^1] = _frames[^1] with { Ticket = _frames[^1].Ticket with { IsPinned = true } };

    /// <summary>Drops frames until the load is at most this.</summary>
    public void ThinTo(double load)
    {
        while (Load > load && Sampler.Tighten(_frames.Select(frame => frame.Ticket)))
        {
            if (!_frames.TrueForAll(frame => Sampler.Keeps(frame.Ticket)))
            {
                DropUnwanted();
            }
        }
    }

    private void DropUnwanted()
    {
        var (old, nextKept) = (_frames, new int[_frames.Count]);
        (_frames, _bytes) = ([], 0);
        for (var index = 0; index < old.Count; index++)
        {
            nextKept[index] = _frames.Count;
            if (Sampler.Keeps(old[index].Ticket))
            {
                Add(old[index]);
            }
        }

        foreach (var track in _tracks)
        {
            track.Renumber(nextKept, _frames.Count);
            _bytes += track.Changes.Count * Track.BytesPerChange;
        }

        foreach (var placed in _frames.SelectMany(frame => frame.Meetings))
        {
            placed.Meeting.IsUsed = true;
        }

        Pool.Sweep();
    }
}
