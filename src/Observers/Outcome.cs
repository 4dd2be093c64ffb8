using System.Text.Json;

namespace Gathering.Observers;

/// <summary>How a run ended.</summary>
public enum Outcome
{
    /// <summary>All agents stand on one node and, if the goal asks for detection, declared in this round.</summary>
    Gathered,

    /// <summary>Somebody declared, and the goal is not met.</summary>
    FalseDeclaration,

    /// <summary>The last round allowed was played.</summary>
    RoundLimit,

    /// <summary>Nothing can ever happen again.</summary>
    Stuck,

    /// <summary>A budget or the user stopped the run.</summary>
    Unfinished,

    /// <summary>A goal other than gathering was reached.</summary>
    GoalReached,

    /// <summary>A goal of the user's own was lost.</summary>
    GoalFailed,

    /// <summary>An observer found a property broken.</summary>
    InvariantViolated,
}

/// <summary>The spelling of outcomes in results.</summary>
public static class OutcomeNames
{
    /// <summary>The outcome as results spell it, such as <c>false-declaration</c>.</summary>
    public static string Name(this Outcome outcome) => JsonNamingPolicy.KebabCaseLower.ConvertName(outcome.ToString());
}
