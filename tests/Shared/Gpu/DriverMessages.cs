using System.Collections.Concurrent;
using System.IO.Pipes;
using Engine.Core.Diagnostics;

namespace Engine.Testing;

/// <summary>
/// Collects OpenGL's and SDL's errors from the log, and the Vulkan validation layer's messages from its own log file.
/// </summary>
internal sealed class DriverMessages : IDisposable
{
    private readonly ConcurrentQueue<string> _logged = new();
    private readonly AnonymousPipeServerStream _fromLayer = new(PipeDirection.In);
    private readonly AnonymousPipeClientStream? _toReader;
    private readonly SemaphoreSlim _marks = new(0);

    public DriverMessages()
    {
        Log.Written += (level, message) =>
        {
            if (level != LogLevel.Debug &&
                (message.StartsWith("SDL:", StringComparison.Ordinal) ||
                    (level == LogLevel.Error && message.StartsWith("OpenGL:", StringComparison.Ordinal))))
            {
                _logged.Enqueue(message);
            }
        };

        // The layer empties its log file for each new device, so the file is a pipe. Windows has no /dev/fd to name it
        // by.
        if (OperatingSystem.IsWindows())
        {
            return;
        }

        _toReader = new(PipeDirection.Out, _fromLayer.ClientSafePipeHandle);
        var settings = Path.GetTempFileName();
        File.WriteAllLines(settings, [
            "khronos_validation.debug_action = VK_DBG_LAYER_ACTION_LOG_MSG",
            "khronos_validation.report_flags = error,warn,perf",
            "khronos_validation.duplicate_message_limit = 0",
            $"khronos_validation.log_filename = /dev/fd/{_toReader.SafePipeHandle.DangerousGetHandle()}"]);
        AppDomain.CurrentDomain.ProcessExit += (_, _) => File.Delete(settings);

        // .NET keeps its own copy of the environment, which native code does not see.
        _ = SDL.SDL3.SDL_setenv_unsafe("VK_LAYER_SETTINGS_PATH", settings, 1);
        new Thread(ReadLayer) { IsBackground = true }.Start();
    }

    public List<string> Take()
    {
        // The layer has written all that it has to say, so the mark comes after it.
        if (_toReader is not null)
        {
            _toReader.Write("\nmark\n"u8);
            _marks.Wait();
        }

        List<string> messages = [];
        while (_logged.TryDequeue(out var message))
        {
            messages.Add(message);
        }

        return messages;
    }

    public void Dispose()
    {
        _toReader?.Dispose();
        _fromLayer.Dispose();
        _marks.Dispose();
    }

    private void ReadLayer()
    {
        using var reader = new StreamReader(_fromLayer);
        while (reader.ReadLine() is { } line)
        {
            if (line == "mark")
            {
                _marks.Release();
            }
            else if (line.Length > 0)
            {
                _logged.Enqueue(line);
            }
        }
    }
}
