using Gathering.Graphs.Text;

namespace Gathering.Graphs.Formats;

/// <summary>Splits DOT into names and punctuation, one token ahead.</summary>
internal sealed class DotLexer(TextInput input)
{
    private readonly TokenBuffer _token = new(input);

    public enum Kinds
    {
        End,
        Mark,
        Word,
        Quoted,
    }

    public Kinds Kind { get; private set; }

    public string Text { get; private set; } = "";

    public long Line { get; private set; } = 1;

    public bool IsName => Kind is Kinds.Word or Kinds.Quoted;

    /// <summary>Whether the token is this mark or keyword. A quoted word is never a keyword.</summary>
    public bool Is(string text) => Kind is Kinds.Mark or Kinds.Word && Text.Equals(text, StringComparison.OrdinalIgnoreCase);

    /// <summary>Moves on if the token is this mark or keyword.</summary>
    public bool Take(string text)
    {
        bool matches = Is(text);
        if (matches)
        {
            Advance();
        }

        return matches;
    }

    public void Expect(string mark)
    {
        if (!Take(mark))
        {
            throw Unexpected($"'{mark}'");
        }
    }

    public string TakeName()
    {
        string name = IsName ? Text : throw Unexpected("a name");
        Advance();
        return name;
    }

    public InputException Unexpected(string expected) =>
        input.Error(Line, Kind == Kinds.End ? $"the file ends early, where {expected} should be" : $"expected {expected}, but found {Wording.Quote(Text)}");

    public void Advance()
    {
        int first = SkipSpace();
        Line = first == TextInput.End ? Line : input.NextLine;
        Kind = first switch
        {
            TextInput.End => Kinds.End,
            '"' => ReadQuoted(),
            '<' => ReadHtml(),
            _ => ReadBare(),
        };
        Text = _token.Take();
    }

    private static bool IsWordPart(int character) => character is >= 0x80 or '_' or '.' || (character > 0 && char.IsAsciiLetterOrDigit((char)character));

    private Kinds ReadBare()
    {
        int first = input.ReadByte();
        _token.Add(first);
        if (first == '-' && input.Peek() is '-' or '>')
        {
            _token.Add(input.ReadByte());
            return Kinds.Mark;
        }

        if (!IsWordPart(first) && !(first == '-' && input.Peek() is '.' or (>= '0' and <= '9')))
        {
            return Kinds.Mark;
        }

        for (int last = first; IsWordPart(input.Peek()) || IsInnerHyphen(last); _token.Add(last))
        {
            last = input.ReadByte();
        }

        return Kinds.Word;
    }

    // Graphviz would split room-1 into the nodes room and -1, which nobody means.
    private bool IsInnerHyphen(int last) => last != '-' && input.Head(2, out _) is [(byte)'-', var next, ..] && IsWordPart(next);

    private Kinds ReadQuoted()
    {
        do
        {
            input.ReadByte();
            for (int next; (next = NextWithin("a quote")) != '"';)
            {
                bool isEscape = next == '\\' && input.Peek() is '"' or '\\' or '\n';
                next = isEscape ? input.ReadByte() : next;
                if (!isEscape || next != '\n')
                {
                    _token.Add(next);
                }
            }
        }
        while (IsJoined());
        return Kinds.Quoted;
    }

    private bool IsJoined() =>
        SkipSpace() == '+' && input.ReadByte() == '+' && (SkipSpace() == '"' ? true : throw input.Error(input.NextLine, "a quoted string must follow '+'"));

    private Kinds ReadHtml()
    {
        input.ReadByte();
        for (int depth = 1; NextWithin("a '<'") is var next && (depth += next == '<' ? 1 : next == '>' ? -1 : 0) > 0;)
        {
            _token.Add(next);
        }

        return Kinds.Quoted;
    }

    private int NextWithin(string opening) => input.ReadByte() is var next and not TextInput.End ? next : throw input.Error(Line, $"{opening} is not closed");

    private int SkipSpace()
    {
        while (true)
        {
            switch (input.Head(2, out _))
            {
                case [<= (byte)' ', ..]:
                    input.ReadByte();
                    break;
                case [(byte)'#', ..] or [(byte)'/', (byte)'/', ..]:
                    input.TryReadLine(out _);
                    break;
                case [(byte)'/', (byte)'*', ..]:
                    SkipBlockComment();
                    break;
                default:
                    return input.Peek();
            }
        }
    }

    private void SkipBlockComment()
    {
        Line = input.NextLine;
        input.ReadByte();
        input.ReadByte();
        for (int previous = 0, next; (next = NextWithin("a comment")) != '/' || previous != '*';)
        {
            previous = next;
        }
    }
}
