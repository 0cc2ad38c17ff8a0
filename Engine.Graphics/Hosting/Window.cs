using Engine.Core.Maths;
using Engine.Graphics.Backends;
using Engine.Graphics.Rendering;
using SDL;
using static SDL.SDL3;

namespace Engine.Graphics.Hosting;

/// <summary>An app's window. When the app is headless, its settings are kept and change nothing.</summary>
/// <example><code>
/// app.Window.Title = "Level 2";
/// app.Window.CapturesMouse = true;
/// </code></example>
public sealed unsafe partial class Window
{
    private readonly SdlWindow? _native;
    private readonly Renderer _renderer;
    private readonly Input _input;
    private readonly AppOptions _options;

    internal Window(SdlWindow? native, Renderer renderer, Input input, string title, AppOptions options)
    {
        _native = native;
        _renderer = renderer;
        _input = input;
        _options = options;
        Title = title;
        IsVSync = true;
        if (native is not null && DesktopUnits != 1)
        {
            OpenAtDisplayScale(native);
        }
    }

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

    /// <summary>
    /// Whether the pointer is hidden and held inside, for steering by <see cref="Input.MouseDelta"/>.
    /// </summary>
    public bool CapturesMouse
    {
        get;
        set
        {
            Require(Handle is null || SDL_SetWindowRelativeMouseMode(Handle, value), "capture the mouse");
            field = value;
        }
    }

    /// <summary>
    /// Whether typing fills <see cref="Input.Text"/>. It may bring up an input method or an on-screen keyboard.
    /// </summary>
    public bool TakesText
    {
        get;
        set
        {
            Require(
                Handle is null || (value ? SDL_StartTextInput(Handle) : SDL_StopTextInput(Handle)),
                "switch text input");
            if (!value)
            {
                // macOS drops the unfinished text, and sends no event to say so.
                _input.DropComposition();
            }

            field = value;
        }
    }

    /// <summary>The size of what is drawn, in pixels. It follows the window at the start of each frame.</summary>
    public Int2 Size => _renderer.Size;

    /// <summary>How much larger than usual the user wants things shown: 2 on many high-DPI displays.</summary>
    public float Scale => _options.DisplayScale ?? (Handle is null ? 1 : SDL_GetWindowDisplayScale(Handle));

    /// <summary>
    /// The pixels in a unit of a screen placement: <see cref="Scale"/> with
    /// <see cref="AppOptions.FollowsDisplayScale"/>, else 1.
    /// </summary>
    public float ScreenScale => _options.FollowsDisplayScale ? Scale : 1;

    /// <summary>Whether it has no area. Systems still run then, and nothing is drawn.</summary>
    public bool IsMinimized => Handle is not null && _native!.PixelSize is not { X: > 0, Y: > 0 };

    /// <summary>Whether the keyboard goes to it.</summary>
    public bool HasFocus =>
        Handle is null || (SDL_GetWindowFlags(Handle) & SDL_WindowFlags.SDL_WINDOW_INPUT_FOCUS) != 0;

    // The desktop's units in one of the game's. macOS and Wayland scale windows themselves; Windows and X11 do not.
    private float DesktopUnits => _options.FollowsDisplayScale ? Scale / SDL_GetWindowPixelDensity(Handle) : 1;

    private SDL_Window* Handle
    {
        get
        {
            _renderer.Activate();
            return _native is null ? null : _native.Handle;
        }
    }

    /// <summary>Asks for another size, in the units of <see cref="AppOptions.Size"/>.</summary>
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
            var units = DesktopUnits;
            var isResized = SDL_SetWindowSize(Handle, Scaled(width, units), Scaled(height, units));
            Require(isResized, $"resize the window to {width}x{height}");
        }
    }

    /// <summary>The most of a scale, but at least 1, that keeps a centred window's frame on the desktop.</summary>
    internal static float FitScale(float wanted, Int2 size, Int2 desktop, Int2 border)
    {
        // SDL centres the inside of the window, so the title bar's height is needed below it as well as above.
        float width = desktop.X - (2 * border.X);
        float height = desktop.Y - (2 * border.Y);
        return Math.Clamp(Math.Min(width / size.X, height / size.Y), 1, wanted);
    }

    private static int Scaled(int length, float factor) => Math.Max(1, (int)MathF.Round(length * factor));

    private void OpenAtDisplayScale(SdlWindow native)
    {
        var size = _options.Size;
        var units = DesktopUnits;
        SDL_Rect desktop;
        if (units > 1 && SDL_GetDisplayUsableBounds(SDL_GetDisplayForWindow(Handle), &desktop))
        {
            // These stay zero on a desktop that cannot tell.
            int titleBar = 0, side = 0;
            SDL_GetWindowBordersSize(Handle, &titleBar, &side, null, null);
            units = FitScale(units, size, new(desktop.w, desktop.h), new(side, titleBar));
        }

        Require(SDL_SetWindowSize(Handle, Scaled(size.X, units), Scaled(size.Y, units)), "scale the window");

        // Some desktops place windows themselves, and refuse this.
        SDL_SetWindowPosition(Handle, (int)SDL_WINDOWPOS_CENTERED, (int)SDL_WINDOWPOS_CENTERED);
        SDL_SyncWindow(Handle);
        if (native.PixelSize is { X: > 0, Y: > 0 } pixels)
        {
            _renderer.Resize(pixels.X, pixels.Y);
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
