using System.Numerics;
using Gathering.Protocols;

namespace Gathering.Agents;

/// <summary>The calls into a protocol that lie outside any meeting: before an agent's first, and after its last.</summary>
internal static class Lifetime
{
    /// <summary>Makes the protocol's state, so that peers can see it in the very round in which the agent wakes.</summary>
    public static void Wake(Resident resident, Household household, BigInteger round) => Call(resident, household, round, () =>
    {
        var terms = household.Terms;
        var seed = terms.Protocol.IsRandomised ? resident.Seed : null;
        var agent = terms.Protocol.CreateAgent(new AgentStart(resident.Label, terms.Advice, terms.Options, seed));
        terms.Codec.RequireImmutable(agent.Shown);
        resident.Agent = agent;
        resident.WokeIn = round;
        resident.Deadline = null;
        resident.Face = new Face(agent.State, agent.Shown, HasDeclared: false, round, round);
        resident.States.Add((agent.State, round));
        return agent;
    });

    public static IReadOnlyList<Fact> Report(Resident resident, Household household, BigInteger round) =>
        resident.Agent is null ? [] : Call(resident, household, round, () => CaughtUp(resident).Report());

    public static AgentDetail? Describe(Resident resident, Household household, BigInteger round) =>
        resident.Agent is null ? null : Call(resident, household, round, () => CaughtUp(resident).Describe());

    /// <summary>The protocol's state, once it has been told of the cycles that were jumped over.</summary>
    public static Agent CaughtUp(Resident resident)
    {
        if (!resident.CyclesSkipped.IsZero)
        {
            resident.Agent!.SkipCycles(resident.CyclesSkipped);
            resident.CyclesSkipped = BigInteger.Zero;
        }

        return resident.Agent!;
    }

    private static T Call<T>(Resident resident, Household household, BigInteger round, Func<T> protocol)
    {
        household.Enter(resident);
        try
        {
            return protocol();
        }
        catch (Exception thrown)
        {
            throw ProtocolFaultException.Threw(resident, round, thrown);
        }
        finally
        {
            household.Leave();
        }
    }
}
