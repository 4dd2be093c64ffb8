using System.Numerics;
using Gathering.Coordinator;
using Gathering.Graphs;
using Gathering.Observers;

namespace Gathering.Viewer.Counterexamples;

/// <summary>How a scenario ends when it is played once more, perhaps with another script.</summary>
/// <param name="Outcome">Null if the run fails.</param>
/// <param name="Round">The round of its result.</param>
internal sealed record Trial(Outcome? Outcome, BigInteger Round)
{
    // A trial only adds to the page, so a protocol that hangs is not waited for as long as in the run itself.
    private static readonly TimeSpan DecisionTimeout = TimeSpan.FromSeconds(5);

    /// <summary>Whether it was stopped from outside, and so might have gone on.</summary>
    public bool IsOpen => Outcome is Observers.Outcome.RoundLimit or Observers.Outcome.Unfinished;

    /// <summary>What the run does, to go into a sentence.</summary>
    public Sequel Sequel => Outcome switch
    {
        null => new("fails"),
        Observers.Outcome.Unfinished => new("is still going", $"{Round}"),
        Observers.Outcome.RoundLimit => new("reaches its round limit"),
        Observers.Outcome.GoalReached or Observers.Outcome.Gathered => new("reaches its goal", $"{Round}"),
        { } outcome => new($"ends as “{outcome.Name().Replace('-', ' ')}”", $"{Round}"),
    };

    /// <returns>Null if the script is refused, as one with an entry left out can be.</returns>
    public static async Task<Trial?> PlayAsync(Scenario scenario, long mostRounds, Observer? observer)
    {
        using var simulator = Simulator.WithoutActors();
        var options = new RunOptions
        {
            MaxPlayedRounds = mostRounds,
            DecisionTimeout = DecisionTimeout,
            Observers = observer is null ? [] : [observer],
        };
        try
        {
            var result = await simulator.RunAsync(scenario, options);
            return new Trial(result.Outcome, result.Round);
        }
        catch (RunFailedException)
        {
            return new Trial(null, 0);
        }
        catch (InputException)
        {
            return null;
        }
    }
}
