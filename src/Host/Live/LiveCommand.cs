using System.CommandLine;
using System.ComponentModel;
using System.Diagnostics;
using Gathering.Live;
using Gathering.Scenarios;

namespace Gathering.Host;

/// <summary>Serves the page on which a setting is built and played, until Ctrl+C.</summary>
internal sealed class LiveCommand : GatherCommand
{
    private readonly Argument<string?> _scenario = new("scenario")
    {
        Arity = ArgumentArity.ZeroOrOne,
        Description = "The scenario to start from; by default an example",
    };
    private readonly Flag _protocol =
        new("--protocol", "FILE", "A protocol's file, which is played again each time it is saved, or a bundled name");
    private readonly Flag _port = new("--port", "N", "The port on this machine; by default any that is free");
    private readonly Switch _noOpen = new("--no-open", "Only print the page's address, and open no browser");

    public LiveCommand()
        : base("live", "Draw a graph, edit a protocol and play the adversary, in a browser")
    {
        Arguments.Add(_scenario);
        Options.Add(_protocol);
        Options.Add(_port);
        Options.Add(_noOpen);
    }

    public override IReadOnlyList<string> Examples =>
    [
        "gather live",
        "gather live examples/fooled-twins.json",
        "gather live --protocol my-protocol.cs",
    ];

    public override async Task<int> ExecuteAsync(Invocation call)
    {
        var port = (int)(call.GetWhole(_port, 0, ushort.MaxValue) ?? 0);
        var start = Read(call).Load(ProtocolFiles.ResolverFor(call));
        foreach (var note in start.Notes)
        {
            call.Note(note);
        }

        await using var server = await LiveServer.StartAsync(start, port);
        var stop = call.Cancellation;
        call.Out.WriteLine(server.Address);
        await call.Out.FlushAsync(CancellationToken.None);
        call.Note("the page is served to this machine only; Ctrl+C ends it");
        if (!call.Has(_noOpen))
        {
            OpenBrowser(call, server.Address);
        }

        await Task.Delay(Timeout.Infinite, stop).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return ExitStatus.Success;
    }

    private static void OpenBrowser(Invocation call, string address)
    {
        try
        {
            Process.Start(new ProcessStartInfo(address) { UseShellExecute = true })?.Dispose();
        }
        catch (Win32Exception)
        {
            call.Warn("no browser could be started; open the address yourself");
        }
    }

    private ScenarioRequest Read(Invocation call)
    {
        var flags = new ScenarioRequest { Rules = new RulesRequest { Protocol = call.Get(_protocol) } };
        var request = call.Parsed.GetValue(_scenario) is { } path
            ? ScenarioReader.ReadFile(path)
            : Openings.Examples[Openings.FirstExample];
        return flags.Over(request) with { Description = call.IsGiven(_protocol) ? null : request.Description };
    }
}
