namespace Gathering.Protocols;

/// <summary>Fails a run in which an adversary has led an agent where its algorithm says nothing.</summary>
internal static class NoRule
{
    public static InvalidOperationException For(string happening) => new(
        $"{happening}; the algorithm has no rule for that, as it assumes synchrony, a static graph and no faults");

    /// <summary>Goes on with a walk, unless a missing edge has ended it.</summary>
    public static Decision WalkOn(Perception here) =>
        here.Cause == Cause.Blocked ? throw For("a missing edge has blocked its walk") : Decision.Continue;
}
