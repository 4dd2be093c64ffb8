namespace Gathering.Engine.Tests.Model;

/// <summary>The messages of one meeting, on a node or inside an edge.</summary>
internal sealed class NaiveTalk(NaiveScene scene)
{
    private List<(NaiveAgent To, Message Message)> _sent = [];

    /// <summary>Those who are asked in the next exchange, with a message or without.</summary>
    public HashSet<NaiveAgent> Listeners { get; } = [];

    /// <summary>Gives one agent a turn, and posts what it sends.</summary>
    public void Turn(int place, Cause cause, int exchange, List<Message> inbox, Action<NaiveAgent, Perception> ask)
    {
        var here = new NaivePerception(scene, place, exchange, inbox) { Cause = cause };
        scene.Asked.Add(scene.Present[place]);
        ask(scene.Present[place], here);

        // Of one sender's messages, those to everybody come first. One that has declared or is frozen gets none.
        foreach (var message in here.Sent.OrderBy(message => message.To is not null))
        {
            var receivers = message.To is { } one ? [one] : here.Others;
            foreach (var receiver in receivers.Select(peer => scene.Present[peer.Place]).Where(to => to.IsEligible))
            {
                _sent.Add((receiver, new Message(new Peer(scene, place), message.Content)));
            }
        }
    }

    /// <summary>Plays the exchanges after the first.</summary>
    public void Finish(Cause onMessage, Action<NaiveAgent, Perception> ask)
    {
        for (var exchange = 2; _sent.Count > 0 || Listeners.Count > 0; exchange++)
        {
            var delivered = _sent;
            _sent = [];
            scene.Run.Counts.Messages += delivered.Count;
            scene.Run.Counts.Exchanges += delivered.Count > 0 ? 1 : 0;
            foreach (var (place, agent) in scene.Present.Index())
            {
                var inbox = delivered.Where(letter => letter.To == agent).Select(letter => letter.Message).ToList();
                var listened = Listeners.Remove(agent);
                if (listened || inbox.Count > 0)
                {
                    Turn(place, listened ? Cause.Listened : onMessage, exchange, inbox, ask);
                }
            }
        }
    }
}
