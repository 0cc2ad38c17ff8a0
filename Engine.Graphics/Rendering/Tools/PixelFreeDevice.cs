using Engine.Core.Maths;
using Engine.Graphics.Devices;

namespace Engine.Graphics.Rendering.Tools;

/// <summary>Lets draws reach the driver, which then compiles for them, but changes no pixel.</summary>
internal sealed class PixelFreeDevice(Device inner) : DeviceFilter(inner)
{
    public override void BeginPass(DeviceFramebuffer framebuffer, in ClearValues clear) =>
        base.BeginPass(framebuffer, default);

    public override void SetScissor(PixelRect area) => base.SetScissor(default);
}
