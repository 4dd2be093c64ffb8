using System.Numerics;
using Gathering.Agents;
using Gathering.Observers;
using Gathering.Protocols;

namespace Gathering.Engine;

/// <summary>An agent of a <see cref="Mirror"/>, as it was last sighted.</summary>
internal sealed class MirroredAgent(int index, Mirror world) : ShownAgent
{
    private Stance _stance;
    private Looks? _looks;
    private OwnTime _time;
    private Agent? _mind;

    public Sighting Whole => new(index, _stance, _looks, _time, _mind);

    public int Seat => _stance.Seat;

    public override bool IsOnNode => _stance.IsOnNode;

    public override int Index => index;

    public override BigInteger Label => world.Setting.Agents[index].Label;

    public override int Node => _stance.Node;

    public override AgentStatus Status => _stance.Status;

    public override BigInteger? WokeIn => _looks?.WokeIn;

    public override string? State => _looks?.Now.State;

    public override string? NextState => _looks?.Next.State;

    public override BigInteger? StateSince => _looks?.Now.StateSince;

    public override object? Shown => _looks?.Now.Shown;

    public override object? NextShown => _looks?.Next.Shown;

    public override int? EntryPort => _stance.EntryPort;

    public override bool JustMoved => _stance.JustMoved;

    public override int Others => _stance.Others ?? world.AgentsAt(Node).Count - 1;

    public override int? Leaves => _stance.Leaves;

    public override bool Declares => _looks?.Next is { HasDeclared: true } next && next.Since == world.Round + 1;

    public override AgentView? Guide => _stance.Guide is { } guide ? world.Agents[guide] : null;

    public override Memory? Memory => _time switch
    {
        _ when !world.Setup.Memories || Status == AgentStatus.Absent => null,
        { Memory: null } => Memory.Blank(Label),
        { Clock: null, Memory: var first } =>
            new Memory(world.Clock, origin: -first.Rank, first.Digest, first.Log, first.EventCount),
        _ => _time.Memory,
    };

    public override Fate Fate => _stance.Fate;

    public override Passage? Inside =>
        _stance.Inside is var (node, spot) ? spot.PassageAt(node, world.Setting.Graph) : null;

    public override bool IsActive => _stance.IsActive || world.Advancing == index;

    public override BigInteger? Clock => _looks is null ? null : _time.Clock ?? world.Round - _looks.WokeIn;

    public override BigInteger ShownLabel => _looks?.Now.Label ?? Label;

    public override int? BlockedAt => _stance.BlockedAt;

    public override int? Tries => _stance.Tries;

    public override int Carried => _stance.Carried;

    private Agent? Mind => world.Setup.Minds
        ? _mind
        : throw new InvalidOperationException("no call of Describe or Calls was found in the code of any observer");

    public void Take(in Sighting news) => (_stance, _looks, _time, _mind) =
        (news.Stance ?? _stance, news.Looks ?? _looks, news.Time ?? _time, news.Mind ?? _mind);

    public void Forget() => (_stance, _looks, _time, _mind) = (default, null, default, null);

    public override AgentDetail? Describe()
    {
        var mind = Mind;
        try
        {
            return mind?.Describe();
        }
        catch (Exception thrown)
        {
            throw ProtocolFaultException.Threw(new AgentRecord(index, Label, seed: null), world.Round, thrown);
        }
    }

    public override IEnumerable<RoutineCall> Calls() => Mind is SequentialAgent agent ? RoutineCalls.Of(agent) : [];

    public override Intent? Intends() => (world.IntentOf ?? throw RecordView.NobodyChooses())(index);
}
