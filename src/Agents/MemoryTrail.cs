using System.Numerics;
using System.Runtime.CompilerServices;
using Gathering.Protocols;

namespace Gathering.Agents;

/// <summary>
/// The growing end of one agent's memory: a digest chained over the rounds that were not quiet. It takes in the gap
/// between events and not their rank, so the hot loop can count in ticks, which are rounds since the region's
/// <see cref="Epoch"/>.
/// </summary>
internal sealed class MemoryTrail
{
    private const long FarthestTick = 1L << 60;

    private long _lastTick;

    // The part of the gap since the last event that does not fit a long.
    private BigInteger _farGap;

    /// <summary>Starts the memory of an agent that has rank 0 in round <paramref name="origin"/>.</summary>
    public MemoryTrail(int owner, BigInteger label, BigInteger origin, bool keepsLog)
        : this(
            origin, origin, Memory.BlankDigest(label), keepsLog ? new MemoryLog(owner, label) : null, isFrozen: false)
    {
    }

    /// <summary>Restores a trail from the values of its properties.</summary>
    public MemoryTrail(BigInteger origin, BigInteger lastEvent, Digest digest, MemoryLog? log, bool isFrozen)
    {
        Origin = origin;
        Epoch = lastEvent;
        Digest = digest;
        Log = log;
        IsFrozen = isFrozen;
        IsBlank = origin == lastEvent;
    }

    /// <summary>The round in which the memory had rank 0.</summary>
    public BigInteger Origin { get; }

    /// <summary>The round of the last event, or <see cref="Origin"/> if there is none.</summary>
    public BigInteger LastEvent => Epoch + _lastTick - _farGap;

    public Digest Digest { get; private set; }

    public MemoryLog? Log { get; private set; }

    /// <summary>
    /// Whether the agent follows another. Its memory then adds nothing that the guide's does not determine.
    /// </summary>
    public bool IsFrozen { get; private set; }

    /// <summary>Whether there is no event yet. Rank 1 is never quiet, since rank 0 does not hold the degree.</summary>
    public bool IsBlank { get; private set; }

    private BigInteger Epoch { get; set; }

    public Memory In(BigInteger round) => new(round, Origin, Digest, Log, Log?.Count ?? 0);

    public Memory AsFollower(BigInteger round, MemoryTrail guide) =>
        new(round, Origin, Digest.Add(guide.Digest), null, 0);

    /// <summary>Counts ticks from another round.</summary>
    public void Rebase(BigInteger epoch) => Anchor(LastEvent, epoch);

    /// <summary>What a peer takes in on meeting this agent: its move, and its memory of the round before.</summary>
    public UInt128 Greeting(long tick, int exitPort, int entryPort)
    {
        var quiet = tick - 1 - _lastTick;
        var before = !_farGap.IsZero ? Digest.Add(_farGap + quiet) : quiet == 0 ? Digest : Digest.Add(quiet);
        return before.Add(0, 0, exitPort, entryPort).ToNumber();
    }

    /// <summary>
    /// Does what <see cref="Record"/> does for an agent that meets nobody, with the case of one move after another
    /// inline.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void RecordLoneMove(long tick, int degree, int exitPort, int entryPort, int followers)
    {
        if (tick - _lastTick == 1 && Log is null && _farGap.IsZero)
        {
            (Digest, _lastTick, IsBlank) = (Digest.Add(degree, followers, exitPort, entryPort), tick, false);
        }
        else
        {
            Record(tick, new Sight(degree, exitPort, entryPort, followers));
        }
    }

    /// <summary>Adds an event.</summary>
    /// <param name="tick">Its round.</param>
    /// <param name="sight">What the agent itself perceived.</param>
    /// <param name="greetings">The sum of the greetings of the peers that are new to it, which no order enters.</param>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Record(long tick, Sight sight, UInt128 greetings = default)
    {
        var gap = tick - _lastTick;
        var isFar = !_farGap.IsZero;
        var digest = isFar ? Digest.Add(_farGap + gap) : gap == 1 ? Digest : Digest.Add(gap);
        digest = digest.Add(sight.Degree, sight.Others, sight.ExitPort, sight.EntryPort);
        Digest = digest = greetings == default ? digest : digest.Add(Digest.FromNumber(greetings));
        if (isFar)
        {
            Log?.Append(_farGap + gap, sight, digest, isJump: false);
            _farGap = BigInteger.Zero;
        }
        else
        {
            Log?.Append(gap, sight, digest);
        }

        (_lastTick, IsBlank) = (tick, false);
    }

    /// <summary>Adds one event that stands for the events of the last period, repeated.</summary>
    public void Repeat(BigInteger firstRound, BigInteger period, BigInteger periods)
    {
        var (before, quiet) = (Digest, firstRound - 1 - LastEvent);
        Digest = Digest.Add(-period).Add(periods);
        if (Log is { } log)
        {
            // An entry for the last quiet round keeps all rounds before the jump readable.
            var sight = log[log.Count - 1].Sight;
            if (!quiet.IsZero)
            {
                log.Append(quiet, sight.Quiet, before, isJump: false);
            }

            log.Append((period * periods) - quiet, sight, Digest, isJump: true);
        }

        Anchor(LastEvent + (period * periods), Epoch);
    }

    public void DropLog() => Log = null;

    public void Freeze() => (IsFrozen, Log) = (true, null);

    /// <summary>
    /// Takes in all that the guide saw while this agent followed it. The followers of two twins differ by nothing else.
    /// </summary>
    public void PartFrom(MemoryTrail guide) => Digest = IsFrozen ? Digest.Add(guide.Digest) : Digest;

    public void Thaw(MemoryTrail guide)
    {
        PartFrom(guide);
        IsFrozen = false;
    }

    private void Anchor(BigInteger lastEvent, BigInteger epoch)
    {
        var tick = lastEvent - epoch;
        (_lastTick, _farGap) = BigInteger.Abs(tick) < FarthestTick ? ((long)tick, BigInteger.Zero) : (0, -tick);
        Epoch = epoch;
    }
}
