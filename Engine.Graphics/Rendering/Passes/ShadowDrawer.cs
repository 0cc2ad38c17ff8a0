using System.Runtime.InteropServices;
using Engine.Core.Diagnostics;
using Engine.Graphics.Devices;
using Engine.Graphics.Imaging;
using Engine.Graphics.Rendering.Phases;
using Engine.Graphics.Rendering.Submit;
using Engine.Graphics.Resources;

namespace Engine.Graphics.Rendering.Passes;

/// <summary>
/// Draws the shadows that the lights ask for. Casters are drawn with their own programs and no colour target, so
/// whatever moves vertices or discards fragments shapes the shadow too.
/// </summary>
internal sealed class ShadowDrawer(FrameContext frame)
{
    private readonly View _view = new() { IsShadow = true };
    private readonly Uniforms _overrides = new();

    // Programs that receive shadows also cast them, and cannot have the map bound while they draw into it.
    private readonly Texture _noShadows = Texture.ForTarget(1, 1, PixelFormat.Depth16);
    private RenderTarget? _warmingTarget;

    /// <summary>What the lights want for the present camera.</summary>
    public List<ShadowView> Wanted { get; } = [];

    /// <summary>Warming goes ahead with none wanted, since a lamp that casts may be off or out of view.</summary>
    public bool HasWork => Wanted.Count > 0 || frame.WarmUp is not null;

    /// <param name="camera">The view that the shadows are for.</param>
    /// <param name="hasCasters">False to leave the maps clear.</param>
    public void Draw(View camera, bool hasCasters)
    {
        using var drawing = Profiler.Scope("Shadows");
        using var timing = frame.Clock.Time("shadows");
        if (frame.WarmUp is not null)
        {
            WantOneForWarming();
        }

        RenderTarget? cleared = null;
        var number = 0;
        try
        {
            foreach (ref readonly var shadow in CollectionsMarshal.AsSpan(Wanted))
            {
                Aim(camera, shadow, hasCasters ? camera.Layers : 0);

                // A target's areas come one after another, and one clear serves them all.
                var clears = new ViewClears(shadow.Target == cleared ? default : new(null, 1, null), default);
                cleared = shadow.Target;
                frame.Views.Draw(frame.Scene, frame.Cull(_view, ++number), _view, PhaseSet.Tree, clears);
            }
        }
        finally
        {
            _view.Clear();
        }
    }

    private void WantOneForWarming()
    {
        if (_warmingTarget is null)
        {
            var depth = Texture.ForTarget(1, 1, PixelFormat.Depth16);
            depth.Sampler = Sampler.LinearClamp with { Compare = CompareFunction.LessOrEqual };
            depth.BuiltInLabel = "warming";
            _warmingTarget = new([], depth) { BuiltInLabel = "warming" };
        }

        Wanted.Clear();
        Wanted.Add(new(_warmingTarget, new(0, 0, 1, 1), Matrix4x4.Identity, Matrix4x4.Identity));
    }

    private void Aim(View camera, in ShadowView shadow, uint layers)
    {
        _view.CopyFrom(camera);
        _view.DrawInto(shadow.Target, frame.Cache);
        _view.Viewport = shadow.Area;
        _view.ViewMatrix = shadow.View;
        _view.Projection = shadow.Projection;
        _view.SeenBy = shadow.Projection.M34 == 0 ? (camera.ViewMatrix, camera.Projection) : null;
        _view.Layers = layers;
        if (_noShadows.Sampler != shadow.Target.Texture.Sampler)
        {
            _noShadows.Sampler = shadow.Target.Texture.Sampler;
        }

        _view.Uniforms.OfPass = _overrides.Set(ILighting.ShadowMap, _noShadows);
    }
}
