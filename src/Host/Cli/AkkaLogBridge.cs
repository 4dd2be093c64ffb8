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
        else if (message is AkkaEvent entry)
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
}
