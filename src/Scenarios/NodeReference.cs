using System.Globalization;
using Gathering.Graphs;
using Gathering.Graphs.Text;
using Gathering.Scenarios.Documents;

namespace Gathering.Scenarios;

/// <summary>A node as a user gives it: by its name, if the graph has that, and else by its number from 0.</summary>
internal readonly record struct NodeReference(int? Number, string? Name)
{
    /// <summary>A node in a scenario file, where digits are a number and other text is a name.</summary>
    public static NodeReference Parse(string text) =>
        IsNumber(text) ? new((int)WholeNumber.Between(text, int.MinValue, int.MaxValue), null)

        // Scripts write the node 3 as 3.0, which may also be a name.
        : text is [.. var whole, '.', '0'] && int.TryParse(whole, CultureInfo.InvariantCulture, out var number)
            ? new(number, text)
        : new(null, text);

    /// <inheritdoc cref="Parse"/>
    public static NodeReference Read(Field node) => IsNumber(node.Text()) ? new(node.Int32(), null) : node.As(Parse);

    public static NodeReference Named(string name) => new(null, name);

    /// <summary>Whether <see cref="Parse"/> takes this text for a number, whatever the graph's names are.</summary>
    public static bool IsNumber(string text) => !text.AsSpan().Trim().TrimStart('-').ContainsAnyExceptInRange('0', '9');

    /// <summary>The node. A number is not checked against the size of the graph.</summary>
    /// <exception cref="InputException">The graph has no such name.</exception>
    public int Find(Graph graph) =>
        Name is not null && graph.TryFindNode(Name, out var node) ? node
        : Number ?? (graph.TryFindNode(Numbers.PlainName(Name!), out node)
            ? node
            : throw new InputException(
                $"the graph has no node {Wording.Quote(Name)}; its first is {Wording.Quote(graph.NameOf(0))} "
                + $"and its last {Wording.Quote(graph.NameOf(graph.NodeCount - 1))}"));

    /// <exception cref="InputException">The graph has no such node.</exception>
    public int In(Graph graph) => Find(graph) is var node && node >= 0 && node < graph.NodeCount
        ? node
        : throw new InputException($"node {node} is not in the graph, whose nodes are 0 to {graph.NodeCount - 1}");

    public override string ToString() => Name ?? $"{Number}";
}
