using System.Numerics;
using Gathering.Agents;
using Gathering.Graphs;
using Gathering.Nodes;
using Gathering.Protocols;

namespace Gathering.Engine;

/// <summary>
/// Takes a region through the coordinator's orders, each as soon as the batches that it counts have come, and trades
/// batches with the other regions. It knows no actor: its messages go out through the two delegates.
/// </summary>
internal sealed class RegionDriver
{
    private readonly Region _region;
    private readonly Neighbours _neighbours;
    private readonly Watchdog _watchdog;
    private readonly Action<object> _answer;
    private readonly List<Report> _jointReports = [];
    private object? _order;
    private int _jointRounds;

    /// <summary>Makes the region, and answers with its first <see cref="Report"/>.</summary>
    /// <param name="setup">What the region is made from.</param>
    /// <param name="makeHost">Makes what holds its meetings.</param>
    /// <param name="answer">Sends to the coordinator. The watchdog calls it from another thread.</param>
    /// <param name="tellRegion">Sends to the region with that number.</param>
    public RegionDriver(
        RegionSetup setup,
        Func<AgentRunner, IMeetingHost> makeHost,
        Action<object> answer,
        Action<int, object> tellRegion)
    {
        _answer = message => answer(_region!.Judge.Lookout?.Enclose(message) ?? message);
        _neighbours = new Neighbours(setup, tellRegion);
        _watchdog = new Watchdog(setup, hang => answer(Describe(hang)));
        using var watched = _watchdog.Begin();
        _region = _watchdog.Region = new Region(setup, makeHost);
        setup.Piece.DropOffsets();
        _answer(_region.Report());
    }

    /// <summary>What to tell the coordinator of an exception that a driver threw.</summary>
    public static RegionFailed Describe(Exception failure) => new(
        failure switch
        {
            _ when MemoryShortage.IsBehind(failure) => MemoryShortage.Describe(failure),
            ProtocolFaultException or ObserverFaultException or InputException or RunawayException => failure.Message,
            _ => $"a region failed: {failure.GetType().Name}: {failure.Message}",
        },
        failure);

    public void Receive(object message)
    {
        using var watched = _watchdog.Begin();
        switch (message)
        {
            case Briefing briefing:
                _region.Judge.Lookout!.Spyglass!.Take(briefing);
                _order = briefing.Order;
                break;
            case ScheduledGrant scheduled:
                (_order, _region.Adversity!.Scheduler) = (scheduled.Grant, scheduled.Scheduler);
                break;
            case Grant or Finish or TakeSnapshot or TakeHeadcount or TakeCensus or MakeJump:
            case OpenRound or RoundStage or CloseRound or TakeInCrossing:
                Ensure.That(_order is null, "a region has one order at a time");
                _order = message;
                break;
            case JointGrant joint:
                (_order, _jointRounds) =
                    (new Grant(joint.FirstRound, joint.FirstRound, 1, joint.Batches), joint.Rounds);
                break;
            case Batch or PackedBatch:
                _neighbours.Receive(message);
                break;
            default:
                throw new InvalidOperationException($"a region got an unknown message, {message.GetType().Name}");
        }

        while (_order is { } order && TakeBatchesFor(order))
        {
            _order = null;
            try
            {
                Obey(order);
            }
            catch (ProtocolFaultException) when (_region.Judge.Lookout is { } lookout)
            {
                // The observers are shown the round as far as it got, before they hear of the failure.
                if (lookout.Enclose(answer: null) is { } sighted)
                {
                    _answer(sighted);
                }

                throw;
            }
        }
    }

    /// <summary>Takes in the batches that an order waits for. False if some have not come.</summary>
    private bool TakeBatchesFor(object order) => order switch
    {
        Grant grant => TakeBatches(grant.FirstRound, grant.Batches),
        OpenRound open => TakeBatches(open.Round, open.Batches),
        ArriveStage arrive => TakeBatches(arrive.Round, arrive.Batches),
        TakeInCrossing => _neighbours.Received.Count == 1,
        TakeCensus census => TakeBatches(census.Round, census.Batches),
        Finish finish => TakeBatches(finish.Ending.Round + 1, finish.Batches),

        // All batches that are here are for the next round, and stay until that is granted.
        TakeSnapshot snapshot => _neighbours.Received.Count == snapshot.Batches,
        TakeHeadcount headcount => _neighbours.Received.Count == headcount.Batches,
        _ => true,
    };

    private bool TakeBatches(BigInteger round, int expected)
    {
        var travellers = _neighbours.Take(round, expected);
        _region.Border.Receive(travellers ?? []);
        return travellers is not null;
    }

    private void Obey(object order)
    {
        switch (order)
        {
            case Grant grant:
                Play(grant);
                break;
            case OpenRound open:
                _answer(_watchdog.Play(open.Round, open, static (region, order) => region.Open(order)));
                break;
            case RoundStage stage:
                _answer(_watchdog.Play(stage.Round, stage, static (region, order) => region.Advance(order)));
                break;
            case CloseRound close:
                var report = _watchdog.Play(_region.Clock.Round, close, static (region, order) => region.Close(order));
                _neighbours.Send(_region.Clock.Round + 1, _region.HandOverLeavers(), toEach: false);
                _answer(report);
                break;
            case TakeInCrossing crossing:
                _answer(_region.TakeIn(_neighbours.Take(crossing.Round + 1, expected: 1)!.Single()));
                break;
            case TakeCensus census:
                _answer(_region.TakeCensus(census.Round));
                break;
            case MakeJump jump:
                _region.Jump(jump);
                _answer(_region.Report());
                break;
            case TakeSnapshot snapshot:
                var sums = _region.Judge.Sums?.Take(snapshot.LastRound) ?? [];
                var taken = _region.TakeSnapshot(_neighbours.Received.SelectMany(batch => batch.Travellers), _answer);
                _answer(taken with { Sums = sums });
                break;
            case TakeHeadcount:
                _answer(_region.TakeHeadcount(_neighbours.Received.SelectMany(batch => batch.Travellers)));
                break;
            case Finish finish:
                _answer(_region.Finish(finish, _answer));
                break;
        }
    }

    private void Play(Grant grant)
    {
        var report = (Report)_watchdog.Play(grant.FirstRound, grant, static (region, order) => region.Play(order));
        var (next, playsNext) = (report.Round + 1, _jointReports.Count + 1 < _jointRounds);
        _neighbours.Send(next, _region.HandOverLeavers(), toEach: playsNext);
        if (playsNext)
        {
            _jointReports.Add(report);
            _order = new Grant(next, next, 1, _neighbours.Count);
            return;
        }

        _answer(_jointRounds == 0 ? report : new JointReport([.. _jointReports, report]));
        _jointReports.Clear();
        _jointRounds = 0;
    }
}
