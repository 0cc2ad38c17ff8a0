using System.Diagnostics;
using Engine.Core.Diagnostics;
using Engine.Core.Ecs;
using Engine.Core.Maths;
using Engine.Graphics.Backends;
using Engine.Graphics.Devices;
using Engine.Graphics.Imaging;
using Engine.Graphics.Rendering.Passes;
using Engine.Graphics.Rendering.Submit;
using Engine.Graphics.Resources;

namespace Engine.Graphics.Rendering;

/// <summary>
/// Draws worlds on one graphics device, into a picture called the screen. Use it on the thread that created it. Several
/// renderers can draw the same world and resources.
/// </summary>
public sealed partial class Renderer : IDisposable
{
    private readonly int _thread = Environment.CurrentManagedThreadId;
    private readonly int _samples;
    private readonly FrameContext _frame;
    private readonly PassRunner _passes;
    private long _uploadedBefore;
    private bool _isDisposed;

    /// <summary>A renderer with no window.</summary>
    /// <param name="width">The screen's width in pixels.</param>
    /// <param name="height">The screen's height in pixels.</param>
    /// <param name="options">The backend, and how it is opened.</param>
    /// <param name="samples">1, or 2, 4 or 8 to smooth edges.</param>
    /// <exception cref="GraphicsException">There is no driver for the backend.</exception>
    public Renderer(int width, int height, DeviceOptions? options = null, int samples = 1)
        : this(width, height, options ?? new(), samples, null)
    {
    }

    internal Renderer(int width, int height, DeviceOptions options, int samples, SdlWindow? window)
    {
        _samples = samples;
        Screen = NewScreen(width, height);
        Device = DeviceFactory.Create(options, window);
        Cache = new(Device);
        UndisposedReport.Open(Cache);
        Programs = new(Device);
        _frame = new(Cache, Programs);
        _passes = new(_frame);
    }

    /// <summary>What its device can do.</summary>
    public DeviceCapabilities Capabilities => Device.Capabilities;

    /// <summary>The screen's size in pixels.</summary>
    public Int2 Size => new(Screen.Width, Screen.Height);

    /// <summary>
    /// Whether draws are instanced, regrouped and culled. When false each shape is one draw call, in tree order: slow,
    /// and the picture that batching must match.
    /// </summary>
    public bool IsBatching
    {
        get => _frame.Views.IsBatching;
        set => _frame.Views.IsBatching = value;
    }

    /// <summary>The work of the last frame.</summary>
    public FrameStatistics Statistics { get; private set; }

    /// <summary>The number of buffers, textures, shapes, targets and worlds that have a copy on its device.</summary>
    public int ResourceCount => Cache.Mirrors.Count;

    /// <summary>The bytes that those take.</summary>
    public long GpuBytes => Cache.Mirrors.Sum(mirror => mirror.Bytes);

    internal Device Device { get; }

    internal ResourceCache Cache { get; }

    internal ProgramCache Programs { get; }

    internal RenderTarget Screen { get; private set; }

    /// <summary>Gives the screen another size. What it showed is lost.</summary>
    public void Resize(int width, int height)
    {
        Activate();
        if (new Int2(width, height) != Size)
        {
            var resized = NewScreen(width, height);
            Screen.Dispose();
            Screen = resized;
        }
    }

    /// <summary>
    /// Draws one frame: each active camera in turn, or with none, the world under the matrices that its uniforms give.
    /// After an error the world can be mended and drawn again.
    /// </summary>
    /// <exception cref="GraphicsException">An entity cannot be drawn; the message names it.</exception>
    public void Draw(World world)
    {
        ArgumentNullException.ThrowIfNull(world);
        Draw(new ReadOnlySpan<World>(in world));
    }

    /// <summary>
    /// Draws several worlds into one frame, each over those before it. In a later world, a camera that fills the screen
    /// leaves out its <see cref="Camera.Background"/>, which would hide them all.
    /// </summary>
    /// <exception cref="GraphicsException">An entity cannot be drawn; the message names it.</exception>
    public void Draw(params ReadOnlySpan<World> worlds)
    {
        RequireDistinct(worlds);
        Activate();
        using var drawing = Profiler.Scope("Draw");
        var start = Stopwatch.GetTimestamp();
        foreach (var world in worlds)
        {
            var scene = Scene.Of(world);
            using (Profiler.Scope("Update scene"))
            {
                scene.Update();
            }

            scene.MirrorOn<DeviceScene>(Cache).Upload(scene);
        }

        Programs.Trim();
        _frame.Pass.Counts = default;
        SceneUpdateTime = Stopwatch.GetElapsedTime(start);
        for (var i = 0; i < worlds.Length; i++)
        {
            DrawCameras(Scene.Of(worlds[i]), drawsScreen: true, isOverWorld: i > 0);
        }

        using (Profiler.Scope("Present"))
        {
            Cache.Device.EndFrame(TargetMirror.Sync(Screen, Cache).Colors[0].Texture);
        }

        _frame.Clock.Collect();
        _frame.Targets.EndFrame();
        Cache.EndFrame();
        Statistics = _frame.Pass.Counts with { UploadedBytes = Cache.UploadedBytes - _uploadedBefore };
        _uploadedBefore = Cache.UploadedBytes;
    }

