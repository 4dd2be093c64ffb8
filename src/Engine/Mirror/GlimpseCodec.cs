using System.Runtime.CompilerServices;
using Gathering.Agents;
using Gathering.Observers;
using Gathering.Protocols;

namespace Gathering.Engine;

/// <summary>
/// One end of a line over which glimpses go as bytes. They must be unpacked in the order in which they were packed,
/// since a memory costs only the events that the other end lacks.
/// </summary>
/// <param name="protocol">The protocol, whose values they hold.</param>
/// <param name="replicas">This end's memory logs.</param>
internal sealed class GlimpseCodec(Protocol protocol, MemoryReplicas replicas)
{
    private static readonly ConditionalWeakTable<Type, StateCodec> Known = [];

    private readonly StateCodec _codec =
        Known.GetValue(protocol.GetType(), static type => StateCodec.ForWatchers(type, [], typeof(Glimpse)));
    private readonly MemoryLink _link = new(replicas);

    /// <exception cref="ObserverFaultException">A value in them cannot travel.</exception>
    public byte[] Pack(Glimpse[] glimpses)
    {
        var writer = new StateWriter(_codec, _link);
        try
        {
            writer.Write((object)Array.ConvertAll(glimpses, InWords));
        }
        catch (UnsupportedStateException unsupported)
        {
            throw new ObserverFaultException(
                $"in round {glimpses[^1].Round} an agent keeps or notes what cannot be sent to the observers: "
                    + unsupported.Message,
                unsupported);
        }

        return writer.Take();
    }

    public Glimpse[] Unpack(byte[] bytes)
    {
        var reader = new StateReader(_codec, _link, bytes);
        var glimpses = reader.ReadReference<Glimpse[]>() ?? throw ByteReader.Damaged("it is empty");
        reader.EndGraph();
        return glimpses;
    }

    // A decision may hold a peer or a long route, and observers read only its words.
    private static Glimpse InWords(Glimpse glimpse) => glimpse with
    {
        Transcripts = Array.ConvertAll(glimpse.Transcripts, transcript => transcript with
        {
            Turns = transcript.Turns.Select(TurnRecord (turn) => turn with { Decision = turn.Decision }).ToArray(),
        }),
    };
}
