using Gathering.Coordinator;
using Gathering.Graphs;
using Gathering.Studies;

namespace Gathering.Host;

/// <summary>Searches the graphs of a size for the one that the walk is slowest to cover.</summary>
internal sealed class CoverCommand : GatherCommand
{
    private const long MostSamples = 10_000_000_000;

    private readonly Flag _nodes = new(
        "--nodes",
        "N",
        $"The size of the graphs; at most {ExhaustiveCoverSearch.MostNodes}, or {Turns.MostNodes} with --sample");
    private readonly Flag _sample = new("--sample", "M", "Draw M graphs in place of taking all, for a lower bound");
    private readonly Switch _json = JsonLine.CreateSwitch();
    private readonly SeedFlag _seed;
    private readonly JobsFlag _jobs;

    public CoverCommand()
        : base("cover", "Find the graph of a size on which EXPLO's walk needs the most moves")
    {
        Options.Add(_nodes);
        Options.Add(_sample);
        Options.Add(_json);
        _seed = Include(new SeedFlag());
        _jobs = Include(new JobsFlag());
    }

    public override IReadOnlyList<string> Examples =>
        ["gather cover --nodes 5", "gather cover --nodes 8 --sample 100000 --json"];

    public override Task<int> ExecuteAsync(Invocation call)
    {
        var samples = call.GetWhole(_sample, 1, MostSamples);
        var nodes = (int?)call.GetWhole(_nodes, samples is null ? 2 : SampledCoverSearch.LeastNodes, Turns.MostNodes)
            ?? throw new InputException("give the size of the graphs, as in --nodes 5");
        if (samples is null && nodes > ExhaustiveCoverSearch.MostNodes)
        {
            throw new InputException(
                $"--nodes: there are too many port-labelled graphs of more than {ExhaustiveCoverSearch.MostNodes} "
                + "nodes to take all; add --sample M to draw some");
        }

        var seed = _seed.ReadOrDefault(call);
        var parts = samples is { } graphs
            ? SampledCoverSearch.Parts(nodes, graphs, seed)
            : ExhaustiveCoverSearch.Parts(nodes);
        SlowCover slowest;
        using (var line = new ProgressLine(call.Terminal))
        {
            slowest = SlowCover.Slowest(parts, _jobs.Read(call), (done, all, most) =>
                line.Show($"{done:N0} of {all:N0} parts searched; the most moves so far are {most:N0}"));
        }

        Print(call, slowest, samples);
        return Task.FromResult(ExitStatus.Success);
    }

    private void Print(Invocation call, SlowCover slowest, long? samples)
    {
        var nodes = slowest.Adjacency.Length;
        var beta = CoverCertificate.LeastBetaFor(nodes, slowest.Moves);
        if (call.Has(_json))
        {
            JsonLine.Print(call, json =>
            {
                json.WriteNumber("nodes", nodes);
                json.WriteBoolean("exhaustive", samples is null);
                json.WriteNumber("cover_moves", slowest.Moves);
                json.WriteNumber("cover_start", slowest.Start);
                json.WriteNumber("least_beta", beta);
                json.WriteStartArray("adjacency");
                Array.ForEach(slowest.Adjacency, neighbours => json.WriteNumbers(name: null, neighbours));
                json.WriteEndArray();
            });
            return;
        }

        var adjacency = string.Join(',', slowest.Adjacency.Select(neighbours => $"[{string.Join(',', neighbours)}]"));
        var atLeast = samples is null ? "" : "at least ";
        Summary.Write(call.Out,
        [
            new(
                "graphs",
                samples is { } drawn
                    ? $"{drawn:N0} drawn, of {nodes} nodes, from every start"
                    : $"every connected port-labelled graph of {nodes} nodes, from every start"),
            new("most moves", $"{atLeast}{slowest.Moves:N0}: adjacency [{adjacency}], from node {slowest.Start}"),
            new("least β", $"{atLeast}{beta}"),
        ]);
    }
}
