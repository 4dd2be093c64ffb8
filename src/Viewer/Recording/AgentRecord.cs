using System.Numerics;
using System.Runtime.CompilerServices;
using Gathering.Observers;

namespace Gathering.Viewer.Recording;

/// <summary>All that is recorded of one agent.</summary>
internal sealed class AgentRecord(int index, FrameStore store, MindReader minds)
{
    // Spelling these in every frame would cost more than all the rest.
    private (BigInteger? Round, string? Digits) _since;
    private (object? Value, string? Text) _shown;
    private (BigInteger Round, Glance Glance) _glanced;

    // What it sets in one round is seen in the next.
    private bool _wasAskedBefore;
    private int? _guide;

    public int Index => index;

    public BigInteger? WokeIn { get; private set; }

    public Track Node { get; } = store.NewTrack();

    public Track Sight { get; } = store.NewTrack();

    public Track Look { get; } = store.NewTrack();

    public Track Mind { get; } = store.NewTrack();

    /// <summary>The lines at which its routines wait.</summary>
    public Track Calls { get; } = store.NewTrack();

    /// <summary>Their variables, which change more often.</summary>
    public Track Locals { get; } = store.NewTrack();

    /// <summary>The rounds since it woke that its clock has not counted.</summary>
    public Track PassedOver { get; } = store.NewTrack();

    /// <summary>Whether it, or a guide with which it may declare, may have been asked since its last capture.</summary>
    public bool WasAsked { get; set; } = true;

    /// <summary>The number of its <see cref="Recording.HistoryClass"/>.</summary>
    public int HistoryClass { get; set; }

    /// <summary>The rounds in which it changed its class of twins; null stands for having none.</summary>
    public List<(BigInteger Round, int? Class)> TwinClasses { get; } = [];

    public int? TwinClass => TwinClasses.Count == 0 ? null : TwinClasses[^1].Class;

    /// <summary>Lets <see cref="Capture"/> come after the scene's round is over.</summary>
    public void TakeGlance(Scene scene) => _glanced = (scene.Moment.Round, Glance.Of(scene.World.Agents[index], scene));

    /// <summary>Adds the agent to the store's last frame.</summary>
    /// <remarks>A large team spends its recording here, and is done before the runtime would optimise it.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Capture(Scene scene, Ticket ticket)
    {
        var agent = scene.World.Agents[index];
        store.Change(Node, store.Pool.AddNode(agent.Node));
        var isPlain = !scene.HasOwnClocks && scene.Moment is { IsFold: false, Fails: false }
            && _glanced.Round != scene.Moment.Round;
        if (isPlain)
        {
            store.Change(Sight, store.Pool.AddSight(PlainSight.Of(agent, scene)));
        }

        if (!isPlain || WasAsked || _wasAskedBefore || agent.Guide?.Index != _guide)
        {
            CaptureInFull(agent, scene, hasSight: isPlain);
        }

        store.Set(Mind, WokeIn is null ? null : minds.Read(agent, Mind.Last?.Value as Mind, ticket));
    }

    private void CaptureInFull(AgentView agent, Scene scene, bool hasSight)
    {
        var glance = _glanced.Round == scene.Moment.Round ? _glanced.Glance : Glance.Of(agent, scene);
        (WokeIn, _guide, _wasAskedBefore) = (agent.WokeIn, agent.Guide?.Index, WasAsked);
        if (!hasSight)
        {
            store.Set(Sight, SightOf(agent, glance, scene));
        }

        store.Set(Look, LookOf(agent, glance, scene));
        if (scene.IsScheduled && (agent.IsEligible || scene.Declares(agent)))
        {
            store.Set(PassedOver, (scene.Moment.Round - WokeIn - glance.Clock).ToString());
        }

        if (WasAsked)
        {
            var (calls, locals) = minds.ReadRoutines(agent);
            store.Set(Calls, calls);
            store.Set(Locals, locals);
            WasAsked = false;
        }
    }

    private static Sight SightOf(AgentView agent, Glance glance, Scene scene)
    {
        var decides = scene.Moment is { IsFold: false, Fails: false };
        return new Sight(
            scene.DegreeOf(agent),
            glance.Entry,
            glance.Entry is { } entry ? scene.World.Setting.Graph.Follow(agent.Node, entry).Port : null,
            glance.JustMoved,
            agent.Others,
            agent.Others > 1 ? scene.PlaceOf(agent) : 0,
            decides && glance.Tries is null ? agent.Leaves : null)
        {
            Tries = decides ? glance.Tries : null,
            BlockedAt = glance.BlockedAt,
            Closed = scene.ClosedPorts(agent),
            Inside = agent.Inside,
            IsIdle = glance.IsIdle,
            IsArriving = scene.IsArriving(agent),
        };
    }

    private Look LookOf(AgentView agent, Glance glance, Scene scene)
    {
        var since = scene.IsScheduled && glance.State is not null ? scene.StateBegan(agent) : glance.StateSince;
        _since = since == _since.Round ? _since : (since, since?.ToString());
        _shown = ReferenceEquals(glance.Shown, _shown.Value) ? _shown : (glance.Shown, minds.Text(glance.Shown));
        var freezes = scene.World.Rights.CrashKind == CrashKind.Freeze && agent.WokeIn is not null;
        return new Look(
            agent.Status,
            minds.Text(glance.State),
            _since.Digits,
            agent.NextState == glance.State ? null : minds.Text(agent.NextState),
            _shown.Text,
            agent.Guide?.Index,
            scene.Declares(agent))
        {
            StoppedAfter = scene.HasStopped(agent) ? scene.RoundsInState(agent).ToString() : null,
            Fate = agent.Fate,
            IsGone = agent.Fate == Fate.Lost || (agent.Fate == Fate.Crashed && !freezes),
            ShownLabel = glance.ShownLabel == agent.Label ? null : glance.ShownLabel.ToString(),
            Carried = agent.Carried,
        };
    }
}
