using Gathering.Graphs;
using Gathering.Observers;

namespace Gathering.Engine;

/// <summary>What the adversary has done so far in one round, in one region or in several.</summary>
/// <param name="Chosen">Those who act or advance; null if all eligible agents do.</param>
/// <param name="Advancing">The agent that was chosen inside an edge.</param>
/// <param name="Missing">The ends of all missing edges, of which each region knows.</param>
/// <param name="Incidents">What has befallen agents, in any order.</param>
/// <param name="Draws">What Byzantine agents have drawn.</param>
internal sealed record Deeds(int[]? Chosen, int? Advancing, EdgeEnd[] Missing, Incident[] Incidents, Drawn[] Draws)
{
    public static Deeds Of(Adversity adversity) => new(
        adversity.Chosen?.Select(agent => agent.Id).ToArray(),
        adversity.Advancing?.Id,
        [.. adversity.Missing],
        IncidentsOf(adversity),
        [.. adversity.Roster.News.Draws]);

    public static Incident[] IncidentsOf(Adversity adversity) =>
    [
        .. adversity.Incidents!,
        .. adversity.Departing.Where(leader => leader.Activity!.Tries is not null)
            .SelectMany(leader => leader.Members(), (_, agent) => new Incident(IncidentKind.Blocked, agent.Id)),
    ];

    public static List<Incident> InOrder(Incident[] incidents) =>
        [.. incidents.OrderBy(each => (each.Kind, each.Agent))];

    /// <summary>The incidents of a round with no adversary, in which whoever wakes is asked at once.</summary>
    public static List<Incident> WakeUpsIn(World world) =>
    [
        .. world.Transcripts.SelectMany(transcript => transcript.Present)
            .Where(agent => world.Agents[agent].WokeIn == world.Round)
            .Order()
            .Select(agent => new Incident(IncidentKind.Woke, agent)),
    ];

    public static List<Edge> EdgesOf(IEnumerable<EdgeEnd> ends, Graph graph) =>
        [.. ends.Select(end => graph.EdgeAt(end.Node, end.Port)).Distinct()];

    public Deeds With(Deeds other) => new(
        Chosen is null || other.Chosen is null ? null : [.. Chosen, .. other.Chosen],
        Advancing ?? other.Advancing,
        Missing,
        [.. Incidents, .. other.Incidents],
        [.. Draws, .. other.Draws]);

    public ScriptEntry AsEntry(Graph graph) => new()
    {
        Active = Chosen?.Order().ToList(),
        Missing = EdgesOf(Missing, graph),
        Crash = [.. InOrder(Incidents).Where(each => each.Kind == IncidentKind.Crashed).Select(each => each.Agent)],
        Choices = Scheduler.ChoicesOf(Draws),
    };
}
