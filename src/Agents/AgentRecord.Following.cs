using System.Runtime.InteropServices;
using Gathering.Protocols;

namespace Gathering.Agents;

// Who follows whom. A guide never follows anybody, so each agent is one link from its leader.
internal sealed partial class AgentRecord
{
    private List<AgentRecord>? _followers;

    public AgentRecord? Guide { get; private set; }

    public ReadOnlySpan<AgentRecord> Followers => CollectionsMarshal.AsSpan(_followers);

    /// <summary>Whom it has decided to follow in the meeting under way.</summary>
    public AgentRecord? ChosenGuide { get; private set; }

    /// <summary>Whether it stays in this round whatever its new guide does.</summary>
    public bool IdlesFirst { get; private set; }

    /// <summary>Whether it took another guide in this round, so that the guide's last move is not its own.</summary>
    public bool JustJoined { get; private set; }

    public AgentRecord Leader => Guide ?? this;

    /// <summary>
    /// Whether it follows a guide, and has decided in the meeting under way on something else, or one of the two has
    /// just crashed.
    /// </summary>
    public bool QuitsGuide => Guide is not null
        && (Plan!.Kind != DecisionKind.Follow
            || ChosenGuide is not null
            || Activity is { HasLostGuide: true } or { Harm: not Harm.None });

    /// <summary>The agent, then its followers.</summary>
    public AgentRecord[] Members() => [this, .. Followers];

    /// <summary>Links a party that has come as a list, with this agent at its head.</summary>
    public void Lead(ReadOnlySpan<AgentRecord> followers)
    {
        (Guide, _followers) = (null, followers.IsEmpty ? null : [.. followers]);
        foreach (var follower in followers)
        {
            (follower.Guide, follower._followers) = (this, null);
        }
    }

    /// <summary>Goes, with its own followers, behind a leader on its node.</summary>
    public void Join(AgentRecord leader, bool idlesFirst)
    {
        Ensure.That(Guide is null && leader.Guide is null && leader != this, "one leader joins another");
        foreach (var handedOn in Followers)
        {
            handedOn.Trail?.PartFrom(Trail!);
        }

        foreach (var member in Members())
        {
            (member.Guide, member.IdlesFirst) = (leader, idlesFirst);
            (member.JustJoined, member.JustMoved) = (true, JustMoved);
            (leader._followers ??= []).Add(member);
        }

        (ChosenGuide, _followers) = (null, null);
        _ = RenewTicket();
    }

    /// <summary>Does not join the guide that it has chosen, and is asked anew in its next active round.</summary>
    public void GiveUpGuide()
    {
        (ChosenGuide, IdlesFirst) = (null, false);
        Activity!.LoseGuide();
    }

    /// <summary>Lets go of the followers that <see cref="QuitsGuide"/> is true of, and gives them.</summary>
    public List<AgentRecord> ReleaseQuitters()
    {
        var quitters = _followers!.FindAll(follower => follower.QuitsGuide);
        _ = _followers.RemoveAll(follower => follower.QuitsGuide);
        foreach (var quitter in quitters)
        {
            (quitter.Guide, quitter.JustMoved) = (null, JustMoved);
            quitter.Trail?.Thaw(Trail!);
        }

        return quitters;
    }
}
