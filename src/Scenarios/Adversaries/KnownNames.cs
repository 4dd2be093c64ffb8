using Gathering.Coordinator;
using Gathering.Observers;
using Gathering.Protocols;

namespace Gathering.Scenarios;

/// <summary>The adversaries and strategies that a scenario may name: the built-in ones and those of its file.</summary>
internal static class KnownNames
{
    public static IReadOnlyList<string> OfAdversaries(Rules rules) =>
        [AdversaryNames.None, AdversaryNames.Random, .. rules.Adversaries.Select(make => make().Name)];

    public static IReadOnlyList<string> OfStrategies(Rules rules) =>
        [.. rules.Strategies.Concat(Strategy.Bundled).Select(make => make().Name).Distinct()];
}
