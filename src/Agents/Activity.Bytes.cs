namespace Gathering.Agents;

// What outlasts a round, as bytes. They are part of the checkpoint format, from its version 2.
internal sealed partial class Activity
{
    [Flags]
    private enum Has
    {
        JustMoved = 1,
        PendingPlan = 2,
        LostGuide = 4,
        Seen = 8,
        Digests = 16,
    }

    public static Activity Read(StateReader reader)
    {
        var has = (Has)reader.ReadCount();
        var activity = new Activity(reader.ReadText())
        {
            JustMoved = has.HasFlag(Has.JustMoved),
            IsPlanPending = has.HasFlag(Has.PendingPlan),
            HasLostGuide = has.HasFlag(Has.LostGuide),
            Harm = reader.ReadEnum<Harm>(),
            Clock = reader.ReadBig(),
            StateBegan = reader.ReadBig(),
            BlockedAt = reader.ReadInt() is >= 0 and var port ? port : null,
            PendingGuide = reader.ReadInt() is >= 0 and var guide ? guide : null,
            ShownLabel = reader.ReadOptional(),
            Seen = has.HasFlag(Has.Seen) ? ReadSeen(reader) : null,
        };
        if (has.HasFlag(Has.Digests))
        {
            (activity.Company, activity.Unrecorded) = (reader.ReadDigest(), reader.ReadDigest());
        }

        return activity;
    }

    public void Write(StateWriter writer)
    {
        var has = (JustMoved ? Has.JustMoved : 0)
            | (IsPlanPending ? Has.PendingPlan : 0)
            | (HasLostGuide ? Has.LostGuide : 0)
            | (Seen is null ? 0 : Has.Seen)
            | (Company == default && Unrecorded == default ? 0 : Has.Digests);
        writer.WriteCount((int)has);
        writer.WriteText(Strategy);
        writer.WriteCount((int)Harm);
        writer.WriteBig(Clock);
        writer.WriteBig(StateBegan);
        writer.WriteSigned(BlockedAt ?? -1);
        writer.WriteSigned(PendingGuide ?? -1);
        writer.WriteOptional(ShownLabel);
        if (Seen is { } seen)
        {
            WriteSeen(writer, seen);
        }

        if (has.HasFlag(Has.Digests))
        {
            writer.WriteDigest(Company);
            writer.WriteDigest(Unrecorded);
        }
    }

    private static void WriteSeen(StateWriter writer, IReadOnlyDictionary<int, Appearance> seen)
    {
        writer.WriteCount(seen.Count);
        foreach (var (id, look) in seen.OrderBy(peer => peer.Key))
        {
            writer.WriteCount(id);
            writer.Write(look.Shown);
            writer.WriteText(look.State);
            writer.WriteFlag(look.HasDeclared);
            writer.WriteOptional(look.Label);
        }
    }

    private static Dictionary<int, Appearance> ReadSeen(StateReader reader)
    {
        var seen = new Dictionary<int, Appearance>();
        for (var left = reader.ReadLength(); left > 0; left--)
        {
            var (id, shown) = (reader.ReadCount(), reader.Read(1)[0]);
            seen[id] = new Appearance(reader.ReadRequiredText(), shown, reader.ReadFlag(), 0, 0)
            {
                Label = reader.ReadOptional(),
            };
        }

        return seen;
    }
}
