using System.Collections;
using System.Text.Json.Serialization;
using Gathering.Observers;
using Gathering.Protocols;

namespace Gathering.Viewer.Recording;

// The values that frames are made of. Page/model/types.js describes the same shapes to the page's script.

/// <summary>
/// What an agent perceives of its node in a round, and the port by which it leaves. Its place serves to put peers in
/// order, so it is 0 unless there are several.
/// </summary>
internal sealed record Sight(int Degree, int? Entry, int? Exit, bool Moved, int Others, int Place, int? Leaves)
{
    public int? Tries { get; init; }

    public int? BlockedAt { get; init; }

    public int[]? Closed { get; init; }

    public Passage? Inside { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool IsIdle { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool IsArriving { get; init; }

    // It is looked up for each agent in each frame, and these tell nearly all sights apart.
    public override int GetHashCode() => HashCode.Combine(
        Degree, Entry ?? -1, Exit ?? -1, Others, Place, Leaves ?? Tries ?? -1, Inside?.From ?? -1, Inside?.To ?? -1);
}

/// <summary>
/// What others can see of an agent, whom it follows, and what has become of it. Its state dates from a round or, under
/// a schedule, from a reading of its clock.
/// </summary>
internal sealed record Look(
    AgentStatus Status, string? State, string? Since, string? Next, string? Shown, int? Guide, bool Declares)
{
    /// <summary>Its rounds in its state, if its clock has stopped for good.</summary>
    public string? StoppedAfter { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public Fate Fate { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool IsGone { get; init; }

    public string? ShownLabel { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public int Carried { get; init; }
}

/// <summary>What lies on a node.</summary>
internal sealed record Marks(string? Board, int Pebbles)
{
    private const int LongestBoard = 300;

    public static Marks Of(object? board, int pebbles) =>
        new(board is null ? null : Texts.Of(board, LongestBoard), pebbles);
}

/// <summary>The ends of the first edges that are missing in a round, and the number of all.</summary>
internal sealed record Absence(int[] Ends, int Count);

/// <summary>
/// An <see cref="AgentDetail"/>. A stale one is an earlier round's, because describing had used up its allowance.
/// </summary>
internal sealed record Mind(IReadOnlyList<Fact> Facts, int OmittedFacts, MapView? Map, bool Stale = false);

/// <summary>The innermost routines of a sequential agent, and whether they have further callers.</summary>
internal sealed record Calls(IReadOnlyList<Call> Innermost, bool HasMore);

/// <summary>A <see cref="RoutineCall"/> without its variables.</summary>
internal sealed record Call(string Routine, SourceLine? Line);

/// <summary>A believed map: the first <paramref name="Drawn"/> edges of a list that other rounds share.</summary>
internal sealed record MapView(
    [property: JsonIgnore] EdgeList Edges, int Drawn, int NodeCount, int EdgeCount, int? Focus)
{
    public int List => Edges.Id;
}

/// <summary>Edges of believed maps. A map usually grows at its end, so one list serves all its stages.</summary>
internal sealed class EdgeList(int id) : IReadOnlyList<BelievedEdge>
{
    public const int BytesPerEdge = 16;

    private readonly List<BelievedEdge> _edges = [];

    public int Id => id;

    public int Count => _edges.Count;

    public BelievedEdge this[int index] => _edges[index];

    public void Add(BelievedEdge edge) => _edges.Add(edge);

    public IEnumerator<BelievedEdge> GetEnumerator() => _edges.GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}

/// <summary>Those on a node or inside an edge, and what passed between them.</summary>
internal sealed record Meeting(
    int Count, IReadOnlyList<int> Present, IReadOnlyList<Turn> Turns, int OmittedTurns, int[]? Edge);

/// <summary>A <see cref="TurnRecord"/> as text.</summary>
internal sealed record Turn(
    int Exchange,
    int Agent,
    Cause? Cause,
    string? Decision,
    IReadOnlyList<Said> Sent,
    IReadOnlyList<Fact> Notes,
    int Omitted,
    Marks? Found,
    Marks? Left);

/// <summary>A <see cref="MessageRecord"/> as text.</summary>
internal sealed record Said(int? To, string Text, int Bytes);

/// <summary>Counts over the whole team: how it stands in a round, and what it does in it.</summary>
internal sealed record Census(
    int Occupied,
    IReadOnlyDictionary<string, int> States,
    int Dormant,
    int Fallen,
    int Waking,
    int Declaring,
    IReadOnlyDictionary<string, int> Becoming);
