using Engine.Graphics.Rendering.Retained;
using Engine.Graphics.Rendering.Submit;
using Engine.Graphics.Rendering.Tools;
using Engine.Graphics.Resources;

namespace Engine.Graphics.Rendering.Passes;

/// <summary>What one renderer's passes draw with, and the scene and camera that they are at.</summary>
internal sealed class FrameContext : IDisposable
{
    public FrameContext(ResourceCache cache, ProgramCache programs)
    {
        Cache = cache;
        Programs = programs;
        Pass = new(cache, programs);
        Views = new(cache, programs, Pass);
        Effects = new(cache, programs, Pass);
        Clock = new(cache.Device);
    }

    public ResourceCache Cache { get; }

    public ProgramCache Programs { get; }

    public DevicePass Pass { get; }

    public ViewDrawer Views { get; }

    public EffectDrawer Effects { get; }

    public GpuClock Clock { get; }

    public TargetPool Targets { get; } = new();

    /// <summary>Set only while a scene is drawn, so that the renderer keeps no world alive.</summary>
    public Scene Scene { get; set; } = null!;

    public NodeId CameraNode { get; set; }

    /// <summary>Set only while a scene is warmed.</summary>
    public WarmUp? WarmUp
    {
        get => Pass.WarmUp;
        set => Pass.WarmUp = value;
    }

    public DeviceScene SceneOnDevice => Scene.MirrorOn<DeviceScene>(Cache);

    /// <summary>Finds what a view sees and brings its draw list up to date.</summary>
    public DeviceView Cull(View view, int shadow = 0)
    {
        var isWarming = WarmUp is not null;
        var onDevice = SceneOnDevice.ViewFor(new(CameraNode, view.Layers, shadow, isWarming), Programs);
        onDevice.List.Update(Scene, view, Views.IsBatching, seesAll: isWarming);
        Pass.Counts.Culled += onDevice.List.Culled;
        return onDevice;
    }

    public void Dispose()
    {
        Targets.Dispose();
        Clock.Dispose();
        Effects.Dispose();
        Pass.Dispose();
    }
}
