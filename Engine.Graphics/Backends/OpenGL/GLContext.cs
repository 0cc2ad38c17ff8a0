using System.Runtime.InteropServices;
using System.Text;
using Engine.Core.Diagnostics;
using Engine.Graphics.Devices;
using SDL;
using Silk.NET.OpenGL;
using static SDL.SDL3;

namespace Engine.Graphics.Backends.OpenGL;

/// <summary>An OpenGL context, on the game's window or on a hidden one.</summary>
internal sealed unsafe class GLContext : IDisposable
{
    private static readonly DebugProc _report = Report;

    private readonly SdlWindow _window;
    private readonly bool _ownsWindow;
    private readonly SDL_GLContextState* _handle;
    private readonly HashSet<string> _extensions = [];

    public GLContext(SdlWindow? window, bool validate)
    {
        _window = window ?? new("", 16, 16, Backend.OpenGL, SDL_WindowFlags.SDL_WINDOW_HIDDEN);
        _ownsWindow = window is null;

        // macOS gives a core context only if it is forward-compatible, which elsewhere would forbid wide lines.
        var forwardFlag = OperatingSystem.IsMacOS() ? SDL_GL_CONTEXT_FORWARD_COMPATIBLE_FLAG : 0;
        var debugFlag = validate ? SDL_GL_CONTEXT_DEBUG_FLAG : 0;
        SDL_GL_SetAttribute(SDL_GLAttr.SDL_GL_CONTEXT_FLAGS, forwardFlag | debugFlag);
        _handle = SDL_GL_CreateContext(_window.Handle);
        if (_handle is null)
        {
            var failure = SdlRuntime.Failure("start OpenGL", InstallAdvice.Here.OpenGL);
            (_ownsWindow ? _window : null)?.Dispose();
            throw failure;
        }

        Api = GL.GetApi(AddressOf);
        Version = (10 * Api.GetInteger(GLEnum.MajorVersion)) + Api.GetInteger(GLEnum.MinorVersion);
        for (uint i = 0, count = (uint)Api.GetInteger(GLEnum.NumExtensions); i < count; i++)
        {
            _extensions.Add(Api.GetStringS(GLEnum.Extensions, i));
        }

        HasDebugOutput = validate && Has(43, "GL_KHR_debug");
        if (HasDebugOutput)
        {
            Api.Enable(GLEnum.DebugOutput);
            Api.Enable(GLEnum.DebugOutputSynchronous);
            Api.DebugMessageCallback(_report, null);
        }
    }

    public GL Api { get; }

    /// <summary>Such as 45, for OpenGL 4.5.</summary>
    public int Version { get; private set; }

    public bool HasDebugOutput { get; }

    /// <summary>Whether it is of a version, such as 45, or has an extension that does as well.</summary>
    public bool Has(int version, string extension) => Version >= version || _extensions.Contains(extension);

    public bool Has(string extension) => _extensions.Contains(extension);

    /// <summary>
    /// From now on claims only what OpenGL 3.3 promises, so that the oldest drivers' paths can run anywhere.
    /// </summary>
    public GLContext LimitToBaseline()
    {
        Version = 33;
        _extensions.Clear();
        return this;
    }

    public bool TryMakeCurrent() =>
        SDL_GL_GetCurrentContext() == _handle || SDL_GL_MakeCurrent(_window.Handle, _handle);

    public void Dispose()
    {
        SDL_GL_MakeCurrent(_window.Handle, null);
        SDL_GL_DestroyContext(_handle);
        (_ownsWindow ? _window : null)?.Dispose();
    }

    // Each function is looked up at its first call, which may fall in a steady frame, so this must not allocate.
    private static nint AddressOf(string function)
    {
        Span<byte> name = stackalloc byte[function.Length + 1];
        name[Encoding.ASCII.GetBytes(function, name)] = 0;
        fixed (byte* text = name)
        {
            return SDL_GL_GetProcAddress(text);
        }
    }

    private static void Report(GLEnum source, GLEnum type, int id, GLEnum severity, int length, nint message, nint user)
    {
        // What the compiler says is thrown instead, with the author's lines.
        if (source != GLEnum.DebugSourceShaderCompiler && severity != GLEnum.DebugSeverityNotification)
        {
            Log.Write(
                type is GLEnum.DebugTypePerformance or GLEnum.DebugTypeOther ? LogLevel.Debug : LogLevel.Error,
                $"OpenGL: {Marshal.PtrToStringUTF8(message)}");
        }
    }
}
