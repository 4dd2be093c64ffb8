using Gathering.Protocols;

namespace Gathering.Studies;

/// <summary>An explorer becomes a searcher exactly when its token does.</summary>
internal sealed class LeaveTogether : Lemma
{
    public override string Name => "leave-together";

    public override string Source => "Lemma 4.5";

    public override void OnRound()
    {
        foreach (var agent in Run.Transiting)
        {
            if (agent is { State: HgNames.Explorer or HgNames.Token, NextState: HgNames.Searcher }
                && Run.PartnerOf(agent) is { } partner
                && Fails(WatchedRun.Enters(partner, HgNames.Searcher)))
            {
                Report($"the {agent.State} of a pair becomes a searcher and its partner does not", agent, partner);
            }
        }
    }
}
