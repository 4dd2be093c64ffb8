using System.Collections.Concurrent;
using System.Diagnostics;
using System.Net;
using System.Net.Sockets;

namespace Gathering.Bench;

/// <summary>
/// Forwards connections to a port on loopback, as NAT does, and holds all bytes back for a time in each direction. If
/// nothing listens at that port, it accepts and hangs up.
/// </summary>
internal sealed class DelayProxy : IDisposable
{
    public const string Command = "delay-proxy";

    private readonly TcpListener _listener;
    private readonly int _target;
    private long _bytes;
    private int _hangUps;

    public DelayProxy(IPEndPoint listening, int target)
    {
        (_listener, _target) = (new TcpListener(listening), target);
        _listener.Start();
        _ = Task.Run(AcceptAsync);
    }

    public TimeSpan Delay { get; init; }

    public int Port => ((IPEndPoint)_listener.LocalEndpoint).Port;

    public long Bytes => Interlocked.Read(ref _bytes);

    /// <summary>How many callers have found nothing behind it.</summary>
    public int HangUps => _hangUps;

    public void Dispose() => _listener.Dispose();

    // Threads of its own keep time better than the pool's timers do.
    private static Task OnThread(Action work) => Task.Factory.StartNew(work, TaskCreationOptions.LongRunning);

    private async Task AcceptAsync()
    {
        while (true)
        {
            _ = ForwardAsync(await _listener.AcceptSocketAsync());
        }
    }

    private async Task ForwardAsync(Socket accepted)
    {
        using Socket caller = accepted, callee = new(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        try
        {
            callee.Connect(IPAddress.Loopback, _target);
        }
        catch (SocketException)
        {
            Interlocked.Increment(ref _hangUps);
            return;
        }

        caller.NoDelay = callee.NoDelay = true;
        await Task.WhenAny(CarryAsync(caller, callee), CarryAsync(callee, caller));
    }

    private async Task CarryAsync(Socket from, Socket to)
    {
        var held = new BlockingCollection<(long Came, byte[] Bytes)>();
        _ = OnThread(() => Read(from, held));
        await OnThread(() =>
        {
            foreach (var (came, bytes) in held.GetConsumingEnumerable())
            {
                Thread.Sleep((int)Math.Max(0, Math.Round((Delay - Stopwatch.GetElapsedTime(came)).TotalMilliseconds)));
                to.Send(bytes);
            }
        });
    }

    private void Read(Socket from, BlockingCollection<(long, byte[])> held)
    {
        try
        {
            var buffer = new byte[1 << 16];
            while (from.Receive(buffer) is > 0 and var count)
            {
                Interlocked.Add(ref _bytes, count);
                held.Add((Stopwatch.GetTimestamp(), buffer[..count]));
            }
        }
        finally
        {
            held.CompleteAdding();
        }
    }
}
