using System.CommandLine;
using System.Text.Json.Nodes;
using Gathering.Coordinator;
using Gathering.Observers;
using Gathering.Protocols;
using Gathering.Scenarios;

namespace Gathering.Host;

internal sealed class ProtocolsCommand : GatherCommand, IHasChoices
{
    private readonly Argument<string[]> _protocols = new("PROTOCOL")
    {
        Description = "Names or files; the bundled protocols unless given",
        Arity = ArgumentArity.ZeroOrMore,
    };
    private readonly Switch _json = new("--json", "Print one protocol a line as JSON");

    public ProtocolsCommand()
        : base("protocols", "List protocols with their goals, oracles and options")
    {
        Arguments.Add(_protocols);
        Options.Add(_json);
    }

    public override IReadOnlyList<string> Examples => ["gather protocols", "gather protocols my-protocol.cs"];

    public Func<IEnumerable<string>> Choices => () => BundledProtocols.All.Select(protocol => protocol.Name);

    public override Task<int> ExecuteAsync(Invocation call)
    {
        var names = call.Parsed.GetValue(_protocols) is { Length: > 0 } given ? given : Choices();
        var resolve = ProtocolFiles.ResolverFor(call);
        var sources = names.Select(name => resolve(name, baseDirectory: null)).ToList();
        call.Out.WriteLine(call.Has(_json)
            ? string.Join('\n', sources.Select(ToJson))
            : string.Join("\n\n", sources.Select(source => string.Join('\n', ToLines(source)))));
        return Task.FromResult(ExitStatus.Success);
    }

    private static string OracleOf(Rules rules) => rules.Oracle?.Name ?? rules.Protocol.Oracle;

    private static IEnumerable<string> ObserversOf(Rules rules) => rules.Observers.Select(make => make() switch
    {
        Invariant invariant => invariant.Name,
        Counter counter => counter.Name,
        var other => other.GetType().Name,
    });

    private static IEnumerable<Strategy> StrategiesOf(Rules rules) => rules.Strategies.Select(make => make());

    private static IEnumerable<string> ToLines(ProtocolSource source)
    {
        var (rules, protocol) = (source.Rules, source.Rules.Protocol);
        yield return protocol.Summary is "" ? protocol.Name : $"{protocol.Name}: {protocol.Summary}";
        yield return $"  goal {rules.ResolveGoal().Name}, "
            + $"oracle {OracleOf(rules)}{(protocol.IsRandomised ? ", randomised" : "")}"
            + (protocol.UsesBoards ? ", whiteboards" : "")
            + (protocol.Pebbles switch { 0 => "", 1 => ", 1 pebble each", var count => $", {count} pebbles each" });
        foreach (var option in protocol.Options)
        {
            yield return $"  --option {option.Name}={option.DefaultText ?? "?"}: {option.Summary} ({option.Accepts})";
        }

        (string Kind, IEnumerable<string> Names)[] own =
        [
            ("oracles", source.Oracles.Select(oracle => oracle.Name)),
            ("goals", source.Goals.Select(goal => goal.Name)),
            ("observers", ObserversOf(rules)), ("preconditions", rules.Preconditions.Select(each => each.Name)),
            ("adversaries", rules.Adversaries.Select(make => make().Name)),
            ("strategies", StrategiesOf(rules).Select(each => each.IsStrong ? $"{each.Name} (strong)" : each.Name)),
        ];
        foreach (var (kind, names) in own.Where(group => group.Names.Any()))
        {
            yield return $"  its own {kind}: {string.Join(", ", names)}";
        }

        if (rules.ProtocolHash is { } hash)
        {
            yield return $"  hash {hash}";
        }
    }

    private static string ToJson(ProtocolSource source)
    {
        static JsonArray Texts(IEnumerable<string> texts) => [.. texts.Select(text => (JsonNode)text)];

        var (rules, protocol) = (source.Rules, source.Rules.Protocol);
        return new JsonObject
        {
            ["name"] = protocol.Name,
            ["summary"] = protocol.Summary,
            ["goal"] = rules.ResolveGoal().Name,
            ["oracle"] = OracleOf(rules),
            ["randomised"] = protocol.IsRandomised,
            ["options"] = new JsonArray([.. protocol.Options.Select(option =>
                new JsonObject
                {
                    ["name"] = option.Name,
                    ["summary"] = option.Summary,
                    ["accepts"] = option.Accepts,
                    ["default"] = option.DefaultText,
                })]),
            ["oracles"] = Texts(source.Oracles.Select(oracle => oracle.Name)),
            ["goals"] = Texts(source.Goals.Select(goal => goal.Name)),
            ["observers"] = Texts(ObserversOf(rules)),
            ["preconditions"] = Texts(rules.Preconditions.Select(each => each.Name)),
            ["hash"] = rules.ProtocolHash,
            ["boards"] = protocol.UsesBoards,
            ["pebbles"] = protocol.Pebbles,
            ["adversaries"] = Texts(rules.Adversaries.Select(make => make().Name)),
            ["strategies"] = new JsonArray([.. StrategiesOf(rules).Select(strategy =>
                new JsonObject { ["name"] = strategy.Name, ["strong"] = strategy.IsStrong })]),
        }.ToJsonString();
    }
}
