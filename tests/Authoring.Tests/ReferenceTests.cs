using System.ComponentModel;
using System.Reflection;
using System.Text.RegularExpressions;
using Gathering.Graphs;
using Gathering.Observers;
using Gathering.Protocols;

namespace Gathering.Authoring.Tests;

/// <summary>The reference has a row for each public type, which names each of its members.</summary>
public sealed partial class ReferenceTests
{
    private const BindingFlags Declared = BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Instance
        | BindingFlags.Static | BindingFlags.DeclaredOnly;

    // Every record has these.
    private static readonly string[] Commonplace = ["Equals", "Deconstruct", "PrintMembers", "EqualityContract"];

    [Fact]
    public void The_reference_names_every_public_member()
    {
        var rows = Row().Matches(File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "Docs", "reference.md")))
            .ToDictionary(row => row.Groups[1].Value, row => row.Groups[2].Value);
        var types = typeof(Protocol).Assembly.GetExportedTypes().Concat(typeof(Observer).Assembly.GetExportedTypes())
            .Concat([typeof(Graph), typeof(Link)])
            .Where(type => !IsForTheCompiler(type) && !(type.IsSubclassOf(typeof(Protocol)) && !MembersOf(type).Any()))
            .ToLookup(type => type.Name.Split('`')[0]);

        var missing =
            from kin in types
            from member in kin.SelectMany(MembersOf)
            where !Regex.IsMatch(rows.GetValueOrDefault(kin.Key, ""), $"`{member}[`(<]")
            select $"{kin.Key}.{member}";

        Assert.Equal("", string.Join(' ', missing));
        Assert.Equal(types.Select(kin => kin.Key).Order(), rows.Keys.Order());
    }

    [GeneratedRegex(@"^\| `(\w+)` \|(.*)\|$", RegexOptions.Multiline)]
    private static partial Regex Row();

    private static bool IsForTheCompiler(MemberInfo member) =>
        member.IsDefined(typeof(EditorBrowsableAttribute)) || member is Type { IsSpecialName: true };

    private static IEnumerable<string> MembersOf(Type type) => type.GetMembers(Declared)
        .Where(member => !IsForTheCompiler(member) && member switch
        {
            FieldInfo field => !field.IsSpecialName && (field.IsPublic || field.IsFamily),
            PropertyInfo property => property.GetAccessors(nonPublic: true).Any(IsNewApi),
            MethodInfo method => !method.IsSpecialName && IsNewApi(method),
            _ => false,
        })
        .Select(member => member.Name)
        .Where(name => char.IsLetter(name[0]))
        .Except(Commonplace);

    private static bool IsNewApi(MethodInfo method) =>
        (method.IsPublic || method.IsFamily || method.IsFamilyOrAssembly)
        && method.GetBaseDefinition().DeclaringType == method.DeclaringType;
}
