using Akka.Actor;

namespace Gathering.Cluster;

/// <summary>One life of a worker's actor system: whom it came to work for, and why it ended.</summary>
internal sealed class WorkerSession
{
    /// <summary>Completes with the coordinator's post.</summary>
    public TaskCompletionSource<IActorRef> Welcomed { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public TaskCompletionSource<Dismissal> Ended { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);
}

/// <summary>
/// A worker's rules of membership. It asks the seeds until one lets it in, and then watches that coordinator.
/// </summary>
/// <param name="member">The worker's member.</param>
/// <param name="self">Where coordinators send their answers.</param>
/// <param name="request">What it says of itself.</param>
/// <param name="session">Takes how it goes.</param>
/// <param name="givesUpIfRefused">Whether a refusal ends the session, or is only said.</param>
internal sealed class Engagement(
    IMember member, IActorRef self, JoinRequest request, WorkerSession session, bool givesUpIfRefused)
{
    public const string Name = "joiner";

    public static readonly TimeSpan BeatLength = TimeSpan.FromMilliseconds(300);

    private const int BeatsBeforeComplaining = 10;

    private readonly Address[] _seeds = [.. member.Settings.Seeds.Select(member.Settings.AddressOf)];
    private readonly Dictionary<Address, string> _failures = [];
    private readonly HashSet<string> _said = [];

    // The address that a coordinator has given as its own, if no seed is spelled so.
    private Address? _announced;
    private (IActorRef Roster, IActorRef Post)? _coordinator;
    private int _unansweredBeats;

    public void Beat()
    {
        if (_coordinator is { Post: var post })
        {
            // An empty parcel must be acknowledged like any other, and a coordinator that has given this worker up does
            // not.
            member.Send(post, []);
            return;
        }

        var isLate = ++_unansweredBeats > BeatsBeforeComplaining;
        foreach (var address in _seeds.Append(_announced).OfType<Address>())
        {
            member.Find(address, Admission.Name).Tell(request, self);
            if (isLate && (_announced is null || address == _announced))
            {
                SayOnce(
                    $"no coordinator answers at {Endpoint.Of(address)} yet: "
                    + _failures.GetValueOrDefault(address, "the call is not taken"));
            }
        }
    }

    public void Receive(WireMessage message, IActorRef sender)
    {
        switch (message, _coordinator)
        {
            case (Greeting, null) when !_seeds.Contains(sender.Path.Address):
                CallAt(sender.Path.Address);
                break;
            case (Welcome welcome, null):
                _coordinator = (sender, member.Resolve(welcome.Post));
                session.Welcomed.SetResult(_coordinator.Value.Post);
                member.Membership.Join(sender.Path.Address);
                break;
            case (Dismissal dismissal, null):
                _unansweredBeats = 0;
                TurnBack(
                    dismissal.Kind,
                    $"refused by the coordinator at {Endpoint.Of(sender.Path.Address)}: {dismissal.Reason}");
                break;
            case (Dismissal dismissal, { Roster: var roster }) when sender.Equals(roster):
                Leave(dismissal, "has left the cluster");
                break;
        }
    }

    public void OnCallFailed(Address address, CallFailure failure)
    {
        if (_coordinator is not null)
        {
            return;
        }

        _failures[address] = failure.Reason;
        if (failure.IsOfCertificates)
        {
            TurnBack(
                DismissalKind.Refused,
                $"the TLS handshake with {Endpoint.Of(address)} failed; all members need certificates of one "
                + "authority, and the same gathering.tls settings");
        }
    }

    public void OnOverdue(IActorRef peer)
    {
        if (peer.Equals(_coordinator?.Post))
        {
            Leave(
                new Dismissal(DismissalKind.Expelled, "it has stopped answering"),
                "has lost touch with the coordinator");
        }
        else if (_coordinator is { Post: var post })
        {
            member.Send(post, new Envelope(0, 0, new LineBroken(peer.Path.Uid)).Encode());
        }
    }

    public void OnRemoved() => Leave(Dismissal.GivenUp, "has left the cluster");

    /// <summary>The operator stops the worker, which tells its coordinator so that nobody waits for it.</summary>
    public void Resign() => Leave(
        new Dismissal(DismissalKind.Finished, _coordinator is null ? "stopped" : "this worker was told to stop"),
        "was told to stop");

    private void CallAt(Address announced)
    {
        var claim = $"the coordinator calls itself {Endpoint.Of(announced)}";
        if (member.Settings.DangerOf(Endpoint.Of(announced)) is { } danger)
        {
            TurnBack(DismissalKind.Refused, $"{claim}, and {danger}");
            return;
        }

        _announced = announced;
        SayOnce($"{claim}, so this worker calls it there");
    }

    private void TurnBack(DismissalKind kind, string reason)
    {
        if (kind == DismissalKind.Refused && !givesUpIfRefused)
        {
            SayOnce(reason);
        }
        else
        {
            session.Ended.TrySetResult(new Dismissal(kind, reason));
        }
    }

    private void Leave(Dismissal why, string farewell)
    {
        if (_coordinator is { Roster: var roster })
        {
            roster.Tell(new Dismissal(why.Kind, farewell), self);
            why = why with { Reason = $"left the coordinator at {Endpoint.Of(roster.Path.Address)}: {why.Reason}" };
        }

        session.Ended.TrySetResult(why);
    }

    private void SayOnce(string line)
    {
        if (_said.Add(line))
        {
            member.Settings.Say(line);
        }
    }
}
