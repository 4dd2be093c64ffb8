namespace Gathering.Agents;

/// <summary>
/// The whiteboards and the pebbles on the nodes of one region. A node without any costs next to nothing.
/// </summary>
internal sealed class Marks(int nodeCount)
{
    private const int PageBits = 8;
    private const int PageMask = (1 << PageBits) - 1;

    // Most boards hold a port or a small count. Sharing those boxes spares the collector a young object on each.
    private static readonly object[] SmallNumbers = [.. Enumerable.Range(0, 256).Cast<object>()];

    private object?[]?[]? _boardPages;
    private Dictionary<int, int>? _pebbles;

    /// <summary>Whether anything has changed since this was last set to false.</summary>
    public bool HaveChanged { get; set; }

    /// <summary>The nodes that bear something, in ascending order.</summary>
    public IEnumerable<int> Nodes => NodesWithBoards.Union(_pebbles?.Keys.AsEnumerable() ?? []).Order();

    private IEnumerable<int> NodesWithBoards => (_boardPages ?? []).SelectMany((page, index) =>
        Enumerable.Range(index << PageBits, page?.Length ?? 0).Where(node => BoardAt(node) is not null));

    public object? BoardAt(int node) => _boardPages?[node >> PageBits]?[node & PageMask];

    public int PebblesAt(int node) => _pebbles?.GetValueOrDefault(node) ?? 0;

    public void Write(int node, object? value)
    {
        var pages = _boardPages ??= new object?[]?[(nodeCount >> PageBits) + 1];
        var page = pages[node >> PageBits] ??= new object?[Math.Min(nodeCount, PageMask + 1)];
        value = value is int number && (uint)number < (uint)SmallNumbers.Length ? SmallNumbers[number] : value;

        // A text that has been saved or sent is another object, and where a run jumps must not depend on that.
        if (value is string text ? !text.Equals(page[node & PageMask]) : !ReferenceEquals(page[node & PageMask], value))
        {
            (page[node & PageMask], HaveChanged) = (value, true);
        }
    }

    public void AddPebbles(int node, int count)
    {
        if (count == 0)
        {
            return;
        }

        var (pebbles, sum) = (_pebbles ??= [], checked(PebblesAt(node) + count));
        Ensure.That(sum >= 0, "only a pebble that lies on a node is taken from it");
        HaveChanged = true;
        if (sum == 0)
        {
            _ = pebbles.Remove(node);
        }
        else
        {
            pebbles[node] = sum;
        }
    }
}
