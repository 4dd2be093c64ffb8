using System.Collections;
using System.Numerics;
using Gathering.Observers;
using Gathering.Protocols;

namespace Gathering.Studies;

/// <summary>
/// EXPLO(N) visits every node if N ≥ n. The paper assumes a universal sequence and the walk here is pseudo-random, so a
/// miss breaks a premise, and not a lemma. When each EXPLO starts follows from the round in which the agent entered its
/// state.
/// </summary>
internal sealed class ExploCovers : Lemma, IEachRoundLemma
{
    private readonly List<Walker> _walkers = [];

    public override string Name => "explo-covers";

    public override string Source => "Section 2";

    public override bool IsPremise => true;

    public override string? WhyVoid() =>
        Premises.AreStatedFor(Run.Rules.Protocol) ? null : "the protocol is neither HG nor dedicated";

    public override void OnRound()
    {
        foreach (var agent in Run.Woken)
        {
            _walkers.Add(new Walker(agent, Run.Hg is null ? Run.World.Advice.Numbers()[0] : 2));
        }

        for (var index = _walkers.Count - 1; index >= 0; index--)
        {
            if (!Advance(_walkers[index]))
            {
                _walkers.RemoveAt(index);
            }
        }

        foreach (var agent in Run.Transiting)
        {
            if (agent.NextState == HgNames.Searcher)
            {
                _walkers.Add(new Walker(agent, 2));
            }
        }
    }

    // Returns whether the agent has more of EXPLO ahead.
    private bool Advance(Walker walker)
    {
        var agent = walker.Agent;
        if (walker.MovesLeft == 0)
        {
            if (walker.Visit() is { } visited && Fails(visited == Run.Nodes))
            {
                Report($"EXPLO({walker.Size}) has visited {visited} of {Run.Nodes} nodes", agent);
            }

            if (Run.Hg is null)
            {
                return false;
            }

            (walker.Pause, walker.Size, walker.MovesLeft) =
                (agent.State == HgNames.Cruiser ? (long)walker.Size : 0, 2 * walker.Size, null);
        }

        if (walker.Pause > 0)
        {
            walker.Pause--;
        }
        else
        {
            walker.MovesLeft = (walker.MovesLeft ?? walker.Begin(Run.Nodes, Run.Beta)) - 1;
            _ = walker.Visit();
        }

        return agent.NextState == agent.State;
    }

    private sealed class Walker(AgentView agent, BigInteger size)
    {
        private BitArray? _visited;
        private int _count;

        public AgentView Agent => agent;

        public BigInteger Size { get; set; } = size;

        /// <summary>The rounds of TZ before the next EXPLO.</summary>
        public long Pause { get; set; }

        /// <summary>Null between two executions of EXPLO.</summary>
        public long? MovesLeft { get; set; }

        public long Begin(int nodes, int beta)
        {
            (_visited, _count) = (Size >= nodes ? new BitArray(nodes) : null, 0);
            return new Explo(Size, beta).Length;
        }

        /// <summary>Returns the number of nodes visited, or null if N is too small for a promise.</summary>
        public int? Visit()
        {
            if (_visited is null)
            {
                return null;
            }

            _count += _visited[agent.Node] ? 0 : 1;
            _visited[agent.Node] = true;
            return _count;
        }
    }
}
