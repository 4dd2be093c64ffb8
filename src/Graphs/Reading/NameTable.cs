using System.Runtime.CompilerServices;
using System.Text;
using Gathering.Graphs.Text;

namespace Gathering.Graphs.Reading;

/// <summary>Numbers the nodes of a file in the order in which their names first appear.</summary>
internal sealed class NameTable(TextInput input)
{
    // Names that are numbers below this index an array, which is several times as fast as hashing.
    private const int SmallNumbers = 1 << 24;

    private readonly List<string> words = [];
    private readonly Dictionary<string, int> nodeOfWord = new(StringComparer.Ordinal);
    private readonly Dictionary<int, int> nodeOfLargeNumber = [];
    private int[] successorOfSmallNumber = [];
    private int[] codes = new int[16];
    private char[] scratch = new char[64];

    public int Count { get; private set; }

    /// <summary>The names that are not plain numbers.</summary>
    public IReadOnlyList<string> Words => words;

    /// <summary>The value of a name that is a number as numbers are usually written, or -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int NumberOf(ReadOnlySpan<byte> name) =>
        Numbers.Natural(name) is var number and >= 0 and <= int.MaxValue && (name[0] != '0' || name.Length == 1) ? (int)number : -1;

    public int NodeOf(ReadOnlySpan<byte> name)
    {
        if (NumberOf(name) is var number and >= 0)
        {
            return NodeOf(number);
        }

        if (name.Length > scratch.Length)
        {
            scratch = name.Length <= GraphLimits.NameBytes ? new char[GraphLimits.NameBytes] : throw TooLong();
        }

        return NodeOfWord(scratch.AsSpan(0, Encoding.UTF8.GetChars(name, scratch)));
    }

    public int NodeOf(string name) => NodeNames.IsNumber(name, out int number) ? NodeOf(number) : NodeOfWord(name);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int NodeOf(int number) =>
        (uint)number < (uint)successorOfSmallNumber.Length && successorOfSmallNumber[number] is var successor and > 0 ? successor - 1 : NodeOfRareNumber(number);

    public bool HasWord(string name) => nodeOfWord.ContainsKey(name);

    public bool HasNumber(long number) => number is >= 0 and <= int.MaxValue
        && (number < successorOfSmallNumber.Length ? successorOfSmallNumber[number] > 0 : nodeOfLargeNumber.ContainsKey((int)number));

    public string NameOf(int node) => NodeNames.Coded(codes, words)[node];

    public NodeNames ToNames() => NodeNames.Coded(codes[..Count], words);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int NodeOfRareNumber(int number)
    {
        if (number >= SmallNumbers)
        {
            return nodeOfLargeNumber.TryGetValue(number, out int node) ? node : nodeOfLargeNumber[number] = Add(number);
        }

        if (number >= successorOfSmallNumber.Length)
        {
            Array.Resize(ref successorOfSmallNumber, 2 << int.Log2(number | 63));
        }

        successorOfSmallNumber[number] = Count + 1;
        return Add(number);
    }

    private int NodeOfWord(ReadOnlySpan<char> name)
    {
        if (nodeOfWord.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(name, out int node))
        {
            return node;
        }

        words.Add(name.Length <= GraphLimits.NameBytes ? name.ToString() : throw TooLong());
        return nodeOfWord[words[^1]] = Add(~(words.Count - 1));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Add(int code)
    {
        if (Count == codes.Length)
        {
            Array.Resize(ref codes, 2 * Count);
        }

        codes[Count] = code;
        return Count++;
    }

    private InputException TooLong() => input.Error($"a node's name is longer than the limit of {GraphLimits.NameBytes >> 10} KB");
}
