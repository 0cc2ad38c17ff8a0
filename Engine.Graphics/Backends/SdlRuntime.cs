using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Engine.Core.Diagnostics;
using Engine.Graphics.Devices;
using SDL;
using static SDL.SDL3;

namespace Engine.Graphics.Backends;

/// <summary>SDL's video system, started once for the process and used from one thread at a time.</summary>
internal static unsafe partial class SdlRuntime
{
    private static readonly Lock _lock = new();
    private static bool _isStarted;
    private static bool _hasDisplay;
    private static int _users;
    private static int _thread;

    /// <summary>Whether windows can be shown.</summary>
    public static bool HasDisplay
    {
        get
        {
            lock (_lock)
            {
                Start();
                return _hasDisplay;
            }
        }
    }

    public static void Acquire()
    {
        lock (_lock)
        {
            RequireMainThreadOnMacOS();
            Start();
            if (_users > 0 && _thread != Environment.CurrentManagedThreadId)
            {
                throw new InvalidOperationException(
                    $"Thread {_thread} already has a renderer or a window, and SDL allows them on one thread only. " +
                    "Create this one there too.");
            }

            _thread = Environment.CurrentManagedThreadId;
            _users++;
        }
    }

    public static void Release()
    {
        lock (_lock)
        {
            _users--;
        }
    }

    /// <summary>The exception for an SDL call that has just failed.</summary>
    public static GraphicsException Failure(string action, string advice = "") =>
        new($"Cannot {action}: {SDL_GetError()?.TrimEnd('.', '!')}. {advice}".TrimEnd());

    private static void Start()
    {
        if (_isStarted)
        {
            return;
        }

        RequireMainThreadOnMacOS();
        try
        {
            SDL_SetLogOutputFunction(&Forward, 0);
        }
        catch (DllNotFoundException error)
        {
            throw new GraphicsException(
                $"The native library SDL3 was not found for {RuntimeInformation.RuntimeIdentifier}. " +
                "Ship it with the program: it is in the 'runtimes' folder of the build output.", error);
        }

        // Ctrl+C stays the runtime's, so that it also stops a game that reads no events.
        SDL_SetHint(SDL_HINT_NO_SIGNAL_HANDLERS, "1");
        var mayHaveDisplay = !OperatingSystem.IsLinux() ||
            Array.Exists(
                ["DISPLAY", "WAYLAND_DISPLAY", "SDL_VIDEO_DRIVER", "SDL_VIDEODRIVER"],
                name => !string.IsNullOrEmpty(Environment.GetEnvironmentVariable(name)));
        if (!mayHaveDisplay || !SDL_InitSubSystem(SDL_InitFlags.SDL_INIT_VIDEO))
        {
            SDL_SetHintWithPriority(SDL_HINT_VIDEO_DRIVER, "offscreen", SDL_HintPriority.SDL_HINT_OVERRIDE);
            if (!SDL_InitSubSystem(SDL_InitFlags.SDL_INIT_VIDEO))
            {
                throw Failure("start SDL's video system");
            }
        }

        _isStarted = true;
        _hasDisplay = SDL_GetCurrentVideoDriver() is not ("offscreen" or "dummy" or "evdev");
    }

    // Elsewhere SDL would find no display, and settle on its off-screen driver, which needs an EGL that macOS lacks. So
    // a headless renderer there has a hidden window. Whoever chooses that driver for themselves has brought what it
    // needs.
    private static void RequireMainThreadOnMacOS()
    {
        if (OperatingSystem.IsMacOS() && IsMainThread() == 0
            && Environment.GetEnvironmentVariable("SDL_VIDEO_DRIVER") != "offscreen")
        {
            throw new InvalidOperationException(
                "macOS draws on the main thread only, even with no window. " +
                "Create each App and Renderer there, before any await.");
        }
    }

    [LibraryImport("libSystem.dylib", EntryPoint = "pthread_main_np")]
    private static partial int IsMainThread();

    [UnmanagedCallersOnly(CallConvs = [typeof(CallConvCdecl)])]
    private static void Forward(nint user, int category, SDL_LogPriority priority, byte* message)
    {
        var text = Marshal.PtrToStringUTF8((nint)message) ?? "";
        var level = priority < SDL_LogPriority.SDL_LOG_PRIORITY_WARN ||
            text.Contains("VK_EXT_headless_surface", StringComparison.Ordinal) ? LogLevel.Debug :
            priority == SDL_LogPriority.SDL_LOG_PRIORITY_WARN ? LogLevel.Warning : LogLevel.Error;
        Log.Write(level, $"SDL: {text}");
    }
}
