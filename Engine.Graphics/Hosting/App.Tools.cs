using System.Diagnostics;
using System.Runtime.InteropServices;
using Engine.Core.Diagnostics;
using Engine.Core.Ecs;
using Engine.Graphics.Devices;
using Engine.Graphics.Rendering.Tools;

namespace Engine.Graphics.Hosting;

public sealed partial class App
{
    private readonly List<World> _overlayWorlds = [];
    private readonly List<World> _worldsToDraw = [];
    private ShaderReloader? _shaders;

    /// <summary>Raised between frames, drawn or not: where tools read and edit the game.</summary>
    internal event Action? FrameEnded;

    /// <summary>The game's settings, which the inspector edits.</summary>
    public Settings Settings { get; } = new();

    /// <summary>
    /// Worlds that are drawn over <see cref="World"/> in each frame, in order. The app only draws them: update and
    /// dispose them yourself.
    /// </summary>
    public IList<World> OverlayWorlds => _overlayWorlds;

    /// <summary>Figures about the latest frames. They are recorded from the first time that this is read.</summary>
    public FrameAnalytics Analytics => Use<AnalyticsPlugin>().Analytics;

    /// <summary>Whether frames are drawn without running the systems.</summary>
    internal bool IsPaused { get; set; }

    /// <summary>What the next frame that is drawn goes through, once.</summary>
    internal DeviceFilter? NextFilter { get; set; }

    internal TimeSpan SystemsTime { get; private set; }

    internal TimeSpan DrawTime { get; private set; }

    internal ShaderReloader Shaders => _shaders ??= Use<ShaderReloadPlugin>().Reloader;

    /// <summary>
    /// Reloads the world's programs when their files, or files that those include, change on disk. A broken edit keeps
    /// the last good program, and its error goes to the <see cref="Log"/>.
    /// </summary>
    /// <returns>This app.</returns>
    public App UseShaderReload()
    {
        _ = Shaders;
        return this;
    }

    private void RunSystems(float seconds)
    {
        var start = Stopwatch.GetTimestamp();
        if (!IsPaused)
        {
            Systems.Run(seconds);
        }

        SystemsTime = Stopwatch.GetElapsedTime(start);
        DrawTime = default;
    }

    private void DrawWorld()
    {
        var start = Stopwatch.GetTimestamp();
        try
        {
            if (NextFilter is { } filter)
            {
                NextFilter = null;
                Renderer.Draw(WorldsToDraw(), filter);
            }
            else
            {
                Renderer.Draw(WorldsToDraw());
            }
        }
        catch (GraphicsException error) when (_shaders is not null)
        {
            // An edited program can suit every entity there was, and not one that came later.
            if (!_shaders.TryUndoCauseOf(error))
            {
                throw;
            }

            DrawWorld();
        }

        DrawTime = Stopwatch.GetElapsedTime(start);
    }

    private ReadOnlySpan<World> WorldsToDraw()
    {
        _worldsToDraw.Clear();
        _worldsToDraw.Add(World);
        _worldsToDraw.AddRange(_overlayWorlds);
        return CollectionsMarshal.AsSpan(_worldsToDraw);
    }

    private sealed class AnalyticsPlugin : IPlugin
    {
        public FrameAnalytics Analytics { get; private set; } = null!;

        public void Start(World world) => Analytics = new(world.GetResource<App>());
    }

    private sealed class ShaderReloadPlugin : IPlugin, IDisposable
    {
        public ShaderReloader Reloader { get; private set; } = null!;

        public void Start(World world)
        {
            var app = world.GetResource<App>();
            Reloader = new(app.Renderer, world);
            app.FrameEnded += Reloader.Update;
        }

        public void Dispose() => Reloader.Dispose();
    }
}
