namespace Gathering.Protocols;

/// <summary>
/// The part of a protocol that needs no conversation. While an agent walks a route the engine asks the route for each
/// step and sends the agent no message, which is some hundred times faster.
/// </summary>
public abstract class Route
{
    /// <summary>The entry port of an agent that has never moved.</summary>
    public const int NoPort = -1;

    /// <summary>Chooses this round's step.</summary>
    /// <param name="degree">The degree of the node on which the agent stands.</param>
    /// <param name="entryPort">The port by which it entered that node, or <see cref="NoPort"/>.</param>
    /// <param name="others">The number of other agents there.</param>
    public abstract Step Next(int degree, int entryPort, int others);

    /// <summary>This route, cut off after a number of rounds. The route itself can be walked on afterwards.</summary>
    public Route For(long rounds) => new Limited(this, rounds);

    private sealed class Limited(Route route, long rounds) : Route
    {
        private readonly Route _route = route;
        private long _roundsLeft = rounds;

        public override Step Next(int degree, int entryPort, int others)
        {
            if (_roundsLeft <= 0)
            {
                return Step.End;
            }

            _roundsLeft--;
            return _route.Next(degree, entryPort, others);
        }
    }
}

/// <summary>What a <see cref="Route"/> does in one round.</summary>
public readonly record struct Step
{
    // Far from -1, so that a port that is negative by mistake is reported and not taken for a rest.
    internal const int RestCode = int.MinValue;
    internal const int EndCode = int.MinValue + 1;

    private Step(int code) => Code = code;

    /// <summary>Stay for this round.</summary>
    public static Step Rest => new(RestCode);

    /// <summary>The route is over. The agent decides anew in this same round.</summary>
    public static Step End => new(EndCode);

    /// <summary>The port taken, or null for a rest or the end.</summary>
    public int? Port => Code > EndCode ? Code : null;

    internal int Code { get; }

    /// <summary>Leave by a port.</summary>
    public static Step Take(int port) => new(port);
}
