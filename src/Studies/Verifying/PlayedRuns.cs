namespace Gathering.Studies;

/// <summary>
/// The runs of a verification that have been counted: all before a number, but for those that were still under way.
/// </summary>
/// <param name="Before">The number after the highest that was handed out.</param>
/// <param name="Except">The numbers below that which have had no answer.</param>
/// <param name="Check">The <see cref="Case.Check"/> of the highest, or nothing if there is none.</param>
internal sealed record PlayedRuns(long Before, long[] Except, string Check)
{
    public static PlayedRuns None { get; } = new(0, [], "");

    public long Count => Before - Except.Length;
}
