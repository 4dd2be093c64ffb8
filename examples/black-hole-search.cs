// Black-hole search on an asynchronous ring with whiteboards. One node destroys whoever enters, and nobody can tell a
// lost partner from a slow one. Two agents start on one node and know n. One of them must survive and name the hole.
//
//     gather run --protocol examples/black-hole-search.cs --graph ring:16 --team 1,2 --at rooted \
//         --schedule async --black-holes 1
//
// The agents share out the unexplored nodes, one side of the home each, so only one share holds the hole. Each explores
// by the cautious walk: it steps across an edge, comes back to mark it safe, and only then goes on. The one that gets
// through its share follows the other's marks to their end, and leaves word there that halves what is left. When one
// node is left, that is the hole. Each halving takes O(n) moves, so the search takes O(n log n).
public sealed class BlackHoleSearch : Protocol
{
    public override string Name => "black-hole-search";

    public override string Summary => "two agents who know n find the black hole of a ring, and at most one is lost";

    public override string Oracle => OracleNames.Nodes;

    public override bool UsesBoards => true;

    public override Agent CreateAgent(AgentStart start) => new CautiousWalker((int)start.Advice.Number);
}

// What a whiteboard says of a port that leads away from home: that it is safe, or how far its explorer may go.
public readonly record struct Sign(bool IsSafe = false, int? Share = null);

public sealed record Signs(Sign Port0 = default, Sign Port1 = default);

// What the survivor shows.
public sealed record HoleBehind(int Port);

public sealed class CautiousWalker(int nodes) : SequentialAgent
{
    // Its distance from home, which is negative on its partner's side.
    private int _position;

    // The port of this node that leads in the direction in which it explores.
    private int _forward;

    public override async Routine Run()
    {
        // Access to a whiteboard is exclusive, so exactly one of the two finds the home's empty.
        var isFirst = Here.Board is null;
        Here.Write(Here.Board ?? new Signs());
        _forward = isFirst ? 0 : 1;
        var share = isFirst ? nodes / 2 : (nodes - 1) / 2;
        while (true)
        {
            State = "exploring";
            share = await Explore(share);

            State = "seeking";
            while (_position > 0 || SignAt(1 - _forward).IsSafe)
            {
                await Step(-1);
            }

            var unexplored = nodes - 1 - share + _position;
            if (unexplored == 1)
            {
                break;
            }

            // The partner may be on its way to the next node, so that stays in its share.
            share += unexplored / 2;
            Post(1 - _forward, new Sign(Share: nodes - 1 - share));
        }

        Shown = new HoleBehind(1 - _forward);
        await Do(Decision.Declare);
    }

    public override IReadOnlyList<Fact> Report() =>
        Shown is HoleBehind hole ? [new Fact("hole", $"behind port {hole.Port}")] : [];

    // Makes sure of the nodes up to a distance from home, and returns that distance, which its partner may have cut.
    private async Routine<int> Explore(int share)
    {
        while (true)
        {
            if (_position >= 0 && !SignAt(_forward).IsSafe)
            {
                await Step(+1);
                await Step(-1);
                share = SignAt(_forward).Share ?? share;
                Post(_forward, new Sign(IsSafe: true));
                if (_position + 1 == share)
                {
                    return share;
                }
            }

            await Step(+1);
        }
    }

    private async Routine Step(int direction)
    {
        await MoveWhenOpen(direction > 0 ? _forward : 1 - _forward);
        var back = Here.EntryPort!.Value;
        _forward = direction > 0 ? 1 - back : back;
        _position += direction;
    }

    private Signs Board => Here.Board as Signs ?? new Signs();

    private Sign SignAt(int port) => port == 0 ? Board.Port0 : Board.Port1;

    private void Post(int port, Sign sign) =>
        Here.Write(port == 0 ? Board with { Port0 = sign } : Board with { Port1 = sign });
}

// A survivor declares next to the hole, and shows the port that leads into it. Any other declaration loses the run.
public sealed class HoleIsNamed : Goal
{
    public override bool IsReached(World world) => world.Agents.Any(agent => agent.Declares
        && agent.NextShown is HoleBehind hole
        && world.Setting.BlackHoles.Contains(world.Setting.Graph.Follow(agent.Node, hole.Port).Node));

    public override bool IsLost(World world) => world.Agents.Any(agent => agent.Declares);
}

public sealed class OneSurvives : Invariant
{
    public override bool Holds(World world) => world.Agents.Any(agent => agent.Fate == Fate.Correct);
}

public sealed class PairOnRingWithOneHole : Precondition
{
    public override bool Holds(Setting setting) =>
        setting is { BlackHoles.Count: 1, Agents: [var one, var other] }
        && one.Node == other.Node
        && Enumerable.Range(0, setting.Graph.NodeCount).All(node => setting.Graph.Degree(node) == 2);
}
