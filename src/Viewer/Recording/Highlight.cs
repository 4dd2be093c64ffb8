namespace Gathering.Viewer.Recording;

/// <summary>A recorded meeting, and an agent in it.</summary>
internal sealed record Highlight(int Frame, int Agent)
{
    // Up to these, the first round shows who is where at a glance.
    private const int MostAgentsAtAGlance = 40;
    private const int MostNodesAtAGlance = 400;

    /// <summary>
    /// What a large run opens on: its first meeting with talk, or else its first. Null for others. Talk in the last
    /// round does not count, since the tour would have nowhere left to lead.
    /// </summary>
    public static Highlight? Of(Recorder recorder)
    {
        var setting = recorder.Scenario.Setting;
        if (setting.Agents.Count <= MostAgentsAtAGlance && setting.Graph.NodeCount <= MostNodesAtAGlance)
        {
            return null;
        }

        var wanted = recorder.Agents.Select(agent => agent.Index)
            .Where(index => index == (recorder.Options.Agent ?? index))
            .ToHashSet();
        Highlight? silent = null;
        foreach (var (index, frame) in recorder.Store.Frames.Index())
        {
            foreach (var meeting in frame.Meetings.Select(placed => (Meeting)placed.Meeting.Value!))
            {
                if (meeting.Count > 1 && meeting.Present.FirstOrDefault(wanted.Contains, -1) is >= 0 and var agent)
                {
                    if (index < recorder.Store.Frames.Count - 1 && meeting.Turns.Any(turn => turn.Sent.Count > 0))
                    {
                        return new Highlight(index, agent);
                    }

                    silent ??= new Highlight(index, agent);
                }
            }
        }

        return silent;
    }
}
