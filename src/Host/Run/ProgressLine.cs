using Gathering.Coordinator;

namespace Gathering.Host;

/// <summary>
/// One line on stderr that is redrawn while work lasts and wiped afterwards. Only a person at a terminal sees it.
/// </summary>
internal sealed class ProgressLine(Terminal terminal) : IDisposable
{
    // A line that wraps cannot be redrawn.
    private const int MostColumns = 79;

    private readonly Lock _drawing = new();
    private int _drawn;
    private bool _isOver;

    /// <summary>Shows how far a run has got, once it has lasted long enough to wonder.</summary>
    public void Show(RunProgress progress)
    {
        if (terminal.IsInteractive && progress.Elapsed.TotalSeconds >= 0.5)
        {
            Show(ProgressText.Line(progress, MostColumns));
        }
    }

    public void Show(string text)
    {
        lock (_drawing)
        {
            if (terminal.IsInteractive && !_isOver)
            {
                text = text[..Math.Min(text.Length, MostColumns)];
                terminal.Error.Write($"\r{text.PadRight(_drawn)}");
                _drawn = text.Length;
            }
        }
    }

    /// <summary>Wipes it, so that something else can be written.</summary>
    public void Clear()
    {
        lock (_drawing)
        {
            terminal.Error.Write(_drawn > 0 ? $"\r{new string(' ', _drawn)}\r" : "");
            _drawn = 0;
        }
    }

    public void Dispose()
    {
        lock (_drawing)
        {
            Clear();
            _isOver = true;
        }
    }
}
