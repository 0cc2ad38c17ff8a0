namespace Engine.Core.Diagnostics;

/// <summary>How much a log message matters.</summary>
public enum LogLevel
{
    /// <summary>Detail for someone looking for a fault.</summary>
    Debug,

    /// <summary>Something works, but less well than was asked.</summary>
    Warning,

    /// <summary>Something failed where no caller could be told.</summary>
    Error,
}

/// <summary>Where the engine reports what it cannot throw: driver messages and missing capabilities.</summary>
public static class Log
{
    /// <summary>
    /// Receives every message, on any thread. With no subscriber, warnings and errors go to standard error.
    /// </summary>
    public static event Action<LogLevel, string>? Written;

    /// <summary>Reports a message.</summary>
    public static void Write(LogLevel level, string message)
    {
        if (Written is { } subscribers)
        {
            subscribers(level, message);
        }
        else if (level != LogLevel.Debug)
        {
            Console.Error.WriteLine($"{(level == LogLevel.Error ? "error" : "warning")}: {message}");
        }
    }
}
