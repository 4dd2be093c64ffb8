using System.Numerics;
using Gathering.Coordinator;
using Gathering.Graphs;
using Gathering.Observers;
using Gathering.Scenarios;

namespace Gathering.Studies;

/// <summary>A number of a run's result, whose largest value a hunt looks for.</summary>
/// <param name="Name">Its name in a flag and in a report.</param>
/// <param name="Of">Its value; null in a run that has none, such as a first meeting that never came.</param>
internal sealed record Measure(string Name, Func<RunResult, BigInteger?> Of)
{
    public static Measure Rounds { get; } = new("rounds", result => result.Round);

    public static Measure Epochs { get; } = new("epochs", result => result.Epochs);

    public static Measure FirstMeeting { get; } = new("first-meeting", result => result.FirstMeeting);

    public static IReadOnlyList<Measure> BuiltIn { get; } =
    [
        Rounds,
        Epochs,
        new("moves", result => result.Moves),
        new("blocked-moves", result => result.BlockedMoves),
        FirstMeeting,
        new("first-together", result => result.FirstTogether),
        new("meetings", result => result.Meetings),
        new("messages", result => result.Messages),
    ];

    /// <summary>A counter of the protocol's file, or a built-in measure.</summary>
    /// <exception cref="InputException">There is none of this name.</exception>
    public static Measure Find(string name, Rules rules)
    {
        var counters = rules.Observers.Select(make => make()).OfType<Counter>();
        List<Measure> all = [.. counters.Select(counter => Counted(counter.Name)), .. BuiltIn];
        return all.Find(measure => measure.Name == name)
            ?? throw new InputException(Spelling.Unknown("measure", name, [.. all.Select(measure => measure.Name)]));
    }

    private static Measure Counted(string name) =>
        new(name, result => result.Counters.First(counter => counter.Key == name).Value);
}
