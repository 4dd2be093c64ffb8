using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Gathering.Observers;

namespace Gathering.Viewer.Recording;

/// <summary>Counts the whole team, also the agents that are not recorded one by one.</summary>
internal sealed class CensusTaker(MindReader minds)
{
    private const int MostStates = 24;

    private readonly HashSet<int> _occupied = [];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Census Take(Scene scene)
    {
        var world = scene.World;
        var (states, becoming) = (new Dictionary<string, int>(), new Dictionary<string, int>());
        var (dormant, fallen, declaring) = (0, 0, 0);
        var waking = scene.Incidents.Count(incident => incident.Kind == IncidentKind.Woke);
        _occupied.Clear();
        foreach (var agent in world.Agents)
        {
            if (agent.Status == AgentStatus.Absent)
            {
                continue;
            }

            if (agent.Fate is Fate.Crashed or Fate.Lost)
            {
                fallen++;
                continue;
            }

            _ = _occupied.Add(agent.Node);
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
            waking += !scene.HasOwnClocks && agent.WokeIn == scene.Moment.Round ? 1 : 0;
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
        CollectionsMarshal.GetValueRefOrAddDefault(counts, counted, out _)++;
    }
}
