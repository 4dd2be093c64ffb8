using Gathering.Protocols;

namespace Gathering.Observers;

/// <summary>What agents were asked, and answered, on one node in one round.</summary>
/// <param name="Node">The node.</param>
/// <param name="Present">The indices of the agents there, in the order in which they see each other.</param>
/// <param name="Turns">Each turn of an agent with its answer, by exchange and then by place.</param>
public sealed record Transcript(int Node, IReadOnlyList<int> Present, IReadOnlyList<TurnRecord> Turns)
{
    /// <summary>The edge inside which they met, if they did; the node is then <see cref="AgentView.NoNode"/>.</summary>
    public Edge? Edge { get; init; }
}

/// <summary>One agent's part in one exchange.</summary>
/// <param name="Exchange">The number of the exchange within the round, from 1.</param>
/// <param name="Agent">The agent's index.</param>
/// <param name="Cause">
/// Why its protocol was asked. Null if its actor only carried on a standing decision, as it does when shortcuts are
/// off.
/// </param>
/// <param name="Decision">The protocol's answer in words, or null if it was not asked.</param>
/// <param name="Sent">The messages that it sent.</param>
/// <param name="Notes">The notes that it left.</param>
public sealed record TurnRecord(
    int Exchange,
    int Agent,
    Cause? Cause,
    string? Decision,
    IReadOnlyList<MessageRecord> Sent,
    IReadOnlyList<Note> Notes)
{
    private readonly Words _decision = new(Decision);

    /// <summary>The protocol's answer in words, or null if it was not asked.</summary>
    public string? Decision
    {
        get => _decision.ToString();
        init => _decision = new(value);
    }

    /// <summary>The marks as the turn began. Inside an edge there are none but the pebbles that it holds.</summary>
    public MarksAtHand Found { get; init; }

    /// <summary>The marks as the turn ended.</summary>
    public MarksAtHand Left { get; init; }

    /// <summary>Sets the answer itself, which is put into words only for an observer that reads them.</summary>
    internal Decision? Answer
    {
        init => _decision = new(value);
    }

    private readonly record struct Words(object? Source)
    {
        public bool Equals(Words other) => ToString() == other.ToString();

        public override int GetHashCode() => ToString()?.GetHashCode(StringComparison.Ordinal) ?? 0;

        public override string? ToString() => Source?.ToString();
    }
}

/// <summary>The marks that an agent can reach in a turn.</summary>
/// <param name="Board">What stands on its node's whiteboard, or null.</param>
/// <param name="Pebbles">The pebbles on its node.</param>
/// <param name="Carried">The pebbles that it holds.</param>
public readonly record struct MarksAtHand(object? Board, int Pebbles, int Carried);

/// <summary>A message between agents.</summary>
/// <param name="To">The index of the agent that it is for, or null for everybody else present.</param>
/// <param name="Content">What was sent.</param>
/// <param name="Bytes">Its size when serialised.</param>
public sealed record MessageRecord(int? To, object Content, int Bytes);
