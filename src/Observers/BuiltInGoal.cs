using System.Runtime.CompilerServices;
using Gathering.Protocols;

namespace Gathering.Observers;

/// <summary>All that the built-in goals ask about a round. Regions can tell it in a few counts.</summary>
/// <param name="Size">The number of correct agents.</param>
/// <param name="Declared">How many have declared, in this round or an earlier one.</param>
internal readonly record struct TeamStatus(int Size, int Declared)
{
    public bool AreTogether { get; init; }

    /// <summary>
    /// Whether each agent has a node to itself. It need be known only once all have declared or are at rest.
    /// </summary>
    public bool AreApart { get; init; }

    /// <summary>Whether two of them stand on one node, or meet inside an edge.</summary>
    public bool HaveMet { get; init; }

    public bool HasExplored { get; init; }

    /// <summary>Whether nothing more can happen.</summary>
    public bool IsAtRest { get; init; }

    /// <summary>Whether somebody declared before this round.</summary>
    public bool HasDeclaredEarlier { get; init; }

    public static TeamStatus Of(World world)
    {
        var correct = world.Agents.Where(agent => agent.Fate == Fate.Correct).ToList();
        var onNodes = correct.FindAll(agent => agent is { Status: not AgentStatus.Absent, Inside: null });
        var nodes = onNodes.DistinctBy(agent => agent.Node).Count();
        return new(correct.Count, correct.Count(HasDeclared))
        {
            AreTogether = world.AreAllTogether,
            AreApart = nodes == onNodes.Count && correct.TrueForAll(agent => agent.Inside is null),
            HaveMet = nodes < onNodes.Count || world.Transcripts.Any(meeting => meeting.Edge is not null
                && meeting.Present.Count(agent => world.Agents[agent].Fate == Fate.Correct) > 1),
            HasExplored = world.VisitedNodes == world.Setting.Graph.NodeCount - world.Setting.BlackHoles.Count,
            IsAtRest = world.IsAtRest,
            HasDeclaredEarlier = correct.Exists(agent => HasDeclared(agent) && !agent.Declares),
        };
    }

    private static bool HasDeclared(AgentView agent) => agent.Status == AgentStatus.Declared;
}

/// <summary>A goal that is judged from a <see cref="TeamStatus"/>.</summary>
internal sealed class BuiltInGoal(string name, Func<TeamStatus, Outcome?> judge) : Goal
{
    public static BuiltInGoal None { get; } = new(GoalNames.None, _ => null);

    /// <summary>No round reaches it. Only a search can judge it, by the loops of a run.</summary>
    public static BuiltInGoal Patrol { get; } = new(GoalNames.Patrol, _ => null);

    public static IReadOnlyList<BuiltInGoal> All { get; } =
    [
        new(GoalNames.GatheringWithDetection, JudgeDetection),
        new(GoalNames.Gathering, team => team.AreTogether ? Outcome.Gathered : null),
        new(GoalNames.Exploration, team => ReachedIf(team.HasExplored)) { NeedsVisits = true },
        new(GoalNames.Dispersion, JudgeDispersion),
        None,
        new(GoalNames.GatheringAtRest, team => team.AreTogether ? Outcome.Gathered : null) { NeedsRest = true },
        new(GoalNames.ExplorationAtRest, team => ReachedIf(team.HasExplored)) { NeedsVisits = true, NeedsRest = true },
        new(GoalNames.DispersionAtRest, team => ReachedIf(team.AreApart)) { NeedsRest = true },
        new(GoalNames.Rendezvous, team => ReachedIf(team.HaveMet)),
        Patrol,
    ];

    public override string Name => name;

    /// <summary>Whether the engine must keep the nodes that have been visited.</summary>
    public bool NeedsVisits { get; private init; }

    /// <summary>Whether it is judged only once nothing more can happen.</summary>
    public bool NeedsRest { get; private init; }

    /// <summary>How the run ends in a round with this status, or null if the goal lets it go on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Outcome? Judge(TeamStatus team) => team.Size == 0 || (NeedsRest && !team.IsAtRest) ? null : judge(team);

    public override bool IsReached(World world) =>
        Judge(TeamStatus.Of(world)) is Outcome.Gathered or Outcome.GoalReached;

    private static Outcome? ReachedIf(bool holds) => holds ? Outcome.GoalReached : null;

    private static Outcome? JudgeDetection(TeamStatus team) =>
        team.Declared == 0 ? null
        : team.Declared == team.Size && team.AreTogether && !team.HasDeclaredEarlier ? Outcome.Gathered
        : Outcome.FalseDeclaration;

    private static Outcome? JudgeDispersion(TeamStatus team) =>
        team.Declared < team.Size ? null : team.AreApart ? Outcome.GoalReached : Outcome.FalseDeclaration;
}
