using System.Numerics;
using Gathering.Agents;
using Gathering.Protocols;

namespace Gathering.Nodes;

/// <summary>
/// The bytes of a party. They are part of the checkpoint format, so a change here needs a new version of that, and a way to
/// read the old.
/// </summary>
internal static class TravellerCodec
{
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
    }

    /// <exception cref="ProtocolFaultException">An agent holds something that cannot travel.</exception>
    public static void WriteTraveller(this StateWriter writer, Traveller traveller, BigInteger round)
    {
        writer.WriteCount(traveller.Node);
        writer.WriteSigned(traveller.From ?? -1);
        writer.WriteSigned(traveller.Seat);
        writer.WriteCount(traveller.Others);
        writer.WriteFlag(traveller.Stirred);
        writer.WriteCount(traveller.Members.Length);
        foreach (var member in traveller.Members)
        {
            try
            {
                WriteResident(writer, member);
            }
            catch (UnsupportedStateException unsupported)
            {
                throw ProtocolFaultException.Threw(member, round, unsupported);
            }
        }
    }

    /// <summary>Reads the parties that fill the rest of a buffer.</summary>
    public static IEnumerable<Traveller> ReadTravellers(this StateReader reader)
    {
        while (!reader.AtEnd)
        {
            var (node, from, seat, others, stirred) = (reader.ReadCount(), reader.ReadInt(), reader.ReadInt(), reader.ReadCount(), reader.ReadFlag());
            var members = new Resident[reader.ReadLength() is > 0 and var count ? count : throw ByteReader.Damaged("a party is empty")];
            for (var index = 0; index < members.Length; index++)
            {
                members[index] = ReadResident(reader);
            }

            yield return new Traveller(node, members) { From = from < 0 ? null : from, Seat = seat, Others = others, Stirred = stirred };
        }
    }

    private static void WriteResident(StateWriter writer, Resident agent)
    {
        writer.WriteCount((int)(
            (agent.Agent is null ? 0 : Has.Agent) | (agent.Trail is null ? 0 : Has.Trail) | (agent.Deadline is null ? 0 : Has.Deadline)
            | (agent.Seed is null ? 0 : Has.Seed) | (agent.IsAbsent ? Has.Absence : 0) | (agent.Mark is null ? 0 : Has.Mark)
            | (agent.CyclesSkipped.IsZero ? 0 : Has.SkippedCycles)));
        writer.WriteCount(agent.Id);
        writer.WriteBig(agent.Label);
        if (agent.Seed is { } seed)
        {
            writer.WriteFixed(seed);
        }

        if (agent.Deadline is { } deadline)
        {
            writer.WriteBig(deadline);
        }

        if (!agent.CyclesSkipped.IsZero)
        {
            writer.WriteBig(agent.CyclesSkipped);
        }

        if (agent.Mark is { } mark)
        {
            writer.WriteDigest(mark.Key);
            writer.WriteOptional(mark.CyclesLeft);
        }

        if (agent.Trail is { } trail)
        {
            writer.WriteBig(trail.Origin);
            writer.WriteBig(trail.LastEvent);
            writer.WriteDigest(trail.Digest);
            writer.WriteLog(trail.Log);
            writer.WriteFlag(trail.IsFrozen);
        }

        if (agent.Agent is not null)
        {
            WriteAwake(writer, agent);
        }
    }

    private static Resident ReadResident(StateReader reader)
    {
        var has = (Has)reader.ReadCount();
        var agent = new Resident(reader.ReadCount(), reader.ReadBig(), has.HasFlag(Has.Seed) ? reader.ReadFixed() : null)
        {
            IsAbsent = has.HasFlag(Has.Absence),
            Deadline = has.HasFlag(Has.Deadline) ? reader.ReadBig() : null,
            CyclesSkipped = has.HasFlag(Has.SkippedCycles) ? reader.ReadBig() : 0,
            Mark = has.HasFlag(Has.Mark) ? new CycleMark(reader.ReadDigest(), reader.ReadOptional()) : null,
            Trail = has.HasFlag(Has.Trail) ? new MemoryTrail(reader.ReadBig(), reader.ReadBig(), reader.ReadDigest(), reader.ReadLog(), reader.ReadFlag()) : null,
        };
        if (has.HasFlag(Has.Agent))
        {
            ReadAwake(reader, agent);
        }

        return agent;
    }

    private static void WriteAwake(StateWriter writer, Resident agent)
    {
        var (face, plan) = (agent.Face!, agent.Plan!);

        // One graph, because the protocol's state may hold its route and its shown value too.
        writer.Write(agent.Agent, face.Shown, plan.Route, plan.Until);
        writer.WriteCount((int)plan.Kind);
        writer.WriteSigned(plan.Port ?? 0);
        writer.WriteText(face.State);
        writer.WriteFlag(face.HasDeclared);
        writer.WriteBig(face.StateSince);
        writer.WriteBig(face.Since);
        writer.WriteBig(agent.WokeIn);
        writer.WriteSigned(agent.Decisions);
        writer.WriteSigned(agent.Ports.Exit);
        writer.WriteSigned(agent.Ports.Entry);
        writer.WriteCount(agent.OthersBefore);
        writer.WriteCount(agent.States.Count);
        foreach (var (state, round) in agent.States)
        {
            writer.WriteText(state);
            writer.WriteBig(round);
        }
    }

    private static void ReadAwake(StateReader reader, Resident agent)
    {
        agent.Agent = reader.ReadReference<Agent>() ?? throw ByteReader.Damaged("an agent has no state");
        var (shown, route, until) = (reader.ReadReference<object>(), reader.ReadReference<Route>(), reader.ReadReference<Until>());
        reader.EndGraph();

        // The length and the mark of a wait have gone into the agent's deadline and mark.
        agent.Plan = (reader.ReadEnum<DecisionKind>(), reader.ReadInt()) switch
        {
            (DecisionKind.Wait, _) => Decision.Wait(until),
            (DecisionKind.Move, var port) => Decision.Move(port),
            (DecisionKind.Walk, _) when route is not null => Decision.Walk(route, until),
            (DecisionKind.Follow, _) => Decision.Following,
            (DecisionKind.Declare, _) => Decision.Declare,
            _ => throw ByteReader.Damaged("an agent has no standing decision"),
        };
        agent.Face = new Face(reader.ReadRequiredText(), shown, reader.ReadFlag(), reader.ReadBig(), reader.ReadBig());
        (agent.WokeIn, agent.Decisions) = (reader.ReadBig(), reader.ReadSigned());
        (agent.Ports, agent.OthersBefore) = ((reader.ReadInt(), reader.ReadInt()), reader.ReadCount());
        for (var left = agent.States.Capacity = reader.ReadLength(); left > 0; left--)
        {
            agent.States.Add((reader.ReadRequiredText(), reader.ReadBig()));
        }
    }
}
