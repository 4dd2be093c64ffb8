using System.Collections.Immutable;
using Gathering.Protocols;

namespace Gathering.Live;

/// <summary>
/// A scenario as it is being built. It may be illegal, and names its protocol, whose file may change under it.
/// </summary>
internal sealed record Draft(Sketch Sketch, ImmutableList<AgentSpec> Agents, RulesRequest Rules)
{
    public string? Description { get; init; }

    public ImmutableSortedSet<int> BlackHoles { get; init; } = [];

    public ImmutableDictionary<int, int> Boards { get; init; } = [];

    public ImmutableDictionary<int, int> Pebbles { get; init; } = [];

    public Rights Rights { get; init; } = Rights.None;

    public string Adversary { get; init; } = AdversaryNames.None;

    public ulong AdversarySeed { get; init; }

    public Script? Script { get; init; }

    public BigInteger? MaxRounds { get; init; }

    public Graph Graph => Sketch.Graph;

    public static Draft Of(LoadedScenario loaded)
    {
        var (scenario, asked) = (loaded.Scenario, loaded.Request.Rules);
        var (setting, rules, maxRounds) = scenario;
        LiveLimits.RequireTeam(setting.Agents.Count);
        var named = new RulesRequest
        {
            Protocol = rules.ProtocolFile is { } path ? ProtocolVersion.NameOf(path) : rules.Protocol.Name,
            Options = rules.Options,
            Goal = asked.Goal,
            Oracle = asked.Oracle,
            DroppedIn = rules.DroppedIn,
            SharedStarts = rules.SharedStarts,
        };
        return new Draft(Sketch.Of(setting.Graph), [.. setting.Agents], named)
        {
            Description = loaded.Request.Description,
            BlackHoles = [.. setting.BlackHoles],
            Boards = setting.Boards.ToImmutableDictionary(),
            Pebbles = setting.Pebbles.ToImmutableDictionary(),
            Rights = rules.Rights,
            Adversary = scenario.Adversary,
            AdversarySeed = scenario.AdversarySeed,
            Script = scenario.Script,
            MaxRounds = maxRounds,
        };
    }

    /// <summary>The scenario under these rules, which <see cref="Rules"/> names.</summary>
    /// <exception cref="InputException">It is not legal.</exception>
    public Scenario Under(Rules rules)
    {
        // A randomised protocol needs seeds. They follow from the index, so that a run stays the same.
        ulong? SeedOf(AgentSpec agent, int index) =>
            rules.Protocol.IsRandomised ? agent.Seed ?? PrivateRandom.Output(GraphOptions.DefaultSeed, index) : null;
        var setting = new Setting(Graph, [.. Agents.Select((agent, i) => agent with { Seed = SeedOf(agent, i) })])
        {
            BlackHoles = [.. BlackHoles],
            Boards = Boards,
            Pebbles = Pebbles,
        };
        var scenario = new Scenario(setting, rules with { Rights = Rights }, MaxRounds)
        {
            Script = Script,
            Adversary = Adversary,
            AdversarySeed = Adversary == AdversaryNames.Random ? AdversarySeed : 0,
        };
        scenario.Validate();
        return scenario;
    }

    /// <summary>The same with another graph, in which each node has a new number or is gone.</summary>
    public Draft On(Sketch sketch, Func<int, int?> renumber)
    {
        ImmutableDictionary<int, int> Moved(ImmutableDictionary<int, int> marks) => marks
            .Where(mark => renumber(mark.Key) is not null)
            .ToImmutableDictionary(mark => renumber(mark.Key)!.Value, mark => mark.Value);
        return this with
        {
            Sketch = sketch,
            Agents =
            [
                .. Agents.Where(agent => renumber(agent.Node) is not null)
                    .Select(agent => agent with { Node = renumber(agent.Node)!.Value }),
            ],
            BlackHoles = [.. BlackHoles.Select(renumber).OfType<int>()],
            Boards = Moved(Boards),
            Pebbles = Moved(Pebbles),
        };
    }
}
