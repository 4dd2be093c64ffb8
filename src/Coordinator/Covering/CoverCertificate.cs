using System.Runtime.CompilerServices;
using Gathering.Graphs;
using Gathering.Protocols;

namespace Gathering.Coordinator;

/// <summary>
/// How long the <see cref="Walk"/> takes to visit every node of one graph, found by walking it from every start.
/// </summary>
public sealed class CoverCertificate
{
    /// <summary>The paper assumes that β is at least this.</summary>
    internal const int LeastBetaOfThePaper = 2;

    private const int MostNodes = 100_000;
    private const long MostEdges = 10_000_000;

    // A study makes many runs on one graph.
    private static readonly ConditionalWeakTable<Graph, Attempts> Known = [];

    private readonly long _movesOfAllStarts;

    internal CoverCertificate(int nodes, long[] movesByStart)
    {
        CoverMoves = movesByStart.Max();
        Start = Array.IndexOf(movesByStart, CoverMoves);
        LeastBeta = LeastBetaFor(nodes, CoverMoves);
        _movesOfAllStarts = movesByStart.Sum();
    }

    /// <summary>C: the most moves that the walk needs to visit every node, over all starts.</summary>
    public long CoverMoves { get; }

    /// <summary>The first node from which it needs that many.</summary>
    public int Start { get; }

    /// <summary>The least β ≥ 1 with n^β ≥ C.</summary>
    public int LeastBeta { get; }

    /// <summary>The least β with which the paper's premises hold on this graph. They include β ≥ 2.</summary>
    public int CertifiedBeta => Math.Max(LeastBeta, LeastBetaOfThePaper);

    /// <summary>Certifies a graph, on every core. The answer is kept for as long as the graph is.</summary>
    /// <param name="graph">The graph.</param>
    /// <param name="progress">Hears now and then, on any thread, how many starts are done.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="InputException">The graph is not connected, or too large.</exception>
    public static CoverCertificate Of(
        Graph graph, Action<int>? progress = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(graph);
        if (!Fits(graph))
        {
            throw new InputException(
                $"a graph of {graph.NodeCount:N0} nodes and {graph.EdgeCount:N0} edges is too large to certify; "
                + $"the limit is {MostNodes:N0} nodes and {MostEdges:N0} edges");
        }

        return Within(graph, long.MaxValue, progress, cancellation)!;
    }

    internal static bool Fits(Graph graph) => graph.NodeCount <= MostNodes && graph.EdgeCount <= MostEdges;

    /// <summary>
    /// The certificate, or null if the graph is too large or the walks from all starts add up to more moves than the
    /// budget. What was asked before has no bearing on the answer.
    /// </summary>
    internal static CoverCertificate? Within(
        Graph graph, long budget, Action<int>? progress = null, CancellationToken cancellation = default)
    {
        if (!Fits(graph) || graph.NodeCount * (graph.NodeCount - 1L) > budget)
        {
            return null;
        }

        var attempts = Known.GetOrCreateValue(graph);
        lock (attempts)
        {
            if (attempts.Certificate is null && budget > attempts.LargestBudget)
            {
                graph.RequireConnected();
                var moves = new CoverWalks(graph, budget, progress).FromEveryStart(cancellation);
                attempts.Certificate = moves is null ? null : new CoverCertificate(graph.NodeCount, moves);
                attempts.LargestBudget = budget;
            }

            return attempts.Certificate?._movesOfAllStarts <= budget ? attempts.Certificate : null;
        }
    }

    internal static int LeastBetaFor(int nodes, long moves)
    {
        var beta = 1;
        while (new Explo(nodes, beta).Length < moves)
        {
            beta++;
        }

        return beta;
    }

    private sealed class Attempts
    {
        public CoverCertificate? Certificate { get; set; }

        public long LargestBudget { get; set; }
    }
}
