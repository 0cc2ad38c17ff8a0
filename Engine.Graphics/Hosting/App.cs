using System.Diagnostics;
using Engine.Core.Diagnostics;
using Engine.Core.Ecs;
using Engine.Graphics.Backends;
using Engine.Graphics.Devices;
using Engine.Graphics.Models;
using Engine.Graphics.Rendering;
using SDL;

namespace Engine.Graphics.Hosting;

/// <summary>
/// A world, its systems and a window, in a loop: input, systems, drawing. Use it on the thread that created it.
/// </summary>
/// <example><code>
/// using var app = new App("Hello");
/// app.World.Create(Camera.Orthographic(height: 4));
/// var square = app.World.Create(Shape.Rectangle(), Color.Orange, Transform.Identity);
/// app.OnUpdate(time => square.Get&lt;Transform&gt;().RotateZ(time.Delta));
/// app.Run();
/// </code></example>
public sealed partial class App : IDisposable
{
    // In seconds. After a breakpoint or a dragged window, a game should go on and not leap.
    private const float LongestFrame = 0.25f;

    private readonly LoadingGarbage _loadingGarbage = new();
    private readonly OpaqueColorHint _colorHint = new();
    private readonly SdlWindow? _native;
    private readonly EventPump? _events;
    private readonly DragWatch? _dragWatch;
    private float _screenScale = 1;
    private long _lastStep;
    private bool _isStepping;
    private bool _isDisposed;

    /// <summary>Opens a window, or with <see cref="AppOptions.IsHeadless"/> only a device.</summary>
    /// <exception cref="GraphicsException">There is no display, or no driver for the backend.</exception>
    public App(string title = "Engine", AppOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(title);
        Options = options ??= new();
        if (options is not { Size: { X: > 0, Y: > 0 }, Frames: null or > 0, Device: not null })
        {
            throw new ArgumentException(
                $"An app cannot be {options.Size.X}x{options.Size.Y} for {options.Frames} frames: " +
                "each must be at least 1, and Device must be set.",
                nameof(options));
        }

        if (!options.IsHeadless && !HasDisplay)
        {
            throw new GraphicsException(
                $"There is no display to open \"{title}\" on. To run without a window, set AppOptions.IsHeadless, " +
                "or ENGINE_HEADLESS=1 with ENGINE_FRAMES.");
        }

        (_native, Renderer) = DeviceFactory.OpenFirst(options.Device, device => Open(title, options, device));
        Systems = new(World);
        Input = new(Systems.Turns);
        Window = new(_native, Renderer, Input, title, options);
        _events = _native is null ? null : new(_native, Input);
        _dragWatch = _native is null ? null : new(_native, RunFrameDuringDrag);
        World.SetResource(this);
        Systems.Add("Animation", time => World.Animate(time.Delta), Phase.Update, order: int.MaxValue);
    }

    /// <summary>Raised after each frame that was drawn: the moment to read it back.</summary>
    public event Action? FrameDrawn;

    /// <summary>Raised when it is disposed, while the world and the renderer still work.</summary>
    public event Action? Closing;

    /// <summary>Whether this machine can show a window.</summary>
    public static bool HasDisplay => SdlRuntime.HasDisplay;

    /// <summary>What it was started with.</summary>
    public AppOptions Options { get; }

    /// <summary>The entities that it updates and draws.</summary>
    public World World { get; } = new();

    /// <summary>What runs in each frame, before drawing.</summary>
    public Schedule Systems { get; }

    /// <summary>What draws the world.</summary>
    public Renderer Renderer { get; }

    /// <summary>Its window.</summary>
    public Window Window { get; }

    /// <summary>The keyboard, mouse, touch screen and gamepads.</summary>
    public Input Input { get; }

    /// <summary>The number of frames so far.</summary>
    public long FrameCount { get; private set; }

    /// <summary>
    /// False once <see cref="Quit"/> was called, the window was closed or <see cref="AppOptions.Frames"/> have run.
    /// </summary>
    public bool IsRunning { get; private set; } = true;

    /// <summary>
    /// Starts a plug-in in its world. The plug-in finds the app and its schedule among the resources.
    /// </summary>
    /// <returns>The plug-in.</returns>
    public T Use<T>(T plugin)
        where T : class, IPlugin => World.Use(plugin);

    /// <inheritdoc cref="World.Use{T}()"/>
    public T Use<T>()
        where T : class, IPlugin, new() => World.Use<T>();

    /// <summary>Runs a function once in every frame.</summary>
    /// <returns>This app.</returns>
    public App OnUpdate(Action<GameTime> update)
    {
        Systems.Add(nameof(OnUpdate), update);
        return this;
    }

    /// <summary>Runs a function once for every <see cref="Schedule.FixedStep"/> that passes.</summary>
    /// <returns>This app.</returns>
    public App OnFixedUpdate(Action<GameTime> update)
    {
        Systems.Add(nameof(OnFixedUpdate), update, Phase.FixedUpdate);
        return this;
    }

