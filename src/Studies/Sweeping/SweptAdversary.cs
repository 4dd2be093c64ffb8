using Gathering.Coordinator;
using Gathering.Graphs;
using Gathering.Observers;
using Gathering.Scenarios;

namespace Gathering.Studies;

/// <summary>One value for each of the adversary's keys that a sweep gives.</summary>
internal sealed class SweptAdversary
{
    private SweptAdversary(List<(AdversaryKey Key, string Text)> values)
    {
        Request = values.Aggregate(new AdversaryRequest(), (request, value) => value.Key.Set(request, value.Text))
            .AsFlags();
        Values = values;
        Flags = values.FindAll(value =>
            value.Text != (value.Key == AdversaryKey.Adversary ? Request.DefaultName : value.Key.Default));
    }

    public AdversaryRequest Request { get; }

    /// <summary>What the keys' columns hold.</summary>
    public IReadOnlyList<(AdversaryKey Key, string Text)> Values { get; }

    /// <summary>The values that differ from their defaults. They make the run's id, and its command.</summary>
    public IReadOnlyList<(AdversaryKey Key, string Text)> Flags { get; }

    /// <summary>The values that one word of a flag or a file stands for, in their usual spelling.</summary>
    /// <exception cref="InputException">One is no value of the key.</exception>
    public static List<string> Parse(AdversaryKey key, string text) =>
        (key.HoldsMarks ? ValueList.Expand(text) : ValueList.Parse(text)).ConvertAll(key.Respell);

    /// <summary>Each combination of the values. A sweep that gives none has one, which says nothing.</summary>
    /// <exception cref="InputException">There are too many, or a key has a meaning in none of them.</exception>
    public static List<SweptAdversary> Every(SweepRequest sweep)
    {
        var keys = sweep.AdversaryKeys.ToList();
        var every = OptionGrid
            .Combinations([.. keys.Select(key => KeyValuePair.Create(key.Name, sweep.Adversary[key]))], "adversary")
            .Select(values => new SweptAdversary(
                [.. keys.Where(key => Applies(key, values)).Select(key => (key, values[key.Name]))]))
            .ToList();
        var asksForMeetings = sweep.Adversary.GetValueOrDefault(AdversaryKey.EdgeMeetings)?.Contains(AdversaryKey.On);
        return asksForMeetings == true && !every.Exists(adversary => adversary.Request.Rights.EdgeMeetings)
            ? throw new InputException("edge-meetings: it needs the schedule async, which no run of this sweep has")
            : every;
    }

    /// <exception cref="InputException">These rules have no adversary or strategy of a name that is given.</exception>
    public void RequireKnownTo(Rules rules)
    {
        _ = Request.NameUnder(rules);
        _ = Request.Strategies is null ? null : Request.StrategiesUnder(rules);
    }

    // As an option goes to the protocols that have it, meetings inside edges go to the schedule that has them.
    private static bool Applies(AdversaryKey key, Dictionary<string, string> values) =>
        key != AdversaryKey.EdgeMeetings
        || values.GetValueOrDefault(AdversaryKey.Schedule.Name) == RightsText.Of(Schedule.Async);
}
