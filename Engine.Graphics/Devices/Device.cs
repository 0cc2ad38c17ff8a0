using Engine.Core.Diagnostics;
using Engine.Core.Maths;

namespace Engine.Graphics.Devices;

/// <summary>
/// The seam between the engine and a graphics API. Its callers have validated every argument. Commands take effect in
/// the order given; only programs, pipelines, samplers and geometry may be created inside a pass. Row 0 of every
/// texture is its top, and all rectangles start there. One thread may use several devices in turn, calling
/// <see cref="Activate"/> when it changes.
/// </summary>
internal abstract class Device : IDisposable
{
    private readonly long[] _frameFences = new long[2];
    private long _frames;
    private string? _lossCause;

    public abstract DeviceCapabilities Capabilities { get; }

    public abstract GlslDialect Dialect { get; }

    /// <summary>Whether <see cref="DrawMany"/> can be called.</summary>
    public abstract bool HasMultiDraw { get; }

    /// <summary>The fence that the commands being given now will have. Fences count up from 1.</summary>
    public virtual long PendingFence { get; protected set; } = 1;

    /// <summary>The last fence that was waited for. Unlike <see cref="HasFinished"/>, any thread may read it.</summary>
    public long WaitedFence { get; private set; }

    /// <summary>The copies, mappings and dispatches that have written buffers so far.</summary>
    public long Transfers { get; protected set; }

    /// <summary>
    /// Treats work as unfinished until it has been waited for, which is two frames later. A software driver then takes
    /// the paths of a GPU that runs behind.
    /// </summary>
    public bool IsHeldBehind { get; set; }

    /// <summary>
    /// Whether the driver has failed for good. Waits then return at once, so that all can be disposed.
    /// </summary>
    public bool IsLost => _lossCause is not null;

    /// <summary>Set once it is being disposed: a loss is then logged, and not thrown.</summary>
    public bool IsClosing { get; set; }

    /// <summary>Makes this the device that the thread talks to. Nearly free when it already is.</summary>
    public abstract void Activate();

    /// <summary>Whether textures of this description exist here, with nothing converted.</summary>
    public abstract bool Supports(in TextureDescription description);

    public abstract DeviceBuffer CreateBuffer(BufferKind kind, int size, BufferUsage usage, string label);

    public abstract void WriteBuffer(DeviceBuffer buffer, int offset, ReadOnlySpan<byte> data);

    /// <summary>
    /// Copies some ranges of a table, which are in order and not empty, to the same places in a buffer, and returns the
    /// bytes sent. However many they are, it takes a few transfers and waits for nothing. Bytes around them may be
    /// copied too, and the buffer's bytes past the table's end are undefined afterwards.
    /// </summary>
    public abstract int WriteRanges(
        DeviceBuffer buffer, ReadOnlySpan<byte> table, ReadOnlySpan<(int Start, int End)> ranges);

    /// <summary>Its contents are undefined until written or cleared.</summary>
    public abstract DeviceTexture CreateTexture(in TextureDescription description, string label);

    /// <summary>
    /// <paramref name="rowBytes"/> is the distance between rows (of blocks, if compressed): a whole number of pixels.
    /// </summary>
    public abstract void WriteTexture(
        DeviceTexture texture, in TextureRegion region, ReadOnlySpan<byte> data, int rowBytes);

    /// <summary>
    /// Waits for the GPU and copies out tightly packed rows. Not for compressed, multisampled or stencil formats.
    /// </summary>
    public abstract void ReadTexture(DeviceTexture texture, in TextureRegion region, Span<byte> destination);

    /// <summary>Scales colour from one texture into another, which has <see cref="TextureUses.Attachment"/>.</summary>
    public abstract void Blit(
        DeviceTexture source,
        in TextureRegion from,
        DeviceTexture target,
        in TextureRegion to,
        Filter filter,
        bool flipsRows);

    public abstract DeviceTransfer CreateTransfer(int size, bool isDownload);

    /// <summary>Starts copying tightly packed rows into an unmapped transfer buffer, and does not wait.</summary>
    public abstract void Download(DeviceTexture texture, in TextureRegion region, DeviceTransfer target);

    /// <summary>Starts copying rows out of an unmapped transfer buffer, and does not wait.</summary>
    public abstract void Upload(DeviceTransfer source, int rowBytes, DeviceTexture texture, in TextureRegion region);

    /// <summary>
    /// A texture that other code owns, where <see cref="DeviceCapabilities.CanWrapTextures"/> says so.
    /// </summary>
    public virtual DeviceTexture WrapTexture(uint name, in TextureDescription description) =>
        throw new NotSupportedException();

    /// <summary>The opposite of <see cref="WrapTexture"/>.</summary>
    public virtual uint NativeNameOf(DeviceTexture texture) => throw new NotSupportedException();

    /// <summary>Where <see cref="DeviceCapabilities.HasTimers"/> says so.</summary>
    public virtual DeviceTimer CreateTimer() => throw new NotSupportedException();

    /// <summary>Fills the other levels from the first. The texture has <see cref="TextureUses.Attachment"/>.</summary>
    public abstract void GenerateMipmaps(DeviceTexture texture);

    public abstract DeviceSampler CreateSampler(in Sampler sampler);

