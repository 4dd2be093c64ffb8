namespace Gathering.Graphs;

/// <summary>Bad input: a file, an option or a value that the user can correct.</summary>
/// <param name="message">One line that names the place and the cause, such as <c>rome.gr:12: ...</c>.</param>
/// <param name="cause">The error behind it, if there is one.</param>
public sealed class InputException(string message, Exception? cause = null) : Exception(message, cause);
