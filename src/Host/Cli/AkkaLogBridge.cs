using Akka.Actor;
using Akka.Dispatch;
using Akka.Event;
using Serilog.Events;
using AkkaEvent = Akka.Event.LogEvent;

namespace Gathering.Host;

/// <summary>Hands Akka's log to Serilog. The package that does this would bring a hosting and a telemetry stack with it.</summary>
internal sealed class AkkaLogBridge : UntypedActor, IRequiresMessageQueue<ILoggerMessageQueueSemantics>
{
    protected override void OnReceive(object message)
    {
        if (message is InitializeLogger)
        {
            Sender.Tell(new LoggerInitialized());
        }

        Forward(message);
    }

    private static void Forward(object message)
    {
        if (message is AkkaEvent entry)
        {
            Serilog.Log.Write(LevelOf(entry), entry.Cause, "{Source}: {Text}", entry.LogSource, entry.Message?.ToString());
        }
    }

    private static LogEventLevel LevelOf(AkkaEvent entry) => entry.LogLevel() switch
    {
        LogLevel.ErrorLevel => LogEventLevel.Error,
        LogLevel.WarningLevel => LogEventLevel.Warning,
        LogLevel.InfoLevel => LogEventLevel.Information,
        _ => LogEventLevel.Debug,
    };

    /// <summary>Stands in for the logger that Akka uses while it starts and stops, which would print on standard output.</summary>
    public sealed class AtStartAndEnd : MinimalLogger
    {
        protected override void Log(object message) => AkkaLogBridge.Forward(message);
    }
}
