using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Gathering.Viewer.Recording;

/// <summary>One quantity over time: the frames in which it changes, each with the new value.</summary>
internal sealed class Track
{
    /// <summary>An upper estimate of one change in the page: a step in frames and the number of a value.</summary>
    public const int BytesPerChange = 9;

    private readonly List<(int Frame, Pooled Value)> _changes = [];
    private int _lastFrame = -1;

    public IReadOnlyList<(int Frame, Pooled Value)> Changes => _changes;

    // It is asked for each agent in each frame, and the list is seldom in the processor's cache.
    public Pooled? Last { get; private set; }

    /// <summary>Gives the value from a frame on, and says whether that is a change.</summary>
    public bool Set(int frame, Pooled value)
    {
        if (_lastFrame == frame)
        {
            KeepFirst(_changes.Count - 1);
        }

        if (Last == value)
        {
            return false;
        }

        _changes.Add((frame, value));
        (_lastFrame, Last) = (frame, value);
        return true;
    }

    /// <summary>
    /// Follows a thinning. A change in a dropped frame passes to the next one kept, which so stays exact. The values
    /// that are left are marked as used.
    /// </summary>
    /// <param name="nextKept">For each old frame, the new number of the first kept frame from it on.</param>
    /// <param name="kept">The number of frames left.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Renumber(int[] nextKept, int kept)
    {
        var changes = CollectionsMarshal.AsSpan(_changes);
        var count = 0;
        for (var index = 0; index < changes.Length && nextKept[changes[index].Frame] < kept; index++)
        {
            var (frame, value) = (nextKept[changes[index].Frame], changes[index].Value);
            var isOverwritten = index + 1 < changes.Length && nextKept[changes[index + 1].Frame] == frame;
            if (!isOverwritten && (count == 0 || changes[count - 1].Value != value))
            {
                changes[count++] = (frame, value);
                value.IsUsed = true;
            }
        }

        KeepFirst(count);
    }

    private void KeepFirst(int count)
    {
        CollectionsMarshal.SetCount(_changes, count);
        (_lastFrame, Last) = count == 0 ? (-1, null) : (_changes[^1].Frame, _changes[^1].Value);
    }
}
