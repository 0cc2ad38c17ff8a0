using Engine.Core.Maths;
using Engine.Graphics.Devices;
using Engine.Graphics.Rendering.Phases;
using Engine.Graphics.Rendering.Submit;
using Engine.Graphics.Shaders;

namespace Engine.Graphics.Rendering.Tools;

/// <summary>
/// Stands before a device for one frame, to watch or drop its calls. Ordinary frames do not go through one.
/// </summary>
internal abstract class DeviceFilter(Device inner) : Device
{
    public override DeviceCapabilities Capabilities => inner.Capabilities;

    public override GlslDialect Dialect => inner.Dialect;

    public override bool HasMultiDraw => inner.HasMultiDraw;

    public override long PendingFence => inner.PendingFence;

    public override bool HasCompiler => inner.HasCompiler;

    public override bool IsCachingForShipping => inner.IsCachingForShipping;

    /// <summary>The calls that follow draw some phases of this view.</summary>
    public virtual void OnView(View view, DeviceView onDevice, PhaseSet phases)
    {
    }

    /// <summary>The calls that follow draw an effect over this view.</summary>
    public virtual void OnEffect(View view, ShaderProgram program)
    {
    }

    /// <summary>The calls that follow carry out this call of the view's lists, whose first command is given.</summary>
    public virtual void OnCall(in Call call, in DrawCommand command)
    {
    }

    public override void Activate() => inner.Activate();

    public override bool Supports(in TextureDescription description) => inner.Supports(description);

    public override DeviceBuffer CreateBuffer(BufferKind kind, int size, BufferUsage usage, string label) =>
        inner.CreateBuffer(kind, size, usage, label);

    public override void WriteBuffer(DeviceBuffer buffer, int offset, ReadOnlySpan<byte> data) =>
        inner.WriteBuffer(buffer, offset, data);

    public override int WriteRanges(
        DeviceBuffer buffer, ReadOnlySpan<byte> table, ReadOnlySpan<(int Start, int End)> ranges) =>
        inner.WriteRanges(buffer, table, ranges);

    public override DeviceTexture CreateTexture(in TextureDescription description, string label) =>
        inner.CreateTexture(description, label);

    public override void WriteTexture(
        DeviceTexture texture, in TextureRegion region, ReadOnlySpan<byte> data, int rowBytes) =>
        inner.WriteTexture(texture, region, data, rowBytes);

    public override void ReadTexture(DeviceTexture texture, in TextureRegion region, Span<byte> destination) =>
        inner.ReadTexture(texture, region, destination);

    public override void Blit(
        DeviceTexture source,
        in TextureRegion from,
        DeviceTexture target,
        in TextureRegion to,
        Filter filter,
        bool flipsRows) =>
        inner.Blit(source, from, target, to, filter, flipsRows);

    public override DeviceTransfer CreateTransfer(int size, bool isDownload) => inner.CreateTransfer(size, isDownload);

    public override void Download(DeviceTexture texture, in TextureRegion region, DeviceTransfer target) =>
        inner.Download(texture, region, target);

    public override void Upload(DeviceTransfer source, int rowBytes, DeviceTexture texture, in TextureRegion region) =>
        inner.Upload(source, rowBytes, texture, region);

    public override DeviceTexture WrapTexture(uint name, in TextureDescription description) =>
        inner.WrapTexture(name, description);

    public override uint NativeNameOf(DeviceTexture texture) => inner.NativeNameOf(texture);

    public override DeviceTimer CreateTimer() => inner.CreateTimer();

    public override void GenerateMipmaps(DeviceTexture texture) => inner.GenerateMipmaps(texture);

    public override DeviceSampler CreateSampler(in Sampler sampler) => inner.CreateSampler(sampler);

    public override bool CanCreateProgram(ProgramDescription description) => inner.CanCreateProgram(description);

    public override void CacheProgram(ProgramDescription description) => inner.CacheProgram(description);

    public override DeviceProgram CreateProgram(ProgramDescription description) => inner.CreateProgram(description);

    public override DevicePipeline CreatePipeline(in PipelineDescription description) =>
        inner.CreatePipeline(description);

    public override DeviceGeometry CreateGeometry(
        VertexLayout layout, ReadOnlySpan<VertexSource> streams, DeviceBuffer? indices, int indexBytes) =>
        inner.CreateGeometry(layout, streams, indices, indexBytes);

    public override DeviceFramebuffer CreateFramebuffer(ReadOnlySpan<Attachment> colors, Attachment? depth) =>
        inner.CreateFramebuffer(colors, depth);

    public override void BeginPass(DeviceFramebuffer framebuffer, in ClearValues clear) =>
        inner.BeginPass(framebuffer, clear);

    public override void SetViewport(PixelRect area, float nearDepth, float farDepth) =>
        inner.SetViewport(area, nearDepth, farDepth);

    public override void SetScissor(PixelRect area) => inner.SetScissor(area);

    public override void SetTables(DeviceBuffer instances, DeviceBuffer transforms, DeviceBuffer values) =>
        inner.SetTables(instances, transforms, values);

    public override void SetPipeline(DevicePipeline pipeline) => inner.SetPipeline(pipeline);

    public override void SetUniforms(ReadOnlySpan<byte> block) => inner.SetUniforms(block);

    public override void SetTexture(int slot, DeviceTexture texture, DeviceSampler sampler) =>
        inner.SetTexture(slot, texture, sampler);

    public override void SetGeometry(DeviceGeometry geometry) => inner.SetGeometry(geometry);

    public override void Draw(in DrawCall call) => inner.Draw(call);

    public override void DrawMany(DeviceBuffer commands, int first, int count, int firstWord, int recordWords) =>
        inner.DrawMany(commands, first, count, firstWord, recordWords);

    public override void EndPass() => inner.EndPass();

    public override void EndFrame(DeviceTexture? picture) => inner.EndFrame(picture);

    public override void SetVSync(bool enabled) => inner.SetVSync(enabled);

    public override long Submit() => inner.Submit();

    public override bool HasFinished(long fence) => inner.HasFinished(fence);

    protected override void WaitForSubmitted(long fence) => inner.Wait(fence);

    public override void Dispose()
    {
        // The device is the renderer's.
    }
}
