using System.Diagnostics;
using Gathering.Coordinator;

namespace Gathering.Studies;

/// <summary>Has the runs of a verification played by a pool, and keeps track of which are counted.</summary>
/// <param name="plan">What to verify.</param>
/// <param name="checkpoint">Where it starts from and is saved, if anywhere.</param>
/// <param name="progress">Called after each batch of runs, one call at a time.</param>
internal sealed class PooledVerifier(VerifyPlan plan, VerifyCheckpoint? checkpoint, Action<Tally>? progress)
{
    private readonly Tally _tally = new(plan);
    private readonly SortedSet<long> _unanswered = [];
    private readonly Stopwatch _clock = new();
    private Case? _highest;

    private double Seconds => (checkpoint?.Saved?.Seconds ?? 0) + _clock.Elapsed.TotalSeconds;

    /// <inheritdoc cref="Verifier.RunAsync"/>
    public async Task<Verification> RunAsync(IJobPool pool, Simulator simulator, CancellationToken cancel)
    {
        var source = new CaseSource(plan, cancel);
        using var cases = source.Cases().GetEnumerator();
        var left = checkpoint?.Saved is { } saved ? Restore(saved, cases, cancel) : [];
        var dealer = new JobDealer<Case, VerifyJob, TallyData>(Describe, Take)
        {
            IsEnough = () => plan.StopAtFirstFailure && _tally.Failures > 0,
        };
        var (isAllPlayed, setback) = (false, (RunFailedException?)null);
        _clock.Start();
        try
        {
            isAllPlayed = await dealer.RunAsync(pool, left.Concat(Rest(cases)), cancel);
        }
        catch (RunFailedException failure) when (_tally.Runs > 0)
        {
            setback = failure;
        }
        finally
        {
            Save();
        }

        Debug.Assert(!isAllPlayed || _tally.Runs == (_highest?.Number ?? -1) + 1, "each run is counted once");
        var verification = await Verifier.ConcludeAsync(simulator, plan, source, _tally, isAllPlayed, Seconds, cancel);
        return verification with { Setback = setback };
    }

    private static VerifyJob Describe(Case[] batch) =>
        new(Array.ConvertAll(batch, each => each.Number), batch[^1].Check());

    private IEnumerable<Case> Rest(IEnumerator<Case> cases)
    {
        while (cases.MoveNext())
        {
            _highest = cases.Current;
            _unanswered.Add(cases.Current.Number);
            yield return cases.Current;
        }
    }

    private int Take(Case[] batch, TallyData answer)
    {
        _tally.Add(answer, number => Array.Find(batch, each => each.Number == number).Scenario);
        Array.ForEach(batch, each => _unanswered.Remove(each.Number));
        progress?.Invoke(_tally);
        if (checkpoint?.IsDue == true)
        {
            Save();
        }

        return batch.Length;
    }

    private void Save() => checkpoint?.Save(
        _highest is { } last ? new PlayedRuns(last.Number + 1, [.. _unanswered], last.Check()) : PlayedRuns.None,
        _tally,
        Seconds);

    /// <summary>Lists the runs as far as the checkpoint has, and returns those of them that it lacks.</summary>
    private List<Case> Restore(SavedVerification saved, IEnumerator<Case> cases, CancellationToken cancel)
    {
        _unanswered.UnionWith(saved.Played.Except);
        HashSet<long> wanted = [.. _unanswered, .. saved.Tally.Leaders.Select(leader => leader.Number)];
        var (found, listed) = (new Dictionary<long, Case>(), 0L);
        for (; listed < saved.Played.Before && cases.MoveNext(); listed++)
        {
            _highest = cases.Current;
            if (wanted.Contains(listed))
            {
                found[listed] = cases.Current;
            }
        }

        cancel.ThrowIfCancellationRequested();
        if (listed < saved.Played.Before || (_highest?.Check() ?? "") != saved.Played.Check)
        {
            throw checkpoint!.Refuse("it counts other settings than this program lists; give another directory");
        }

        _tally.Add(saved.Tally, number => found[number].Scenario);
        return [.. _unanswered.Select(number => found[number])];
    }
}
