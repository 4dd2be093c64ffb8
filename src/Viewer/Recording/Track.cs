using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Gathering.Viewer.Recording;

/// <summary>One quantity over time: the frames in which it changes, each with the new value.</summary>
internal sealed class Track
{
    /// <summary>An upper estimate of one change in the page: a step in frames and the number of a value.</summary>
    public const int BytesPerChange = 9;

    private readonly List<(int Frame, Pooled Value)> _changes = [];

    public IReadOnlyList<(int Frame, Pooled Value)> Changes => _changes;

    public Pooled? Last => _changes.Count == 0 ? null : _changes[^1].Value;

    /// <summary>Gives the value from a frame on, and says whether that is a change.</summary>
    public bool Set(int frame, Pooled value)
    {
        if (_changes.Count > 0 && _changes[^1].Frame == frame)
        {
            _changes.RemoveAt(_changes.Count - 1);
        }

        if (Last == value)
        {
            return false;
        }

        _changes.Add((frame, value));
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

        CollectionsMarshal.SetCount(_changes, count);
    }
}
