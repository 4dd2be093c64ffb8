using System.Diagnostics;
using Gathering.Coordinator;
using Gathering.Graphs;

namespace Gathering.Host;

/// <summary>Certifies a graph while a person watches.</summary>
internal static class Certifying
{
    private static readonly TimeSpan BetweenDrawings = TimeSpan.FromMilliseconds(200);

    /// <exception cref="InputException">The graph is not connected, or too large.</exception>
    public static CoverCertificate WithProgress(Invocation call, Graph graph)
    {
        using var line = new ProgressLine(call.Terminal);
        var (began, drawn) = (Stopwatch.GetTimestamp(), 0L);
        return CoverCertificate.Of(graph, starts =>
        {
            var elapsed = Stopwatch.GetElapsedTime(began);
            var due = elapsed.Ticks / BetweenDrawings.Ticks;
            if (Interlocked.Exchange(ref drawn, due) != due)
            {
                var text = $"certifying: {starts:N0} of {graph.NodeCount:N0} starts walked, "
                    + $"in {Figures.Time(elapsed.TotalSeconds)}";
                line.Show(text);
                call.Logs.Log.Debug("{Progress:l}", text);
            }
        });
    }
}
