namespace Gathering.Host;

/// <summary>The commands of the program.</summary>
internal static class Commands
{
    /// <summary>In the order of the help. Most starts make them all, so a constructor only declares flags.</summary>
    public static GatherCommand[] Create() =>
    [
        new RunCommand(),
        new LiveCommand(),
        new VerifyCommand(),
        new SearchCommand(),
        new SweepCommand(),
        new DemoCommand(),
        new TeamCommand(),
        new CoverCommand(),
        new NewCommand(),
        new ProtocolsCommand(),
        new GraphCommand(),
        new ResumeCommand(),
        new WorkerCommand(),
        new CertificatesCommand(),
        new CompletionCommand(),
    ];
}
