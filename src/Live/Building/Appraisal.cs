using Gathering.Protocols;

namespace Gathering.Live;

/// <summary>
/// What there is to say of a draft under one version of the protocol's file. Making it runs that file's code.
/// </summary>
/// <param name="Scenario">The scenario, if the draft is legal.</param>
/// <param name="Problem">Why it is not.</param>
/// <param name="Offer">What its protocol lets the user choose.</param>
internal sealed record Appraisal(Scenario? Scenario, string? Problem, Offer? Offer)
{
    /// <summary>A precondition of the protocol that the setting does not meet.</summary>
    public string? Unmet { get; private init; }

    public static Appraisal Of(Draft draft, ProtocolResolver protocols)
    {
        Offer? offer = null;
        try
        {
            offer = Offer.Of(protocols(draft.Rules.Protocol!, baseDirectory: null));
            var scenario = draft.Under(draft.Rules.Resolve(protocols));
            return new Appraisal(scenario, null, offer) { Unmet = scenario.Rules.UnmetIn(scenario.Setting)?.Name };
        }
        catch (Exception thrown) when (thrown is not OutOfMemoryException)
        {
            var cause = thrown is InputException or RunFailedException or RunawayException
                ? thrown.Message
                : $"the protocol threw {thrown.GetType().Name}: {thrown.Message}";
            return new Appraisal(null, cause, offer);
        }
    }
}

/// <summary>A protocol, and the names that a draft may use with it.</summary>
internal sealed record Offer(
    string Summary,
    string Goal,
    bool UsesBoards,
    IReadOnlyList<OfferedOption> Options,
    IReadOnlyList<string> Goals,
    IReadOnlyList<string> Adversaries,
    IReadOnlyList<string> Strategies)
{
    public static Offer Of(ProtocolSource source)
    {
        var (rules, protocol) = (source.Rules, source.Rules.Protocol);
        return new Offer(
            protocol.Summary,
            rules.ResolveGoal().Name,
            protocol.UsesBoards,
            [.. protocol.Options.Select(option => new OfferedOption(option.Name, option.Summary, option.DefaultText))],
            [.. source.Goals.Concat(Observers.Goal.BuiltIn).Select(goal => goal.Name).Distinct()],
            KnownNames.OfAdversaries(rules),
            KnownNames.OfStrategies(rules));
    }
}

internal sealed record OfferedOption(string Name, string Summary, string? Default);
