using System.Numerics;
using Gathering.Graphs;

namespace Gathering.Scenarios;

/// <summary>A team as users write it: <c>1,1,2</c>, <c>1x4,2x3</c>, <c>1..1000</c> or <c>1..5x2</c>. It takes no memory until it is listed.</summary>
internal sealed class TeamText
{
    public const int MostAgents = 50_000_000;

    private const int BytesPerAgent = 128;

    private readonly Part[] _parts;

    private TeamText(Part[] parts, int size) => (_parts, Size) = (parts, size);

    /// <summary>The number of agents.</summary>
    public int Size { get; }

    /// <exception cref="InputException">The text is no team, or one past the limits.</exception>
    public static TeamText Parse(string text)
    {
        var parts = Array.ConvertAll(text.Split(',', StringSplitOptions.TrimEntries), ParsePart);
        var (size, bytes) = (BigInteger.Zero, BigInteger.Zero);
        foreach (var part in parts)
        {
            size += part.Labels * part.Copies;
            bytes += part.Labels * ((part.Copies * BytesPerAgent) + part.Last.GetByteCount());
        }

        return size > MostAgents ? throw new InputException($"{Wording.Quote(text)} is more than the limit of {MostAgents:N0} agents")
            : GraphLimits.RefuseMemory((long)bytes) is { } cause ? throw new InputException($"a team of {size:N0} agents {cause}")
            : new TeamText(parts, (int)size);
    }

    /// <summary>Each agent's label, in the order written.</summary>
    public IEnumerable<BigInteger> Labels()
    {
        foreach (var part in _parts)
        {
            for (var label = part.First; label <= part.Last; label++)
            {
                for (var copy = 0; copy < part.Copies; copy++)
                {
                    yield return label;
                }
            }
        }
    }

    private static Part ParsePart(string text)
    {
        var factors = text.Split(['x', 'X', '×'], StringSplitOptions.TrimEntries);
        var ends = factors[0].Split("..", StringSplitOptions.TrimEntries);
        if (factors.Length > 2 || ends.Length > 2 || !ends.Concat(factors.Skip(1)).All(IsNumber))
        {
            throw new InputException($"cannot read {Wording.Quote(text)} as part of a team; write it like 1,1,2 or 1x4,2x3 or 1..1000");
        }

        var part = new Part(WholeNumber.Parse(ends[0]), WholeNumber.Parse(ends[^1]), factors.Length == 2 ? WholeNumber.Parse(factors[1]) : 1);
        return part.First < 1 ? throw new InputException($"a label is at least 1, not {Wording.Quote(ends[0])}")
            : part.Last < part.First ? throw new InputException($"the range {Wording.Quote(text)} runs backwards")
            : part.Copies < 1 ? throw new InputException($"{Wording.Quote(text)} has no agent; the number after the x is at least 1")
            : part;
    }

    private static bool IsNumber(string text) => (text.StartsWith('-') ? text[1..] : text) is { Length: > 0 } digits && digits.All(char.IsAsciiDigit);

    private sealed record Part(BigInteger First, BigInteger Last, BigInteger Copies)
    {
        public BigInteger Labels => Last - First + 1;
    }
}