    /// <summary>False when only programs that are in the shader cache can be created.</summary>
    public virtual bool HasCompiler => true;

    /// <summary>Whether it is filling a shader cache for a game to ship.</summary>
    public virtual bool IsCachingForShipping => false;

    /// <summary>False when this program is not in the shader cache and there is no compiler to build it.</summary>
    public abstract bool CanCreateProgram(ProgramDescription description);

    /// <summary>Puts a program in the shader cache, where the device has one and can compile.</summary>
    public abstract void CacheProgram(ProgramDescription description);

    /// <summary>Compile errors are thrown with the author's file and line.</summary>
    public abstract DeviceProgram CreateProgram(ProgramDescription description);

    public abstract DevicePipeline CreatePipeline(in PipelineDescription description);

    /// <summary><paramref name="indexBytes"/> is 2 or 4 when there are indices.</summary>
    public abstract DeviceGeometry CreateGeometry(
        VertexLayout layout, ReadOnlySpan<VertexSource> streams, DeviceBuffer? indices, int indexBytes);

    public abstract DeviceFramebuffer CreateFramebuffer(ReadOnlySpan<Attachment> colors, Attachment? depth);

    /// <summary>
    /// Clears cover whole attachments. Everything set by the methods below must be set again in each pass.
    /// </summary>
    public abstract void BeginPass(DeviceFramebuffer framebuffer, in ClearValues clear);

    /// <summary>The area may reach outside the target.</summary>
    public abstract void SetViewport(PixelRect area, float nearDepth, float farDepth);

    /// <summary>The area lies inside the target and is not empty.</summary>
    public abstract void SetScissor(PixelRect area);

    /// <summary>The tables that translated vertex shaders fetch from. They stay set across pipelines.</summary>
    public abstract void SetTables(DeviceBuffer instances, DeviceBuffer transforms, DeviceBuffer values);

    /// <summary>When the program changes, its uniforms and textures must be set again.</summary>
    public abstract void SetPipeline(DevicePipeline pipeline);

    /// <summary>The program's rows of shared uniforms, for both stages.</summary>
    public abstract void SetUniforms(ReadOnlySpan<byte> block);

    /// <summary>
    /// <paramref name="slot"/> counts the program's sampler uniforms, and their array elements, in order.
    /// </summary>
    public abstract void SetTexture(int slot, DeviceTexture texture, DeviceSampler sampler);

    public abstract void SetGeometry(DeviceGeometry geometry);

    /// <summary>Counts are in indices if the geometry has them, and otherwise in vertices.</summary>
    public abstract void Draw(in DrawCall call);

    /// <summary>
    /// Draws <paramref name="count"/> commands from number <paramref name="first"/> on, in order, from indexed
    /// geometry. Instance <c>i</c> of a command reads its record at word <c>firstWord + (FirstInstance + i) *
    /// recordWords</c>.
    /// </summary>
    public abstract void DrawMany(DeviceBuffer commands, int first, int count, int firstWord, int recordWords);

    public abstract void EndPass();

    /// <summary>
    /// Hands the frame's work to the GPU and frees what it has finished with. A device with a window first shows
    /// <paramref name="picture"/> in it, if there is one and the window has an area.
    /// </summary>
    public abstract void EndFrame(DeviceTexture? picture);

    /// <summary>Whether showing a frame waits for the display.</summary>
    public abstract void SetVSync(bool enabled);

    /// <summary>Hands what is pending to the GPU, outside a pass, and returns its fence.</summary>
    public abstract long Submit();

    /// <summary>Whether the GPU has done all work up to a fence. It never waits or submits.</summary>
    public abstract bool HasFinished(long fence);

    /// <summary>Returns when the GPU has done all work up to a fence, submitting that if need be.</summary>
    public void Wait(long fence)
    {
        try
        {
            if (!IsLost && fence == PendingFence)
            {
                Submit();
            }

            if (!IsLost)
            {
                WaitForSubmitted(fence);
            }
        }
        catch (GraphicsException error) when (IsLost && IsClosing)
        {
            Log.Write(LogLevel.Error, error.Message);
        }

        WaitedFence = Math.Max(WaitedFence, fence);
    }

    /// <summary>Submits what is pending and returns when the GPU has done it.</summary>
    public void WaitIdle() => Wait(PendingFence);

    /// <summary>Notes that the driver has failed for good, and returns the error to throw.</summary>
    public GraphicsException Lose(string cause)
    {
        _lossCause ??= cause;
        return new(
            $"The graphics device ({Capabilities.Name}) was lost: {_lossCause}. Its driver may have been reset, " +
            "or the GPU removed. Dispose the app or renderer, and create another.");
    }

    public void ThrowIfLost()
    {
        if (_lossCause is not null)
        {
            throw Lose(_lossCause);
        }
    }

    /// <summary>Every object that it created has been disposed.</summary>
    public abstract void Dispose();

    protected abstract void WaitForSubmitted(long fence);

    /// <summary>Submits, and keeps the CPU from running more than a few frames ahead.</summary>
    protected void SubmitFrame()
    {
        ref var slot = ref _frameFences[_frames++ % _frameFences.Length];
        var oldest = slot;
        slot = Submit();
        Wait(oldest);
    }
}
