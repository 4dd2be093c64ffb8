using System.Collections;
using System.Collections.Concurrent;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text;

namespace Gathering.Viewer.Recording;

/// <summary>
/// Turns what a protocol shows, sends or notes into text of a bounded length. A <c>ToString</c> that somebody wrote is
/// used. Collections, tuples and all other objects appear by their contents, at any depth.
/// </summary>
internal sealed class Texts
{
    /// <summary>Enough for a decision to wait 2^1900 rounds.</summary>
    public const int Longest = 600;

    private const int Deepest = 32;

    // Null for a type that has its own words.
    private static readonly ConcurrentDictionary<Type, MemberInfo[]?> MembersByType = new();

    private readonly StringBuilder _text = new();
    private readonly int _longest;

    private Texts(int longest) => _longest = longest;

    public static string Of(object? value, int longest = Longest)
    {
        if (value is null or string)
        {
            return Clip((string?)value ?? "", longest);
        }

        var texts = new Texts(longest);
        texts.Write(value, depth: 0);
        return Clip(texts._text.ToString(), longest);
    }

    private static string Clip(string text, int longest) =>
        text.Length <= longest ? text : text[..(char.IsHighSurrogate(text[longest - 1]) ? longest - 1 : longest)] + "…";

    private static bool IsPair(Type type) =>
        type.IsGenericType && type.GetGenericTypeDefinition() == typeof(KeyValuePair<,>);

    private static bool IsGenerated(MemberInfo member) => member.IsDefined(typeof(CompilerGeneratedAttribute), false);

    private static MemberInfo[]? MembersOf(Type type)
    {
        const BindingFlags Public = BindingFlags.Public | BindingFlags.Instance;
        var toString = type.GetMethod(nameof(ToString), Public, Type.EmptyTypes)!;
        var hasOwnWords = toString.DeclaringType != typeof(object) && toString.DeclaringType != typeof(ValueType)
            && !IsGenerated(toString) && !IsGenerated(type) && !IsPair(type) && !type.IsAssignableTo(typeof(ITuple));
        var properties = type.GetProperties(Public).Where(property =>
            property.CanRead && property.GetIndexParameters().Length == 0 && !property.PropertyType.IsByRefLike);
        return hasOwnWords ? null : [.. properties, .. type.GetFields(Public)];
    }

    private static object? ValueOf(MemberInfo member, object owner) =>
        member is FieldInfo field ? field.GetValue(owner) : ((PropertyInfo)member).GetValue(owner);

    private void Write(object? value, int depth)
    {
        try
        {
            Spell(value, depth);
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            // Recording must not change how a run ends.
            _ = _text.Append($"(reading it threw: {error.GetBaseException().Message})");
        }
    }

    private void Spell(object? value, int depth)
    {
        if (value is null or string || MembersByType.GetOrAdd(value.GetType(), MembersOf) is not { } members)
        {
            _ = _text.Append(value is string ? $"\"{value}\"" : value?.ToString() ?? "null");
        }
        else if (depth == Deepest)
        {
            _ = _text.Append('…');
        }
        else if (value is IEnumerable items)
        {
            WriteAll("[", items.Cast<object?>().Select(item => ("", item)), ", ", "]", depth);
        }
        else if (value is ITuple tuple)
        {
            WriteAll("(", Enumerable.Range(0, tuple.Length).Select(index => ("", tuple[index])), ", ", ")", depth);
        }
        else if (IsPair(value.GetType()))
        {
            WriteAll("", members.Select(member => ("", ValueOf(member, value))), ": ", "", depth);
        }
        else
        {
            var name = IsGenerated(value.GetType()) ? "" : value.GetType().Name.Split('`')[0];
            var parts = members.Select(member => ($"{member.Name} = ", ValueOf(member, value)));
            var (open, close) = members.Length == 0 ? (name, "") : ($"{name} {{ ".TrimStart(), " }");
            WriteAll(open, parts, ", ", close, depth);
        }
    }

    private void WriteAll(
        string open, IEnumerable<(string Name, object? Value)> parts, string separator, string close, int depth)
    {
        _ = _text.Append(open);
        foreach (var (index, (name, part)) in parts.TakeWhile(_ => _text.Length <= _longest).Index())
        {
            _ = _text.Append(index == 0 ? "" : separator).Append(name);
            Write(part, depth + 1);
        }

        _ = _text.Append(close);
    }
}
