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

    private readonly List<Batch> _batches = [];
    private IReadOnlyList<ICanTell> _regions = [];
    private Region _region = null!;
    private Cast _cast = null!;
    private Customs? _customs;
    private Watchdog? _watchdog;
    private object? _waitsForBatches;
    private int _openMeetings;
    private bool _hasFailed;

    public static Props Props(Func<RegionSetup> setUp, ICanTell coordinator) =>
        Akka.Actor.Props.CreateBy(new Producer<RegionActor>(() => new RegionActor(setUp, coordinator))).WithDispatcher(Dispatcher).WithDeploy(Deploy.Local);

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
            case Batch batch:
                _batches.Add(batch);
                ProceedIfBatchesAreIn();
                break;
            case PackedBatch packed:
                Handle(_customs!.Unpack(packed));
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
        _regions = introduction.Regions;
        _region = new Region(setup);
        setup.Piece.DropOffsets();
        _customs = setup.Replicas is { } replicas ? new Customs(setup.Index, setup.Terms.Codec, replicas) : null;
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
            case TakeSnapshot snapshot when _batches.Count == snapshot.Batches:
                _waitsForBatches = null;
                Answer(_region.TakeSnapshot(_batches.SelectMany(batch => batch.Travellers), Answer));
                break;
        }
    }

    // A quick neighbour's batch for the round after may already be here too.
    private bool TakeBatches(BigInteger round, int expected)
    {
        if (expected > 0)
        {
            if (_batches.Count(batch => batch.Round == round) < expected)
            {
                return false;
            }

            _region.Border.Receive(_batches.Where(batch => batch.Round == round).SelectMany(batch => batch.Travellers));
            _ = _batches.RemoveAll(batch => batch.Round == round);
        }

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
        foreach (var (region, travellers) in outgoing ?? [])
        {
            foreach (var agent in travellers.SelectMany(traveller => traveller.Members))
            {
                _cast.Dismiss(agent);
            }

            var batch = new Batch(report.Round + 1, travellers);
            _regions[region].Tell(_customs?.Pack(region, batch) ?? (object)batch, Self);
        }

        _cast.AtBarrier();
        Answer(report);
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
