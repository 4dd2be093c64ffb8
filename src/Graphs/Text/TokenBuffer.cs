using System.Runtime.InteropServices;
using System.Text;

namespace Gathering.Graphs.Text;

/// <summary>Collects the bytes of a token, up to a limit.</summary>
internal sealed class TokenBuffer(TextInput input)
{
    private readonly List<byte> _bytes = [];

    public void Add(int character)
    {
        if (_bytes.Count == GraphLimits.CellCharacters)
        {
            throw input.Error(input.NextLine, $"a word or a string is longer than the limit of {GraphLimits.CellCharacters:N0} characters");
        }

        _bytes.Add((byte)character);
    }

    /// <summary>Returns the token, and starts the next.</summary>
    public string Take()
    {
        string text = Encoding.UTF8.GetString(CollectionsMarshal.AsSpan(_bytes));
        _bytes.Clear();
        return text;
    }
}
