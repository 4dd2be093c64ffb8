namespace Gathering.Live;

/// <summary>A secret setting with two twins, and perhaps a bystander.</summary>
/// <param name="Sketch">The graph.</param>
/// <param name="Starts">The nodes of the player, of the twin, and of the bystander if there is one.</param>
internal sealed record Puzzle(Sketch Sketch, IReadOnlyList<int> Starts)
{
    private const int Draws = 30;
    private const int LeastMoves = 3;

    private static readonly string[] Uneven = ["lollipop:6", "grid:2x3", "grid:3x3", "tree:7", "random:6,8", "path:5"];

    // With their natural ports, all nodes of these look alike.
    private static readonly string[] Symmetric = ["ring:5", "ring:6", "torus:3x3", "hypercube:3"];

    /// <summary>The fewest rounds of moves after which the twins stand on one node; null if no moves do that.</summary>
    public int? FewestMoves()
    {
        var graph = Sketch.Graph;
        int Behind(int node, int port) => port < graph.Degree(node) ? graph.Follow(node, port).Node : node;
        HashSet<(int Player, int Twin)> seen = [(Starts[0], Starts[1])];
        var last = seen.ToList();
        for (var moves = 0; last.Count > 0; moves++)
        {
            if (last.Exists(pair => pair.Player == pair.Twin))
            {
                return moves;
            }

            last =
            [
                .. last.SelectMany(
                    pair => Enumerable.Range(0, graph.Degree(pair.Player)),
                    (pair, port) => (Behind(pair.Player, port), Behind(pair.Twin, port))).Where(seen.Add),
            ];
        }

        return null;
    }

    /// <summary>One in four cannot be solved, and the others not at once.</summary>
    public static Puzzle Draw(SeededRandom random)
    {
        if (random.NextInt(4) == 0)
        {
            var graph = new GraphRecipe(Symmetric[random.NextInt(Symmetric.Length)]).Build();
            return new Puzzle(Sketch.Of(graph), DrawNodes(graph, 2, random));
        }

        var recipe = new GraphRecipe(Uneven[random.NextInt(Uneven.Length)], Seed: random.NextUInt64());
        return On(Sketch.Of(recipe.Build()), random);
    }

    /// <summary>Draws the ports and the starts: such that there is something to find, if the graph allows it.</summary>
    /// <exception cref="InputException">The graph is too small or too large, or not connected.</exception>
    public static Puzzle On(Sketch sketch, SeededRandom random)
    {
        var graph = sketch.Graph;
        graph.RequireConnected();
        if (graph.NodeCount is < 2 or > LiveLimits.GameNodes)
        {
            throw new InputException($"the game takes a graph of 2 to {LiveLimits.GameNodes} nodes");
        }

        var agents = Math.Min(graph.NodeCount, 2 + random.NextInt(2));
        return Enumerable.Range(0, Draws)
            .Select(_ => new Puzzle(sketch.WithRandomPorts(random.NextUInt64()), DrawNodes(graph, agents, random)))
            .MaxBy(puzzle => Math.Min(puzzle.FewestMoves() ?? 0, LeastMoves))!;
    }

    public Scenario PlayedBy(int[] ports)
    {
        var agents = Starts.Select((node, index) => new AgentSpec(TwinProtocol.TwinLabel + (index / 2), node, Wake: 1));
        var rules = new Rules(new TwinProtocol(ports)) { Goal = new TwinsMeet() };
        return new Scenario(new Setting(Sketch.Graph, [.. agents]), rules, MaxRounds: ports.Length + 1);
    }

    private static int[] DrawNodes(Graph graph, int count, SeededRandom random)
    {
        var draw = new NodeDraw(graph.NodeCount, random);
        return [.. Enumerable.Range(0, count).Select(_ => draw.Next())];
    }

    private sealed class TwinsMeet : Goal
    {
        public override string Name => "twins-meet";

        public override bool IsReached(World world) => world.Agents[0].Node == world.Agents[1].Node;
    }
}
