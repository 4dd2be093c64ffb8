using System.Collections.ObjectModel;
using Gathering.Graphs;
using Gathering.Observers;
using Gathering.Protocols;

namespace Gathering.Coordinator;

/// <summary>All of a scenario but its setting: the protocol, what it is told, and how it is judged.</summary>
/// <param name="Protocol">The protocol.</param>
public sealed record Rules(Protocol Protocol)
{
    /// <summary>The protocol's options, as text by name.</summary>
    public IReadOnlyDictionary<string, string> Options { get; init; } = ReadOnlyDictionary<string, string>.Empty;

    /// <summary>The oracle, or null for the built-in one that the protocol names.</summary>
    public Oracle? Oracle { get; init; }

    /// <summary>The goal, or null for the built-in one that the protocol names.</summary>
    public Goal? Goal { get; init; }

    /// <summary>
    /// Makers of the observers, such as invariants and counters, that belong to every run under these rules.
    /// </summary>
    public IReadOnlyList<Func<Observer>> Observers { get; init; } = [];

    /// <summary>What the protocol assumes of its setting. Studies ask them; the engine runs any setting.</summary>
    public IReadOnlyList<Precondition> Preconditions { get; init; } = [];

    /// <summary>Whether an agent is absent until its wake round, and not dormant on its node.</summary>
    public bool DroppedIn { get; init; }

    /// <summary>Whether agents with distinct labels may start on one node.</summary>
    public bool SharedStarts { get; init; }

    /// <summary>What the adversary may do. By default it may do nothing.</summary>
    public Rights Rights { get; init; } = Rights.None;

    /// <summary>
    /// Makers of the adversaries that the protocol's file holds. <see cref="Scenario.Adversary"/> names one.
    /// </summary>
    public IReadOnlyList<Func<Adversary>> Adversaries { get; init; } = [];

    /// <summary>Makers of the Byzantine strategies that the protocol's file holds, beside the bundled ones.</summary>
    public IReadOnlyList<Func<Strategy>> Strategies { get; init; } = [];

    /// <summary>The full path of the file that the protocol was loaded from, or null for a bundled one.</summary>
    public string? ProtocolFile { get; init; }

    /// <summary>
    /// The hash of that file's content, by which workers and checkpoints are matched; null for a bundled protocol.
    /// </summary>
    public string? ProtocolHash { get; init; }

    /// <summary>The goal in force.</summary>
    /// <exception cref="InputException">The protocol names a goal that does not exist.</exception>
    public Goal ResolveGoal() => Goal ?? Goal.Find(Protocol.Goal) ?? throw new InputException(
        $"protocol {Protocol.Name}: unknown goal '{Protocol.Goal}'; "
        + $"there are {string.Join(", ", Goal.BuiltIn.Select(goal => goal.Name))}");

    /// <summary>
    /// The options, checked against what the protocol declares. A <c>beta</c> of <c>certified</c> reads as 2 here; a
    /// run has the <see cref="CoverCertificate.CertifiedBeta"/> of its graph.
    /// </summary>
    /// <exception cref="InputException">An option is unknown or its value is not accepted.</exception>
    public OptionValues ResolveOptions()
    {
        try
        {
            return OptionValues.Parse(Protocol, CertifiedBeta.OnAnyGraph(this).Options);
        }
        catch (FormatException wrong)
        {
            throw new InputException(wrong.Message);
        }
    }

    /// <summary>The advice in a setting: the option <c>advice</c> if it is given, and else the oracle's.</summary>
    /// <exception cref="InputException">The options or the oracle's name are wrong.</exception>
    public Advice AdviceFor(Setting setting)
    {
        if (Protocol.Options.Contains(ProtocolOption.Advice)
            && ResolveOptions().Get(ProtocolOption.Advice) is { } given)
        {
            return Advice.FromNumber(given);
        }

        var oracle = Oracle ?? Oracle.Find(Protocol.Oracle) ?? throw new InputException(
            $"protocol {Protocol.Name}: unknown oracle '{Protocol.Oracle}'; "
            + $"there are {string.Join(", ", Oracle.BuiltIn.Select(known => known.Name))}");
        return oracle.Advise(setting);
    }
}
