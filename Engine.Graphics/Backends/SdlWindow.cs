using Engine.Core.Maths;
using Engine.Graphics.Devices;
using SDL;
using static SDL.SDL3;

namespace Engine.Graphics.Backends;

/// <summary>A window that one backend can show frames in.</summary>
internal sealed unsafe class SdlWindow : IDisposable
{
    public SdlWindow(string title, int width, int height, Backend backend, SDL_WindowFlags flags)
    {
        SdlRuntime.Acquire();
        if (backend == Backend.OpenGL)
        {
            // The engine draws into its own target, so the window needs only colour.
            SDL_GL_SetAttribute(SDL_GLAttr.SDL_GL_DEPTH_SIZE, 0);
            SDL_GL_SetAttribute(SDL_GLAttr.SDL_GL_CONTEXT_MAJOR_VERSION, 3);
            SDL_GL_SetAttribute(SDL_GLAttr.SDL_GL_CONTEXT_MINOR_VERSION, 3);
            SDL_GL_SetAttribute(SDL_GLAttr.SDL_GL_CONTEXT_PROFILE_MASK, SDL_GL_CONTEXT_PROFILE_CORE);
            flags |= SDL_WindowFlags.SDL_WINDOW_OPENGL;
        }

        Handle = SDL_CreateWindow(title, width, height, flags);
        if (Handle is null)
        {
            var failure = backend == Backend.OpenGL
                ? SdlRuntime.Failure("start OpenGL", InstallAdvice.Here.OpenGL)
                : SdlRuntime.Failure($"open a {width}x{height} window");
            SdlRuntime.Release();
            throw failure;
        }
    }

    public SDL_Window* Handle { get; private set; }

    /// <summary>Zero while it is minimised.</summary>
    public Int2 PixelSize
    {
        get
        {
            int width = 0, height = 0;
            SDL_GetWindowSizeInPixels(Handle, &width, &height);
            return (SDL_GetWindowFlags(Handle) & SDL_WindowFlags.SDL_WINDOW_MINIMIZED) != 0
                ? default
                : new(width, height);
        }
    }

    public void Dispose()
    {
        if (Handle is not null)
        {
            SDL_DestroyWindow(Handle);
            Handle = null;
            SdlRuntime.Release();
        }
    }
}
