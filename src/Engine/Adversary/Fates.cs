using Gathering.Agents;
using Gathering.Observers;

namespace Gathering.Engine;

internal static class Fates
{
    extension(AgentRecord agent)
    {
        public Fate Fate => agent.Activity switch
        {
            { Harm: Harm.Lost } => Fate.Lost,
            { Harm: not Harm.None } => Fate.Crashed,
            { Strategy: not null } => Fate.Byzantine,
            _ => Fate.Correct,
        };
    }
}
