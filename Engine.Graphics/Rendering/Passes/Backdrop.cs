using Engine.Core.Maths;
using Engine.Graphics.Devices;
using Engine.Graphics.Resources;

namespace Engine.Graphics.Rendering.Passes;

/// <summary>A copy of what a view has drawn so far, with mip levels, for glass to look through.</summary>
internal sealed class Backdrop(FrameContext frame)
{
    private readonly Uniforms _uniforms = new();

    /// <summary>
    /// Returns uniforms that give the copy as <see cref="ILighting.Backdrop"/>. Call outside a device pass.
    /// </summary>
    public Uniforms CopyFrom(View view)
    {
        var source = view.Target.ColorArray[0];
        var size = new Int2(view.Viewport.Width, view.Viewport.Height);
        var copy = frame.Targets.Take(new(size, source.Texture.Format, HasMipmaps: true));
        var copyOnDevice = TargetMirror.Sync(copy, frame.Cache).Colors[0];
        var from = new TextureRegion(view.Viewport, source.Layer, source.Level);
        var to = new TextureRegion(new(0, 0, size.X, size.Y));
        frame.Cache.Device.Blit(
            view.TargetOnDevice.Colors[0].Texture, from, copyOnDevice.Texture, to, Filter.Nearest, flipsRows: false);
        copyOnDevice.RefreshMipmaps();
        return _uniforms.Set(ILighting.Backdrop, copy.Texture);
    }
}
