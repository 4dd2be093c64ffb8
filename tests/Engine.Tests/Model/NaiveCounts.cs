namespace Gathering.Engine.Tests.Model;

/// <summary>What a result counts.</summary>
internal sealed class NaiveCounts
{
    private readonly HashSet<NaiveAgent> _activeInEpoch = [];
    private bool _isEpochOver = true;

    public int Moves { get; set; }

    public int BlockedMoves { get; set; }

    public int Messages { get; set; }

    /// <summary>The exchanges in which a message was delivered.</summary>
    public int Exchanges { get; set; }

    public int Epochs { get; private set; }

    public int Meetings { get; private set; }

    public int? FirstMeeting { get; private set; }

    public int? FirstTogether { get; private set; }

    public int? TogetherSince { get; private set; }

    /// <summary>Counts a round whose decisions are made.</summary>
    public void Add(NaiveRun run)
    {
        if (_isEpochOver)
        {
            Epochs++;
            _activeInEpoch.Clear();
        }

        _activeInEpoch.UnionWith(run.Agents.Where(agent => agent.IsActive));
        _isEpochOver = _activeInEpoch.IsSupersetOf(run.Agents.Where(agent => agent.IsEligible));
        Meetings += run.Nodes.Count(node => node.HasMeeting);
        FirstMeeting ??= Meetings > 0 ? run.Round : null;
        TogetherSince = run.Judge.AreAllTogether ? TogetherSince ?? run.Round : null;
        FirstTogether ??= TogetherSince;
    }
}
