using Gathering.Graphs;
using Gathering.Scenarios.Documents;

namespace Gathering.Scenarios;

/// <summary>What lies on some nodes at the start: the values of their whiteboards, or their pebbles.</summary>
internal sealed class MarkList(IReadOnlyList<(NodeReference Node, int Value)> marks)
{
    /// <summary>It leaves room in an <c>int</c> for those that agents bring.</summary>
    public const int MostPebbles = 1_000_000_000;

    public IEnumerable<NodeReference> Nodes => marks.Select(mark => mark.Node);

    public static int BoardValue(string text) => (int)WholeNumber.Between(text, int.MinValue, int.MaxValue);

    public static int PebbleCount(string text) => (int)WholeNumber.Between(text, 0, MostPebbles);

    /// <summary>Reads a flag's text such as <c>0=2,4=1</c>, whose nodes are named as in <c>--at</c>.</summary>
    public static MarkList Parse(string text, Func<string, int> parseValue) => new(
    [
        .. NodeList.Parse(text).Where(pair => pair != "").Select(pair => pair.LastIndexOf('=') is > 0 and var sign
            ? (NodeReference.Named(pair[..sign].Trim()), parseValue(pair[(sign + 1)..]))
            : throw new InputException($"expected NODE=NUMBER, like 0=2,4=1; not {Wording.Quote(pair)}")),
    ]);

    /// <summary>Reads an object whose keys are nodes.</summary>
    public static MarkList Read(Field byNode, Func<string, int> parseValue) => new(
    [
        .. byNode.Members().All.Select(mark => (mark.KeyAs(NodeReference.Parse), mark.As(parseValue))),
    ]);

    /// <exception cref="InputException">A node is unknown, or is given twice.</exception>
    public Dictionary<int, int> On(Graph graph)
    {
        var byNode = new Dictionary<int, int>();
        foreach (var (node, value) in marks)
        {
            if (!byNode.TryAdd(node.In(graph), value))
            {
                throw new InputException($"the node {Wording.Quote($"{node}")} is given twice");
            }
        }

        return byNode;
    }

    /// <summary>The text that <see cref="Parse"/> reads.</summary>
    public override string ToString() =>
        string.Join(',', marks.Select(mark => $"{NodeList.Quote($"{mark.Node}")}={mark.Value}"));
}
