using System.Numerics;
using System.Text.Json;
using Gathering.Graphs;

namespace Gathering.Scenarios.Documents;

/// <summary>
/// A value in a JSON or HOCON document. Each way to read it refuses what does not fit, and names the value's path.
/// </summary>
internal sealed class Field
{
    private readonly JsonElement _value;
    private readonly Field? _parent;
    private readonly int _index;

    public Field(JsonElement root) => _value = root;

    private Field(JsonElement value, Field parent, string? key, int index) =>
        (_value, _parent, Key, _index) = (value, parent, key, index);

    /// <summary>The key under which the value stands; null for the root and for an item of a list.</summary>
    public string? Key { get; }

    public bool IsObject => _value.ValueKind == JsonValueKind.Object;

    public bool IsList => _value.ValueKind == JsonValueKind.Array;

    public bool IsNull => _value.ValueKind == JsonValueKind.Null;

    /// <summary>The number of items of a list; 0 for any other value.</summary>
    public int Count => IsList ? _value.GetArrayLength() : 0;

    /// <summary>The way from the root, such as <c>agents[2].label</c>.</summary>
    public string Path => _parent is null ? ""
        : Key is null ? $"{_parent.Path}[{_index}]"
        : $"{_parent.Path}.{Wording.OneLine(Key)}".TrimStart('.');

    private string Kind => IsObject ? "an object" : IsList ? "a list" : IsNull ? "null" : Wording.Quote(Text());

    public static bool ParseFlag(string text) => text.Trim().ToLowerInvariant() switch
    {
        "true" or "on" or "yes" => true,
        "false" or "off" or "no" => false,
        _ => throw new InputException($"expected true or false, not {Wording.Quote(text)}"),
    };

    public InputException Refuse(string cause) => new(_parent is null ? cause : $"{Path}: {cause}");

    /// <summary>The members of an object, without those that are null.</summary>
    /// <param name="known">The keys that it may have; any, if none are listed.</param>
    public Members Members(params string[] known)
    {
        if (!IsObject)
        {
            throw Refuse($"expected an object in {{ }}, not {Kind}");
        }

        var members = new Members(this);
        foreach (var property in _value.EnumerateObject())
        {
            var key = Unescaped(() => property.Name);
            if (known.Length > 0 && !known.Contains(key))
            {
                throw Refuse(Spelling.Unknown("key", key, known));
            }

            if (!members.TryAdd(new Field(property.Value, this, key, 0)))
            {
                throw Refuse($"the key {Wording.Quote(key)} is given twice");
            }
        }

        return members;
    }

    public IEnumerable<Field> Items() =>
        IsList
            ? _value.EnumerateArray().Select((item, index) => new Field(item, this, null, index))
            : throw Refuse($"expected a list in [ ], not {Kind}");

    /// <summary>The items of a list, or else the value alone.</summary>
    public IEnumerable<Field> OneOrMany() => IsList ? Items() : [this];

    /// <summary>A string, or a number or truth value as it is written.</summary>
    public string Text() => _value.ValueKind switch
    {
        JsonValueKind.String => Unescaped(() => _value.GetString()!),
        JsonValueKind.Number or JsonValueKind.True or JsonValueKind.False => _value.GetRawText(),
        _ => throw Refuse($"expected a word or a number, not {Kind}"),
    };

    /// <summary>Reads the text with a parser whose complaints get this value's path.</summary>
    public T As<T>(Func<string, T> parse) => Parse(Text(), parse);

    /// <summary>Reads the key of a member in the same way.</summary>
    public T KeyAs<T>(Func<string, T> parse) => Parse(Key!, parse);

    public BigInteger Whole() =>
        _value.ValueKind == JsonValueKind.Number && _value.TryGetInt64(out var small) ? small : As(WholeNumber.Parse);

    public int Int32() => Whole() is var number && number >= int.MinValue && number <= int.MaxValue
        ? (int)number
        : throw Refuse($"{Kind} is too large");

    public bool Flag() => As(ParseFlag);

    private T Parse<T>(string text, Func<string, T> parse)
    {
        try
        {
            return parse(text);
        }
        catch (InputException wrong)
        {
            throw Refuse(wrong.Message);
        }
    }

    private string Unescaped(Func<string> read)
    {
        try
        {
            return read();
        }
        catch (InvalidOperationException)
        {
            throw Refuse("a \\u escape here is only half of a character");
        }
    }
}

/// <summary>The members of one object, in the order of the file.</summary>
internal sealed class Members(Field owner)
{
    private readonly OrderedDictionary<string, Field> _byKey = [];

    public IEnumerable<Field> All => _byKey.Values.Where(member => !member.IsNull);

    public Field? this[string key] => _byKey.TryGetValue(key, out var member) && !member.IsNull ? member : null;

    public Field Required(string key) => this[key] ?? throw owner.Refuse($"the key '{key}' is missing");

    public bool TryAdd(Field member) => _byKey.TryAdd(member.Key!, member);
}
