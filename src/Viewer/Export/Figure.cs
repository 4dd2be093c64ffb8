using System.Text.Json;
using Gathering.Graphs;
using Jint;

namespace Gathering.Viewer.Export;

/// <summary>What a figure shows.</summary>
internal enum FigurePart
{
    /// <summary>The graph from above.</summary>
    Above,

    /// <summary>The rounds around one, as nodes across and rounds down.</summary>
    SpaceTime,

    /// <summary>What the chosen agent perceives.</summary>
    Eyes,

    /// <summary>The map that it believes in.</summary>
    Map,

    /// <summary>The sequence diagram of its meeting.</summary>
    Meeting,

    /// <summary>The lines at which a sequential agent waits, and its variables.</summary>
    Code,
}

/// <summary>The formats of figures, named as their files end.</summary>
internal enum FigureFormat
{
    Svg,

    /// <summary>A <c>tikzpicture</c> to include in a document.</summary>
    Tikz,

    /// <summary>The same picture in a document of its own.</summary>
    Tex,
}

/// <summary>Draws figures with the page's own script, so that the command line and the page cannot disagree.</summary>
internal static class Figure
{
    /// <summary>The figure of a <see cref="RecordingJson"/> in its chosen round, or else its last.</summary>
    /// <exception cref="InputException">There is no such figure; the message says why.</exception>
    public static string Of(string recording, FigurePart part, FigureFormat format)
    {
        using var engine = new Jint.Engine();
        var figure =
            engine.Evaluate(Script.Of("figure")).Get("openingFigure").Call(recording, NameOf(part), NameOf(format));
        return figure.Get("text").IsString()
            ? figure.Get("text").AsString()
            : throw new InputException($"no figure: {figure.Get("problem")}");
    }

    /// <summary>A part or a format as users and the script spell it.</summary>
    public static string NameOf(Enum choice) => JsonNamingPolicy.KebabCaseLower.ConvertName(choice.ToString());
}
