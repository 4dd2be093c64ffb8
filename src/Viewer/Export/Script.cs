using System.Text;
using System.Text.RegularExpressions;

namespace Gathering.Viewer.Export;

/// <summary>
/// Joins the page's modules into one script, since a page opened from a file cannot import. It knows only named imports
/// and exported declarations, and file names that are unique; ESLint holds the modules to that form.
/// </summary>
internal static partial class Script
{
    /// <summary>A script whose value is the object of a module's exports.</summary>
    public static string Of(string entry)
    {
        var script = new StringBuilder("'use strict';\nconst modules = {};\n");
        Append(entry, script, []);
        return script.Append($"modules['{entry}'];\n").ToString();
    }

    public static string Resource(string name)
    {
        using var reader = new StreamReader(
            typeof(Script).Assembly.GetManifestResourceStream(name) ?? throw new FileNotFoundException(null, name));
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }

    private static void Append(string name, StringBuilder script, HashSet<string> done)
    {
        if (!done.Add(name))
        {
            return;
        }

        var source = Resource($"{name}.js");
        foreach (Match import in Import().Matches(source))
        {
            Append(import.Groups["module"].Value, script, done);
        }

        var exports = string.Join(", ", Export().Matches(source).Select(export => export.Groups["name"].Value));
        var body = Export().Replace(Import().Replace(source, "const ${names} = modules['${module}'];"), "");
        _ = script.Append($"modules['{name}'] = (() => {{\n{body}return {{ {exports} }};\n}})();\n");
    }

    [GeneratedRegex(@"^import (?<names>\{[^}]*\})\s+from '[./\w]*/(?<module>[\w-]+)\.js';", RegexOptions.Multiline)]
    private static partial Regex Import();

    [GeneratedRegex(@"^export (?=(?:const|function|class) (?<name>\w+))", RegexOptions.Multiline)]
    private static partial Regex Export();
}
