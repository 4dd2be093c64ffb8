using System.Numerics;
using Gathering.Protocols;

namespace Gathering.Studies;

/// <summary>
/// When two agents that run <see cref="RestartingTz"/> must have met, as the proof in docs/proofs.md has it. It
/// shares no code with the procedure, so that a mistake there is not repeated here.
/// </summary>
internal static class MeetingBound
{
    /// <summary>
    /// The round of the earlier agent's TZ, counted from 0, at whose start the walker of the first slot that suits the
    /// proof has visited every node.
    /// </summary>
    /// <param name="earlier">The label of the agent that starts first.</param>
    /// <param name="later">The other's label, which is different.</param>
    /// <param name="delay">δ, the rounds between their starts.</param>
    /// <param name="coverMoves">C, the moves in which the walk covers the graph from every start.</param>
    public static BigInteger Round(BigInteger earlier, BigInteger later, BigInteger delay, long coverMoves)
    {
        ArgumentOutOfRangeException.ThrowIfEqual(earlier, later);
        var (earlierWord, laterWord) = (CodeWord(earlier), CodeWord(later));
        BigInteger half = 1;
        while (half < delay + coverMoves)
        {
            half *= 2;
        }

        // The stage whose halves have h rounds takes the slots from h - 1 to 2h - 2.
        var slot = half - 1;
        while (BitOf(earlierWord, slot) == BitOf(laterWord, slot))
        {
            slot++;
            half *= slot == (2 * half) - 1 ? 2 : 1;
        }

        var slotStart = (((2 * half * half) + 1) / 3) + ((slot - half + 1) * 2 * half);
        return slotStart + (BitOf(laterWord, slot) ? 0 : half) + delay + coverMoves;
    }

    private static string CodeWord(BigInteger label) =>
        string.Concat(label.ToString("B").TrimStart('0').Select(bit => $"{bit}{bit}")) + "01";

    private static bool BitOf(string word, BigInteger slot) => word[(int)(slot % word.Length)] == '1';
}
