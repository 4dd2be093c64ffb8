using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Gathering.Observers;

namespace Gathering.Coordinator.Searching;

/// <summary>
/// The rounds from a run of consecutive configurations. Any thread can list them, while another files those of earlier
/// ones. It is used again and again.
/// </summary>
internal sealed class Expansion(ConfigurationSpace space, Action<Exception> fail) : IRoundTaker
{
    private const int RoundsBetweenLooks = 1 << 16;
    private const int MostRoundsOfOne = 1 << 24;

    private readonly Successors _successors = new(space, new SitePlayer(space, fail));
    private readonly ulong _scheduled = space.Rights.Schedule == Schedule.Sync ? 0 : ulong.MaxValue;
    private readonly List<(int End, ushort Eligible)> _sources = [];
    private readonly List<Circumstances> _circumstances = [];
    private Listed[] _rounds = new Listed[64];
    private byte[] _bytes = [];
    private bool _keepsCircumstances;
    private int _count;
    private int _length;
    private int _firstOfSource;

    /// <summary>The number of its first configuration.</summary>
    public int First { get; private set; }

    /// <summary>For each configuration that is listed whole: where its rounds end, and who is eligible.</summary>
    public ReadOnlySpan<(int End, ushort Eligible)> Sources => CollectionsMarshal.AsSpan(_sources);

    public ReadOnlySpan<Listed> Rounds => _rounds.AsSpan(0, _count);

    /// <summary>The first round that fails. It belongs to the configuration after <see cref="Sources"/>.</summary>
    public Move? Failure { get; private set; }

    /// <summary>What stopped the listing in that configuration, if no failure did.</summary>
    public Exception? Stop { get; private set; }

    /// <inheritdoc cref="Successors.Asked"/>
    public ulong Asked => _successors.Asked;

    public ReadOnlySpan<byte> BytesOf(in Listed round) => _bytes.AsSpan(round.Start, round.Length);

    public Circumstances? CircumstancesOf(int round) => _keepsCircumstances ? _circumstances[round] : null;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Expansion List(ConfigurationSet found, int first, int count, bool keepsTransitions)
    {
        (First, _count, _length, _keepsCircumstances) = (first, 0, 0, keepsTransitions && space.HasCircumstances);
        _sources.Clear();
        _circumstances.Clear();
        var sources = found.ReadFrom(first);
        try
        {
            while (_sources.Count < count)
            {
                _firstOfSource = _count;
                _successors.List(sources.Next(), this);
                if (Failure is not null)
                {
                    break;
                }

                _sources.Add((_count, (ushort)(_successors.EligibleAtStart & _scheduled)));
            }
        }
        catch (Exception thrown)
        {
            Stop = thrown;
        }

        return this;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Take(Successors round)
    {
        if (round.Fails)
        {
            Failure ??= new Move(First + _sources.Count, _count - _firstOfSource);
        }

        if (_count == _rounds.Length || _bytes.Length - _length < Packing.MostBytes(space.Length))
        {
            Grow();
        }

        var length = round.ReachesGoal ? 0 : Packing.Pack(round.Next, _bytes.AsSpan(_length));
        _rounds[_count++] = new Listed(
            _length,
            length,
            BytesComparer.Hash(_bytes.AsSpan(_length, length)),
            (ushort)(round.ActedOnNodes & _scheduled),
            (ushort)(round.ReachesGoal ? 0 : round.Moves));
        _length += length;
        if (_keepsCircumstances)
        {
            _circumstances.Add(round.Circumstances());
        }

        if (_count % RoundsBetweenLooks == 0 && space.Plan.FindHalt() is { } halt)
        {
            throw new CutOffException(halt.Reason);
        }
    }

    private void Grow()
    {
        if (_count - _firstOfSource >= MostRoundsOfOne || _length > Array.MaxLength / 4)
        {
            throw new CutOffException("the adversary has millions of choices in one round");
        }

        Array.Resize(ref _rounds, Math.Max(_rounds.Length, 2 * _count));
        Array.Resize(ref _bytes, Math.Max(_bytes.Length, 2 * (_length + Packing.MostBytes(space.Length))));
    }

    /// <summary>One round. It has no bytes if it reaches the goal, and then its moves are not made.</summary>
    public readonly record struct Listed(int Start, int Length, int Hash, ushort Acted, ushort Moves);
}
