using Gathering.Graphs;
using Gathering.Scenarios;

namespace Gathering.Host;

/// <summary>Keeps the files that flags name for writing apart from the inputs, and from each other.</summary>
/// <param name="reader">What a complaint calls that which reads the inputs, such as <c>run</c>.</param>
/// <param name="inputs">The files that it reads; a null is passed over.</param>
internal sealed class OutputPaths(string reader, IReadOnlyList<string?> inputs)
{
    private readonly Dictionary<string, Flag> _writers = [];

    /// <summary>Reserves a path for a flag, and returns it.</summary>
    /// <exception cref="InputException">It names no file, it is an input, or another flag has it.</exception>
    public string Claim(Flag flag, string path)
    {
        var target = OutputFile.Identity(OutputFile.RequireName(path));
        return inputs.Any(input => input is not null && OutputFile.Identity(input) == target)
            ? throw new InputException($"{Wording.Quote(path)} is an input of this {reader}, and would be overwritten")
            : _writers.TryAdd(target, flag) || _writers[target] == flag ? path
            : throw new InputException($"{_writers[target].Name} writes {Wording.Quote(path)} too");
    }
}
