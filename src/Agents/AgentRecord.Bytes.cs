using Gathering.Protocols;

namespace Gathering.Agents;

// What of a record outlasts a round, as bytes. They are part of the checkpoint format, so a change here needs a new
// version of that, and a way to read the old.
internal sealed partial class AgentRecord
{
    // Stands for the plan of an agent that is awake and has not been active yet.
    private static readonly Decision NoPlanYet = Decision.Continue;

    [Flags]
    private enum Has
    {
        Agent = 1,
        Trail = 2,
        Deadline = 4,
        Seed = 8,
        Absence = 16,
        Mark = 32,
        SkippedCycles = 64,
        Pebbles = 128,
        Activity = 256,
    }

    public static AgentRecord Read(StateReader reader)
    {
        var has = (Has)reader.ReadCount();
        var (id, label) = (reader.ReadCount(), reader.ReadBig());
        var record = new AgentRecord(id, label, has.HasFlag(Has.Seed) ? reader.ReadFixed() : null)
        {
            IsAbsent = has.HasFlag(Has.Absence),
            Deadline = has.HasFlag(Has.Deadline) ? reader.ReadBig() : null,
            _cyclesSkipped = has.HasFlag(Has.SkippedCycles) ? reader.ReadBig() : 0,
            Mark = has.HasFlag(Has.Mark) ? new CycleMark(reader.ReadDigest(), reader.ReadOptional()) : null,
            Trail = has.HasFlag(Has.Trail) ? ReadTrail(reader) : null,
            Carried = has.HasFlag(Has.Pebbles) ? reader.ReadCount() : 0,
            Activity = has.HasFlag(Has.Activity) ? Activity.Read(reader) : null,
        };
        if (has.HasFlag(Has.Agent))
        {
            record.ReadAwake(reader);
        }

        return record;
    }

    /// <exception cref="UnsupportedStateException">The agent holds something that cannot travel.</exception>
    public void Write(StateWriter writer)
    {
        var has = (Agent is null ? 0 : Has.Agent)
            | (Trail is null ? 0 : Has.Trail)
            | (Deadline is null ? 0 : Has.Deadline)
            | (Seed is null ? 0 : Has.Seed)
            | (IsAbsent ? Has.Absence : 0)
            | (Mark is null ? 0 : Has.Mark)
            | (_cyclesSkipped.IsZero ? 0 : Has.SkippedCycles)
            | (Carried == 0 ? 0 : Has.Pebbles)
            | (Activity is null ? 0 : Has.Activity);
        writer.WriteCount((int)has);
        writer.WriteCount(Id);
        writer.WriteBig(Label);
        if (Seed is { } seed)
        {
            writer.WriteFixed(seed);
        }

        if (Deadline is { } deadline)
        {
            writer.WriteBig(deadline);
        }

        if (!_cyclesSkipped.IsZero)
        {
            writer.WriteBig(_cyclesSkipped);
        }

        if (Mark is { } mark)
        {
            writer.WriteDigest(mark.Key);
            writer.WriteOptional(mark.CyclesLeft);
        }

        if (Trail is { } trail)
        {
            writer.WriteBig(trail.Origin);
            writer.WriteBig(trail.LastEvent);
            writer.WriteDigest(trail.Digest);
            writer.WriteLog(trail.Log);
            writer.WriteFlag(trail.IsFrozen);
        }

        if (Carried != 0)
        {
            writer.WriteCount(Carried);
        }

        Activity?.Write(writer);
        if (Agent is not null)
        {
            WriteAwake(writer);
        }
    }

    private static MemoryTrail ReadTrail(StateReader reader) =>
        new(reader.ReadBig(), reader.ReadBig(), reader.ReadDigest(), reader.ReadLog(), reader.ReadFlag());

    private void WriteAwake(StateWriter writer)
    {
        var (seen, plan) = (Appearance!, Plan ?? NoPlanYet);

        // One graph, because the protocol's state may hold its route and its shown value too.
        writer.Write(Agent, seen.Shown, plan.Route, plan.Until);
        writer.WriteCount((int)plan.Kind);
        writer.WriteSigned(plan.Port ?? 0);
        writer.WriteText(seen.State);
        writer.WriteFlag(seen.HasDeclared);
        writer.WriteBig(seen.StateSince);
        writer.WriteBig(seen.Since);
        writer.WriteBig(WokeIn);
        writer.WriteSigned(Decisions);
        writer.WriteSigned(Ports.Exit);
        writer.WriteSigned(Ports.Entry);
        writer.WriteCount(OthersBefore);
        writer.WriteCount(_states.Count);
        foreach (var (state, round) in _states)
        {
            writer.WriteText(state);
            writer.WriteBig(round);
        }
    }

    private void ReadAwake(StateReader reader)
    {
        Agent = reader.ReadReference<Agent>() ?? throw ByteReader.Damaged("an agent has no state");
        var (shown, route, until) =
            (reader.ReadReference<object>(), reader.ReadReference<Route>(), reader.ReadReference<Until>());
        reader.EndGraph();

        // The length and the mark of a wait have gone into the agent's deadline and mark.
        Plan = (reader.ReadEnum<DecisionKind>(), reader.ReadInt()) switch
        {
            (DecisionKind.Wait, _) => Decision.Wait(until),
            (DecisionKind.Move, var port) => Decision.Move(port),
            (DecisionKind.Walk, _) when route is not null => Decision.Walk(route, until),
            (DecisionKind.Follow, _) => Decision.Following,
            (DecisionKind.Declare, _) => Decision.Declare,
            (DecisionKind.Continue, _) when Activity is not null => null,
            _ => throw ByteReader.Damaged("an agent has no standing decision"),
        };
        Appearance =
            new Appearance(reader.ReadRequiredText(), shown, reader.ReadFlag(), reader.ReadBig(), reader.ReadBig())
            {
                Label = Activity?.ShownLabel,
            };
        (WokeIn, Decisions) = (reader.ReadBig(), reader.ReadSigned());
        (Ports, OthersBefore) = ((reader.ReadInt(), reader.ReadInt()), reader.ReadCount());
        for (var left = _states.Capacity = reader.ReadLength(); left > 0; left--)
        {
            _states.Add((reader.ReadRequiredText(), reader.ReadBig()));
        }
    }
}
