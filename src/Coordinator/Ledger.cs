using System.Numerics;
using Gathering.Agents;

namespace Gathering.Coordinator;

/// <summary>The coordinator's own account of a run, which goes into its result and its checkpoints.</summary>
/// <param name="History">The rounds that are over.</param>
/// <param name="Elapsed">The wall time that they took.</param>
/// <param name="PeakStateBytes">The largest state measured in them.</param>
/// <param name="LastCensus">The marked round for which the last census was taken.</param>
internal sealed record Ledger(History History, TimeSpan Elapsed, int PeakStateBytes, BigInteger LastCensus)
{
    /// <summary>The most bits that an agent kept in those rounds, if they were counted.</summary>
    public long PeakMemoryBits { get; init; }

    /// <inheritdoc cref="RoundBarrier.SavedMark"/>
    public (BigInteger Round, bool IsMarked)? Next { get; init; }

    public static Ledger Read(ByteReader reader)
    {
        // What earlier releases did not write follows the rest.
        var ledger = ReadFirstPart(reader);
        ledger = reader.AtEnd ? ledger : ledger with
        {
            History = ledger.History with { FirstUnheardMessage = reader.ReadOptional() },
            PeakMemoryBits = reader.ReadSigned(),
        };
        ledger = reader.AtEnd ? ledger : ledger with
        {
            History = ledger.History with { BlockedMoves = reader.ReadSigned() },
        };
        return reader.AtEnd ? ledger : ledger with { Next = (reader.ReadBig(), reader.ReadFlag()) };
    }

    private static Ledger ReadFirstPart(ByteReader reader) => new(
        new History
        {
            Round = reader.ReadBig(),
            Counts =
                new Counts(reader.ReadBig(), reader.ReadBig(), reader.ReadBig(), reader.ReadBig(), reader.ReadBig()),
            JumpedRounds = reader.ReadBig(),
            LastAsked = reader.ReadBig(),
            FirstMeeting = reader.ReadOptional(),
            FirstTogether = reader.ReadOptional(),
            TogetherSince = reader.ReadOptional(),
            SimulatedMoves = reader.ReadSigned(),
            PlayedRounds = reader.ReadSigned(),
        },
        TimeSpan.FromTicks(reader.ReadSigned()),
        reader.ReadCount(),
        reader.ReadBig());

    public byte[] ToBytes()
    {
        var (writer, counts) = (new ByteWriter(), History.Counts);
        Array.ForEach(
            [
                History.Round, counts.Moves, counts.Meetings, counts.Exchanges, counts.Messages, counts.MessageBytes,
                History.JumpedRounds, History.LastAsked,
            ],
            writer.WriteBig);
        Array.ForEach([History.FirstMeeting, History.FirstTogether, History.TogetherSince], writer.WriteOptional);
        Array.ForEach([History.SimulatedMoves, History.PlayedRounds, Elapsed.Ticks], writer.WriteSigned);
        writer.WriteCount(PeakStateBytes);
        writer.WriteBig(LastCensus);
        writer.WriteOptional(History.FirstUnheardMessage);
        writer.WriteSigned(PeakMemoryBits);
        writer.WriteSigned(History.BlockedMoves);
        if (Next is var (round, isMarked))
        {
            writer.WriteBig(round);
            writer.WriteFlag(isMarked);
        }

        return writer.Take();
    }
}
