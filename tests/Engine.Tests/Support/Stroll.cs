namespace Gathering.Engine.Tests;

/// <summary>A route that is steered by a digest of all that it is told.</summary>
internal sealed class Stroll(ulong seed, int rounds) : Route
{
    private int _roundsLeft = rounds;

    public Digest Seen { get; private set; } = new(seed, 0);

    public override Step Next(int degree, int entryPort, int others)
    {
        Seen = Seen.Add(degree, entryPort, others, 0);
        return _roundsLeft-- <= 0 ? Step.End
            : Seen.High % 4 == 0 ? Step.Rest
            : Step.Take((int)(Seen.Low % (ulong)degree));
    }
}
