using Gathering.Graphs;

namespace Gathering.Host;

/// <summary>Holds the demonstrations of the paper's two negative results, and of what its model leaves out.</summary>
internal sealed class DemoCommand : GatherCommand
{
    public DemoCommand()
        : base("demo", "Watch the paper's negative results happen, or asynchrony or a crash defeat its algorithms")
    {
        Subcommands.Add(new ImpossibleCommand());
        Subcommands.Add(new AdviceCommand());
        Subcommands.Add(DefeatCommand.ByAsynchrony());
        Subcommands.Add(DefeatCommand.ByCrash());
    }

    public override IReadOnlyList<string> Examples =>
        [.. Subcommands.Cast<GatherCommand>().Select(demo => demo.Examples[0])];

    public override Task<int> ExecuteAsync(Invocation call) =>
        throw new InputException("say which demonstration: impossible, advice, async or crash");
}
