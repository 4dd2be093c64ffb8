using Gathering.Studies;

namespace Gathering.Host;

/// <summary>
/// Tells what a verification covered: the rules, the graphs, the starts, and how many settings qualified.
/// </summary>
internal static class CoverageStory
{
    private const int MostValues = 12;

    public static IEnumerable<SummaryLine> Of(Verification done)
    {
        var (plan, source) = (done.Plan, done.Source);
        yield return new("protocol", Rules(plan));
        if (plan.Given is { Graph: var graph } given)
        {
            yield return new("setting", $"{Figures.Count(given.Agents.Count, "agent")} on {graph.NodeCount:N0} nodes "
                + $"and {Figures.Count(graph.EdgeCount, "edge")}");
            yield break;
        }

        yield return new("graphs", Graphs(done));
        yield return new("starts", (plan.Samples is null ? "every placement of" : $"drawn with seed {plan.Seed} from")
            + $" {Starts(plan.Starts)}");
        if (plan.Rules.Preconditions.Count > 0)
        {
            yield return new("qualified", $"{source.Qualified:N0} of {Figures.Count(source.Settings, "setting")}"
                + $"{(plan.Samples is null ? "" : " drawn")}, by "
                + string.Join(" and ", plan.Rules.Preconditions.Select(precondition => precondition.Name)));
        }
    }

    public static string Starts(StartSpace starts) => $"{Teams(starts)}{Places(starts)}, {Wakes(starts)}";

    public static string Rules(VerifyPlan plan)
    {
        string Values(string option)
        {
            var values = plan.Variants.Select(rules => rules.Options[option]).Distinct().ToList();
            return values.Count > MostValues ? $"{values[0]},{values[1]},...,{values[^1]}" : string.Join(',', values);
        }

        return string.Join(", ",
        [
            plan.Rules.Protocol.Name,
            .. plan.Rules.Options.Keys.Select(option => $"{option} {Values(option)}"),
            $"goal {plan.Rules.ResolveGoal().Name}{(plan.LimitIsDeadline ? $" by round {plan.MaxRounds!.Text}" : "")}",
        ]);
    }

    private static string Graphs(Verification done)
    {
        var (plan, source) = (done.Plan, done.Source);
        var sizes = plan.MinNodes == plan.MaxNodes ? $"{plan.MaxNodes}" : $"{plan.MinNodes} to {plan.MaxNodes}";
        var which = plan switch
        {
            { EveryNumbering: true } => ", each with every numbering of its ports",
            { Graphs: not null } when source.SampledNumberings > 0 =>
                $", with {Figures.Count(source.SampledNumberings, "sampled port numbering")}, "
                + $"up to {plan.PortSamples:N0} for each",
            { Graphs: not null } => ", each with the ports that it came with",
            { Samples: not null } => $" distinct port-labelled graphs of {sizes} nodes, drawn",
            _ => (done.IsComplete ? ": every" : ", in the list of every")
                + $" connected port-labelled graph of {sizes} nodes, up to isomorphism",
        };
        var unused = source.GraphsWithoutSettings > 0
            ? $"; on {source.GraphsWithoutSettings:N0}, no setting qualified"
            : "";
        return $"{source.Graphs:N0}{which}{unused}";
    }

    private static string Teams(StartSpace starts)
    {
        var teams = starts switch
        {
            { Team: { } team } => $"the team {team.Text}",
            { Teams: TeamKind.Numbered } => "the teams 1..k",
            { Teams: TeamKind.Gatherable } => $"gatherable teams with labels up to {starts.Labels}",
            { Teams: TeamKind.Distinct } => $"teams of distinct labels with labels up to {starts.Labels}",
            _ => $"all teams with labels up to {starts.Labels}",
        };
        var sizes = starts switch
        {
            { Team: not null, MinAgents: 1 } => null,
            { Team: not null } => $"at least {starts.MinAgents} agents",
            { MaxAgents: { } most } when most == starts.MinAgents => Figures.Count(most, "agent"),
            { MinAgents: 2, Teams: not TeamKind.Numbered } =>
                starts.MaxAgents is { } most ? $"up to {most} agents" : null,
            _ => $"{starts.MinAgents} to {starts.MaxAgents?.ToString() ?? "n"} agents",
        };
        var hasLabelRange = starts is { Team: null, Teams: not TeamKind.Numbered };
        return sizes is null ? teams : $"{teams} {(hasLabelRange ? "and" : "with")} {sizes}";
    }

    private static string Places(StartSpace starts) => starts switch
    {
        { Clusters: 1 } => ", all on one node",
        { Clusters: { } count } => $", in {count:N0} clusters",
        { SharedStarts: true } => ", also on shared nodes",
        _ => "",
    };

    private static string Wakes(StartSpace starts) =>
        $"{(starts.DroppedIn ? "appearing" : "woken")} in round 1" + (starts.WakeChoices == 1
            ? ""
            : $"{(starts.MaxDelay > 0 ? $" to {starts.MaxDelay + 1}" : "")}{(starts.DroppedIn ? "" : " or never")}");
}
