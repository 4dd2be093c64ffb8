using System.Globalization;
using Gathering.Graphs;
using Gathering.Protocols;

namespace Gathering.Coordinator;

/// <summary>The value <c>certified</c> of the option <c>beta</c>, which becomes a number on a graph.</summary>
internal static class CertifiedBeta
{
    public const string Word = "certified";

    public static bool IsAskedFor(Rules rules) =>
        rules.Options.GetValueOrDefault(ProtocolOption.Beta.Name) == Word
        && rules.Protocol.Options.Contains(ProtocolOption.Beta);

    /// <summary>The rules with the graph's β in place of the word.</summary>
    /// <exception cref="InputException">The graph cannot be certified.</exception>
    public static Rules On(Graph graph, Rules rules) =>
        IsAskedFor(rules) ? With(rules, CoverCertificate.Of(graph).CertifiedBeta) : rules;

    /// <summary>The rules with some β in place of the word, which is enough to check the other options.</summary>
    public static Rules OnAnyGraph(Rules rules) =>
        IsAskedFor(rules) ? With(rules, CoverCertificate.LeastBetaOfThePaper) : rules;

    private static Rules With(Rules rules, int beta) => rules with
    {
        Options = new Dictionary<string, string>(rules.Options)
        {
            [ProtocolOption.Beta.Name] = beta.ToString(CultureInfo.InvariantCulture),
        },
    };
}
