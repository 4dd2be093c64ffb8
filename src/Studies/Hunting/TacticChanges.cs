using Gathering.Graphs;
using Gathering.Observers;

namespace Gathering.Studies;

/// <summary>Draws tactics, and changes them a little. It touches only what the rights give a meaning to.</summary>
/// <param name="rights">The rights.</param>
/// <param name="teamSize">The number of agents.</param>
/// <param name="span">About how many rounds a run lasts.</param>
/// <param name="random">The source of all draws.</param>
internal sealed class TacticChanges(Rights rights, int teamSize, int span, SeededRandom random)
{
    private const int MostStretches = 16;

    private bool HasStretches => (rights with { Crashes = 0 }).LeaveAChoice;

    public Tactic Draw()
    {
        var count = HasStretches ? random.Magnitude(4) : 0;
        return new Tactic(
            [.. Enumerable.Range(0, count).Select(_ => DrawStretch())],
            random.NextInt(count + 1),
            [.. Enumerable.Range(0, random.NextInt(Math.Min(rights.Crashes, teamSize) + 1)).Select(_ => DrawCrash())]);
    }

    public Tactic Change(Tactic tactic) => rights.Crashes > 0 && (!HasStretches || random.OneIn(3))
        ? tactic with { Crashes = Change(tactic.Crashes) }
        : random.OneIn(12) ? tactic with { Repeated = random.NextInt(tactic.Stretches.Length + 1) }
        : tactic with { Stretches = Change(tactic.Stretches) };

    private PlannedCrash DrawCrash() => new(random.NextInt(teamSize), Length());

    private int Length() => random.OneIn(2) ? random.Magnitude(span) : 1 + random.NextInt(span);

    private int Nudged(int rounds) => Math.Max(1, rounds + random.Nudge(Math.Max(2, rounds / 2)));

    private PlannedCrash[] Change(PlannedCrash[] crashes) => random.NextInt(6) switch
    {
        _ when crashes.Length == 0 => [DrawCrash()],
        0 => random.WithoutOne(crashes),
        1 when crashes.Length < rights.Crashes => [.. crashes, DrawCrash()],
        1 or 2 => random.WithOne(crashes, _ => DrawCrash()),
        3 => random.WithOne(crashes, crash => crash with { Agent = random.NextInt(teamSize) }),
        _ => random.WithOne(crashes, crash => crash with { Round = Nudged(crash.Round) }),
    };

    private Stretch[] Change(Stretch[] stretches)
    {
        if (stretches.Length == 0)
        {
            return [DrawStretch()];
        }

        var at = random.NextInt(stretches.Length);
        var (before, one, after) = (stretches[..at], stretches[at], stretches[(at + 1)..]);
        var hasRoom = stretches.Length < MostStretches;
        var (part, nudged) = (random.NextInt(one.Rounds), Nudged(one.Rounds));
        Stretch[] changed = random.NextInt(10) switch
        {
            0 => after,
            1 when hasRoom => random.OneIn(2) ? [DrawStretch(), one, .. after] : [one, DrawStretch(), .. after],
            2 when hasRoom && part > 0 => [
                .. random.WithOne<Stretch>(
                    [one with { Rounds = part }, one with { Rounds = one.Rounds - part }], WithOtherRule),
                .. after],

            // The border to the next stretch moves, and all later ones stay in their rounds.
            3 when after is [var next, ..] && next.Rounds + one.Rounds > nudged =>
                [one with { Rounds = nudged }, next with { Rounds = next.Rounds + one.Rounds - nudged }, .. after[1..]],
            4 => [one with { Rounds = Length() }, .. after],
            5 or 6 or 7 => [WithOtherRule(one), .. after],
            _ => [one with { Rounds = nudged }, .. after],
        };
        return [.. before, .. changed];
    }

    private Stretch DrawStretch()
    {
        var (schedules, removes) = (rights.Schedule != Schedule.Sync, rights.MissingEdges != MissingEdges.None);
        return new Stretch(
            Length(),
            schedules ? random.Pick(Enum.GetValues<Activation>()) : Activation.Even,
            schedules ? SomeAgents() : [],
            removes ? SomeAgents() : [],
            random.OneIn(2) ? Blocking.Every : random.Pick(Enum.GetValues<Blocking>()),
            removes && random.OneIn(3) ? [random.NextInt(int.MaxValue)] : [],
            random.OneIn(2) ? null : random.NextInt(int.MaxValue),
            random.NextUInt64());
    }

    private int[] SomeAgents()
    {
        var agents = Enumerable.Range(0, teamSize).ToArray();
        random.Shuffle(agents.AsSpan());
        return random.OneIn(4) ? [] : agents[..random.Magnitude(teamSize)];
    }

    private Stretch WithOtherRule(Stretch old)
    {
        var other = DrawStretch();
        List<Stretch> changes = [other with { Rounds = old.Rounds }];
        if (rights.Schedule != Schedule.Sync)
        {
            changes.Add(old with { Activation = other.Activation, Seed = other.Seed });
            changes.Add(old with { Held = other.Held });
        }

        if (rights.MissingEdges != MissingEdges.None)
        {
            changes.Add(old with { Blocked = other.Blocked });
            changes.Add(old with { Blocking = other.Blocking, Seed = other.Seed });
            changes.Add(old with
            {
                Missing = old.Missing.Length > 0 && random.OneIn(2)
                    ? random.WithoutOne(old.Missing)
                    : [.. old.Missing, random.NextInt(int.MaxValue)],
            });
        }

        if (rights.Byzantine > 0)
        {
            changes.Add(old with { Answer = other.Answer, Seed = other.Seed });
        }

        return random.Pick(changes);
    }
}
