using System.Diagnostics;
using System.Runtime.InteropServices;

namespace Gathering.Host;

/// <summary>The user's request to stop. A command that listens gets to finish its answer; asking again ends the process.</summary>
internal sealed class Interrupt : IDisposable
{
    // A launcher such as `dotnet run` or `timeout` passes on a signal that its whole group has got already.
    private static readonly TimeSpan Echo = TimeSpan.FromMilliseconds(500);

    private readonly CancellationTokenSource _source = new();
    private PosixSignalRegistration[] _signals = [];
    private volatile bool _isHeard;
    private volatile bool _isIgnored;
    private long _firstAsked;

    public static Interrupt BySignals()
    {
        var interrupt = new Interrupt();
        interrupt._signals = [PosixSignalRegistration.Create(PosixSignal.SIGINT, interrupt.OnSignal), PosixSignalRegistration.Create(PosixSignal.SIGTERM, interrupt.OnSignal)];
        return interrupt;
    }

    public CancellationToken Listen()
    {
        _isHeard = true;
        return _source.Token;
    }

    /// <summary>For a process that another has started, and will end.</summary>
    public void Ignore() => _isIgnored = true;

    public void Request() => _ = _source.CancelAsync();

    public void Dispose()
    {
        Array.ForEach(_signals, signal => signal.Dispose());
        _source.Dispose();
    }

    private void OnSignal(PosixSignalContext signal)
    {
        Interlocked.CompareExchange(ref _firstAsked, Stopwatch.GetTimestamp(), 0);
        signal.Cancel = _isIgnored || (_isHeard && Stopwatch.GetElapsedTime(_firstAsked) < Echo);
        Request();
    }
}
