using Engine.Core.Maths;
using Engine.Graphics.Backends;
using Engine.Graphics.Rendering;
using SDL;
using static SDL.SDL3;

namespace Engine.Graphics.Hosting;

/// <summary>An app's window. When the app is headless, its settings are kept and change nothing.</summary>
public sealed unsafe class Window
{
    private readonly SdlWindow? _native;
    private readonly Renderer _renderer;

    internal Window(SdlWindow? native, Renderer renderer, string title) => (_native, _renderer, Title, IsVSync) = (native, renderer, title, true);

    /// <summary>The text in its title bar.</summary>
    public string Title
    {
        get;
        set
        {
            field = value ?? throw new ArgumentNullException(nameof(value));
            Require(Handle is null || SDL_SetWindowTitle(Handle, value), "set the window's title");
        }
    }

    /// <summary>Whether each frame waits for the display; on at first.</summary>
    public bool IsVSync
    {
        get;
        set
        {
            if (Handle is not null)
            {
                _renderer.Device.SetVSync(value);
            }

            field = value;
        }
    }

    /// <summary>Whether it fills the display.</summary>
    public bool IsFullscreen
    {
        get;
        set
        {
            Require(Handle is null || SDL_SetWindowFullscreen(Handle, value), "switch full screen");
            field = value;
        }
    }

    /// <summary>Whether the pointer is hidden and held inside, for steering by <see cref="Input.MouseDelta"/>.</summary>
    public bool CapturesMouse
    {
        get;
        set
        {
            Require(Handle is null || SDL_SetWindowRelativeMouseMode(Handle, value), "capture the mouse");
            field = value;
        }
    }

    /// <summary>Whether typing fills <see cref="Input.Text"/>. It may bring up an input method or an on-screen keyboard.</summary>
    public bool TakesText
    {
        get;
        set
        {
            Require(Handle is null || (value ? SDL_StartTextInput(Handle) : SDL_StopTextInput(Handle)), "switch text input");
            field = value;
        }
    }

    /// <summary>The size of what is drawn, in pixels. It follows the window at the start of each frame.</summary>
    public Int2 Size => _renderer.Size;

    /// <summary>How much larger than usual the user wants things shown: 2 on many high-DPI displays.</summary>
    public float Scale => Handle is null ? 1 : SDL_GetWindowDisplayScale(Handle);

    /// <summary>Whether it has no area. Systems still run then, and nothing is drawn.</summary>
    public bool IsMinimized => Handle is not null && _native!.PixelSize is not { X: > 0, Y: > 0 };

    /// <summary>Whether the keyboard goes to it.</summary>
    public bool HasFocus => Handle is null || (SDL_GetWindowFlags(Handle) & SDL_WindowFlags.SDL_WINDOW_INPUT_FOCUS) != 0;

    private SDL_Window* Handle
    {
        get
        {
            _renderer.Activate();
            return _native is null ? null : _native.Handle;
        }
    }

    /// <summary>Asks for another size, in the desktop's units.</summary>
    public void Resize(int width, int height)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(width);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(height);
        if (Handle is null)
        {
            _renderer.Resize(width, height);
        }
        else
        {
            Require(SDL_SetWindowSize(Handle, width, height), $"resize the window to {width}x{height}");
        }
    }

    private static void Require(bool hasWorked, string action)
    {
        if (!hasWorked)
        {
            throw SdlRuntime.Failure(action);
        }
    }
}
