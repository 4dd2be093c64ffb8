using Gathering.Engine;
using Gathering.Graphs;
using Gathering.Observers;

namespace Gathering.Coordinator.Searching;

/// <summary>
/// Goes through all answers to the questions that one round asks of the adversary, a play of the round for each. An
/// edge that nobody asks about stays, which is within every right and the fairest choice.
/// </summary>
internal sealed class ChoiceTree(Graph graph, Rights rights) : IOpenChoices
{
    private readonly List<(int Value, int Count)> _answers = [];
    private int _asked;

    public List<Edge> Missing { get; } = [];

    public List<Edge> Present { get; } = [];

    public List<Drawn> Draws { get; } = [];

    /// <summary>Whether the adversary may remove these distinct edges in one round.</summary>
    public static bool MayRemove(Graph graph, Rights rights, IReadOnlyCollection<Edge> edges) =>
        rights.MissingEdges == MissingEdges.Recurrent
        || (rights.MissingEdges == MissingEdges.Connected
            && !(edges.Count > rights.MostMissing)
            && graph.EdgeCount - edges.Count >= graph.NodeCount - 1
            && graph.IsConnectedWithout(edges));

    /// <summary>Goes on to the next answers. False if all have been given.</summary>
    public bool MoveNext()
    {
        while (_answers is [.., var (value, count)] && value + 1 == count)
        {
            _answers.RemoveAt(_answers.Count - 1);
        }

        if (_answers is not [.., var last])
        {
            return false;
        }

        (_answers[^1], _asked) = ((last.Value + 1, last.Count), 0);
        Missing.Clear();
        Present.Clear();
        Draws.Clear();
        return true;
    }

    public IReadOnlyCollection<EdgeEnd> AllMissing() =>
    [
        .. Enumerable.Range(0, graph.NodeCount)
            .SelectMany(node => Enumerable.Range(0, graph.Degree(node)), (node, port) => new EdgeEnd(node, port))
            .Where(IsMissing),
    ];

    public bool IsMissing(EdgeEnd end)
    {
        if (rights.MissingEdges == MissingEdges.None)
        {
            return false;
        }

        var edge = graph.EdgeAt(end.Node, end.Port);
        if (!Missing.Contains(edge) && !Present.Contains(edge) && MayRemove(graph, rights, [.. Missing, edge]))
        {
            (Answer(count: 2) == 0 ? Present : Missing).Add(edge);
        }

        return Missing.Contains(edge);
    }

    public int Draw(int agent, int count)
    {
        Draws.Add(new Drawn(agent, Answer(count), count));
        return Draws[^1].Value;
    }

    private int Answer(int count)
    {
        if (_asked == _answers.Count)
        {
            _answers.Add((0, count));
        }

        return _answers[_asked++].Value;
    }
}
