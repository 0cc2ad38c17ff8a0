using System.Collections.Concurrent;
using Engine.Core.Diagnostics;

namespace Engine.Testing;

/// <summary>
/// Keeps the warnings and errors that mention a name, which tells them from those of tests on other threads.
/// </summary>
internal sealed class LogRecord : IDisposable
{
    private readonly string _name;

    public LogRecord(string name)
    {
        _name = name;
        Log.Written += Keep;
    }

    public ConcurrentQueue<string> Messages { get; } = [];

    public void Dispose() => Log.Written -= Keep;

    private void Keep(LogLevel level, string message)
    {
        if (level != LogLevel.Debug && message.Contains(_name, StringComparison.Ordinal))
        {
            Messages.Enqueue(message);
        }
    }
}
