using Gathering.Agents;
using Gathering.Engine;
using Gathering.Observers;

namespace Gathering.Coordinator;

/// <summary>What version 2 of a checkpoint adds to its scenario: marks, black holes and the adversary.</summary>
internal static class StoredAdversary
{
    public static void Write(ByteWriter writer, Scenario scenario)
    {
        var (setting, rights) = (scenario.Setting, scenario.Rules.Rights);
        writer.WriteCount((int)rights.Schedule);
        writer.WriteFlag(rights.EdgeMeetings);
        writer.WriteCount((int)rights.MissingEdges);
        writer.WriteSigned(rights.MostMissing ?? -1);
        writer.WriteFlag(rights.SeeEdges);
        writer.WriteCount(rights.Crashes);
        writer.WriteCount((int)rights.CrashKind);
        writer.WriteCount(rights.Byzantine);

        writer.WriteList(setting.BlackHoles, node => writer.WriteCount(node));
        WriteByNode(writer, setting.Boards);
        WriteByNode(writer, setting.Pebbles);
        writer.WriteList(setting.Agents.Index().Where(agent => agent.Item.Strategy is not null).ToList(), agent =>
        {
            writer.WriteCount(agent.Index);
            writer.WriteText(agent.Item.Strategy);
        });

        writer.WriteText(scenario.Adversary);
        writer.WriteUnsigned(scenario.AdversarySeed);
        writer.WriteFlag(scenario.Script is not null);
        if (scenario.Script is { } script)
        {
            ScriptLog.Write(writer, script.Entries);
            writer.WriteCount(script.LoopFrom ?? 0);
        }
    }

    public static Scenario Read(ByteReader reader, Scenario scenario)
    {
        var rights = new Rights
        {
            Schedule = reader.ReadEnum<Schedule>(),
            EdgeMeetings = reader.ReadFlag(),
            MissingEdges = reader.ReadEnum<MissingEdges>(),
            MostMissing = reader.ReadInt() is >= 0 and var most ? most : null,
            SeeEdges = reader.ReadFlag(),
            Crashes = reader.ReadCount(),
            CrashKind = reader.ReadEnum<CrashKind>(),
            Byzantine = reader.ReadCount(),
        };
        return scenario with
        {
            Rules = scenario.Rules with { Rights = rights },
            Setting = scenario.Setting with
            {
                BlackHoles = reader.ReadList(reader.ReadCount),
                Boards = ReadByNode(reader),
                Pebbles = ReadByNode(reader),
                Agents = ReadStrategies(reader, [.. scenario.Setting.Agents]),
            },
            Adversary = reader.ReadRequiredText(),
            AdversarySeed = reader.ReadUnsigned(),
            Script = reader.ReadFlag()
                ? new Script(ScriptLog.ReadEntries(reader))
                {
                    LoopFrom = reader.ReadCount() is > 0 and var first ? first : null,
                }
                : null,
        };
    }

    private static AgentSpec[] ReadStrategies(ByteReader reader, AgentSpec[] agents)
    {
        for (var left = reader.ReadLength(); left > 0; left--)
        {
            var index = reader.ReadBelow(agents.Length);
            agents[index] = agents[index] with { Strategy = reader.ReadRequiredText() };
        }

        return agents;
    }

    private static void WriteByNode(ByteWriter writer, IReadOnlyDictionary<int, int> values) =>
        writer.WriteList(values, value =>
        {
            writer.WriteCount(value.Key);
            writer.WriteSigned(value.Value);
        });

    private static Dictionary<int, int> ReadByNode(ByteReader reader) =>
        reader.ReadList(() => (Node: reader.ReadCount(), Value: reader.ReadInt()))
            .DistinctBy(value => value.Node)
            .ToDictionary();
}
