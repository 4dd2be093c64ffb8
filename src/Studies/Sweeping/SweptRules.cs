using System.Security.Cryptography;
using Gathering.Coordinator;
using Gathering.Graphs;
using Gathering.Scenarios;

namespace Gathering.Studies;

/// <summary>One protocol of a sweep, with one value for each of its swept options and one oracle.</summary>
/// <param name="Request">What was asked for.</param>
/// <param name="Rules">What that resolves to.</param>
/// <param name="Identity">What tells it from others. Editing a protocol's file changes it, so old rows are not taken for new.</param>
internal sealed record SweptRules(RulesRequest Request, Rules Rules, string Identity)
{
    /// <exception cref="InputException">A name is unknown, a value is not accepted, or no protocol has one of the options.</exception>
    public static List<SweptRules> Every(SweepRequest sweep, ProtocolResolver resolver)
    {
        var every = new List<SweptRules>();
        var declared = new HashSet<string>();
        foreach (var protocol in sweep.Protocols ?? [new Located(RulesRequest.DefaultProtocol)])
        {
            var source = resolver(protocol.Text, protocol.Directory);
            var code = source.Rules.ProtocolFile is { } file ? Convert.ToHexString(SHA256.HashData(File.ReadAllBytes(file))) : "";
            var own = source.Rules.Protocol.Options.Select(option => option.Name).ToList();
            declared.UnionWith(own);
            var requests =
                from options in Combinations([.. sweep.Options.Where(option => own.Contains(option.Key))])
                from oracle in sweep.Oracles?.Cast<string?>() ?? [null]
                select new RulesRequest { Protocol = protocol.Text, Options = options, Oracle = oracle, Goal = sweep.Goal, DroppedIn = sweep.DroppedIn, SharedStarts = sweep.SharedStarts };
            foreach (var request in requests)
            {
                var rules = request.Resolve((_, _) => source);
                var options = string.Join(' ', rules.Options.Select(option => $"{option.Key}={option.Value}").Order(StringComparer.Ordinal));
                every.Add(new(request, rules, $"{rules.Protocol.Name} {code} {options} {rules.Oracle?.Name} {rules.Goal?.Name} {rules.DroppedIn} {rules.SharedStarts}"));
            }
        }

        return sweep.Options.Keys.FirstOrDefault(name => !declared.Contains(name)) is { } unknown
            ? throw new InputException($"options: {Spelling.Unknown("option", unknown, declared)}")
            : every;
    }

    private static IEnumerable<Dictionary<string, string>> Combinations(KeyValuePair<string, IReadOnlyList<string>>[] options) =>
        options.Aggregate(1.0, (product, option) => product * option.Value.Count) > ValueList.MostValues
            ? throw new InputException($"options: there are more than {ValueList.MostValues:N0} combinations")
            : options.Aggregate<KeyValuePair<string, IReadOnlyList<string>>, IEnumerable<Dictionary<string, string>>>(
                [[]],
                (chosen, option) => chosen.SelectMany(_ => option.Value, (before, value) => new Dictionary<string, string>(before) { [option.Key] = value }));
}
