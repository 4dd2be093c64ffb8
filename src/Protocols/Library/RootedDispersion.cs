using System.Numerics;

namespace Gathering.Protocols;

/// <summary>
/// Dispersion from one node, for distinct labels. The largest label leads the others depth first, and leaves one on
/// each new node. To find a free neighbour it sends settlers out, and each brings back the settler that it finds, so
/// that their number doubles. The idea is HEO-DFS, from "Near-linear Time Dispersion of Mobile Agents" by Sudo,
/// Shibata, Nakamura, Kim and Masuzawa.
/// </summary>
public sealed class RootedDispersionProtocol : Protocol
{
    private static readonly ProtocolOption<int> Help = ProtocolOption.Whole(
        "help", "1 if settlers help to probe, 0 if a node's own settler probes alone", byDefault: 1, most: 1);

    /// <inheritdoc/>
    public override string Name => "rooted-dispersion";

    /// <inheritdoc/>
    public override string Summary =>
        "agents with distinct labels spread from one node by a depth-first search in which settlers help to probe";

    /// <inheritdoc/>
    public override IReadOnlyList<ProtocolOption> Options => [Help];

    /// <inheritdoc/>
    public override string Goal => GoalNames.DispersionAtRest;

    /// <inheritdoc/>
    public override Agent CreateAgent(AgentStart start) => new Member(start.Label, start.Get(Help) == 1);

    // What agents say.
    private sealed record Settle(int Parent);

    private sealed record Visit(int Port);

    private sealed record Come(int Port);

    private sealed record GoHome;

    // What a settler shows: the way to the root while it is at rest, and its finding while it probes.
    private sealed record Home(int Parent);

    private sealed record Finding(int Port, bool IsFree);

    private sealed class Member(BigInteger label, bool settlersHelp) : SequentialAgent
    {
        private const string Follower = "follower";
        private const string Settler = "settler";

        private Peer? Owner => Here.Others.Where(peer => peer.Shown is Home).Cast<Peer?>().FirstOrDefault();

        public override async Routine Run()
        {
            if (Here.Others.All(peer => peer.Label < label))
            {
                await Lead();
            }
            else
            {
                State = Follower;
                var order = await FollowUntil<Settle>(Here.Others.MaxBy(peer => peer.Label));
                await Serve(order.Parent);
            }
        }

        private async Routine Lead()
        {
            State = "leader";
            await Stay();
            while (Owner is not null || Those(Follower).Any())
            {
                if (Owner is null)
                {
                    Tell(Those(Follower).MinBy(peer => peer.Label), new Settle(Here.EntryPort ?? Route.NoPort));
                    await Stay();
                }

                var parent = (Owner?.Shown as Home)?.Parent ?? Route.NoPort;
                var next = await FindFreePort() ?? parent;
                Say(new GoHome());
                await Stay();
                if (next == Route.NoPort)
                {
                    // The search is back at the root: there are more agents than nodes.
                    return;
                }

                await Move(next);
            }

            await Do(Decision.Declare);
        }

        private async Routine<int?> FindFreePort()
        {
            for (var port = 0; port < Here.Degree && Those(Settler).Any();)
            {
                foreach (var settler in Those(Settler).Take(Here.Degree - port))
                {
                    Tell(settler, new Visit(port++));
                }

                await Wait(2);
                var findings = Here.Others.Select(peer => peer.Shown).OfType<Finding>();
                if (findings.LastOrDefault(finding => finding.IsFree) is { } free)
                {
                    return free.Port;
                }
            }

            return null;
        }

        private async Routine Serve(int parent)
        {
            (State, Shown) = (Settler, new Home(parent));
            int? wayHome = null;
            while (true)
            {
                switch (await Receive())
                {
                    case Visit visit:
                        await Probe(visit.Port);
                        break;
                    case Come come:
                        Shown = new Finding(Route.NoPort, IsFree: false);
                        await Move(come.Port);
                        wayHome = Here.EntryPort;
                        break;
                    case GoHome:
                        Shown = new Home(parent);
                        if (wayHome is { } port)
                        {
                            wayHome = null;
                            await Move(port);
                        }

                        break;
                }
            }
        }

        private async Routine Probe(int port)
        {
            Shown = new Finding(port, IsFree: false);
            await Move(port);
            var back = Here.BlockedAt is null
                ? Here.EntryPort!.Value
                : throw NoRule.For("a missing edge has blocked a probe");
            Shown = new Finding(port, IsFree: Owner is null);
            if (settlersHelp && Owner is { } owner)
            {
                Tell(owner, new Come(back));
            }

            await Move(back);
        }

        private IEnumerable<Peer> Those(string state) => Here.Others.Where(peer => peer.State == state);
    }
}
