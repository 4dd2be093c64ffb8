namespace Gathering.Engine.Tests;

/// <summary>How the agents of a <see cref="Chaos"/> perceive, talk and mark, whatever they decide.</summary>
internal sealed class ChaosSenses(Temperament temperament, bool remembers)
{
    private const int LastExchangeToTalk = 3;

    private readonly List<string> _diary = [];

    public Digest Absorb(Digest seen, Perception here)
    {
        seen = seen.Add((int)here.Cause, here.Degree, here.EntryPort ?? -1, here.ExitPort ?? -1)
            .Add(here.JustMoved ? 1 : 0, here.Place, here.Exchange, (int)here.RoundsInState)
            .Add((int)here.Clock, here.BlockedAt ?? -1, here.Carried, OpenPorts(here))
            .Add(MarksOf(here)).Add(remembers ? Read(here.Memory, here) : default);
        foreach (var peer in here.Others)
        {
            seen = seen.Add((int)peer.Label, peer.State.Length, (int?)peer.Shown ?? -1, peer.ArrivedBy ?? -1)
                .Add((int)peer.RoundsInState, peer.HasDeclared ? 1 : 0, peer.Place, peer.BlockedAt ?? -1)
                .Add(remembers ? Read(peer.Memory, here) : default);
        }

        return here.Inbox.Aggregate(seen, (sum, message) => sum.Add(message.From.Place, (int)message.Content, 0, 0));
    }

    public bool MayTalk(Perception here) =>
        temperament.Habits.HasFlag(Habits.Talk) && here.Exchange <= LastExchangeToTalk;

    /// <summary>A guide always comes earlier in one order, so nobody follows in a circle.</summary>
    public List<Peer> Guides(Perception here, long label) => temperament.Habits.HasFlag(Habits.Follow)
        ? [.. here.Others.Where(peer =>
            peer.Label < label || (temperament.FollowsHomonyms && peer.Label == label && peer.Place < here.Place))]
        : [];

    public void Chat(Perception here, PrivateRandom dice)
    {
        if (!MayTalk(here) || here.Others.Count == 0)
        {
            return;
        }

        if (dice.Chance(0.2))
        {
            here.Say(dice.Next(1000));
        }

        if (dice.Chance(0.2))
        {
            here.Tell(here.Others[dice.Next(here.Others.Count)], dice.Next(1000));
        }
    }

    public void ChangeMarks(Perception here, PrivateRandom dice)
    {
        switch (here.Cause == Cause.MetInEdge ? -1 : dice.Next(8))
        {
            case 0 when temperament.Writes: here.Write(dice.Chance(0.3) ? null : dice.Next(3)); break;
            case 1 when here.Carried > 0: here.Drop(); break;
            case 2 when here.Pebbles > 0: here.PickUp(); break;
        }
    }

    public Decision Note(Perception here, Decision decision)
    {
        if (temperament.LeavesNotes && here.Clock.IsEven)
        {
            here.Note("clock", (int)here.Clock);
        }

        if (temperament.KeepsDiary)
        {
            var sent = string.Concat(here.Sent.Select(message => (message.To?.Place, message.Content)));
            _diary.Add($"{Describe(here)}: {decision} {decision.Guide?.Place} {sent}");
        }

        return decision;
    }

    public IReadOnlyList<Fact> Report(Digest seen) => [new("seen", string.Join('|', _diary.Append($"{seen}")))];

    private static int OpenPorts(Perception here) =>
        here.SeesEdges ? Enumerable.Range(0, here.Degree).Sum(port => here.IsOpen(port) ? 1 << port : 0) : -1;

    private long MarksOf(Perception here) => here.Cause == Cause.MetInEdge
        ? 0
        : (100L * (temperament.Writes ? here.Board as int? ?? -1 : 0)) + here.Pebbles;

    private Digest Read(Memory memory, Perception here) =>
        (temperament.ReadsDigests ? memory.Digest : default).Add(memory.Rank).Add(memory == here.Memory ? 1 : 0);

    private string Describe(Perception here)
    {
        var others = here.Others.Select(peer =>
            (peer.Label, peer.State, peer.Shown, peer.ArrivedBy, peer.BlockedAt, peer.RoundsInState, peer.HasDeclared));
        var inbox = here.Inbox.Select(message => (message.From.Place, message.Content));
        var ranks = remembers ? here.Others.Select(peer => (peer.Memory.Rank, peer.Memory == here.Memory)) : [];
        return $"clock {here.Clock} exchange {here.Exchange} {here.Cause} place {here.Place} degree {here.Degree} "
            + $"ports {(here.ExitPort, here.EntryPort, here.JustMoved, here.BlockedAt, OpenPorts(here))} "
            + $"in state {here.RoundsInState} marks {(MarksOf(here), here.Carried)} others {string.Concat(others)} "
            + $"ranks {(remembers ? here.Memory.Rank : -1)}{string.Concat(ranks)} inbox {string.Concat(inbox)}";
    }
}
