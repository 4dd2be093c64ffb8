using Gathering.Agents;
using Gathering.Graphs;
using Gathering.Graphs.Parts;
using Gathering.Observers;

namespace Gathering.Coordinator;

/// <summary>
/// A scenario in the blocks of a checkpoint, which then needs none of the files that it was made from but a protocol's
/// and the parts of a split graph.
/// </summary>
internal static class StoredScenario
{
    private const int ItemsPerBlock = 1 << 16;

    public static void Write(Action<byte[]> append, RunPlan plan)
    {
        var (scenario, advice) = (plan.Scenario, plan.Terms.Advice);
        var ((graph, agents), rules) = (scenario.Setting, scenario.Rules);
        var writer = new ByteWriter();
        ProtocolIdentity.Of(rules).Write(writer);
        WriteOptions(writer, rules.Options);
        writer.WriteText(rules.ResolveGoal().Name);
        writer.WriteText(Oracle.BuiltIn.Contains(rules.Oracle) ? rules.Oracle!.Name
            : rules.Oracle is null ? null
            : Oracle.Fixed(advice).Name);
        writer.WriteFlag(rules.DroppedIn);
        writer.WriteFlag(rules.SharedStarts);
        writer.WriteOptional(scenario.MaxRounds);
        writer.WriteCount((int)plan.Options.Pace);
        writer.WriteFlag(plan.Options.MeasureEveryState);
        var recipe = (graph as SplitGraph)?.Reference.AsRecipe() ?? graph.Recipe;
        WriteRecipe(writer, recipe);
        var tableNodes = recipe is null ? graph.NodeCount : 0;
        var hasNames = Enumerable.Range(0, tableNodes).Any(node => graph.NameOf(node) != $"{node}");
        writer.WriteCount(tableNodes);
        writer.WriteFlag(hasNames);
        writer.WriteCount(agents.Count);
        writer.WriteFlag(plan.Options.MeasureMemory);
        writer.WriteFlag(plan.Options.RecordScript);
        append(writer.Take());
        WriteItems(append, writer, tableNodes, node =>
        {
            writer.WriteText(hasNames ? graph.NameOf(node) : null);
            writer.WriteCount(graph.Degree(node));
            for (var port = 0; port < graph.Degree(node); port++)
            {
                writer.WriteSigned(graph.Follow(node, port).Node - node);
            }
        });
        WriteItems(append, writer, agents.Count, index =>
        {
            writer.WriteBig(agents[index].Label);
            writer.WriteCount(agents[index].Node);
            writer.WriteOptional(agents[index].Wake);
            writer.WriteOptional(agents[index].Seed);
        });

        StoredAdversary.Write(writer, scenario);
        append(writer.Take());
    }

    /// <param name="blocks">The file's blocks.</param>
    /// <param name="find">Finds the protocol, or throws an <see cref="InputException"/>.</param>
    public static (Scenario Scenario, RunOptions Options) Read(
        IEnumerable<byte[]> blocks, Func<ProtocolIdentity, Rules> find)
    {
        using var rest = blocks.GetEnumerator();
        var head = Next(rest);
        var found = find(ProtocolIdentity.Read(head));
        var rules = found with
        {
            Options = ReadOptions(head),
            Goal = GoalOf(found, head.ReadRequiredText()) ?? throw ByteReader.Damaged("its goal is unknown"),
            Oracle = head.ReadText() is { } oracle
                ? Oracle.Find(oracle) ?? throw ByteReader.Damaged("its oracle is unknown")
                : null,
            DroppedIn = head.ReadFlag(),
            SharedStarts = head.ReadFlag(),
        };
        var (maxRounds, pace, measuresEveryState) = (head.ReadOptional(), head.ReadEnum<Pace>(), head.ReadFlag());
        var (recipe, tableNodes, hasNames, agentCount) =
            (ReadRecipe(head), head.ReadCount(), head.ReadFlag(), head.ReadCount());

        // What earlier releases did not write follows the rest.
        var measuresMemory = !head.AtEnd && head.ReadFlag();
        var isVersion1 = head.AtEnd;
        var options = new RunOptions
        {
            RecordScript = !isVersion1 && head.ReadFlag(),
            Pace = pace,
            MeasureEveryState = measuresEveryState,
            MeasureMemory = measuresMemory,
        };
        var names = new List<string>();
        var neighbours = ReadItems(rest, tableNodes, (reader, node) =>
        {
            names.AddRange(reader.ReadText() is { } name ? [name] : []);
            return reader.ReadList(() => node + reader.ReadInt());
        });
        var graph = PartsReference.In(recipe)?.Open([])
            ?? recipe?.Build()
            ?? PortGraph.FromAdjacency(neighbours, hasNames ? names : null);
        var agents = ReadItems(rest, agentCount, (reader, _) =>
            new AgentSpec(
                reader.ReadBig(),
                reader.ReadCount(),
                reader.ReadOptional(),
                (ulong?)(reader.ReadOptional() & ulong.MaxValue)));
        var scenario = new Scenario(new Setting(graph, agents), rules, maxRounds);
        return (isVersion1 ? scenario : StoredAdversary.Read(Next(rest), scenario), options);
    }

    // A run may have been given another of its file's goals than the default.
    private static Goal? GoalOf(Rules rules, string name) => rules.Goal?.Name == name
        ? rules.Goal
        : OwnCode.MakersOf<Goal>(rules.Protocol).Where(_ => rules.ProtocolHash is not null).Select(make => make())
            .FirstOrDefault(goal => goal.Name == name) ?? Goal.Find(name);

    private static void WriteOptions(ByteWriter writer, IReadOnlyDictionary<string, string> options) =>
        writer.WriteList(options, option =>
        {
            writer.WriteText(option.Key);
            writer.WriteText(option.Value);
        });

    private static Dictionary<string, string> ReadOptions(ByteReader reader) =>
        reader.ReadList(() => (Name: reader.ReadRequiredText(), Value: reader.ReadRequiredText()))
            .DistinctBy(option => option.Name)
            .ToDictionary();

    private static void WriteRecipe(ByteWriter writer, GraphRecipe? recipe)
    {
        writer.WriteText(recipe?.Spec);
        if (recipe is not null)
        {
            writer.WriteFlag(recipe.RandomPorts);
            writer.WriteUnsigned(recipe.Seed);
        }
    }

    private static GraphRecipe? ReadRecipe(ByteReader reader) =>
        reader.ReadText() is { } spec ? new(spec, reader.ReadFlag(), reader.ReadUnsigned()) : null;

    private static ByteReader Next(IEnumerator<byte[]> blocks) =>
        new(blocks.MoveNext() ? blocks.Current : throw ByteReader.Damaged("it ends too early"));

    private static void WriteItems(Action<byte[]> append, ByteWriter writer, int count, Action<int> write)
    {
        for (var index = 0; index < count; index++)
        {
            write(index);
            if ((index + 1) % ItemsPerBlock == 0 || index + 1 == count)
            {
                append(writer.Take());
            }
        }
    }

    private static List<T> ReadItems<T>(IEnumerator<byte[]> blocks, int count, Func<ByteReader, int, T> read)
    {
        var items = new List<T>();
        while (items.Count < count)
        {
            for (var reader = Next(blocks); !reader.AtEnd;)
            {
                items.Add(read(reader, items.Count));
            }
        }

        return items;
    }
}
