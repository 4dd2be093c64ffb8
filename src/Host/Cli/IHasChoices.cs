namespace Gathering.Host;

/// <summary>A flag whose value, or a command whose argument, a shell can complete.</summary>
internal interface IHasChoices
{
    /// <summary>The words that shells offer.</summary>
    Func<IEnumerable<string>> Choices { get; }
}
