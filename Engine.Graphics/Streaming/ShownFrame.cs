using Engine.Core.Maths;
using Engine.Graphics.Devices;
using Engine.Graphics.Imaging;
using Engine.Graphics.Rendering;
using Engine.Graphics.Resources;

namespace Engine.Graphics.Streaming;

/// <summary>The frame that one material shows. Its uniforms keep the same three textures, for which the frame's planes stand in.</summary>
internal sealed class ShownFrame
{
    private static readonly Texture _black = new(new Image(1, 1, PixelFormat.Rgba8, [0, 0, 0, 255]), Sampler.NearestClamp) { Label = "no frame" };

    private readonly Texture[] _slots = [NewSlot(), NewSlot(), NewSlot()];
    private readonly Uniforms _uniforms;
    private readonly WeakReference _self;
    private (FrameDescription Description, PixelRect Area, bool IsFlipped) _layout;
    private Frame _frame;

    public ShownFrame(Material material) => (_uniforms, _self) = (material.Uniforms.SetArray(FrameUniforms.Planes, _slots), new(this));

    public void Show(Frame? frame)
    {
        ReadOnlySpan<Texture> textures = frame is { Description.Format.PlaneCount: var planes } given
            ? [given.GetTexture(), given.GetTexture(Math.Min(1, planes - 1)), given.GetTexture(planes - 1)]
            : [_black, _black, _black];
        using var previous = _frame;
        _frame = frame?.View() ?? default;
        for (var i = 0; i < _slots.Length; i++)
        {
            _slots[i].StandIn = textures[i];
        }

        var layout = (Description: new FrameDescription(1, 1, FrameFormat.Rgba), Area: new PixelRect(0, 0, 1, 1), IsFlipped: false);
        if (_frame.IsAlive)
        {
            _frame.Lease.Holder = _self;
            layout = (_frame.Description, _frame.Area, _frame.IsFlipped);
        }

        if (layout != _layout)
        {
            _layout = layout;
            FrameUniforms.Set(_uniforms, layout.Description, layout.Area, layout.IsFlipped, encodesSrgb: true);
        }
    }

    private static Texture NewSlot() => new(_black.Images[0][0]) { Label = "frame", StandIn = _black };
}
