using System.Runtime.Serialization;
using Akka.Actor;
using Akka.Serialization;
using Gathering.Agents;

namespace Gathering.Cluster;

/// <summary>All that one member sends to another, beside Akka.Cluster's own gossip and heartbeats.</summary>
internal abstract record WireMessage;

/// <summary>A worker asks to join. Every build must be able to read this and <see cref="Dismissal"/>.</summary>
/// <param name="Build">The worker's build.</param>
/// <param name="Name">Its name for people.</param>
/// <param name="Post">The path of its <see cref="PostActor"/>.</param>
/// <param name="Protocols">The hashes of the protocol files that its operator gave it.</param>
/// <param name="Cores">The cores that it may use.</param>
internal sealed record JoinRequest(string Build, string Name, string Post, IReadOnlyList<string> Protocols, int Cores)
    : WireMessage
{
    /// <summary>The largest message that it sends and takes.</summary>
    public int FrameSize { get; init; }

    /// <summary>The number by which Akka.Cluster tells it from earlier systems at its address.</summary>
    public long Incarnation { get; init; }
}

/// <summary>The coordinator shows whoever connects, by the sender of this, how it spells its own address.</summary>
internal sealed record Greeting : WireMessage;

/// <summary>The coordinator lets a worker join.</summary>
/// <param name="Post">The path of the coordinator's <see cref="PostActor"/>.</param>
internal sealed record Welcome(string Post) : WireMessage;

/// <summary>The coordinator sends a worker away.</summary>
internal sealed record Dismissal(DismissalKind Kind, string Reason) : WireMessage
{
    public static Dismissal GivenUp { get; } = new(DismissalKind.Expelled, "it has given this worker up");
}

internal enum DismissalKind
{
    Refused,
    Expelled,
    Finished,
}

/// <summary>A part of a parcel, or with the number 0 a bare receipt.</summary>
/// <param name="Number">Its place on its line, from 1.</param>
/// <param name="Received">How many frames have come in order the other way.</param>
/// <param name="EndsParcel">Whether it is the parcel's last part.</param>
/// <param name="Bytes">The part.</param>
internal sealed record Frame(long Number, long Received, bool EndsParcel, ReadOnlyMemory<byte> Bytes) : WireMessage
{
    public static Frame Receipt { get; } = new(0, 0, false, default);

    /// <summary>How often its sender has asked for a receipt.</summary>
    public long Probes { get; init; }

    /// <summary>The most <see cref="Probes"/> that have come the other way.</summary>
    public long ProbesSeen { get; init; }
}

/// <summary>Writes a <see cref="WireMessage"/> behind one byte that says which it is.</summary>
internal sealed class WireSerializer(ExtendedActorSystem system) : SerializerWithStringManifest(system)
{
    private enum Kind
    {
        JoinRequest,
        Dismissal,
        Welcome,
        Frame,
        Greeting,
    }

    public override int Identifier => 7301;

    // Akka would look a manifest up as a type if this were a plain serialiser.
    public override string Manifest(object o) => "g";

    public override byte[] ToBinary(object obj)
    {
        var writer = new ByteWriter();
        switch (obj)
        {
            case Frame frame:
                writer.WriteCount((int)Kind.Frame);
                writer.WriteSigned(frame.Number);
                writer.WriteSigned(frame.Received);
                writer.WriteSigned(frame.Probes);
                writer.WriteSigned(frame.ProbesSeen);
                writer.WriteFlag(frame.EndsParcel);
                writer.WriteCount(frame.Bytes.Length);
                return [.. writer.Written, .. frame.Bytes.Span];
            case JoinRequest request:
                writer.WriteCount((int)Kind.JoinRequest);
                writer.WriteText(request.Build);
                writer.WriteText(request.Name);
                writer.WriteText(request.Post);
                writer.WriteList(request.Protocols, writer.WriteText);
                writer.WriteCount(request.Cores);
                writer.WriteCount(request.FrameSize);
                writer.WriteSigned(request.Incarnation);
                break;
            case Greeting:
                writer.WriteCount((int)Kind.Greeting);
                break;
            case Dismissal dismissal:
                writer.WriteCount((int)Kind.Dismissal);
                writer.WriteCount((int)dismissal.Kind);
                writer.WriteText(dismissal.Reason);
                break;
            default:
                writer.WriteCount((int)Kind.Welcome);
                writer.WriteText(((Welcome)obj).Post);
                break;
        }

        return writer.Take();
    }

    public override object FromBinary(byte[] bytes, string manifest)
    {
        var reader = new ByteReader(bytes);
        try
        {
            return reader.ReadEnum<Kind>() switch
            {
                Kind.Frame => ReadFrame(reader, bytes),
                Kind.JoinRequest => ReadJoinRequest(reader),
                Kind.Greeting => new Greeting(),
                Kind.Dismissal => new Dismissal(reader.ReadEnum<DismissalKind>(), reader.ReadRequiredText()),
                _ => new Welcome(reader.ReadRequiredText()),
            };
        }
        catch (InvalidDataException damaged)
        {
            throw new SerializationException(damaged.Message);
        }
    }

    private static Frame ReadFrame(ByteReader reader, byte[] bytes)
    {
        var (number, received) = (reader.ReadSigned(), reader.ReadSigned());
        var (probes, probesSeen, endsParcel) = (reader.ReadSigned(), reader.ReadSigned(), reader.ReadFlag());
        return new Frame(number, received, endsParcel, bytes.AsMemory(^reader.ReadRaw(reader.ReadCount()).Length))
        {
            Probes = probes,
            ProbesSeen = probesSeen,
        };
    }

    // A request of an earlier build ends after the cores, and must be read to be refused.
    private static JoinRequest ReadJoinRequest(ByteReader reader)
    {
        var request = new JoinRequest(
            reader.ReadRequiredText(),
            reader.ReadRequiredText(),
            reader.ReadRequiredText(),
            reader.ReadList(reader.ReadRequiredText),
            reader.ReadCount());
        return reader.AtEnd
            ? request
            : request with { FrameSize = reader.ReadCount(), Incarnation = reader.ReadSigned() };
    }
}
