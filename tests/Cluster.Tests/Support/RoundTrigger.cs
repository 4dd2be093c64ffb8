using System.Numerics;
using Akka.Actor;

namespace Gathering.Cluster.Tests;

/// <summary>
/// The tap of a worker in this process. It strikes as the worker is about to send its first word of a round, without
/// which no barrier closes on that round.
/// </summary>
internal sealed class RoundTrigger(params (int Round, Action Strike)[] faults)
{
    private static readonly string[] Properties = ["Round", "Rounds", "Answer"];

    private int _struck;

    public bool Tap(Address to, Frame frame)
    {
        if (_struck < faults.Length && RoundOf(frame) >= faults[_struck].Round)
        {
            faults[_struck++].Strike();
        }

        return true;
    }

    // In these runs each parcel fits one frame.
    private static BigInteger? RoundOf(Frame frame) =>
        frame.Bytes.IsEmpty ? null : RoundOf(Envelope.Decode(frame.Bytes.ToArray()).Message);

    // The types are the engine's own: a batch or a report has a round, a joint report a list of reports, and in an
    // observed run a report is the answer that comes with the glimpses.
    private static BigInteger? RoundOf(object message) =>
        Properties.Select(message.GetType().GetProperty).FirstOrDefault(found => found is not null)
            ?.GetValue(message) switch
        {
            BigInteger round => round,
            object[] reports => RoundOf(reports[^1]),
            { } answer => RoundOf(answer),
            _ => null,
        };
}
