using Gathering.Agents;
using Gathering.Observers;

namespace Gathering.Engine;

/// <summary>The bytes of whiteboards and pebbles. They are part of the checkpoint format, from its version 2.</summary>
internal static class MarksCodec
{
    private const int NodesInBlock = 1 << 12;

    /// <summary>Blocks that can each be read by themselves.</summary>
    public static IEnumerable<SnapshotBlock> Pack(IEnumerable<NodeMarks> marks, StateCodec codec) =>
        marks.Chunk(NodesInBlock).Select(nodes =>
        {
            var writer = new StateWriter(codec, new MemoryLink([]));
            foreach (var (node, board, pebbles) in nodes)
            {
                writer.WriteCount(node);
                writer.Write(board);
                writer.WriteCount(pebbles);
            }

            return new SnapshotBlock(BlockKind.Marks, writer.Take());
        });

    public static IEnumerable<NodeMarks> Unpack(byte[] bytes, StateCodec codec)
    {
        for (var reader = new StateReader(codec, new MemoryLink([]), bytes); !reader.AtEnd;)
        {
            yield return new NodeMarks(reader.ReadCount(), reader.Read(1)[0], reader.ReadCount());
        }
    }
}
