namespace Gathering.Engine.Tests.Model;

/// <summary>A node, with who stands and what lies on it.</summary>
internal sealed class NaiveNode(int index, int degree)
{
    public int Index => index;

    public int Degree => degree;

    /// <summary>Who has a place here, in that order.</summary>
    public List<NaiveAgent> Present { get; private set; } = [];

    public object? Board { get; set; }

    public int Pebbles { get; set; }

    /// <summary>The ports whose edges are missing in this round.</summary>
    public HashSet<int> Missing { get; } = [];

    /// <summary>Whether agents meet here who were apart in the round before. Sleepers have not met yet.</summary>
    public bool HasMeeting =>
        Present.TrueForAll(agent => agent.IsAwake)
        && Present.Exists(one => Present.Exists(other => other != one && !one.Company.Contains(other)));

    /// <summary>Those present, with each follower behind its guide.</summary>
    public IEnumerable<NaiveAgent> InParties =>
        Present.Where(agent => agent.Guide is null).SelectMany(guide => guide.Party);

    public void LineUpFollowers() => Present = [.. InParties];
}
