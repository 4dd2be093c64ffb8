using System.Collections.Immutable;
using System.Numerics;
using Gathering.Protocols;
using static Gathering.Agents.Tests.Codec;

namespace Gathering.Agents.Tests;

public class RefusalTests
{
    [Theory]
    [InlineData(typeof(Func<int>), "delegate")]
    [InlineData(typeof(List<Action>), "delegate")]
    [InlineData(typeof(IEnumerator<int>), "iterator")]
    [InlineData(typeof(nint), "pointer")]
    [InlineData(typeof(Perception), "only during its round")]
    [InlineData(typeof(Peer?), "only during its round")]
    [InlineData(typeof((int, Message[])), "only during its round")]
    [InlineData(typeof(AgentStart), "while the agent is made")]
    [InlineData(typeof(Random), "neither a type of the protocol's own")]
    [InlineData(typeof(OwnList), "derives from List<Int32>")]
    public void A_field_that_cannot_travel_is_refused_when_the_protocol_is_loaded(Type held, string reason)
    {
        var error =
            Assert.Throws<UnsupportedStateException>(() => StateCodec.For(typeof(Holding<>).MakeGenericType(held)));
        Assert.Equal((typeof(Holder<>).MakeGenericType(held), "Held"), (error.Type, error.Field));
        Assert.Contains(reason, error.Message);
    }

    [Fact]
    public void The_bundled_protocols_pass_the_check() =>
        Assert.All(
            BundledProtocols.All,
            protocol => Assert.Null(Record.Exception(() => StateCodec.For(protocol.GetType()).RequireSupported())));

    [Fact]
    public void What_hides_behind_a_general_type_is_refused_when_it_is_met()
    {
        var error = Assert.Throws<UnsupportedStateException>(() => Copy(new Holder<object>(() => 1)));
        Assert.StartsWith("Holder<Object>.Held holds a value of type Func<Int32>, which is a delegate", error.Message);
        Assert.Contains(
            "Peer", Assert.Throws<UnsupportedStateException>(() => Copy(Decision.Follow(Peer.Imagine(1)))).Message);
        Assert.Equal(5, Copy(new Holder<Decision>(Decision.Wait(5))).Held.Rounds);
    }

    [Fact]
    public void Immutable_values_may_be_shared()
    {
        object?[] values =
        [
            null, "a", 1.5, DecisionKind.Wait, BigInteger.One, Memory.Blank(1), Digest.Empty, (1, "a"),
            new Box(new Box(3)), new Advice("1"), ImmutableArray.Create<object>(1, new Box(null)),
            default(ImmutableArray<object>), ImmutableSortedDictionary<int, Box>.Empty.Add(1, new Box(2)),
            (IReadOnlyList<int>)[1, 2],
        ];
        Assert.All(values, value => Assert.Null(Record.Exception(() => Here.RequireImmutable(value))));
    }

    [Fact]
    public void Values_that_can_change_may_not()
    {
        object[] values =
        [
            new int[1], new List<int>(), new Settable(), (1, new int[1]), new Box(new Box(new Settable())),
            ImmutableArray.Create(new Settable()), new List<int>().AsReadOnly(), Peer.Imagine(1), new PrivateRandom(1),
            ImmutableArray.CreateBuilder<int>(),
        ];
        Assert.All(values, value => Assert.Throws<UnsupportedStateException>(() => Here.RequireImmutable(value)));
        Assert.Equal(
            "Count",
            Assert.Throws<UnsupportedStateException>(() => Here.RequireImmutable(new Box(new Settable()))).Field);
    }

    [Fact]
    public void Data_cannot_refer_to_a_type_outside_the_table()
    {
        var reader = new StateReader(StateCodec.For(typeof(GossipProtocol)), new MemoryLink([]), Write(new Box(1)));
        Assert.Contains("does not have", Assert.Throws<InvalidDataException>(() => reader.Read(1)).Message);
    }

    [Fact]
    public void Damaged_data_is_read_as_something_or_refused_as_damaged()
    {
        var set = new HashSet<int> { 1, 2, 3 };
        set.Remove(2);
        var whole = Write(new Holder<object[]>(
        [
            set, new int[2, 2], "text", BigInteger.Pow(3, 99), Memory.Blank(2), new Box(new Est()),
            new Dictionary<string, Box> { ["a"] = new(1) },
        ]));
        var random = new Random(3);
        for (var trial = 0; trial < 5000; trial++)
        {
            var bytes = whole[..(trial % 10 == 0 ? random.Next(1, whole.Length) : whole.Length)];
            bytes[random.Next(bytes.Length)] = (byte)(trial % 2 == 0 ? random.Next(256) : random.Next(12));
            var error = Record.Exception(() => Read(bytes));
            Assert.True(error is null or InvalidDataException, $"trial {trial}: {error}");
        }
    }

    private sealed record Box(object? Content);

    private sealed class Settable
    {
        public int Count { get; set; }
    }

    private sealed class OwnList : List<int>;

    private sealed class Holding<T> : Protocol
    {
        public override string Name => "holding";

        public override Agent CreateAgent(AgentStart start) => Make();

        private static Holder<T> Make() => new(default!);
    }
}
