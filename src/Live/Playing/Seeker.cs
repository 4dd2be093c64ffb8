using System.Diagnostics;

namespace Gathering.Live;

/// <summary>Finds the next or the previous round of some kind, however far away it is.</summary>
internal sealed class Seeker : Observer
{
    private static readonly Dictionary<string, Func<World, bool>> Kinds = new()
    {
        ["meeting"] = world => world.MeetingNodes.Count > 0 || world.Transcripts.Any(talk => talk.Edge is not null),
        ["change"] = world =>
            world.Incidents.Any(incident => incident.Kind is not (IncidentKind.Arrived or IncidentKind.Blocked))
            || world.Transcripts.Any(talk => talk.Present.Any(agent => Changes(world.Agents[agent]))),
        ["end"] = _ => false,
    };

    private readonly Func<World, bool> _isWanted;
    private readonly BigInteger _from;
    private readonly bool _isBackwards;
    private long? _passedAt;
    private BigInteger _reached = 1;
    private BigInteger? _found;

    private Seeker(Func<World, bool> isWanted, BigInteger from, bool isBackwards) =>
        (_isWanted, _from, _isBackwards) = (isWanted, from, isBackwards);

    /// <exception cref="InputException">There is no such kind.</exception>
    public static async Task<Sought> SeekAsync(
        Scenario scenario, string kind, BigInteger from, bool isBackwards, CancellationToken cancellation)
    {
        var seeker = new Seeker(Kinds[Spelling.Known("kind of round", kind, [.. Kinds.Keys])], from, isBackwards);
        var hasEnded = true;
        try
        {
            var result = await Runs.PlayAsync(scenario, new RunOptions { Observers = [seeker] }, cancellation);
            hasEnded = result.Outcome != Outcome.Unfinished;
            seeker._reached = BigInteger.Max(seeker._reached, result.Round);
        }
        catch (RunFailedException)
        {
            // The run ends there, and its recording says why.
        }

        var round = seeker._found ?? (isBackwards ? from : seeker._reached);
        return new Sought($"{round}", seeker._found is not null, hasEnded);
    }

    public override void OnFailure(World world) => _reached = world.Round;

    public override void OnRound(World world)
    {
        _reached = world.Round;
        if (_isBackwards ? _reached >= _from : _reached > _from && (Finds(world) || IsOutOfTime()))
        {
            world.End(Outcome.Unfinished, "the search for a round is over");
        }
        else if (_isBackwards)
        {
            _ = Finds(world);
        }
    }

    private static bool Changes(AgentView agent) => agent.NextState != agent.State || agent.Declares;

    private bool Finds(World world)
    {
        _found = _isWanted(world) ? world.Round : _found;
        return _found is not null;
    }

    private bool IsOutOfTime() => Stopwatch.GetElapsedTime(_passedAt ??= Stopwatch.GetTimestamp()) > LiveLimits.Seek;
}

/// <summary>The round that was sought or, if there is none, the one at which the search for it ended.</summary>
/// <param name="Round">The round, as digits.</param>
/// <param name="IsFound">Whether it is of the kind that was sought.</param>
/// <param name="HasEnded">Whether the run has ended.</param>
internal sealed record Sought(string Round, bool IsFound, bool HasEnded);
