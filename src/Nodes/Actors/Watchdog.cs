using Gathering.Agents;

namespace Gathering.Nodes;

/// <summary>
/// Notices, from another thread, a call into a protocol that does not return. It counts its own looks and not the time, so a
/// process that was paused is not taken for one that hangs.
/// </summary>
internal sealed class Watchdog : IDisposable
{
    private const int Looks = 10;

    private readonly Timer _timer;
    private (Resident? Agent, long Calls, long Tick) _last;
    private int _unchanged;

    public Watchdog(Region region, TimeSpan limit, Action<Exception> bark) =>
        _timer = new Timer(_ => Look(region, limit, bark), null, limit / Looks, limit / Looks);

    public void Dispose() => _timer.Dispose();

    private void Look(Region region, TimeSpan limit, Action<Exception> bark)
    {
        var running = region.Floor.Stepping is not Floor.Nobody and var slot ? region.Floor[slot].Leader : region.Household.Running;
        var now = (running, region.Household.Calls, region.Clock.Tick);
        _unchanged = now == _last ? _unchanged + 1 : 0;
        _last = now;
        if (running is not null && _unchanged == Looks)
        {
            bark(new ProtocolFaultException(running, region.Clock.Round, $"its protocol has not returned for {limit.TotalSeconds:0.#} seconds"));
        }
    }
}
