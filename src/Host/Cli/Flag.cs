using System.CommandLine;

namespace Gathering.Host;

/// <summary>A flag with a value. It is text until <see cref="Invocation.Get{T}(Flag, Func{string, T})"/> reads it.</summary>
internal sealed class Flag : Option<string>
{
    /// <param name="name">Such as <c>--seed</c>.</param>
    /// <param name="value">What the help calls its value, such as <c>N</c>.</param>
    /// <param name="summary">What it does.</param>
    public Flag(string name, string value, string summary)
        : base(name) => (HelpName, Description) = (value, summary);

    /// <summary>The words that shells offer as its value.</summary>
    public Func<IEnumerable<string>> Choices { get; init; } = () => [];
}

/// <summary>A flag without a value.</summary>
internal sealed class Switch : Option<bool>
{
    public Switch(string name, string summary)
        : base(name) => (Description, Arity) = (summary, ArgumentArity.Zero);
}
