using Gathering.Observers;

namespace Gathering.Viewer.Recording;

/// <summary>All that is recorded of the graph itself: its missing edges, its boards and its pebbles.</summary>
internal sealed class GroundRecord(FrameStore store, RecordingOptions options)
{
    private readonly Dictionary<int, Track> _marks = [];

    // The nodes whose marks may have changed since the last frame.
    private readonly HashSet<int> _touched = [];

    public Track Missing { get; } = store.NewTrack();

    public IReadOnlyDictionary<int, Track> Marks => _marks;

    /// <summary>Whether more nodes have had marks than are recorded.</summary>
    public bool OmitsMarks { get; private set; }

    public void Touch(IEnumerable<int> nodes) => _touched.UnionWith(nodes.Where(node => node != AgentView.NoNode));

    /// <summary>Adds the graph to the store's last frame.</summary>
    public void Capture(Scene scene)
    {
        var missing = scene.MissingEdges;
        var ends = missing.Take(options.MostMissingEdges).SelectMany(edge => new[] { edge.Low, edge.High });
        store.Set(Missing, missing.Count == 0 ? null : new Absence([.. ends], missing.Count));
        foreach (var lying in _touched.Select(scene.World.MarksAt))
        {
            if (TrackOf(lying) is { } track)
            {
                store.Set(track, Recording.Marks.Of(lying.Board, lying.Pebbles));
            }
        }

        _touched.Clear();
    }

    private Track? TrackOf(NodeMarks lying)
    {
        if (_marks.TryGetValue(lying.Node, out var track) || lying is { Board: null, Pebbles: 0 })
        {
            return track;
        }

        OmitsMarks |= _marks.Count == options.MostMarkedNodes;
        return OmitsMarks ? null : _marks[lying.Node] = store.NewTrack();
    }
}
