using Engine.Core.Maths;
using Engine.Graphics.Devices;
using Engine.Graphics.Rendering.Phases;
using Engine.Graphics.Rendering.Submit;

namespace Engine.Graphics.Rendering.Tools;

/// <summary>Lets a frame compile, upload and fail as it would, but changes no pixel and shows nothing.</summary>
internal sealed class DryRunDevice(Device inner, Action<View, DeviceView, PhaseSet>? onView) : DeviceFilter(inner)
{
    public override void OnView(View view, DeviceView onDevice, PhaseSet phases) =>
        onView?.Invoke(view, onDevice, phases);

    public override void BeginPass(DeviceFramebuffer framebuffer, in ClearValues clear) { }

    public override void SetViewport(PixelRect area, float nearDepth, float farDepth) { }

    public override void SetScissor(PixelRect area) { }

    public override void SetTables(DeviceBuffer instances, DeviceBuffer transforms, DeviceBuffer values) { }

    public override void SetPipeline(DevicePipeline pipeline) { }

    public override void SetUniforms(ReadOnlySpan<byte> block) { }

    public override void SetTexture(int slot, DeviceTexture texture, DeviceSampler sampler) { }

    public override void SetGeometry(DeviceGeometry geometry) { }

    public override void Draw(in DrawCall call) { }

    public override void DrawMany(DeviceBuffer commands, int first, int count, int firstWord, int recordWords) { }

    public override void EndPass() { }

    public override void EndFrame(DeviceTexture? picture) => base.EndFrame(null);
}
