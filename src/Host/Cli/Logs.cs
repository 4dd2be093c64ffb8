using Akka.Configuration;
using Gathering.Graphs;
using Gathering.Scenarios;
using Serilog;
using Serilog.Core;
using Serilog.Events;
using Serilog.Formatting.Display;

namespace Gathering.Host;

/// <summary>The program's log and Akka's. Both are off unless asked for, and then cost no start-up time.</summary>
internal sealed class Logs : IDisposable
{
    public const string Off = "off";

    private readonly TextWriter? _file;
    private readonly Logger? _logger;

    /// <param name="level">One of <see cref="Levels"/>; by default <c>info</c> for a file, and else off.</param>
    /// <param name="path">A file to append to, in place of standard error.</param>
    /// <param name="standardError">Standard error.</param>
    public Logs(string? level, string? path, TextWriter standardError)
    {
        Level = level?.ToLowerInvariant() switch
        {
            null => path is null ? Off : "info",
            "information" => "info",
            "warn" => "warning",
            var known when Levels.Contains(known) => known,
            _ => throw new InputException($"--log-level: {Spelling.Unknown("level", level, Levels)}"),
        };
        if (Level != Off)
        {
            _file = path is null ? null : Append(path);
            _logger = Start(_file ?? standardError);
        }
    }

    public static IReadOnlyList<string> Levels { get; } = [Off, "error", "warning", "info", "debug"];

    public string Level { get; }

    public ILogger Log => _logger ?? Logger.None;

    /// <summary>The built-in <c>cluster.hocon</c>, with Akka's log sent to this one.</summary>
    /// <param name="overrides">Settings that win over the built-in ones.</param>
    public Config ActorSettings(Config? overrides = null)
    {
        using var builtIn = new StreamReader(typeof(Logs).Assembly.GetManifestResourceStream("cluster.hocon")!);
        var settings = ConfigurationFactory.ParseString(builtIn.ReadToEnd());
        settings = overrides?.WithFallback(settings) ?? settings;
        return Level == Off ? settings : ConfigurationFactory.ParseString($"""
            akka.loglevel = {Level.ToUpperInvariant()}
            akka.loggers = ["{typeof(AkkaLogBridge).AssemblyQualifiedName}"]
            akka.stdout-logger-class = "{typeof(AkkaLogBridge.AtStartAndEnd).AssemblyQualifiedName}"
            """).WithFallback(settings);
    }

    public void Dispose() => _logger?.Dispose();

    private static StreamWriter Append(string path)
    {
        _ = Place.Within("--log-file", () => OutputFile.RequireName(path));
        try
        {
            return new StreamWriter(new FileStream(path, FileMode.Append, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0)) { AutoFlush = true };
        }
        catch (Exception error) when (TextFile.IsFileError(error))
        {
            throw new InputException($"--log-file: {OutputFile.CannotWrite(path, error)}", error);
        }
    }

    private Logger Start(TextWriter output)
    {
        var least = Level switch
        {
            "error" => LogEventLevel.Error,
            "warning" => LogEventLevel.Warning,
            "info" => LogEventLevel.Information,
            _ => LogEventLevel.Debug,
        };
        var logger = new LoggerConfiguration().MinimumLevel.Is(least).WriteTo.Sink(new LineSink(output, _file)).CreateLogger();

        // Akka makes its logger by reflection, so that one finds this as the global one.
        Serilog.Log.Logger = logger;
        return logger;
    }

    private sealed class LineSink(TextWriter output, IDisposable? owned) : ILogEventSink, IDisposable
    {
        private readonly MessageTemplateTextFormatter _format = new("{Timestamp:yyyy-MM-dd HH:mm:ss.fff} {Level:u3} {Message:lj}{NewLine}{Exception}");

        public void Emit(LogEvent logEvent)
        {
            using var line = new StringWriter();
            _format.Format(logEvent, line);
            lock (_format)
            {
                output.Write(line.ToString());
            }
        }

        public void Dispose() => owned?.Dispose();
    }
}
