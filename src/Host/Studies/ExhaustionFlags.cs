using System.CommandLine;
using Gathering.Coordinator;
using Gathering.Observers;
using Gathering.Scenarios;
using Gathering.Studies;

namespace Gathering.Host;

/// <summary>What the adversary may do in a verification, and how its choices are searched.</summary>
internal sealed class ExhaustionFlags : FlagGroup
{
    private readonly AdversaryFlags _adversary = new();
    private readonly Switch _safetyOnly = new(
        "--safety-only", "Search only for runs that fail in some round: no loops, no maxima, no proof of termination");
    private readonly Flag _maxStates =
        new("--max-states", "N", "Cut a search off beyond N configurations; 50 million unless given");

    public override IEnumerable<Option> Flags => [.. _adversary.WithoutChooser, _safetyOnly, _maxStates];

    /// <summary>What the adversary picks before a run. The marks of a scenario's file are in its setting.</summary>
    public static Hazards HazardsOf(AdversaryRequest request, Rules rules) =>
        request is { BlackHoleCount: null, Byzantine: null, Strategies: null, Boards: null, Pebbles: null }
            ? Hazards.None
            : new Hazards
            {
                BlackHoles = request.BlackHoleCount,
                Byzantine = request.Rights.Byzantine,
                Strategies = request.StrategiesUnder(rules),
                Boards = request.Boards,
                Pebbles = request.Pebbles,
            };

    public AdversaryRequest ReadAdversary(Invocation call) => _adversary.Read(call);

    /// <summary>Whether each setting of a space is searched, and not just run.</summary>
    public bool AskForSearch(Invocation call, Rules rules, Hazards hazards) =>
        rules.Rights.LeaveAChoice || hazards.BlackHoles > 0 || rules.ResolveGoal() == BuiltInGoal.Patrol
        || call.IsGiven(_safetyOnly) || call.IsGiven(_maxStates);

    public SearchOptions ReadOptions(Invocation call, TimeSpan? timeout) => new()
    {
        SafetyOnly = call.Has(_safetyOnly),
        MaxStates = (int?)call.GetWhole(_maxStates, 1, SearchOptions.MostStates),
        Timeout = timeout,
        Jobs = 1,
    };
}
