using Engine.Core.Maths;
using Engine.Graphics.Devices;

namespace Engine.Graphics.Rendering.Tools;

/// <summary>How far down the pipeline a frame's work goes.</summary>
internal enum CostStage
{
    Commands,
    Vertices,
    Pixels,
}

/// <summary>
/// Stops a frame's work after one stage, so that the stages' costs can be told apart. It shows nothing, so it never
/// waits for the display.
/// </summary>
internal sealed class CostDevice(Device inner, CostStage last) : DeviceFilter(inner)
{
    private static readonly PixelRect _onePixel = new(0, 0, 1, 1);

    public override void BeginPass(DeviceFramebuffer framebuffer, in ClearValues clear) =>
        base.BeginPass(framebuffer, last == CostStage.Pixels ? clear : default);

    public override void SetViewport(PixelRect area, float nearDepth, float farDepth) =>
        base.SetViewport(last == CostStage.Pixels ? area : _onePixel, nearDepth, farDepth);

    public override void SetScissor(PixelRect area) => base.SetScissor(last == CostStage.Pixels ? area : _onePixel);

    public override void Draw(in DrawCall call)
    {
        if (last != CostStage.Commands)
        {
            base.Draw(call);
        }
    }

    public override void DrawMany(DeviceBuffer commands, int first, int count, int firstWord, int recordWords)
    {
        if (last != CostStage.Commands)
        {
            base.DrawMany(commands, first, count, firstWord, recordWords);
        }
    }

    public override void EndFrame(DeviceTexture? picture) => base.EndFrame(null);
}
