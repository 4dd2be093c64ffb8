using System.Numerics;

namespace Gathering.Engine.Tests.Model;

/// <summary>All that the model knows of one agent.</summary>
internal sealed class NaiveAgent(int index, AgentSpec start)
{
    public int Index => index;

    public AgentSpec Start => start;

    /// <summary>Its node, or the one on which it will be dropped in. Inside an edge it is the one ahead.</summary>
    public int Node { get; set; } = start.Node;

    public Passage? Inside { get; set; }

    public Fate Fate { get; set; } = start.Strategy is null ? Fate.Correct : Fate.Byzantine;

    public bool HasStarted { get; set; }

    /// <summary>The protocol's agent or the strategy, from the round in which it wakes.</summary>
    public Agent? Code { get; set; }

    public int? WokeIn { get; set; }

    public int? DeclaredIn { get; set; }

    /// <summary>Whether it is active on a node in this round.</summary>
    public bool IsActive { get; set; }

    public int Clock { get; set; }

    public int? EntryPort { get; set; }

    public int? ExitPort { get; set; }

    public bool JustMoved { get; set; }

    public int? BlockedAt { get; set; }

    public int Carried { get; set; }

    public NaiveMemory? Memory { get; set; }

    /// <summary>What it has perceived since its memory last gained a rank.</summary>
    public string Unrecorded { get; set; } = "";

    /// <summary>The states that it entered. The others see the last of them.</summary>
    public List<StateEntry> States { get; } = [];

    public int ClockAtState { get; set; }

    public object? Shown { get; set; }

    public BigInteger ShownLabel { get; set; } = start.Label;

    public BigInteger NextLabel { get; set; } = start.Label;

    /// <summary>The decision that stands. Without one, it is asked in its next active round.</summary>
    public NaivePlan? Plan { get; set; }

    /// <summary>Why it has no plan.</summary>
    public Cause Lack { get; set; } = Cause.Woke;

    public NaiveAgent? Guide { get; set; }

    public List<NaiveAgent> Followers { get; } = [];

    /// <summary>The port that it tries in this round.</summary>
    public int? Port { get; set; }

    /// <summary>Who was with it in its last active round, and how each of them looked.</summary>
    public Dictionary<NaiveAgent, Looks> Saw { get; set; } = [];

    /// <summary>Who stood on its node in the round before, if it was awake.</summary>
    public List<NaiveAgent> Company { get; set; } = [];

    /// <summary>The round in which it last arrived, or 0.</summary>
    public int CameIn { get; set; }

    public string State => States[^1].State;

    public int? ArrivedBy => JustMoved && Inside is null ? EntryPort : null;

    public bool IsAwake => Code is not null;

    public bool IsCorrect => Fate == Fate.Correct;

    public bool IsAlive => Fate is Fate.Correct or Fate.Byzantine;

    public bool IsEligible => IsAwake && IsAlive && DeclaredIn is null;

    public IEnumerable<NaiveAgent> Party => Followers.Prepend(this);

    public Looks LooksIn(int round) => new(ShownLabel, State, Shown, HasDeclared: DeclaredIn < round);

    public Looks NextLooks() => new(NextLabel, Code!.State, Code.Shown, HasDeclared: DeclaredIn is not null);

    /// <summary>Whether it has decided to follow that agent, and has not been active since.</summary>
    public bool Awaits(NaiveAgent guide) => Plan is { BeganIn: null } && Plan.Guide == guide;

    public void EndPlan(Cause why) => (Plan, Lack) = (null, why);

    public void QuitGuide()
    {
        Guide?.Followers.Remove(this);
        Guide = null;
    }

    /// <summary>Whether its condition holds, if these agents are present and look like this.</summary>
    public bool IsAlerted(IReadOnlyList<NaiveAgent> present, Func<NaiveAgent, Looks> looks)
    {
        if (Plan?.What.Until is not { } until)
        {
            return false;
        }

        var company = present
            .Where(other => other != this && other.Guide != this)
            .Where(other => until.States.IsEmpty || until.States.Contains(looks(other).State))
            .ToList();
        return (until.Watches.HasFlag(Until.Watch.Company) && company.Count > 0)
            || (until.Watches.HasFlag(Until.Watch.Arrival) && company.Exists(IsNew))
            || (until.Watches.HasFlag(Until.Watch.Departure) && Saw.Keys.Except(present).Any());

        bool IsNew(NaiveAgent other) => !Saw.TryGetValue(other, out var before) || !before.Equals(looks(other));
    }
}

/// <summary>A decision that stands.</summary>
/// <param name="What">The decision.</param>
/// <param name="Guide">Whom it is to follow.</param>
/// <param name="StaysFirst">Whether it stays for a round before it follows.</param>
internal sealed record NaivePlan(Decision What, NaiveAgent? Guide, bool StaysFirst)
{
    /// <summary>The round in which it began; null while the agent has not been active since it decided.</summary>
    public int? BeganIn { get; init; }

    /// <summary>The agent's clock when its wait has run out.</summary>
    public BigInteger? Deadline { get; init; }
}

/// <summary>What the others see of an agent. A change to any of it counts as an arrival.</summary>
internal readonly record struct Looks(BigInteger Label, string State, object? Shown, bool HasDeclared);
