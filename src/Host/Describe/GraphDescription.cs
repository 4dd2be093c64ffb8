using System.Text.Json;
using Gathering.Coordinator;
using Gathering.Graphs;
using Gathering.Graphs.Parts;
using Gathering.Scenarios;

namespace Gathering.Host;

/// <summary>What <c>gather graph</c> says of a graph, to people and to programs.</summary>
internal sealed class GraphDescription(LoadedGraph loaded, GraphSummary summary)
{
    private const int Version = 1;

    public CoverCertificate? Certificate { get; init; }

    private int? Parts => (loaded.Graph as SplitGraph)?.Parts.Count;

    public List<SummaryLine> Lines(GraphOptions options)
    {
        var components = summary.Components;
        return
        [
            new("Format", loaded.Format ?? "generated"),
            new("Nodes", $"{summary.Nodes:N0}, named {NameSample()}"),
            new("Edges", $"{summary.Edges:N0}"),
            new(
                "Degrees",
                summary.MinDegree == summary.MaxDegree
                    ? $"all {summary.MinDegree:N0}"
                    : $"{summary.MinDegree:N0} to {summary.MaxDegree:N0}, mean {summary.MeanDegree:0.##}"),
            new(
                "Components",
                components.Count == 1
                    ? "1"
                    : $"{components.Count:N0}, of {ComponentMap.List(components)} nodes; "
                        + $"the largest has {Wording.Count(summary.LargestEdges, "edge")}"),
            new(
                "Ports",
                options.RandomPorts ? $"random, seed {options.Seed}"
                    : loaded.Format is null ? "natural"
                    : loaded.HasPorts ? "given by the file"
                    : "in the order of the file"),
            .. CertificateLines(),
            .. Parts is { } parts ? [new SummaryLine("Parts", $"{parts:N0}")] : Array.Empty<SummaryLine>(),
        ];
    }

    public void WriteJson(Stream output)
    {
        using (var json = new Utf8JsonWriter(output, new JsonWriterOptions { Encoder = ResultJson.Encoder }))
        {
            json.WriteStartObject();
            json.WriteNumber("version", Version);
            json.WriteString("format", loaded.Format);
            json.WriteNumber("nodes", summary.Nodes);
            json.WriteNumber("edges", summary.Edges);
            json.WriteNumber("components", summary.Components.Count);
            json.WriteNumber("largest_nodes", summary.LargestNodes);
            json.WriteNumber("largest_edges", summary.LargestEdges);
            json.WriteNumber("min_degree", summary.MinDegree);
            json.WriteNumber("max_degree", summary.MaxDegree);
            json.WriteNumber("mean_degree", summary.MeanDegree);
            WriteCertificate(json);
            if (Parts is { } parts)
            {
                json.WriteNumber("parts", parts);
            }

            json.WriteStartObject("dropped");
            json.WriteNumber("directions", loaded.DirectedEdges);
            json.WriteNumber("parallel_edges", loaded.ParallelEdges);
            json.WriteNumber("loops", loaded.Loops);
            json.WriteNumber("outside_nodes", loaded.DroppedNodes);
            json.WriteNumber("outside_edges", loaded.DroppedEdges);
            json.WriteEndObject();
            json.WriteStartArray("notes");
            foreach (var note in loaded.Notes)
            {
                json.WriteStringValue(note);
            }

            json.WriteEndArray();
            json.WriteEndObject();
        }

        output.WriteByte((byte)'\n');
    }

    private SummaryLine[] CertificateLines() => Certificate is not { } cover
        ? []
        :
        [
            new(
                "Cover",
                $"the walk visits every node within {Wording.Count(cover.CoverMoves, "move")} from every start, "
                    + $"and needs them all from node {Wording.Quote(loaded.Graph.NameOf(cover.Start))}"),
            new("Least β", $"{cover.LeastBeta}; --beta certified takes {cover.CertifiedBeta}"),
        ];

    private void WriteCertificate(Utf8JsonWriter json)
    {
        if (Certificate is { } cover)
        {
            json.WriteNumber("cover_moves", cover.CoverMoves);
            json.WriteNumber("cover_start", cover.Start);
            json.WriteString("cover_start_name", loaded.Graph.NameOf(cover.Start));
            json.WriteNumber("least_beta", cover.LeastBeta);
            json.WriteNumber("certified_beta", cover.CertifiedBeta);
        }
    }

    // A header or a weight that was taken for a node shows here at a glance.
    private string NameSample()
    {
        const int Shown = 4;
        var names = Enumerable.Range(0, Math.Min(Shown, summary.Nodes))
            .Select(node => Wording.Quote(loaded.Graph.NameOf(node)));
        return string.Join(", ", names) + (summary.Nodes > Shown ? ", ..." : "");
    }
}
