using System.CommandLine;
using Gathering.Graphs;
using Gathering.Scenarios;

namespace Gathering.Host;

/// <summary>How a graph is read or generated. The command says where it comes from, and has the seed.</summary>
internal sealed class GraphFlags : FlagGroup
{
    public Flag Format { get; } =
        new("--format", "NAME", "The format of the graph's file, when its content and name do not tell")
        {
            Choices = () => GraphSource.Formats,
        };

    public Switch LargestComponent { get; } =
        new("--largest-component", "Keep only the largest component of a disconnected graph");

    public Flag Ports { get; } =
        new("--ports", "ORDER", "The numbering of each node's ports: natural (the default) or random")
        {
            Choices = () => GraphRequest.PortOrders,
        };

    public override IEnumerable<Option> Flags => [Format, LargestComponent, Ports];

    /// <param name="call">The command line.</param>
    /// <param name="source">The file or generator, if one is given.</param>
    /// <param name="readsPorts">False if the command has a meaning of its own for what --ports says.</param>
    public GraphRequest Read(Invocation call, string? source, bool readsPorts = true) => new()
    {
        Source = source,
        Format = call.Get(Format),
        LargestComponent = call.Has(LargestComponent) ? true : null,
        RandomPorts = readsPorts ? call.Get<bool?>(Ports, text => GraphRequest.IsRandomOrder(text)) : null,
    };
}