    /// <summary>Returns when the GPU has done all that it was given.</summary>
    public void Wait()
    {
        Activate();
        Device.WaitIdle();
    }

    /// <summary>Waits for the GPU and copies out the screen, as <see cref="PixelFormat.Rgba8"/>.</summary>
    public Image ReadScreen() => Read(Screen.Texture);

    /// <summary>
    /// Waits for the GPU and copies out one image of a texture, in its own format, or decoded if that is compressed.
    /// </summary>
    public Image Read(Texture texture, int layer = 0, int level = 0)
    {
        ArgumentNullException.ThrowIfNull(texture);
        Activate();
        texture.CheckImage(layer, level, texture.MipLevels);
        if (texture.Format.IsDeviceOnly)
        {
            throw new ArgumentException(
                $"The {texture} is {texture.Format}, which cannot be read back. Use Depth32Float or Depth16.",
                nameof(texture));
        }

        var onDevice = TextureMirror.Sync(texture, Cache).Texture;
        if (level >= onDevice.Description.MipLevels)
        {
            throw new NotSupportedException(
                $"{Capabilities.Backend} keeps only the first level of the {texture}, so level {level} cannot be " +
                $"read. Check Capabilities.HasVolumeMipmaps, and read level 0.");
        }

        if (onDevice.Description.Format.IsCompressed)
        {
            return texture.Images[level][layer].Convert(
                texture.Format.IsFloat ? PixelFormat.Rgba16Float : PixelFormat.Rgba8);
        }

        var (width, height, _) = texture.SizeOf(level);
        var image = new Image(width, height, onDevice.Description.Format);
        Device.ReadTexture(onDevice, new(new(0, 0, width, height), layer, level), image.Data.Bytes);
        return image.Format == texture.Format || texture.Format.IsCompressed ? image : image.Convert(texture.Format);
    }

    /// <summary>Frees the device and everything on it. Resources stay usable on other renderers.</summary>
    public void Dispose()
    {
        if (_isDisposed)
        {
            return;
        }

        Activate();
        _isDisposed = true;
        UndisposedReport.Close(Cache);
        _frame.Dispose();
        Programs.Dispose();
        Cache.Dispose();
        Device.Dispose();
    }

    /// <summary>Checks that the device can be used here and now, and makes it current.</summary>
    internal void Activate()
    {
        ObjectDisposedException.ThrowIf(_isDisposed, this);
        if (Environment.CurrentManagedThreadId != _thread)
        {
            throw new InvalidOperationException(
                $"This renderer belongs to thread {_thread} and was called on thread " +
                $"{Environment.CurrentManagedThreadId}. Call it where it was created.");
        }

        Device.Activate();
    }

    private static void RequireDistinct(ReadOnlySpan<World> worlds)
    {
        if (worlds.IsEmpty)
        {
            throw new ArgumentException("A frame needs at least one world.", nameof(worlds));
        }

        for (var i = 0; i < worlds.Length; i++)
        {
            ArgumentNullException.ThrowIfNull(worlds[i], nameof(worlds));
            foreach (var earlier in worlds[..i])
            {
                if (earlier == worlds[i])
                {
                    throw new ArgumentException(
                        $"World {i} is in this frame twice. Give it a second camera instead.", nameof(worlds));
                }
            }
        }
    }

    private RenderTarget NewScreen(int width, int height) =>
        new(width, height, samples: _samples) { BuiltInLabel = "screen", Texture = { BuiltInLabel = "screen" } };

    /// <param name="scene">It must be up to date.</param>
    /// <param name="drawsScreen">Whether to draw the screen even if no camera does.</param>
    /// <param name="isOverWorld">Whether an earlier world has drawn the screen in this frame.</param>
    private void DrawCameras(Scene scene, bool drawsScreen, bool isOverWorld = false)
    {
        _frame.Scene = scene;
        try
        {
            var isScreenDrawn = false;
            foreach (var camera in scene.Cameras.Active)
            {
                var isForScreen = camera.Camera.Target is null;
                var isFirst = isForScreen && !isScreenDrawn && !isOverWorld;
                var wasDrawn = _passes.Draw(camera, Screen, clearsWholeTarget: isFirst, isOverWorld && isForScreen);
                isScreenDrawn |= wasDrawn && isForScreen;
            }

            if (drawsScreen && !isScreenDrawn)
            {
                _passes.Draw(default, Screen, clearsWholeTarget: !isOverWorld, isOverWorld);
            }

            _frame.SceneOnDevice.EndFrame();
            scene.EndFrame();
        }
        finally
        {
            _frame.Scene = null!;
        }
    }
}
