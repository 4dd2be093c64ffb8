namespace Gathering.Engine.Tests;

/// <summary>An agent of <see cref="Chaos"/> that is written with routines, and so is saved by its awaits.</summary>
internal sealed class SequentialChaos(long label, Temperament temperament, bool remembers) : SequentialAgent
{
    private readonly ChaosSenses _senses = new(temperament, remembers);
    private readonly long _label = label;
    private Digest _seen = Digest.Empty.Add(label).Add(temperament.Salt);

    public override async Routine Run()
    {
        for (var errands = 0; errands < 60 - (25 * temperament.Haste); errands++)
        {
            var dice = Perceive(Here);
            var got = await Errand(dice.Next(12), dice);
            _seen = _seen.Add(got);
        }

        await Do(temperament.Habits.HasFlag(Habits.Declare) ? Decision.Declare : Decision.Wait());
    }

    public override void MeetInEdge(Perception here) => Perceive(here);

    public override IReadOnlyList<Fact> Report() => _senses.Report(_seen);

    private async Routine<int> Errand(int kind, PrivateRandom dice)
    {
        switch (kind)
        {
            case 0 when Here.Others.Count > 0:
                return await Receive<int>();
            case 1 when _senses.Guides(Here, _label).Count > 0:
                return await FollowUntil<int>(_senses.Guides(Here, _label)[0]);
            case 2 when _senses.MayTalk(Here):
                await Listen();
                return 0;
            case 3:
                return await DoUntilMessage(Decision.Walk(new Stroll(dice.NextBits(), dice.Next(6)))) ? 1 : 0;
            case 4:
                return await DoUntilMessage(Decision.Wait(1 + dice.Next(6), Until.Change)) ? 1 : 0;
            case 5:
                await Wait(1 + dice.Next(6), Until.Arrival());
                return 0;
            default:
                return await OutAndMaybeBack(dice.Next(Here.Degree));
        }
    }

    private async Routine<int> OutAndMaybeBack(int port)
    {
        await Move(port);
        if (Perceive(Here).Chance(0.3) && Here.BlockedAt is null)
        {
            await Move(Here.EntryPort!.Value);
        }

        return port;
    }

    private PrivateRandom Perceive(Perception here)
    {
        _seen = _senses.Absorb(_seen, here);
        var dice = new PrivateRandom(_seen.Low);
        _senses.ChangeMarks(here, dice);
        _senses.Chat(here, dice);
        _senses.Note(here, Decision.Continue);
        return dice;
    }
}
