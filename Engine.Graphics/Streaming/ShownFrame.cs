using Engine.Core.Maths;
using Engine.Graphics.Devices;
using Engine.Graphics.Imaging;
using Engine.Graphics.Rendering;
using Engine.Graphics.Resources;

namespace Engine.Graphics.Streaming;

/// <summary>
/// The frame that one material shows. Its uniforms keep the same three textures, for which the frame's planes stand in.
/// </summary>
internal sealed class ShownFrame
{
    private static readonly Texture _black = new(
        new Image(1, 1, PixelFormat.Rgba8, [0, 0, 0, 255]), Sampler.NearestClamp)
    { BuiltInLabel = "no frame" };

    private readonly Texture[] _slots = [NewSlot(), NewSlot(), NewSlot()];
    private readonly Uniforms _uniforms;
    private readonly WeakReference _self;
    private (FrameDescription Description, PixelRect Area, bool IsFlipped) _layout;
    private Frame _frame;

    public ShownFrame(Material material) =>
        (_uniforms, _self) = (material.Uniforms.SetArray(FrameUniforms.Planes, _slots), new(this));

    public void Show(Frame? frame)
    {
        frame?.Lease.Pool.Activate();

        // The last frame goes first, so that the next can take over its textures if the GPU has finished with them.
        var previous = _frame;
        var next = _frame = frame?.View() ?? default;
        Array.ForEach(_slots, static slot => slot.StandIn = _black);
        previous.Dispose();
        var layout = (
            Description: new FrameDescription(1, 1, FrameFormat.Rgba),
            Area: new PixelRect(0, 0, 1, 1),
            IsFlipped: false);
        if (next.IsAlive)
        {
            next.Lease.Holder = _self;
            layout = (next.Description, next.Area, next.IsFlipped);
            for (var i = 0; i < _slots.Length; i++)
            {
                _slots[i].StandIn = next.GetTexture(Math.Min(i, next.Description.Format.PlaneCount - 1));
            }
        }

        if (layout != _layout)
        {
            _layout = layout;
            FrameUniforms.Set(_uniforms, layout.Description, layout.Area, layout.IsFlipped, encodesSrgb: true);
        }
    }

    private static Texture NewSlot() => new(_black.Images[0][0]) { BuiltInLabel = "frame", StandIn = _black };
}
