using System.Numerics;

namespace Gathering.Engine.Tests.Model;

/// <summary>Those who meet in one round, by place: on a node or, if there is none, inside an edge.</summary>
internal sealed class NaiveScene(NaiveRun run, NaiveNode? node, IReadOnlyList<NaiveAgent> present) : Scene
{
    public NaiveRun Run => run;

    public NaiveNode? Node => node;

    public IReadOnlyList<NaiveAgent> Present => present;

    public HashSet<NaiveAgent> Asked { get; } = [];

    public override BigInteger LabelAt(int place) => present[place].ShownLabel;

    public override string StateAt(int place) => present[place].State;

    public override object? ShownAt(int place) => present[place].Shown;

    public override bool HasDeclaredAt(int place) => present[place].DeclaredIn < run.Round;

    public override int? ArrivalPortAt(int place) => present[place].ArrivedBy;

    public override int? BlockedPortAt(int place) => present[place].BlockedAt;

    public override BigInteger RoundsInStateAt(int place) => present[place].Clock - present[place].ClockAtState;

    public override Memory MemoryAt(int place) => present[place].Memory!.AsPerceived;
}

/// <summary>What the agent at one place perceives in one exchange.</summary>
internal sealed class NaivePerception(NaiveScene scene, int place, int exchange, List<Message> inbox) : Perception
{
    public override int Degree => scene.Node?.Degree ?? 0;

    public override int? EntryPort => scene.Node is null ? null : Self.EntryPort;

    public override int? ExitPort => Self.ExitPort;

    public override bool JustMoved => Self.JustMoved;

    public override int? BlockedAt => Self.BlockedAt;

    public override BigInteger Clock => Self.Clock;

    public override BigInteger RoundsInState => scene.RoundsInStateAt(place);

    public override Memory Memory => scene.MemoryAt(place);

    public override IReadOnlyList<Peer> Others { get; } =
        [.. Enumerable.Range(0, scene.Present.Count).Where(other => other != place).Select(at => new Peer(scene, at))];

    public override int Place => place;

    public override int Exchange => exchange;

    public override IReadOnlyList<Message> Inbox => inbox;

    public override bool SeesEdges => scene.Run.Rights.SeeEdges;

    public override object? Board => scene.Node!.Board;

    public override int Pebbles => scene.Node!.Pebbles;

    public override int Carried => Self.Carried;

    internal override Powers? Powers => Self.Fate == Fate.Byzantine ? new NaivePowers(scene.Run, Self) : null;

    private NaiveAgent Self => scene.Present[place];

    public override void Write(object? value) => scene.Node!.Board = value;

    internal override bool IsMissing(int port) => scene.Node!.Missing.Contains(port);

    internal override void LayPebbles(int count)
    {
        scene.Node!.Pebbles += count;
        Self.Carried -= count;
    }

    private sealed class NaivePowers(NaiveRun run, NaiveAgent self) : Powers
    {
        public override int Index => self.Index;

        public override int Choose(int count) => run.Adversary.NextChoice(self);

        public override void ShowLabel(BigInteger label) => self.NextLabel = label;

        public override Agent CreateHonestAgent() => run.CreateHonestAgent(self);
    }
}
