using Engine.Core.Diagnostics;
using Engine.Graphics.Rendering.Drawing;
using Engine.Graphics.Rendering.Scenes;
using Engine.Graphics.Resources;

namespace Engine.Graphics.Rendering;

// Casters are drawn with their own programs and no colour target. So whatever moves vertices or discards fragments
// shapes the shadow too, and the shader compiler drops the rest.
public sealed partial class Renderer
{
    private readonly View _shadowView = new() { IsShadow = true, Overrides = new() };

    // Programs that receive shadows also cast them, and cannot have the map bound while they draw into it.
    private readonly Texture _noShadows = Texture.ForTarget(1, 1, Imaging.PixelFormat.Depth16);
    private (long Frame, ShadowView View, uint Layers) _shadowsDrawn;

    private static bool ReceivesShadows(DrawList list)
    {
        foreach (ref var command in list.Commands)
        {
            if (command.Look.Key.Use?.Program.ReceivesShadows == true)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Gives a view its lights, and draws the shadow map if something in it shows shadows.</summary>
    private void Light(Scene scene, SceneMirror mirror, Camera? camera, View view, DrawList list)
    {
        if (scene.Lighting?.Supply(view) is not { } shadow || _shadowsDrawn == (_frame, shadow, view.Layers) || !ReceivesShadows(list))
        {
            return;
        }

        using var drawing = Profiler.Scope("Shadows");
        var pass = _shadowView;
        pass.Camera = view.Camera;
        (pass.Target, _, pass.ViewMatrix, pass.Projection) = shadow;
        (pass.Mirror, pass.Viewport, pass.Layers, pass.Position) = (TargetMirror.Sync(shadow.Target, Cache), pass.WholeTarget, view.Layers, view.Position);
        (pass.CameraUniforms, pass.RootUniforms) = (view.CameraUniforms, view.RootUniforms);
        _noShadows.Sampler = shadow.Target.Texture.Sampler;
        pass.Overrides!.Set("uProjectionMatrix", shadow.Projection).Set(ILighting.ShadowMap, _noShadows);
        pass.Supplied = view.Supplied;
        using var timing = _gpuClock.Time("shadows");
        _drawer.Draw(scene, mirror, ListFor(scene, mirror, camera, pass), pass, new(null, 1, null), default, IsBatching);
        _shadowsDrawn = (_frame, shadow, view.Layers);
    }
}
