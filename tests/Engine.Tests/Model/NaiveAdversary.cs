namespace Gathering.Engine.Tests.Model;

/// <summary>Reads the adversary's choices from a script that keeps within its rights.</summary>
internal sealed class NaiveAdversary(Script? script, Schedule schedule)
{
    private readonly Dictionary<NaiveAgent, int> _choicesMade = [];
    private int _chosenLast = -1;
    private int _next;

    public ScriptEntry Entry { get; private set; } = ScriptEntry.Empty;

    public void BeginRound()
    {
        var entries = script?.Entries ?? [];
        _next = _next == entries.Count && script?.LoopFrom is { } first ? first - 1 : _next;
        Entry = _next < entries.Count ? entries[_next++] : ScriptEntry.Empty;
        _choicesMade.Clear();
    }

    public List<NaiveAgent> Choose(IEnumerable<NaiveAgent> agents)
    {
        var chosen = agents.Where(agent => agent.IsEligible && (Entry.Active?.Contains(agent.Index) ?? true)).ToList();
        if (schedule == Schedule.Async && chosen.Count > 0)
        {
            chosen = [chosen.Find(agent => agent.Index > _chosenLast) ?? chosen[0]];
            _chosenLast = chosen[0].Index;
        }

        return chosen;
    }

    public int NextChoice(NaiveAgent agent)
    {
        var made = _choicesMade.GetValueOrDefault(agent);
        _choicesMade[agent] = made + 1;
        return Entry.Choices.GetValueOrDefault(agent.Index)?.ElementAtOrDefault(made) ?? 0;
    }
}
