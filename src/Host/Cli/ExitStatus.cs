namespace Gathering.Host;

/// <summary>What the program tells its caller.</summary>
internal static class ExitStatus
{
    public const int Success = 0;

    /// <summary>A run ended without its goal, a check found a failure, or the user stopped it.</summary>
    public const int GoalMissed = 1;

    public const int BadInput = 2;

    /// <summary>The run itself failed.</summary>
    public const int Failed = 3;
}
