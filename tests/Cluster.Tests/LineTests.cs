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
