using System.Numerics;
using Gathering.Coordinator;
using Gathering.Observers;
using Gathering.Viewer.Recording;

namespace Gathering.Viewer.Counterexamples;

/// <summary>Notes each round of a short run, so that a loop in it can be found and judged.</summary>
internal sealed class Course(Rules rules) : Observer
{
    private readonly List<Step> _steps = [];

    // Equal rounds get the same number. They are compared in full: no hash stands in for one.
    private readonly Dictionary<string, int> _numbers = [];
    private Scene _scene = null!;

    /// <summary>Step i, from 0, is round i + 1.</summary>
    public IReadOnlyList<Step> Steps => _steps;

    public override void OnStart(World world) => _scene = new Scene(world, rules);

    public override void OnRound(World world) => _steps.Add(Look(new Moment(world.Round)));

    public override void OnSkip(World world, BigInteger firstRound, BigInteger rounds) =>
        _steps.AddRange(Enumerable.Repeat(Look(new Moment(firstRound, Skipped: rounds)), (int)rounds));

    public override void OnJump(World world, Jump jump)
    {
        for (var round = 0; round < jump.Rounds; round++)
        {
            _steps.Add(_steps[^(int)jump.Period]);
        }
    }

    /// <summary>Whether another run has the same rounds.</summary>
    public bool IsSameAs(Course other) => _numbers.Keys.SequenceEqual(other._numbers.Keys)
        && _steps.Select(step => step.Number).SequenceEqual(other._steps.Select(step => step.Number));

    private Step Look(Moment moment)
    {
        _scene.Enter(moment);
        var world = _scene.World;
        var agents = world.Agents.Select(agent => (
            agent.Node, agent.Inside, agent.Status, agent.Fate, agent.State, Texts.Of(agent.Shown), agent.Carried,
            moment.IsFold ? null : agent.Tries ?? agent.Leaves, _scene.IsIdle(agent), _scene.JustMoved(agent),
            _scene.BlockedAt(agent)));
        var marks = world.Marks.Select(lying => (lying.Node, Marks.Of(lying.Board, lying.Pebbles)));
        var seen = $"{string.Join(' ', agents)} {string.Join(' ', marks)}";
        _ = _numbers.TryAdd(seen, _numbers.Count);
        return new Step(
            _numbers[seen],
            [.. world.Agents.Where(agent => agent.IsEligible).Select(agent => agent.Index)],
            [.. world.Agents.Where(_scene.ActsOnNode).Select(agent => agent.Index)],
            [.. world.Agents.Where(agent => agent.Fate == Fate.Correct && agent.Status != AgentStatus.Absent)
                .Select(agent => agent.Node)]);
    }
}

/// <summary>One round of a <see cref="Course"/>.</summary>
/// <param name="Number">The same for rounds with the same places, states, marks and moves.</param>
/// <param name="Eligible">The agents that could act.</param>
/// <param name="Acting">Those that are active on a node.</param>
/// <param name="Nodes">Where the correct agents stand.</param>
internal sealed record Step(int Number, int[] Eligible, int[] Acting, int[] Nodes);
