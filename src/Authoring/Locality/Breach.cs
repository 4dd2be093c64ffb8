namespace Gathering.Authoring;

/// <summary>A place in a source, spelt as the compiler spells it. A library without symbols has no lines.</summary>
internal readonly record struct Place(string File, int Line = 0, int Column = 0)
{
    public override string ToString() => Line == 0 ? File : $"{File}({Line},{Column})";
}

/// <summary>A way to break the model, and why it does.</summary>
internal sealed record BreachKind(string Name, string Why)
{
    public static BreachKind StaticState { get; } = new(
        "mutable static state",
        "All agents would share it without meeting. Keep it in the Agent, or make it const, or readonly and immutable "
            + "(ImmutableArray for an array).");

    public static BreachKind ProtocolState { get; } = new(
        "mutable state in the protocol",
        "One Protocol object makes every agent, so they would share it without meeting. Keep it in the Agent.");

    public static BreachKind JudgeState { get; } = new(
        "mutable state in a goal, an oracle or a precondition",
        "One object serves every run of a study, so runs would disturb each other. "
        + "Use an Observer, which is made for each run.");

    public static BreachKind ObserversSide { get; } = new(
        "the observer's side",
        "It sees the whole setting, and an agent sees only its own node. Give agents knowledge as advice, "
            + "through an Oracle.");

    public static BreachKind AdversarysSide { get; } = new(
        "the adversary's side",
        "Adversaries and Byzantine strategies see the whole run, and an honest agent sees only its own node. "
            + "Move what both need into a class of its own.");

    public static BreachKind Files { get; } = new(
        "files",
        "Agents could share or learn anything through them. Use an option or an Oracle for input, "
            + "and Report for output.");

    public static BreachKind Console { get; } = new(
        "the console",
        "It lies outside the agent's world. Call here.Note(name, value), and read it with --explain or --trace.");

    public static BreachKind Network { get; } =
        new("the network", "Agents talk only to those on their node, by Say and Tell.");

    public static BreachKind Clock { get; } = new(
        "the clock", "All agents would share it, and no run could be repeated. An agent's only time is here.Clock.");

    public static BreachKind Threads { get; } = new(
        "threads",
        "An agent decides within its turn, and the timing of threads differs from run to run. "
        + "An async method of a SequentialAgent returns a Routine, and awaits no Task.");

    public static BreachKind NotAwaited { get; } = new(
        "a routine that is not awaited",
        "The code after it would run before the time has passed. Write 'await' before it.");

    public static BreachKind Reflection { get; } =
        new("reflection", "It reaches past the perception into the engine, which knows the graph and every agent.");

    public static BreachKind UnsafeCode { get; } =
        new("unsafe code", "It can read and write memory that is not the agent's own.");

    public static BreachKind Randomness { get; } = new(
        "randomness that the scenario does not seed",
        "No run could be repeated. Override IsRandomised to be true, and draw from start.Random; "
            + "a Strategy calls powers.Choose.");

    public static BreachKind HashCodes { get; } = new(
        "hash codes",
        "They differ from process to process, and so would the run. Use a Digest as a fingerprint, "
            + "and a sorted collection for a fixed order.");

    public static BreachKind Machine { get; } = new(
        "the process and the machine",
        "They are common to all agents, and differ from run to run. Use an option for a setting.");

    public static BreachKind Unlisted { get; } = new(
        "code that is not known to be local",
        "A protocol may use its own classes, Gathering.Protocols, and the numbers, text, "
            + "collections and LINQ of .NET.");
}

/// <summary>One use of something that breaks the model.</summary>
internal sealed record Breach(Place Place, BreachKind Kind, string What)
{
    public override string ToString() => $"{Place}: refused, {Kind.Name}: {What}. {Kind.Why}";
}
