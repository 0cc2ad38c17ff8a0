using Engine.Core.Diagnostics;
using Engine.Core.Ecs;
using Engine.Graphics.Devices;
using Engine.Graphics.Rendering.Submit;
using Engine.Graphics.Rendering.Tools;

namespace Engine.Graphics.Rendering;

public sealed partial class Renderer
{
    private WarmUp? _warmUp;

    /// <summary>
    /// Compiles ahead the programs that a world's cameras need, for all its active entities, in view or not. Disabled
    /// cameras count too, so a level can wait behind a loading screen. It changes no pixel.
    /// </summary>
    /// <param name="world">The world, which need not be the one that is being shown.</param>
    /// <param name="timeLimit">
    /// After this long it starts no further program, and the next call goes on. Null for no limit.
    /// </param>
    /// <returns>The share that is done, which is exactly 1 when nothing is left.</returns>
    /// <exception cref="GraphicsException">An entity cannot be drawn; the message names it.</exception>
    public float Warm(World world, TimeSpan? timeLimit = null)
    {
        ArgumentNullException.ThrowIfNull(world);
        Activate();
        using var warming = Profiler.Scope("Warm");
        var scene = Scene.Of(world);
        scene.Update();
        _warmUp ??= new();
        _warmUp.StartStep(timeLimit ?? TimeSpan.MaxValue, Programs.Epoch);
        UseWarmUp(scene, _warmUp, new PixelFreeDevice(Device));
        try
        {
            WarmCameras(scene);
        }
        finally
        {
            UseWarmUp(null!, null, Device);
        }

        if (_warmUp.Progress == 1)
        {
            scene.MirrorOn<DeviceScene>(Cache).ForgetWarmingViews();
        }

        return _warmUp.Progress;
    }

    private void UseWarmUp(Scene scene, WarmUp? warmUp, Device device)
    {
        _frame.Scene = scene;
        _frame.WarmUp = warmUp;
        Cache.Device = device;
        Programs.Device = device;
    }

    private void WarmCameras(Scene scene)
    {
        var cameras = scene.Cameras.ListAll();
        if (cameras.Count == 0)
        {
            cameras.Add(default);
        }

        foreach (var camera in cameras)
        {
            _passes.Draw(camera, Screen, clearsWholeTarget: false);
        }
    }
}
