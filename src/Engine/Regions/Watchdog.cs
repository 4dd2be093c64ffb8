using System.Numerics;
using Gathering.Agents;
using Gathering.Protocols;

namespace Gathering.Engine;

/// <summary>
/// Notices, from another thread, a call of the user's code that does not return, and a round that goes on although its
/// run should have stopped. The first fails the run, and the second is abandoned.
/// </summary>
/// <param name="setup">The region's limits.</param>
/// <param name="fail">
/// Fails the run from the looking thread, for code that carries no checks and so cannot be stopped.
/// </param>
internal sealed class Watchdog(RegionSetup setup, Action<Exception> fail) : Watch
{
    private readonly TimeSpan _longestCall = setup.DecisionTimeout;
    private readonly Func<Halt?> _findHalt = setup.FindHalt;
    private readonly Lock _stopping = new();
    private (AgentRecord? Agent, long Calls, long Tick) _last;
    private long _looksInCall;
    private long _looksOverdue;
    private long _looksSinceStop;
    private bool _isPlaying;
    private bool _hasLooked;

    // Why the round under way is being given up, unless that is for a call that hangs.
    private Halt? _halt;
    private string? _abandoned;

    /// <summary>The region, once it has been made.</summary>
    public Region? Region { get; set; }

    /// <summary>Plays from a round on, as far as there is time for. If it gives up, the answer is a report.</summary>
    public object Play<TOrder>(BigInteger firstRound, TOrder order, Func<Region, TOrder, object> play)
    {
        if (_abandoned is null)
        {
            (_isPlaying, _looksOverdue) = (true, 0);
            try
            {
                return play(Region!, order);
            }
            catch (Exception thrown) when (_halt is { } halt && RunawayException.In(thrown) is not null)
            {
                var place = halt.IsInterruption && thrown is not RunawayException ? $" ({thrown.Message})" : "";
                _abandoned = $"{halt.Reason}, in the middle of round {Region!.Clock.Round}{place}";
            }
            catch (ProtocolFaultException fault) when (fault.InnerException is not OutOfMemoryException)
            {
                Region!.Judge.ShowFailure();
                throw;
            }
            finally
            {
                EndPlay();
            }
        }

        return Region!.Abandon(firstRound, _abandoned);
    }

    protected override void Look()
    {
        var agent = _abandoned is null && Region?.Positions.Stepping is { } slot and not Positions.Nobody
            ? Region.Positions[slot].Leader
            : Region?.Runner.Running;
        var now = (agent, Calls: CallsBegun + (Region?.Runner.Calls ?? 0), Tick: Region?.Clock.Tick ?? 0);
        _looksInCall = now == _last && (agent is not null || OpenCalls > 0) ? _looksInCall + 1 : 0;
        _last = now;
        if (!_hasLooked)
        {
            // Only a run that lasts long enough to be looked at can fill the memory bit by bit.
            _hasLooked = true;
            MemoryShortage.KeepReserve();
        }

        lock (_stopping)
        {
            if (StopReason is null)
            {
                StopIfOverdue();
            }
            else if (_looksInCall > 0 && ++_looksSinceStop == 2 * LooksPerSecond)
            {
                fail(agent is null
                    ? new ObserverFaultException($"an observer {StopReason}", new TimeoutException())
                    : new ProtocolFaultException(agent, Region!.Clock.Epoch + now.Tick, $"its protocol {StopReason}"));
            }
        }
    }

    private void StopIfOverdue()
    {
        var halt = _findHalt();
        _looksOverdue = halt is null ? 0 : _looksOverdue + 1;
        var isOverdue = halt is not null && _looksOverdue > LooksIn(halt.Grace);
        if (_looksInCall >= LooksIn(_longestCall))
        {
            Stop($"has not returned for {Seconds(_longestCall)}");
        }
        else if (isOverdue && _looksInCall >= LooksPerSecond && !(halt!.IsInterruption && _isPlaying))
        {
            Stop($"has not returned, and the run must end because {halt.Reason}");
        }
        else if (isOverdue && _isPlaying)
        {
            _halt = halt;
            Stop("had not returned when the run was stopped");
        }
    }

    private void Stop(string reason)
    {
        (StopReason, _looksSinceStop) = (reason, 0);
        Region?.Runner.Refusal = new RunawayException($"a call of the protocol {reason}");
    }

    // What is left to do after an abandoned round calls the protocol again, for its reports.
    private void EndPlay()
    {
        lock (_stopping)
        {
            _isPlaying = false;
            if (_halt is not null)
            {
                (_halt, StopReason, Region!.Runner.Refusal) = (null, null, null);
            }
        }
    }
}
