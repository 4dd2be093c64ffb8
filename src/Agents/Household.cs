namespace Gathering.Agents;

/// <summary>What the agents of one region share. They take their turns one at a time, on the region's thread.</summary>
internal sealed class Household(Terms terms)
{
    public Terms Terms { get; } = terms;

    /// <summary>The agent whose protocol is running now, so that a watchdog can name one that never returns.</summary>
    public Resident? Running { get; private set; }

    /// <summary>How many calls into the protocol have begun.</summary>
    public long Calls { get; private set; }

    public int PeakStateBytes { get; set; }

    public void Enter(Resident agent) => (Running, Calls) = (agent, Calls + 1);

    public void Leave() => Running = null;
}
