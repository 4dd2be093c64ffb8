using System.Numerics;
using Gathering.Agents;

namespace Gathering.Engine;

/// <summary>
/// The bytes of a party. They are part of the checkpoint format, so a change here needs a new version of that, and a
/// way to read the old.
/// </summary>
internal static class TravellerCodec
{
    // Version 1 has a flag here, and so only the first of these bits.
    private const int WantsLook = 1;
    private const int IsInside = 2;
    private const int IsInbound = 4;

    /// <exception cref="ProtocolFaultException">An agent holds something that cannot travel.</exception>
    public static void WriteTraveller(this StateWriter writer, Traveller traveller, BigInteger round)
    {
        writer.WriteCount(traveller.Node);
        writer.WriteSigned(traveller.From ?? -1);
        writer.WriteSigned(traveller.Seat);
        writer.WriteCount(traveller.Others);
        writer.WriteCount((traveller.WantsLook ? WantsLook : 0)
            | (traveller.Inside is null ? 0 : IsInside)
            | (traveller.Inside?.IsInbound == true ? IsInbound : 0));
        if (traveller.Inside is { } spot)
        {
            writer.WriteCount(spot.Port);
        }

        writer.WriteCount(traveller.Members.Length);
        foreach (var member in traveller.Members)
        {
            try
            {
                member.Write(writer);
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
            var (node, from, seat, others, bits) =
                (reader.ReadCount(), reader.ReadInt(), reader.ReadInt(), reader.ReadCount(), reader.ReadBelow(8));
            EdgeSpot? inside = (bits & IsInside) == 0 ? null : new(reader.ReadCount(), (bits & IsInbound) != 0);
            var members = new AgentRecord[reader.ReadLength() is > 0 and var count
                ? count
                : throw ByteReader.Damaged("a party is empty")];
            for (var index = 0; index < members.Length; index++)
            {
                members[index] = AgentRecord.Read(reader);
            }

            yield return new Traveller(node, members)
            {
                From = from < 0 ? null : from,
                Seat = seat,
                Others = others,
                WantsLook = (bits & WantsLook) != 0,
                Inside = inside,
            };
        }
    }
}
