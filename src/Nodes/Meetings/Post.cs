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
internal sealed class Post(NodeScene scene, StateCodec codec)
{
    private readonly List<Message>?[] _told = new List<Message>?[scene.Present.Length];
    private readonly bool[] _listens = new bool[scene.Present.Length];
    private readonly int _hearers = scene.Present.Count(agent => !agent.Face!.HasDeclared);
    private List<Message>? _saidToAll;

    public Talk Talk { get; private set; }

    /// <summary>Takes an answered turn. Turns must come in the order of their places.</summary>
    public void Collect(Turn turn)
    {
        _listens[turn.Place] = turn.Answer?.Kind == DecisionKind.Listen;
        foreach (var (to, content) in turn.Sent)
        {
            var message = new Message(new Peer(scene, turn.Place), content);
            var receivers = to is not { } peer ? _hearers - 1 : peer.HasDeclared ? 0 : 1;
            if (receivers > 0)
            {
                (to is { Place: var place } ? _told[place] ??= [] : _saidToAll ??= []).Add(message);
                Talk = new Talk(1, Talk.Messages + receivers, Talk.Bytes + ((long)receivers * codec.SizeOf(content)));
            }
        }
    }

    /// <summary>A turn for each agent that listens or has a message, unless it declared in an earlier round.</summary>
    public IEnumerable<Turn> Deliver(int exchange)
    {
        for (var place = 0; place < _told.Length; place++)
        {
            var anotherSpoke = _saidToAll is not null && (_saidToAll[0].From.Place != place || _saidToAll[^1].From.Place != place);
            if (_listens[place] || ((anotherSpoke || _told[place] is not null) && !scene.HasDeclaredAt(place)))
            {
                yield return new Turn(scene, place, exchange)
                {
                    Cause = _listens[place] ? Cause.Listened : Cause.Message,
                    SaidToAll = _saidToAll,
                    ToldToSelf = _told[place],
                };
            }
        }
    }
}
