using System.Numerics;
using System.Runtime.CompilerServices;
using System.Text.Json;
using Gathering.Observers;
using Gathering.Viewer.Counterexamples;
using Gathering.Viewer.Layout;
using Gathering.Viewer.Recording;
using Microsoft.Msagl.Core.Geometry;

namespace Gathering.Viewer.Export;

/// <summary>
/// Writes a recording as the JSON that the page's script reads; see <c>Recording</c> in Page/model/types.js.
/// </summary>
internal sealed class RecordingJson
{
    private const int Version = 1;

    private readonly Dictionary<Pooled, int> _numbers = [];
    private readonly List<Pooled> _values = [];

    private RecordingJson()
    {
    }

    /// <summary>The recording of a run that has ended.</summary>
    /// <param name="recorder">Its recorder.</param>
    /// <param name="summary">How it ended.</param>
    /// <param name="diagnosis">What its script has to do with that.</param>
    /// <param name="layout">The graph's layout, if that was begun during the run.</param>
    public static string Of(
        Recorder recorder, RunSummary summary, Diagnosis? diagnosis = null, Task<Point[]?>? layout = null) =>
        new RecordingJson().Write(
            recorder,
            summary,
            diagnosis,
            layout is null ? GraphLayout.Of(recorder.Scenario.Setting.Graph) : layout.GetAwaiter().GetResult());

    // The agent that the page opens on comes first, and the surroundings in that round before all others.
    private static IEnumerable<int> VisitedNodes(Recorder recorder, Highlight? liveliest)
    {
        var frames = recorder.Store.Frames;
        var round = recorder.Options.Round ?? frames[liveliest?.Frame ?? 0].Moment.Round;
        var agents = recorder.Agents.OrderBy(agent => agent.Index != (recorder.Options.Agent ?? liveliest?.Agent ?? 0))
            .ToList();
        int[] NodesIn(BigInteger when) =>
        [
            .. agents.Select(agent =>
                (int)agent.Node.Changes.Last(change => frames[change.Frame].Moment.Round <= when).Value.Value!),
        ];
        var (opening, last) = (NodesIn(round), NodesIn(frames[^1].Moment.Round));
        var ways = agents.SelectMany(agent => agent.Node.Changes, (_, change) => (int)change.Value.Value!);
        return new[] { opening[0], last[0] }.Concat(opening).Concat(ways).Where(node => node != AgentView.NoNode);
    }

    private static object Whole(BigInteger number) => number < int.MaxValue ? (int)number : number.ToString();

    private string Write(Recorder recorder, RunSummary summary, Diagnosis? diagnosis, Point[]? places)
    {
        var (store, (setting, rules, _)) = (recorder.Store, recorder.Scenario);
        var liveliest = Highlight.Of(recorder);
        var frames = store.Frames.Index().ToList();
        var recording = new
        {
            Version,
            Run = summary with { BreaksOff = store.Frames[^1].Moment.Fails },
            Model = new
            {
                rules.Rights.Schedule,
                rules.Rights.MissingEdges,
                rules.Rights.MostMissing,
                setting.BlackHoles,
                Goal = rules.ResolveGoal().Name,
            },
            Protocol = rules.Protocol.Name,
            Team = Texts.Of(setting.Team()),
            AgentCount = setting.Agents.Count,
            Advice = Texts.Of(recorder.Advice.Bits),
            recorder.Options.Budget,
            Opening = new { Round = recorder.Options.Round?.ToString(), recorder.Options.Agent },
            Liveliest = liveliest is var (lively, host)
                ? new { Round = store.Frames[lively].Moment.Round.ToString(), Agent = host }
                : null,
            diagnosis?.Choice,
            diagnosis?.Lasso,
            Kept = Enum.GetValues<FrameKind>().Select(kind =>
                new
                {
                    Kind = kind,
                    Seen = store.Sampler.Seen(kind),
                    Kept = frames.Count(frame => frame.Item.Ticket.Kind == kind),
                }),
            Graph = GraphExcerpt.Of(
                setting.Graph, places, VisitedNodes(recorder, liveliest), recorder.Options.GraphBytes),
            Steps = frames.Select(frame =>
                Whole(frame.Item.Moment.Round - (frame.Index == 0 ? 0 : store.Frames[frame.Index - 1].Moment.Round))),
            Folds = frames.Where(frame => frame.Item.Moment.IsFold).Select(frame =>
                new
                {
                    Frame = frame.Index,
                    Rounds = frame.Item.Moment.Rounds.ToString(),
                    Period = frame.Item.Moment.Jump?.Period.ToString(),
                }),
            Meetings = frames.SelectMany(frame =>
                frame.Item.Meetings.SelectMany(placed => new[] { frame.Index, placed.Node, NumberOf(placed.Meeting) }))
                .ToList(),
            OmittedMeetings = frames.Where(frame => frame.Item.OmittedMeetings > 0)
                .SelectMany(frame => new[] { frame.Index, frame.Item.OmittedMeetings }),
            Census = Pack(recorder.Census),
            Missing = Pack(recorder.Ground.Missing),
            Marks = recorder.Ground.Marks.ToDictionary(marked => marked.Key, marked => Pack(marked.Value)),
            recorder.Ground.OmitsMarks,
            Classes = recorder.HistoryClasses.Select(
                history => new { history.Parent, Round = history.Round.ToString(), history.Aspect }),
            Agents = recorder.Agents.Select(agent => Pack(agent, setting.Agents[agent.Index])).ToList(),
            EdgeLists = store.Pool.EdgeLists.ToDictionary(
                edges => edges.Id,
                edges => edges.SelectMany(edge => new[] { edge.From, edge.FromPort, edge.To, edge.ToPort })),

            // Last, when all are numbered.
            Values = _values,
        };
        return JsonSerializer.Serialize(recording, Pool.Json);
    }

    private object Pack(AgentRecord agent, AgentSpec spec) => new
    {
        agent.Index,
        Label = spec.Label.ToString(),
        Woke = agent.WokeIn?.ToString(),
        Twins = agent.TwinClasses.Select(change => new { Round = change.Round.ToString(), change.Class }),
        Class = agent.HistoryClass,
        Node = Pack(agent.Node),
        Sight = Pack(agent.Sight),
        Look = Pack(agent.Look),
        Mind = Pack(agent.Mind),
        Calls = Pack(agent.Calls),
        Locals = Pack(agent.Locals),
        PassedOver = Pack(agent.PassedOver),
    };

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int[] Pack(Track track)
    {
        var packed = new int[2 * track.Changes.Count];
        for (var (index, before) = (0, 0); index < track.Changes.Count; index++)
        {
            var (frame, value) = track.Changes[index];
            (packed[2 * index], packed[(2 * index) + 1], before) = (frame - before, NumberOf(value), frame);
        }

        return packed;
    }

    private int NumberOf(Pooled value)
    {
        if (!_numbers.TryGetValue(value, out var number))
        {
            _numbers[value] = number = _values.Count;
            _values.Add(value);
        }

        return number;
    }
}
