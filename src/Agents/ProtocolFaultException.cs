using System.Numerics;

namespace Gathering.Agents;

/// <summary>A protocol threw, or broke a rule of the model. The message names the agent and the round.</summary>
internal sealed class ProtocolFaultException(string message, Exception? inner = null) : Exception(message, inner)
{
    public ProtocolFaultException(AgentRecord agent, BigInteger round, string fault, Exception? inner = null)
        : this($"agent {agent.Id} (label {agent.Label}) in round {round}: {fault}", inner)
    {
    }

    public static ProtocolFaultException Threw(AgentRecord agent, BigInteger round, Exception thrown) => new(
        agent,
        round,
        thrown is UnsupportedStateException ? thrown.Message : $"the protocol {Thrown.Tell(thrown)}",
        thrown);

    public static ProtocolFaultException NoSuchPort(AgentRecord agent, BigInteger round, int port, int degree) =>
        new(agent, round, $"it took port {port}, but its node has ports 0 to {degree - 1}");
}
