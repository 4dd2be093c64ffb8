using System.Numerics;
using Akka.Actor;
using Gathering.Agents;
using Gathering.Graphs;

namespace Gathering.Nodes;

/// <summary>Tells a region where the others are, by number. It answers with its first <see cref="Report"/>.</summary>
internal sealed record Introduce(IReadOnlyList<ICanTell> Regions);

/// <summary>
/// One region: the parent of its node and agent actors. It plays the rounds that the coordinator grants, sends meetings to
/// its nodes, and trades batches with other regions. Any failure, its own or a child's, ends the run.
/// </summary>
internal sealed class RegionActor(Func<RegionSetup> setUp, ICanTell coordinator) : UntypedActor, IDisposable
{
    public const string Dispatcher = "gathering.region-dispatcher";

    // Bounds the actors and scenes that are alive at once when a million agents wake.
    private const int MostOpenMeetings = 64;

    private readonly List<Report> _jointReports = [];
    private Neighbours _neighbours = null!;
    private Region _region = null!;
    private Cast _cast = null!;
    private Watchdog? _watchdog;
    private object? _waitsForBatches;
    private int _jointRounds;
    private int _openMeetings;
    private bool _hasFailed;

    // The order matters: Deploy.Local would erase a dispatcher that was given before it.
    public static Props Props(Func<RegionSetup> setUp, ICanTell coordinator) =>
        Akka.Actor.Props.CreateBy(new Producer<RegionActor>(() => new RegionActor(setUp, coordinator))).WithDeploy(Deploy.Local).WithDispatcher(Dispatcher);

    // Akka disposes of an actor when it stops.
    public void Dispose() => _watchdog?.Dispose();

    protected override SupervisorStrategy SupervisorStrategy() => new OneForOneStrategy(
        maxNrOfRetries: 0,
        withinTimeMilliseconds: Timeout.Infinite,
        localOnlyDecider: failure =>
        {
            Fail(failure);
            return Directive.Stop;
        },
        loggingEnabled: false);

    protected override void OnReceive(object message)
    {
        try
        {
            if (!_hasFailed)
            {
                Handle(message);
            }
        }
        catch (Exception failure)
        {
            Fail(failure);
        }
    }

    private static RegionFailed Describe(Exception failure) => new(
        failure is ProtocolFaultException or ObserverFaultException or InputException ? failure.Message : $"a region failed: {failure.GetType().Name}: {failure.Message}",
        failure);

    private void Handle(object message)
    {
        switch (message)
        {
            case Meeting meeting:
                Close(meeting);
                break;
            case Turn { Scene: Meeting alone }:
                AskLoneAgent(alone);
                break;
            case Grant or Finish or TakeSnapshot or TakeCensus:
                _waitsForBatches = message;
                ProceedIfBatchesAreIn();
                break;
            case JointGrant joint:
                _jointRounds = joint.Rounds;
                Handle(new Grant(joint.FirstRound, joint.FirstRound, 1, joint.Batches));
                break;
            case Batch or PackedBatch:
                _neighbours.Receive(message);
                ProceedIfBatchesAreIn();
                break;
            case MakeJump jump:
                _region.Jump(jump);
                Answer(_region.Report());
                break;
            case Introduce introduction:
                Start(introduction);
                break;
            default:
                throw new InvalidOperationException($"a region got an unknown message, {message.GetType().Name}");
        }
    }

    private void Start(Introduce introduction)
    {
        var setup = setUp();
        _neighbours = new Neighbours(setup, introduction.Regions, Self);
        _region = new Region(setup);
        setup.Piece.DropOffsets();
        _cast = new Cast(Context, _region.Household, setup.Piece, setup.Travellers.Count);
        _watchdog = new Watchdog(_region, setup.DecisionTimeout, hang => Answer(Describe(hang)));
        Answer(_region.Report());
    }

    private void ProceedIfBatchesAreIn()
    {
        switch (_waitsForBatches)
        {
            case Grant grant when TakeBatches(grant.FirstRound, grant.Batches):
                _region.Begin(grant);
                PlayOn();
                break;
            case TakeCensus census when TakeBatches(census.Round, census.Batches):
                Answer(_region.TakeCensus(census.Round));
                break;
            case Finish finish when TakeBatches(finish.Round + 1, finish.Batches):
                Answer(_region.Finish(finish, Answer));
                break;

            // All batches that are here are for the next round, and stay until that is granted.
            case TakeSnapshot snapshot when _neighbours.Received.Count == snapshot.Batches:
                _waitsForBatches = null;
                Answer(_region.TakeSnapshot(_neighbours.Received.SelectMany(batch => batch.Travellers), Answer));
                break;
        }
    }

    private bool TakeBatches(BigInteger round, int expected)
    {
        if (_neighbours.Take(round, expected) is not { } travellers)
        {
            return false;
        }

        _region.Border.Receive(travellers);
        _waitsForBatches = null;
        return true;
    }

    private void PlayOn()
    {
        if (_region.PlayToMeetings())
        {
            OpenMeetings();
            return;
        }

        var outgoing = _region.Outgoing;
        var report = _region.Report();
        foreach (var agent in outgoing?.Values.SelectMany(batch => batch).SelectMany(traveller => traveller.Members) ?? [])
        {
            _cast.Dismiss(agent);
        }

        var (next, playsNext) = (report.Round + 1, _jointReports.Count + 1 < _jointRounds);
        _neighbours.Send(next, outgoing, toEach: playsNext);
        _cast.AtBarrier();
        if (playsNext)
        {
            _jointReports.Add(report);
            _region.ArriveEarly();
            Self.Tell(new Grant(next, next, 1, _neighbours.Count));
            return;
        }

        Answer(_jointRounds == 0 ? report : new JointReport([.. _jointReports, report]));
        _jointReports.Clear();
        _jointRounds = 0;
    }

    private void OpenMeetings()
    {
        while (_openMeetings < MostOpenMeetings && _region.Desk.OpenNext() is { } meeting)
        {
            _openMeetings++;
            if (_cast.Convene(meeting) is { } node)
            {
                node.Tell(meeting, Self);
            }
            else
            {
                AskLoneAgent(meeting);
            }
        }
    }

    private void AskLoneAgent(Meeting meeting)
    {
        if (meeting.NextExchange() is [var turn])
        {
            turn.Self.Actor!.Tell(turn, Self);
        }
        else
        {
            Close(meeting);
        }
    }

    private void Close(Meeting meeting)
    {
        _region.Gallery?.Overhear(meeting);
        _region.Desk.Close(meeting);
        _cast.AfterMeeting(meeting);
        _openMeetings--;
        OpenMeetings();
        if (_openMeetings == 0)
        {
            _region.EndRound();
            PlayOn();
        }
    }

    private void Answer(object answer) => coordinator.Tell(answer, ActorRefs.NoSender);

    private void Fail(Exception failure)
    {
        if (!_hasFailed)
        {
            _hasFailed = true;
            Answer(Describe(failure));
        }
    }
}
