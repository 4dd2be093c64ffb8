using System.Collections;
using System.Numerics;
using Gathering.Agents;

namespace Gathering.Engine;

/// <summary>Asks a region for its state at a barrier, once that many batches have come.</summary>
internal sealed record TakeSnapshot(int Batches)
{
    /// <inheritdoc cref="Finish.LastRound"/>
    public BigInteger LastRound { get; init; }
}

/// <summary>
/// A part of a region's state. From a region it has nodes in the graph's numbering, so that any other cut can take it
/// up, and to a region in that region's.
/// </summary>
internal sealed record SnapshotBlock(BlockKind Kind, byte[] Bytes);

/// <summary>A region has sent all its blocks.</summary>
internal sealed record SnapshotTaken(int PeakStateBytes, long PeakMemoryBits)
{
    /// <inheritdoc cref="LocalSums.Take"/>
    public BigInteger[] Sums { get; init; } = [];

    /// <summary>Whether a mark has changed since the last census.</summary>
    public bool MarksHaveChanged { get; init; }
}

/// <summary>What a block of a checkpoint holds. The numbers are part of the format.</summary>
internal enum BlockKind
{
    Travellers = 0,
    Visits = 1,
    Censuses = 2,
    History = 3,
    Marks = 4,
    Scheduler = 5,
    Mirror = 6,
    Observers = 7,
    OwnAdversary = 8,
}

/// <summary>A region's share of a checkpoint.</summary>
internal static class Snapshot
{
    /// <param name="region">The region, at a barrier.</param>
    /// <param name="arriving">The parties that other regions have sent it for the next round.</param>
    /// <param name="emit">Takes the blocks.</param>
    public static SnapshotTaken TakeSnapshot(
        this Region region, IEnumerable<Traveller> arriving, Action<SnapshotBlock> emit)
    {
        var packer = new TravellerPacker(
            region.Terms.Codec, region.Clock.Round, bytes => emit(new SnapshotBlock(BlockKind.Travellers, bytes)));
        foreach (var traveller in region.Border.Everybody()
            .Concat(arriving.Select(party => party with { Node = region.Piece.GlobalNode(party.Node) })))
        {
            // The move into an edge has been counted, and the run that resumes will not take it back.
            packer.Add(traveller.Inside is null ? traveller : traveller with { From = null });
        }

        packer.Flush();
        foreach (var block in MarksCodec.Pack(region.Marks, region.Terms.Codec))
        {
            emit(block);
        }

        if (region.Judge.Visits is { } visits)
        {
            emit(new SnapshotBlock(BlockKind.Visits, PackVisits(
                Enumerable.Range(0, visits.Visited.Length).Where(visits.Visited.Get).Select(region.Piece.GlobalNode))));
        }

        return new SnapshotTaken(region.Runner.PeakStateBytes, region.Runner.PeakMemoryBits)
        {
            MarksHaveChanged = region.Around.Marks.HaveChanged,
        };
    }

    /// <summary>Fills the setup of a region with the blocks that were sent to it.</summary>
    public static RegionSetup Restore(this RegionSetup setup, IReadOnlyList<SnapshotBlock> blocks)
    {
        var link = new MemoryLink(setup.Replicas ?? []);
        return setup with
        {
            Travellers =
            [
                .. blocks.Where(block => block.Kind == BlockKind.Travellers)
                    .SelectMany(block => new StateReader(setup.Terms.Codec, link, block.Bytes).ReadTravellers()),
            ],
            Marks =
            [
                .. blocks.Where(block => block.Kind == BlockKind.Marks)
                    .SelectMany(block => MarksCodec.Unpack(block.Bytes, setup.Terms.Codec)),
            ],
            Visited = blocks.FirstOrDefault(block => block.Kind == BlockKind.Visits) is { } visits
                ? UnpackVisits(visits.Bytes, new BitArray(setup.Piece.NodeCount))
                : null,
        };
    }

    /// <summary>Packs ascending nodes as stretches, each the gap before it and its length.</summary>
    public static byte[] PackVisits(IEnumerable<int> nodes)
    {
        var writer = new ByteWriter();
        var (lastEnd, first, end) = (0, 0, 0);
        foreach (var node in nodes.Append(-1))
        {
            if (node != end)
            {
                writer.WriteCount(first - lastEnd);
                writer.WriteCount(end - first);
                (lastEnd, first) = (end, node);
            }

            end = node + 1;
        }

        return writer.Take();
    }

    public static BitArray UnpackVisits(byte[] bytes, BitArray visited)
    {
        var reader = new ByteReader(bytes);
        for (var node = 0; !reader.AtEnd;)
        {
            node += reader.ReadBelow(visited.Length - node + 1L);
            for (var left = reader.ReadBelow(visited.Length - node + 1L); left > 0; left--)
            {
                visited[node++] = true;
            }
        }

        return visited;
    }
}
