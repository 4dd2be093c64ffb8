using Gathering.Agents;
using Gathering.Protocols;

namespace Gathering.Nodes;

/// <summary>How much has been said. A message counts once for each receiver.</summary>
internal readonly record struct Talk(long Exchanges, long Messages, long Bytes)
{
    public static Talk operator +(Talk left, Talk right) =>
        new(left.Exchanges + right.Exchanges, left.Messages + right.Messages, left.Bytes + right.Bytes);
}

/// <summary>The messages of one exchange on their way to the next.</summary>
internal sealed class MessageRelay(NodeScene scene)
{
    private static readonly List<Message> NoMessages = [];

    private readonly List<Message>?[] _told = new List<Message>?[scene.Present.Length];
    private readonly bool[] _listens = new bool[scene.Present.Length];
    private readonly int _hearers = scene.Present.Count(agent => agent.Hears);
    private readonly bool _anyHasDeclared = Array.Exists(scene.Present, agent => agent.Appearance!.HasDeclared);
    private readonly List<Message> _saidToAll = [];

    public Talk Talk { get; private set; }

    public bool HasUnheardMessage { get; private set; }

    /// <summary>Takes an answered turn. Turns must come in the order of their places.</summary>
    public void Collect(Turn turn)
    {
        _listens[turn.Place] = turn.Answer?.Kind == DecisionKind.Listen;
        foreach (var (to, content) in turn.Sent)
        {
            var receivers = to is not { } peer ? _hearers - 1 : scene.At(peer.Place).Hears ? 1 : 0;
            HasUnheardMessage |= to?.HasDeclared ?? _anyHasDeclared;
            if (receivers > 0)
            {
                var messages = to is { Place: var place } ? _told[place] ??= [] : _saidToAll;
                messages.Add(new Message(new Peer(scene, turn.Place), content));
                var bytes = (long)receivers * scene.Terms.Codec.SizeOf(content);
                Talk = new Talk(1, Talk.Messages + receivers, Talk.Bytes + bytes);
            }
        }
    }

    /// <summary>
    /// Adds a turn for each agent that listens or has a message, unless it is frozen or declared earlier.
    /// </summary>
    public void Deliver(int exchange, List<Turn> turns)
    {
        for (var place = 0; place < _told.Length; place++)
        {
            var hears = scene.At(place).Hears && (_told[place] is not null || HasAnotherSpoken(place));
            if (hears || _listens[place])
            {
                var inbox = hears ? new Inbox(place, _saidToAll, _told[place] ?? NoMessages) : null;
                var cause = scene.IsInEdge ? Cause.MetInEdge : _listens[place] ? Cause.Listened : Cause.Message;
                turns.Add(new Turn(scene, place, exchange, inbox).For(cause));
            }
        }
    }

    private bool HasAnotherSpoken(int place) =>
        _saidToAll.Count > 0 && (_saidToAll[0].From.Place != place || _saidToAll[^1].From.Place != place);
}
