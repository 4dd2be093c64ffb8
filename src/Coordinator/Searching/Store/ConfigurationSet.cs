using System.Runtime.CompilerServices;
using Gathering.Engine;

namespace Gathering.Coordinator.Searching;

/// <summary>
/// The configurations found so far, numbered in the order of their finding. They are kept whole, so no two are ever
/// taken for one. One thread adds, while others may read those that it has handed to them.
/// </summary>
internal sealed class ConfigurationSet
{
    private const int PageBits = 10;
    private const int PageMask = (1 << PageBits) - 1;

    private readonly Column<Page> _pages = new();

    // Open addressing. A slot holds a hash above its configuration's number plus one, so growing reads no page.
    private ulong[] _slots = new ulong[1 << 8];

    public int Count { get; private set; }

    public ReadOnlySpan<byte> this[int number] => _pages[number >> PageBits][number & PageMask];

    /// <summary>Reads configurations in their order, on any thread.</summary>
    public Reader ReadFrom(int first) => new(this, first);

    /// <summary>Starts to fetch the slot at which <see cref="Add"/> will look first.</summary>
    public void Expect(int hash) => Prefetch.Value(ref _slots[hash & (_slots.Length - 1)]);

    /// <summary>Gives the number of a configuration, which is the last if it is new.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Add(ReadOnlySpan<byte> configuration, int hash)
    {
        var (slots, mask) = (_slots, _slots.Length - 1);
        var place = hash & mask;
        for (; slots[place] is not 0 and var slot; place = (place + 1) & mask)
        {
            if ((int)(slot >> 32) == hash && this[(int)slot - 1].SequenceEqual(configuration))
            {
                return (int)slot - 1;
            }
        }

        if ((Count & PageMask) == 0)
        {
            _pages.Add(new Page(configuration.Length));
        }

        _pages[Count >> PageBits].Set(Count & PageMask, configuration);
        slots[place] = ((ulong)hash << 32) | (uint)++Count;
        if (Count > slots.Length / 4 * 3)
        {
            Grow();
        }

        return Count - 1;
    }

    /// <summary>Frees what only <see cref="Add"/> needs.</summary>
    public void Seal() => _slots = [];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Grow()
    {
        var grown = new ulong[checked(2 * _slots.Length)];
        var mask = grown.Length - 1;
        foreach (var slot in _slots)
        {
            if (slot != 0)
            {
                var place = (int)(slot >> 32) & mask;
                while (grown[place] != 0)
                {
                    place = (place + 1) & mask;
                }

                grown[place] = slot;
            }
        }

        _slots = grown;
    }

    /// <summary>
    /// Keeps its page at hand. To ask the set each time would contend for a cache line with the thread that adds.
    /// </summary>
    public struct Reader(ConfigurationSet set, int next)
    {
        private Page? _page;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public ReadOnlySpan<byte> Next()
        {
            if (_page is null || (next & PageMask) == 0)
            {
                _page = set._pages[next >> PageBits];
            }

            return _page[next++ & PageMask];
        }
    }

    private sealed class Page(int usualLength)
    {
        private readonly int[] _starts = new int[PageMask + 2];
        private byte[] _bytes = GC.AllocateUninitializedArray<byte>(usualLength << PageBits);

        public ReadOnlySpan<byte> this[int place]
        {
            [MethodImpl(MethodImplOptions.AggressiveInlining)]
            get => new(_bytes, _starts[place], _starts[place + 1] - _starts[place]);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Set(int place, ReadOnlySpan<byte> configuration)
        {
            var end = _starts[place + 1] = _starts[place] + configuration.Length;
            if (end > _bytes.Length)
            {
                var grown = _bytes;
                Array.Resize(ref grown, end + (end / 8));
                Volatile.Write(ref _bytes, grown);
            }

            configuration.CopyTo(_bytes.AsSpan(_starts[place]));
        }
    }
}
