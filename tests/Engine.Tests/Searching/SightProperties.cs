using System.Collections.Concurrent;
using System.Numerics;
using CsCheck;

namespace Gathering.Engine.Tests.Searching;

/// <summary>What an observer can see in any run, it sees in the search, although that restores each round.</summary>
public sealed class SightProperties
{
    private const int MostRuns = 150;
    private const int MostRounds = 8;

    // An observer's own fields are part of each configuration, so what it has seen is kept here.
    private static readonly ConcurrentDictionary<Guid, HashSet<string>> Seen = [];

    private static readonly Gen<Scenario> Scenarios =
        Gen.ULong.Select(seed => SearchProperties.Draw(new PrivateRandom(seed)));

    [Fact]
    public Task The_search_shows_each_world_of_every_script() => Scenarios.CheckAsync(6, CompareAsync);

    [Fact]
    [Trait("Length", "Long")]
    public Task It_does_so_in_many_scenarios() => Scenarios.CheckAsync(150, CompareAsync);

    private static async Task CompareAsync(Scenario scenario)
    {
        // No more configurations than that lie within the rounds that are compared.
        var options = new SearchOptions { MaxStates = MostRuns * MostRounds, Jobs = 1, NeverJustRuns = true };
        var (searched, played) = (Guid.NewGuid(), Guid.NewGuid());
        (Seen[searched], Seen[played]) = ([], []);
        var found = await ModelChecker.SearchAsync(Watched(scenario, searched), options with { SafetyOnly = true });

        var lastRound = found.Counterexample is { } failure ? SearchProperties.RoundOf(failure) - 1 : MostRounds;
        var sights = new HashSet<string>();
        for (var rounds = 1; rounds <= BigInteger.Min(lastRound, MostRounds); rounds++)
        {
            if (await EveryScript.PlayAsync(Watched(scenario, played), rounds, MostRuns) is null)
            {
                break;
            }

            sights = [.. Seen[played]];
        }

        Assert.True(Seen.TryRemove(searched, out var shown) && Seen.TryRemove(played, out _));
        Assert.True(sights.IsSubsetOf(shown), $"not shown: {sights.Except(shown).FirstOrDefault()}");
    }

    private static Scenario Watched(Scenario scenario, Guid book) =>
        scenario with { Rules = scenario.Rules with { Observers = [() => new Onlooker(book.ToString())] } };

    private static string Join<T>(IEnumerable<T> items) => $"[{string.Join(',', items)}]";

    // It leaves out the round and the clocks, so that the search forgets them.
    private static string Describe(World world) => Join<object>(
    [
        world.AreAllTogether, Join(world.MeetingNodes), Join(world.Marks), Join(world.Incidents),
        Join(world.Movers.Select(agent => agent.Index)),
        .. world.Agents.Select(agent => (
            (agent.Node, agent.Inside, agent.Status, agent.Fate, agent.State, agent.NextState, agent.IsActive),
            (agent.EntryPort, agent.JustMoved, agent.BlockedAt, agent.Others, agent.Carried, agent.Guide?.Index),
            (agent.Leaves, agent.Tries, agent.Declares, agent.Memory?.Digest),
            agent.Node < 0 ? "" : Join(world.AgentsAt(agent.Node).Select(peer => peer.Index)))),
        .. world.Transcripts.Where(meeting => meeting.Turns.Any(turn => turn.Cause is not null)).Select(meeting => (
            meeting.Node,
            Join(meeting.Present),
            Join(meeting.Turns.Where(turn => turn.Cause is not null).Select(turn => (turn.Agent, turn.Cause))))),
    ]);

    private sealed class Onlooker(string book) : Observer
    {
        public override void OnRound(World world) => Seen[Guid.Parse(book)].Add(Describe(world));
    }
}
