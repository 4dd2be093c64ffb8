using System.Collections.Immutable;
using System.Globalization;
using Microsoft.Msagl.Core.Geometry;

namespace Gathering.Live;

/// <summary>The changes that the page can make to a draft's graph and agents.</summary>
internal static class Edits
{
    private const double FarthestPlace = 1e6;

    /// <exception cref="InputException">The request is no edit of this draft.</exception>
    public static Draft Apply(Draft draft, Members edit)
    {
        var sketch = draft.Sketch;
        int Node(string key = "node") => edit.Required(key).Index(draft.Graph.NodeCount);
        int Port(string key) => edit.Required(key).Index(draft.Graph.Degree(Node()));
        int Agent() => edit.Required("agent").Index(draft.Agents.Count);
        Point Place() => new(Coordinate(edit.Required("x")), Coordinate(edit.Required("y")));
        string Value() => edit.Required("value").Typed();
        Draft WithAgent(Func<AgentSpec, AgentSpec> change) =>
            draft with { Agents = draft.Agents.SetItem(Agent(), change(draft.Agents[Agent()])) };

        return edit.Required("edit").Text() switch
        {
            "move-node" => draft with { Sketch = sketch.WithPlace(Node(), Place()) },
            "rule" => RuleEdits.Set(draft, edit.Required("key").Typed(), Value()),
            "option" => RuleEdits.SetOption(draft, edit.Required("key").Typed(), Value()),
            "forget-choices" => draft with { Script = null },
            var name => AsAnotherSetting(name switch
            {
                "add-node" => draft with { Sketch = sketch.WithNode(Place()) },
                "remove-node" => WithoutNode(draft, Node()),
                "add-edge" => draft with { Sketch = sketch.WithEdge(Node(), Node("other")) },
                "remove-edge" => draft with { Sketch = sketch.WithoutEdge(Node(), Node("other")) },
                "swap-ports" => draft with { Sketch = sketch.WithPortsSwapped(Node(), Port("port"), Port("other")) },
                "shuffle-ports" => draft with { Sketch = sketch.WithRandomPorts(WholeNumber.Seed(Value())) },
                "black-hole" => draft with { BlackHoles = draft.BlackHoles.SymmetricExcept([Node()]) },
                "board" => draft with { Boards = Marked(draft.Boards, Node(), Value(), int.MinValue) },
                "pebbles" => draft with { Pebbles = Marked(draft.Pebbles, Node(), Value(), 0) },
                "add-agent" => WithNewAgent(draft, Node()),
                "remove-agent" => draft with { Agents = draft.Agents.RemoveAt(Agent()) },
                "move-agent" => WithAgent(agent => agent with { Node = Node() }),
                "label" => WithAgent(agent => agent with { Label = WholeNumber.Parse(Value()) }),
                "wake" => WithAgent(agent => agent with { Wake = Unless(Value(), WakePlan.RoundOrNever) }),
                "strategy" => WithAgent(agent => agent with { Strategy = Unless(Value(), text => text) }),
                _ => throw new InputException($"there is no edit {Wording.Quote(name)}"),
            }),
        };
    }

    /// <summary>A script and a description speak of the setting that they were made for.</summary>
    public static Draft AsAnotherSetting(Draft draft) => draft with
    {
        Script = null,
        Description = null,
        Rights = draft.Rights with { Byzantine = draft.Agents.Count(agent => agent.Strategy is not null) },
    };

    /// <summary>The value of a field, or null if it was left empty.</summary>
    public static T? Unless<T>(string text, Func<string, T?> parse) => text == "" ? default : parse(text);

    private static Draft WithoutNode(Draft draft, int gone) =>
        draft.On(draft.Sketch.WithoutNode(gone), node => node == gone ? null : node > gone ? node - 1 : node);

    private static Draft WithNewAgent(Draft draft, int node)
    {
        LiveLimits.RequireTeam(draft.Agents.Count + 1);
        var label = draft.Agents.Select(agent => agent.Label).Append(0).Max() + 1;
        return draft with { Agents = draft.Agents.Add(new AgentSpec(label, node, Wake: 1)) };
    }

    private static ImmutableDictionary<int, int> Marked(
        ImmutableDictionary<int, int> marks, int node, string text, int least) =>
        text == "" ? marks.Remove(node) : marks.SetItem(node, (int)WholeNumber.Between(text, least, int.MaxValue));

    private static double Coordinate(Field field) =>
        double.TryParse(field.Typed(), CultureInfo.InvariantCulture, out var value) && Math.Abs(value) <= FarthestPlace
            ? value
            : throw field.Refuse($"expected a number within {FarthestPlace:N0} of 0");
}
