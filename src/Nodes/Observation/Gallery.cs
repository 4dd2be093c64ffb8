using System.Numerics;
using Gathering.Agents;
using Gathering.Observers;

namespace Gathering.Nodes;

/// <summary>Shows a run of one region to its observers.</summary>
internal sealed class Gallery(Region region, Audience audience, List<int> meetingNodes)
{
    private readonly RegionWorld _world = new(region, audience.Setting, meetingNodes);
    private readonly Observer[] _observers = [.. audience.Observers];

    public Ending? Ending => _world.Ending;

    public bool LastRoundHadTurns { get; private set; }

    public void Start() => Show(0, static (observer, world, _) => observer.OnStart(world));

    /// <summary>Takes a meeting that is over, before it is closed.</summary>
    public void Overhear(Meeting meeting) => _world.Add(meeting);

    public void ShowRound()
    {
        _world.EnterRound();
        LastRoundHadTurns = _world.Transcripts.Count > 0;
        Show(0, static (observer, world, _) => observer.OnRound(world));
        meetingNodes.Clear();
        _world.ForgetMeetings();
    }

    public void ShowSkip(BigInteger firstRound, BigInteger rounds) =>
        Show((firstRound, rounds), static (observer, world, skip) => observer.OnSkip(world, skip.firstRound, skip.rounds));

    public void ShowMark(BigInteger round) => Show(round, static (observer, world, marked) => observer.OnMark(world, marked));

    public void ShowJump(Jump jump) => Show(jump, static (observer, world, jumped) => observer.OnJump(world, jumped));

    public List<KeyValuePair<string, BigInteger>> End(Outcome outcome, BigInteger round)
    {
        var counters = new List<KeyValuePair<string, BigInteger>>();
        Show(0, (observer, world, _) =>
        {
            observer.OnEnd(world, outcome, round);
            counters.AddRange(observer.Counters());
        });
        return counters;
    }

    private void Show<T>(T argument, Action<Observer, World, T> call)
    {
        foreach (var observer in _observers)
        {
            try
            {
                call(observer, _world, argument);
            }
            catch (Exception thrown) when (thrown is not ProtocolFaultException)
            {
                throw new ObserverFaultException(
                    $"observer {observer} in round {region.Clock.Round}: {Thrown.Describe(thrown)}", thrown);
            }
        }
    }
}

/// <summary>An observer threw.</summary>
internal sealed class ObserverFaultException(string message, Exception inner) : Exception(message, inner);
