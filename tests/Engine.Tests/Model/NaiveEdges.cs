namespace Gathering.Engine.Tests.Model;

/// <summary>Who is inside the edges. A guide stands for its party.</summary>
internal sealed class NaiveEdges
{
    // For each edge in each direction, the same agents from the end behind to the end ahead.
    private readonly Dictionary<Passage, List<NaiveAgent>> _queues = [];

    public void Enter(NaiveAgent agent) => Change(agent, queue => queue.Insert(0, agent));

    public void Remove(NaiveAgent agent) => Change(agent, queue => queue.Remove(agent));

    public void PutBehind(NaiveAgent front, IEnumerable<NaiveAgent> agents) =>
        Change(front, queue => queue.InsertRange(queue.IndexOf(front), agents.Reverse()));

    /// <summary>Lets the agent change places with the next ahead of it, and gives that one, if there is any.</summary>
    public NaiveAgent? Pass(NaiveAgent agent)
    {
        var queue = _queues[agent.Inside!.Value];
        var other = queue.ElementAtOrDefault(queue.IndexOf(agent) + 1);
        if (other is not null)
        {
            Change(agent, line => line.Reverse(line.IndexOf(agent), 2));
        }

        return other;
    }

    private void Change(NaiveAgent agent, Action<List<NaiveAgent>> change)
    {
        var way = agent.Inside!.Value;
        var queue = _queues[way] = _queues.GetValueOrDefault(way) ?? [];
        change(queue);
        _queues[new Passage(way.To, way.From)] = [.. Enumerable.Reverse(queue)];
    }
}
