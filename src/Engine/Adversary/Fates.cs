using Gathering.Agents;
using Gathering.Observers;

namespace Gathering.Engine;

internal static class Fates
{
    extension(AgentRecord agent)
    {
        public AgentStatus Status =>
            agent.IsAbsent ? AgentStatus.Absent
            : agent.Agent is null ? AgentStatus.Dormant
            : agent.HasDeclared ? AgentStatus.Declared
            : AgentStatus.Awake;

        public Fate Fate => agent.Activity switch
        {
            { Harm: Harm.Lost } => Fate.Lost,
            { Harm: not Harm.None } => Fate.Crashed,
            { Strategy: not null } => Fate.Byzantine,
            _ => Fate.Correct,
        };

        /// <summary>The pebbles that observers see it hold. Its record has them only once it wakes.</summary>
        public int PebblesUnder(Terms terms) =>
            agent.Activity?.IsGone == true ? 0 : agent.Agent is null ? terms.Pebbles : agent.Carried;
    }
}
