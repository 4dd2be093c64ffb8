using System.Runtime.InteropServices;
using System.Text;
using Gathering.Graphs;
using Gathering.Observers;
using Gathering.Protocols;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Emit;

namespace Gathering.Authoring;

/// <summary>The only class that names Roslyn, which is therefore loaded only when something is compiled.</summary>
internal static class Compiler
{
    private const string UnsafeCodeError = "CS0227";

    // Files, threads and the network are here so that their use is refused with a reason, and not as an unknown name.
    private static readonly string[] ImplicitUsings =
    [
        "System", "System.Collections.Generic", "System.Collections.Immutable", "System.IO", "System.Linq",
        "System.Net.Http", "System.Numerics", "System.Threading", "System.Threading.Tasks", "Gathering.Observers",
        "Gathering.Protocols",
    ];

    private static readonly CSharpCompilationOptions Options = new CSharpCompilationOptions(
        OutputKind.DynamicallyLinkedLibrary,
        optimizationLevel: OptimizationLevel.Release,
        nullableContextOptions: NullableContextOptions.Enable,
        deterministic: true).WithSpecificDiagnosticOptions(new Dictionary<string, ReportDiagnostic>
        {
            // peer.Shown == "text" compares references, which holds in one process and fails across two.
            ["CS0252"] = ReportDiagnostic.Error,
            ["CS0253"] = ReportDiagnostic.Error,

            // A copy of a bundled protocol has the names of the original.
            ["CS0436"] = ReportDiagnostic.Suppress,
        });

    // The running runtime's own assemblies, so that no SDK is needed.
    private static readonly MetadataReference[] References =
    [
        .. ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!).Split(Path.PathSeparator)
            .Where(file => file.StartsWith(RuntimeEnvironment.GetRuntimeDirectory(), StringComparison.Ordinal))
            .Where(
                file => Path.GetFileName(file).StartsWith("System.", StringComparison.Ordinal)
                    || Path.GetFileName(file) == "Microsoft.CSharp.dll")
            .Concat(new[] { typeof(Protocol), typeof(Observer), typeof(Graph) }.Select(type => type.Assembly.Location))
            .Select(file => MetadataReference.CreateFromFile(file)),
    ];

    /// <summary>
    /// Compiles sources to a library with its symbols inside. These hold each source, and name it without its folder.
    /// </summary>
    /// <exception cref="InputException">The compiler's errors, one a line.</exception>
    public static (byte[] Image, IReadOnlyList<string> Warnings) Compile(
        string name, IReadOnlyList<(string Path, string Text)> sources, bool allowUnsafe = false, bool debug = false)
    {
        var paths =
            sources.ToDictionary(source => Parse(source.Text, Path.GetFileName(source.Path)), source => source.Path);
        var usings = Parse(string.Concat(ImplicitUsings.Select(space => $"global using global::{space};")), "");
        var options = Options.WithAllowUnsafe(allowUnsafe)
            .WithOptimizationLevel(debug ? OptimizationLevel.Debug : OptimizationLevel.Release);
        var compilation = CSharpCompilation.Create(name, [.. paths.Keys, usings], References, options);
        using var image = new MemoryStream();
        var result = compilation.Emit(
            image,
            options: new EmitOptions(debugInformationFormat: DebugInformationFormat.Embedded),
            embeddedTexts: paths.Keys.Select(tree => EmbeddedText.FromSource(tree.FilePath, tree.GetText())));

        string[] Lines(DiagnosticSeverity severity) =>
        [
            .. result.Diagnostics.Where(found => found.Severity == severity)
                .OrderBy(found => found.Location.SourceSpan.Start)
                .Select(found =>
                    Describe(
                        found,
                        found.Location.SourceTree is { } tree && paths.TryGetValue(tree, out var path)
                            ? path
                            : sources[0].Path)),
        ];

        return result.Success
            ? (image.ToArray(), Lines(DiagnosticSeverity.Warning))
            : throw Complaints.Together(Lines(DiagnosticSeverity.Error));
    }

    private static SyntaxTree Parse(string text, string fileName) =>
        CSharpSyntaxTree.ParseText(text, new CSharpParseOptions(LanguageVersion.CSharp14), fileName, Encoding.UTF8);

    private static string Describe(Diagnostic found, string path)
    {
        var start = found.Location.GetLineSpan().StartLinePosition;
        var place = found.Location.IsInSource ? new Place(path, start.Line + 1, start.Character + 1) : new Place(path);
        return found.Id == UnsafeCodeError
            ? new Breach(place, BreachKind.UnsafeCode, "the keyword unsafe").ToString()
            : $"{place}: {found.Severity.ToString().ToLowerInvariant()} {found.Id}: {found.GetMessage()}";
    }
}
