namespace Gathering.Studies;

/// <summary>An agent never returns to a state that it has left.</summary>
internal sealed class NoStateTwice : Lemma
{
    private readonly HashSet<(int Agent, string? State)> _left = [];

    public override string Name => "no-state-twice";

    public override string Source => "Lemma 4.1";

    public override void OnRound()
    {
        foreach (var agent in Run.Transiting)
        {
            _left.Add((agent.Index, agent.State));
            if (Fails(!_left.Contains((agent.Index, agent.NextState))))
            {
                Report($"an agent returns to the state {agent.NextState}", agent);
            }
        }
    }
}
