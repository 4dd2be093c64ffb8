using System.Runtime.CompilerServices;

namespace Gathering.Coordinator.Searching;

/// <summary>
/// A list that grows by pages, so that it never copies its items and wastes little. One thread may add to it while
/// others read what was there before.
/// </summary>
internal sealed class Column<T>
{
    private const int PageBits = 12;
    private const int PageMask = (1 << PageBits) - 1;

    private T[][] _pages = new T[4][];

    public long Count { get; private set; }

    public T this[long index] => _pages[index >> PageBits][index & PageMask];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(T item)
    {
        var (page, place) = ((int)(Count >> PageBits), (int)Count & PageMask);
        if (place == 0)
        {
            AddPage(page);
        }

        _pages[page][place] = item;
        Count++;
    }

    private void AddPage(int page)
    {
        if (page == _pages.Length)
        {
            Volatile.Write(ref _pages, [.. _pages, .. new T[page][]]);
        }

        _pages[page] = GC.AllocateUninitializedArray<T>(PageMask + 1);
    }
}
