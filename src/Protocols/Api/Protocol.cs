namespace Gathering.Protocols;

/// <summary>
/// An algorithm that every agent of a team runs. It holds no state: each agent's lives in its <see cref="Agent"/>.
/// </summary>
public abstract class Protocol
{
    /// <summary>The name by which scenarios and results refer to the protocol.</summary>
    public abstract string Name { get; }

    /// <summary>One line on what the protocol does.</summary>
    public virtual string Summary => "";

    /// <summary>The options that a scenario may set.</summary>
    public virtual IReadOnlyList<ProtocolOption> Options => [];

    /// <summary>
    /// The goal by which a run is judged unless the scenario names another: one of <see cref="GoalNames"/>.
    /// </summary>
    public virtual string Goal => GoalNames.GatheringWithDetection;

    /// <summary>
    /// The oracle that gives the advice unless the scenario names another: one of <see cref="OracleNames"/>.
    /// </summary>
    public virtual string Oracle => OracleNames.None;

    /// <summary>Whether agents read a <see cref="Memory"/>. A protocol that does not pays nothing for them.</summary>
    public virtual bool UsesMemories => false;

    /// <summary>Whether agents read and write the nodes' whiteboards; see <see cref="Perception.Board"/>.</summary>
    public virtual bool UsesBoards => false;

    /// <summary>How many pebbles each agent starts with; see <see cref="Perception.Drop"/>.</summary>
    public virtual int Pebbles => 0;

    /// <summary>Whether agents draw from <see cref="AgentStart.Random"/>.</summary>
    public virtual bool IsRandomised => false;

    /// <summary>Makes the state of one agent, as it wakes.</summary>
    public abstract Agent CreateAgent(AgentStart start);
}

/// <summary>The names of the built-in goals.</summary>
public static class GoalNames
{
    /// <summary>All agents declare in one round on one node, and nobody earlier.</summary>
    public const string GatheringWithDetection = "gathering-with-detection";

    /// <summary>All agents stand on one node.</summary>
    public const string Gathering = "gathering";

    /// <summary>Every node has been visited.</summary>
    public const string Exploration = "exploration";

    /// <summary>All agents have declared, on distinct nodes.</summary>
    public const string Dispersion = "dispersion";

    /// <summary>All agents stand on distinct nodes, and nothing more can happen. Nobody has to declare.</summary>
    public const string DispersionAtRest = "dispersion-at-rest";

    /// <summary>All agents stand on one node, and nothing more can happen.</summary>
    public const string GatheringAtRest = "gathering-at-rest";

    /// <summary>Every node has been visited, and nothing more can happen.</summary>
    public const string ExplorationAtRest = "exploration-at-rest";

    /// <summary>Two agents stand on one node, or meet inside an edge.</summary>
    public const string Rendezvous = "rendezvous";

    /// <summary>Each node is stood on infinitely often. No finite run reaches it; a search can show it.</summary>
    public const string Patrol = "patrol";

    /// <summary>The run goes on to its round limit, or until it is stuck.</summary>
    public const string None = "none";
}

/// <summary>The names of the built-in oracles.</summary>
public static class OracleNames
{
    /// <summary>No advice.</summary>
    public const string None = "none";

    /// <summary>The number of nodes, as <see cref="Advice.Number"/>.</summary>
    public const string Nodes = "n";

    /// <summary>The number of agents, as <see cref="Advice.Number"/>.</summary>
    public const string Agents = "k";

    /// <summary>
    /// Each label in increasing order, followed by its multiplicity, as <see cref="Advice.Numbers"/>.
    /// </summary>
    public const string Team = "team";

    /// <summary>The number of nodes and then the team, as <see cref="Advice.Numbers"/>.</summary>
    public const string NodesAndTeam = "n-and-team";

    /// <summary>
    /// The paper's advice, the least x with 2^(2^x) above the largest multiplicity, as <see cref="Advice.Number"/>.
    /// </summary>
    public const string Multiplicity = "multiplicity";
}
