namespace Gathering.Observers;

/// <summary>A routine of a sequential agent that has begun and not returned.</summary>
/// <param name="Routine">The method's name.</param>
/// <param name="Line">The <c>await</c> at which it stands; null if the protocol was compiled without symbols.</param>
/// <param name="Locals">The variables that it may still read, by name. The values are the agent's own objects.</param>
public sealed record RoutineCall(string Routine, SourceLine? Line, IReadOnlyList<KeyValuePair<string, object?>> Locals);

/// <summary>A line of a protocol's source.</summary>
/// <param name="File">The file's name, without its folder.</param>
/// <param name="Number">The line's number, from 1.</param>
/// <param name="Text">The statement that starts there; null if the symbols do not hold the source.</param>
public sealed record SourceLine(string File, int Number, string? Text);
