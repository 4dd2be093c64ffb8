namespace Gathering.Studies;

/// <summary>
/// How the adversary plays, as a few stretches of rounds with one rule each. A hunt changes this and not the script:
/// "block that agent for 17 rounds" is one number away from a better rule, and still means something on another graph.
/// Agents and edges are any numbers, which are taken modulo what the setting has.
/// </summary>
/// <param name="Stretches">The stretches, from round 1 on.</param>
/// <param name="Repeated">How many of the last stretches repeat for ever. With 0, empty entries follow.</param>
/// <param name="Crashes">The crashes.</param>
internal sealed record Tactic(Stretch[] Stretches, int Repeated, PlannedCrash[] Crashes)
{
    public static Tactic None { get; } = new([], 0, []);
}

/// <summary>One rule of a <see cref="Tactic"/>.</summary>
/// <param name="Rounds">How long it holds.</param>
/// <param name="Activation">Who is active, among those that are not held.</param>
/// <param name="Held">The agents that are passed over, unless nobody else is eligible.</param>
/// <param name="Blocked">The agents whose edges are removed as they want them, as far as the rights allow.</param>
/// <param name="Blocking">Which of their moves that is done to.</param>
/// <param name="Missing">The edges that are removed besides.</param>
/// <param name="Answer">What Byzantine agents are answered; null to draw it each time.</param>
/// <param name="Seed">The seed of what it draws.</param>
internal sealed record Stretch(
    int Rounds,
    Activation Activation,
    int[] Held,
    int[] Blocked,
    Blocking Blocking,
    int[] Missing,
    int? Answer,
    ulong Seed);

internal sealed record PlannedCrash(int Agent, int Round);

internal enum Activation
{
    /// <summary>All of them, or one after the other.</summary>
    Even,

    Drawn,

    /// <summary>Those whose step brings them to no other agent.</summary>
    Apart,
}

internal enum Blocking
{
    Every,
    Drawn,
    ToNewNodes,
    ToCompany,
}
