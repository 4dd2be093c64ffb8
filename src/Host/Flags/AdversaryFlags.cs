using System.CommandLine;
using Gathering.Observers;
using Gathering.Protocols;
using Gathering.Scenarios;

namespace Gathering.Host;

/// <summary>What the adversary may do, who it is, and what lies on the nodes. There is a flag for each key.</summary>
internal sealed class AdversaryFlags : FlagGroup
{
    private readonly List<(AdversaryKey Key, Option Flag)> _flags = [];
    private readonly bool _takeLists;

    /// <param name="takeLists">Whether a flag takes several values, for <see cref="ValuesOf"/>.</param>
    public AdversaryFlags(bool takeLists = false)
    {
        _takeLists = takeLists;
        Add(
            AdversaryKey.Schedule,
            "NAME",
            "Who is active in a round: sync (everybody, the default), semi-sync (some) or async (one)",
            () => RightsText.Schedules);
        Add(AdversaryKey.EdgeMeetings, "", "Under async, agents that pass each other inside an edge meet");
        Add(
            AdversaryKey.MissingEdges,
            "WHICH",
            "The edges that may be missing in a round: connected, at most N that leave it so, or recurrent",
            () => RightsText.MissingKinds);
        Add(AdversaryKey.SeeEdges, "", "Agents see which of their node's edges are missing");
        Add(AdversaryKey.Crashes, "N", "The adversary may crash N agents");
        Add(
            AdversaryKey.CrashKind,
            "KIND",
            "What a crashed agent does: vanish (the default) or freeze",
            () => RightsText.CrashKinds);
        Add(AdversaryKey.BlackHoles, "N", "The adversary picks N nodes that destroy whoever enters");
        Add(AdversaryKey.Byzantine, "F", "The adversary picks F agents that run a strategy in place of the protocol");
        Add(
            AdversaryKey.Strategies,
            "NAMES",
            "The strategies for Byzantine agents, like silent,wandering; all unless given",
            () => Strategy.Bundled.Select(make => make().Name));
        Add(AdversaryKey.Boards, "NODE=N", "What stands on whiteboards at the start, like 0=2,4=1");
        Add(AdversaryKey.Pebbles, "NODE=N", "The pebbles that lie on nodes at the start, like 0=2,4=1");
        Add(
            AdversaryKey.Adversary,
            "NAME",
            "Who chooses: none, random, or a class of the protocol's file; random once a flag gives it a right",
            () => [AdversaryNames.None, AdversaryNames.Random]);
        Add(AdversaryKey.Seed, "N", "The seed of the adversary's choices alone; drawn from --seed unless given");
    }

    public override IEnumerable<Option> Flags => _flags.Select(each => each.Flag);

    /// <summary>The flags of a command that tries every choice, and so has no adversary to name or to seed.</summary>
    public IEnumerable<Option> WithoutChooser => _flags
        .Where(each => each.Key != AdversaryKey.Adversary && each.Key != AdversaryKey.Seed)
        .Select(each => each.Flag);

    public AdversaryRequest Read(Invocation call)
    {
        var request = new AdversaryRequest();
        foreach (var (key, texts) in ValuesOf(call))
        {
            request = Place.Within($"--{key.Name}", () => key.Set(request, texts.Single()));
        }

        return request.AsFlags();
    }

    /// <summary>The keys whose flags are given, each with its words as they were typed.</summary>
    public IEnumerable<(AdversaryKey Key, string[] Texts)> ValuesOf(Invocation call) =>
        from each in _flags
        where call.IsGiven(each.Flag)
        select (each.Key, each.Flag switch
        {
            ListFlag list => call.Parsed.GetRequiredValue(list),
            Flag single => [call.Get(single)!],
            _ => [AdversaryKey.On],
        });

    private void Add(AdversaryKey key, string value, string summary, Func<IEnumerable<string>>? choices = null)
    {
        var name = $"--{key.Name}";
        choices ??= () => [];
        _flags.Add((key, key.IsSwitch ? new Switch(name, summary)
            : _takeLists ? new ListFlag(name, value, summary) { Choices = choices }
            : new Flag(name, value, summary) { Choices = choices }));
    }
}