    /// <summary>
    /// Runs frames while <see cref="IsRunning"/>, then saves the screenshot that the options ask for.
    /// </summary>
    public void Run()
    {
        while (IsRunning)
        {
            Step();
        }

        if (Options.ScreenshotPath is { } path)
        {
            SaveScreenshot(path);
        }
    }

    /// <summary>
    /// Runs one frame, for a game with its own loop. If a system throws, the world stays usable and the next frame can
    /// run.
    /// </summary>
    public void Step()
    {
        Renderer.Activate();
        if (_isStepping)
        {
            throw new InvalidOperationException(
                "Step and Run cannot be called from inside a frame. Call Quit to end the loop.");
        }

        _isStepping = true;
        try
        {
            _dragWatch?.Poll();
            RunFrame();
        }
        finally
        {
            _isStepping = false;
        }
    }

    /// <summary>Ends <see cref="Run"/> after this frame.</summary>
    public void Quit() => IsRunning = false;

    /// <summary>Writes the last frame as a PNG or JPEG file, opaque as a window shows it.</summary>
    public void SaveScreenshot(string path) => Renderer.ReadScreen().Convert(Imaging.PixelFormat.Rgb8).Save(path);

    /// <summary>Closes the window, and disposes the plug-ins, the systems, the world and the renderer.</summary>
    public void Dispose()
    {
        if (_isDisposed)
        {
            return;
        }

        _isDisposed = true;
        try
        {
            CloseWorld();
        }
        finally
        {
            Renderer.Dispose();
            _events?.Dispose();
            _native?.Dispose();
        }
    }

    // A window is made for one backend, so each that is tried gets its own.
    private static (SdlWindow? Window, Renderer Renderer) Open(string title, AppOptions options, DeviceOptions device)
    {
        var flags = SDL_WindowFlags.SDL_WINDOW_HIGH_PIXEL_DENSITY |
            (options.IsResizable ? SDL_WindowFlags.SDL_WINDOW_RESIZABLE : 0);
        var window = options.IsHeadless
            ? null
            : new SdlWindow(title, options.Size.X, options.Size.Y, device.Backend, flags);
        try
        {
            var size = window?.PixelSize is { X: > 0, Y: > 0 } pixels ? pixels : options.Size;
            return (window, new(size.X, size.Y, device, options.Samples, window));
        }
        catch
        {
            window?.Dispose();
            throw;
        }
    }

    private void CloseWorld()
    {
        try
        {
            Closing?.Invoke();
        }
        finally
        {
            World.Dispose();
        }
    }

    private void RunFrame()
    {
        var firstTurn = Systems.Turns.Now + 1;
        var isTimeStopped = IsPaused || World.Time.IsPaused || World.Time.Scale == 0;
        try
        {
            using var frame = Profiler.Scope("Frame");
            var isVisible = FollowWindow();
            FollowScale();
            RunSystems(NextStep());
            if (isVisible)
            {
                DrawWorld();
                if (FrameCount == 0)
                {
                    FirstFrameHints.Give(World);
                    _loadingGarbage.ReturnToSystem();
                }

                _colorHint.Look(World);
                FrameDrawn?.Invoke();
            }
            else
            {
                // With nothing shown, nothing else would pace the loop.
                Thread.Sleep(15);
            }
        }
        finally
        {
            EndInputFrame(firstTurn, isTimeStopped);
            IsRunning &= ++FrameCount != Options.Frames;
        }

        FrameEnded?.Invoke();
    }

    private void RunFrameDuringDrag()
    {
        // A run of so many frames must not gain any.
        if (IsRunning && Options.Frames is null)
        {
            RunFrame();
        }
    }

    private void EndInputFrame(long firstTurn, bool isTimeStopped)
    {
        // What is pressed while time stands still must not wait for the first fixed step after it.
        Input.ForgetBefore(isTimeStopped ? firstTurn : Systems.OldestTurn);
        Systems.Turns.EndFrame();
    }

    private void FollowScale()
    {
        var scale = Window.ScreenScale;
        if (scale != _screenScale)
        {
            _screenScale = scale;
            World.Uniforms.Set("uScreenScale", scale);
        }
    }

    /// <summary>Returns whether there is an area to draw.</summary>
    private bool FollowWindow()
    {
        if (_native is null)
        {
            return true;
        }

        IsRunning &= !_events!.WantsToClose;
        if (_native.PixelSize is not { X: > 0, Y: > 0 } size)
        {
            return false;
        }

        Renderer.Resize(size.X, size.Y);
        return true;
    }

    private float NextStep()
    {
        var last = _lastStep;
        _lastStep = Stopwatch.GetTimestamp();
        if (Options.IsHeadless || Options.Frames is not null || last == 0)
        {
            return Systems.FixedStep;
        }

        return Math.Min(LongestFrame, (float)Stopwatch.GetElapsedTime(last, _lastStep).TotalSeconds);
    }
}
