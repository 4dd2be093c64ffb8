namespace Gathering.Cluster.Tests;

public sealed class LineTests
{
    [Theory]
    [InlineData(0.0)]
    [InlineData(0.3)]
    public void Parcels_arrive_whole_once_and_in_order_whatever_is_lost(double loss)
    {
        var random = new PrivateRandom(1);
        var (air, got) = (new Queue<(int To, Frame Frame)>(), new[] { new List<byte[]>(), [] });
        Line[] ends =
        [
            .. Enumerable.Range(0, 2)
                .Select(end => new Line(100, frame => air.Enqueue((1 - end, frame)), got[end].Add)),
        ];
        var sent = Enumerable.Range(0, 60)
            .Select(_ =>
                Enumerable.Range(0, random.Next(4) * random.Next(400)).Select(_ => (byte)random.Next(256)).ToArray())
            .ToList();
        sent.ForEach(parcel => Array.ForEach(ends, end => end.Send(parcel)));
        Assert.InRange(air.Sum(next => next.Frame.Bytes.Length), 0, 2 * 2 * 100);
        for (var tick = 0; tick < 5000; tick++)
        {
            while (air.TryDequeue(out var next))
            {
                Assert.InRange(next.Frame.Bytes.Length, 0, 100);
                if (!random.Chance(loss))
                {
                    ends[next.To].Receive(next.Frame);
                }
            }

            Array.ForEach(ends, end => end.Tick());
        }

        Assert.All(got, parcels => Assert.Equal(sent, parcels));
        Assert.All(ends, end => Assert.Equal(0, end.SilentTicks));
    }

    [Fact]
    public void A_slow_link_that_stalls_carries_nothing_twice_and_keeps_a_short_queue()
    {
        // 20 Mbit/s, in ticks of a tenth of a second.
        const int BytesInATick = 250_000, ParcelBytes = 20_000_000;
        var (link, receipts) = (new Queue<Frame>(), new Queue<Frame>());
        var (sent, probes, delivered, longestQueue) = (0L, 0L, 0, 0);
        var receiver = new Line(125_000, receipts.Enqueue, parcel => delivered = parcel.Length);
        var sender = new Line(125_000, Transmit, _ => { });
        sender.Send(new byte[ParcelBytes]);
        var tick = 0;
        for (; delivered == 0 && tick < 1000; tick++)
        {
            var room = tick is >= 30 and < 50 ? -1 : BytesInATick;
            while (link.TryPeek(out var next) && (room -= next.Bytes.Length) >= 0)
            {
                receiver.Receive(link.Dequeue());
            }

            receiver.Tick();
            sender.Tick();
            while (receipts.TryDequeue(out var receipt))
            {
                sender.Receive(receipt);
            }
        }

        Assert.Equal((ParcelBytes, ParcelBytes, 3L), (delivered, sent, probes));
        Assert.InRange(longestQueue, BytesInATick, 6 * BytesInATick);
        Assert.InRange(tick, 0, (ParcelBytes / BytesInATick) + 20 + 1);

        void Transmit(Frame frame)
        {
            link.Enqueue(frame);
            (sent, probes) = (sent + frame.Bytes.Length, frame.Probes);
            longestQueue = Math.Max(longestQueue, link.Sum(queued => queued.Bytes.Length));
        }
    }

    [Fact]
    public void Silence_is_counted_only_while_something_is_unacknowledged()
    {
        var line = new Line(100, _ => { }, _ => { });
        line.Tick();
        line.Send([]);
        line.Tick();
        line.Tick();
        Assert.Equal(2, line.SilentTicks);
    }
}
