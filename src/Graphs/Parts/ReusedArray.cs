namespace Gathering.Graphs.Parts;

/// <summary>
/// One array for each range of nodes in turn. New ones would pile up until the collector came, and so make the memory
/// grow with the edges after all.
/// </summary>
internal sealed class ReusedArray<T>
{
    private T[] _items = [];

    /// <summary>An array that holds anything, and is valid until the next call.</summary>
    public T[] AtLeast(int length) => _items = _items.Length >= length ? _items : new T[length];
}
