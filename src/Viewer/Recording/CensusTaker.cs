using Gathering.Observers;

namespace Gathering.Viewer.Recording;

/// <summary>Counts the whole team, also the agents that are not recorded one by one.</summary>
internal sealed class CensusTaker(MindReader minds)
{
    private const int MostStates = 24;

    private readonly HashSet<int> _occupied = [];

    public Census Take(Scene scene)
    {
        var world = scene.World;
        var (states, becoming) = (new Dictionary<string, int>(), new Dictionary<string, int>());
        var (dormant, fallen, waking, declaring) = (0, 0, 0, 0);
        _occupied.Clear();
        var round = scene.Moment.Round;
        foreach (var agent in world.Agents.Where(agent => agent.Status != AgentStatus.Absent))
        {
            if (agent.Fate is Fate.Crashed or Fate.Lost)
            {
                fallen++;
                continue;
            }

            _ = _occupied.Add(agent.Node);
            waking += agent.WokeIn == round ? 1 : 0;
            if (agent.State is { } state)
            {
                Count(states, state);
            }
            else
            {
                dormant++;
            }
        }

        foreach (var index in scene.Transcripts.SelectMany(transcript => transcript.Present))
        {
            var agent = world.Agents[index];
            declaring += agent.Declares ? 1 : 0;
            if (agent.NextState is { } next && next != agent.State)
            {
                Count(becoming, next);
            }
        }

        _ = _occupied.Remove(AgentView.NoNode);
        return new Census(_occupied.Count, states, dormant, fallen, waking, declaring, becoming);
    }

    private void Count(Dictionary<string, int> counts, string state)
    {
        var name = minds.Text(state)!;
        var counted = counts.Count < MostStates || counts.ContainsKey(name) ? name : "other states";
        counts[counted] = counts.GetValueOrDefault(counted) + 1;
    }
}
