namespace Gathering.Viewer.Tests;

/// <summary>Protocols and names that make a viewer's life hard.</summary>
internal static class Awkward
{
    public const string Markup = "</script><img src=x onerror=alert(1)>";
    public const string Tex = @"}\end{tikzpicture}\undefined $%#&_^~";
    public const string Letters = "Zürich α 東京 \u0001";

    /// <summary>Two agents who meet in round 2, and put the markup wherever a protocol can put text.</summary>
    public static Scenario Names { get; } = new(
        new Setting(
            PortGraph.FromAdjacency([[1, 3], [2, 0], [3, 1], [0, 2]], [Markup, Tex, Letters, "{{recording}}<!--"]),
            [new AgentSpec(1, 0, Wake: 1), new AgentSpec(2, 1)]),
        new Rules(new Made(start => new Talker(start.Label == 1))),
        MaxRounds: 3);

    /// <summary>
    /// Agents on a ring who walk on and change their state in every round, and whose <c>Describe</c> throws.
    /// </summary>
    public static Scenario Flicker(int agents, int rounds) => new(
        new Setting(
            GraphSource.Load($"ring:{agents + 1}").Graph,
            [.. Enumerable.Range(0, agents).Select(node => new AgentSpec(node + 1, node, Wake: 1))]),
        new Rules(new Made(_ => new Flickerer())),
        rounds);

    private sealed class Talker : Agent
    {
        private readonly bool _walks;

        public Talker(bool walks) => (_walks, State, Shown) = (walks, Markup, Markup);

        public override Decision Act(Perception here)
        {
            here.Note(Markup, Tex);
            if (here.Others.Count > 0)
            {
                here.Say(_walks ? Markup : Tex + Letters);
            }

            return _walks && here.Clock.IsZero ? Decision.Move(0) : Decision.Stay;
        }

        public override AgentDetail Describe() =>
            new([new Fact(Markup, Markup)], new BelievedMap(2, [new BelievedEdge(0, 0, 1, 1)]));
    }

    private sealed class Flickerer : Agent
    {
        public override Decision Act(Perception here)
        {
            State = here.Clock.IsEven ? "even" : "odd";
            return Decision.Move(0);
        }

        public override AgentDetail Describe() => throw new InvalidOperationException("nothing to see");
    }
}
