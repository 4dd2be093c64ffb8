namespace Gathering.Engine.Tests.Model;

/// <summary>Says whether a run ends with the round whose decisions have just been made.</summary>
internal sealed class NaiveJudge(NaiveRun run, Scenario scenario)
{
    private readonly bool _hasInvariant = scenario.Rules.Observers.Any(make => make() is SightInvariant);

    public HashSet<int> Visited { get; } = [];

    public bool CorrectAgentsMetInEdge { get; set; }

    public bool AreAllTogether => AreAllOnNodes && NodesInUse == 1;

    private string Goal => scenario.Rules.Goal?.Name ?? scenario.Rules.Protocol.Goal;

    private List<NaiveAgent> Correct => [.. run.Agents.Where(agent => agent.IsCorrect)];

    private List<NaiveAgent> OnNodes => Correct.FindAll(agent => agent.HasStarted && agent.Inside is null);

    private int NodesInUse => OnNodes.DistinctBy(agent => agent.Node).Count();

    private bool AreAllOnNodes => OnNodes.Count == Correct.Count;

    private bool AreAllApart => NodesInUse == Correct.Count;

    private bool IsExplored => Visited.Count + scenario.Setting.BlackHoles.Count == run.Nodes.Count;

    public Outcome? Verdict()
    {
        var isAtRest = !Correct.Exists(HasSomethingLeft);
        return _hasInvariant && !SightInvariant.Holds(Sight.Of(run)) ? Outcome.InvariantViolated
            : Correct.Count > 0 && ByGoal(isAtRest) is { } outcome ? outcome
            : run.Round == scenario.MaxRounds ? Outcome.RoundLimit
            : isAtRest ? Outcome.Stuck
            : null;
    }

    public bool HasJudgedRest(Outcome outcome) => outcome == Outcome.Stuck
        || (outcome is Outcome.Gathered or Outcome.GoalReached && Goal.EndsWith("-at-rest", StringComparison.Ordinal));

    /// <summary>The last look, for invariants that do not ask where an agent stands.</summary>
    public bool IsBrokenByLastStates()
    {
        var sight = Sight.Of(run);
        var last = sight with { Agents = [.. sight.Agents.Select(agent => agent with { State = agent.NextState })] };
        return _hasInvariant && !SightInvariant.Holds(last);
    }

    private Outcome? ByGoal(bool isAtRest)
    {
        var declared = Correct.Count(agent => agent.DeclaredIn is not null);
        var allDeclared = declared == Correct.Count;
        return Goal switch
        {
            _ when scenario.Rules.Goal is SightGoal => SightGoal.IsReached(Sight.Of(run)) ? Outcome.GoalReached : null,
            GoalNames.GatheringWithDetection when declared > 0 =>
                allDeclared && AreAllTogether ? Outcome.Gathered : Outcome.FalseDeclaration,
            GoalNames.Gathering when AreAllTogether => Outcome.Gathered,
            GoalNames.Exploration when IsExplored => Outcome.GoalReached,
            GoalNames.Rendezvous when NodesInUse < OnNodes.Count || CorrectAgentsMetInEdge => Outcome.GoalReached,
            GoalNames.Dispersion when allDeclared => AreAllApart ? Outcome.GoalReached : Outcome.FalseDeclaration,
            GoalNames.GatheringAtRest when isAtRest && AreAllTogether => Outcome.Gathered,
            GoalNames.ExplorationAtRest when isAtRest && IsExplored => Outcome.GoalReached,
            GoalNames.DispersionAtRest when isAtRest && AreAllApart => Outcome.GoalReached,
            _ => null,
        };
    }

    private bool HasSomethingLeft(NaiveAgent agent) => agent switch
    {
        { IsAwake: false } => agent.Start.Wake > run.Round,
        { DeclaredIn: not null } => false,
        { Inside: not null } or { Port: not null } => true,
        { Plan: { BeganIn: null, What: { Kind: DecisionKind.Wait, Rounds: null, Until: null } } } => false,
        { Plan: null or { BeganIn: null } or { Deadline: not null } or { What.Route: not null } } => true,
        _ => agent.IsAlerted(run.Nodes[agent.Node].Present, other => other.NextLooks()),
    };
}
