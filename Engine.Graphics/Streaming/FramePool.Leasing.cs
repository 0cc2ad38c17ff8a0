using Engine.Graphics.Devices;
using Engine.Graphics.Imaging;
using Engine.Graphics.Resources;

namespace Engine.Graphics.Streaming;

public sealed partial class FramePool
{
    /// <summary>A frame with undefined contents. It takes memory and textures only when it first needs them.</summary>
    public Frame Rent(FrameDescription description) => NewFrame(description);

    /// <summary>
    /// A frame with undefined contents, for a camera to draw into through <see cref="Frame.GetTarget"/>.
    /// </summary>
    /// <param name="width">Its width in pixels.</param>
    /// <param name="height">Its height in pixels.</param>
    /// <param name="format">The format of its colour.</param>
    /// <param name="depth">Whether it has a depth and stencil buffer.</param>
    /// <param name="samples">1, or 2, 4 or 8 to smooth edges.</param>
    public Frame RentTarget(
        int width, int height, PixelFormat format = PixelFormat.Rgba8, bool depth = true, int samples = 1)
    {
        if (samples is not (1 or 2 or 4 or 8))
        {
            throw new ArgumentOutOfRangeException(
                nameof(samples), samples, "A render target has 1, 2, 4 or 8 samples.");
        }

        var frame = NewFrame(new(width, height, format));
        frame.Store.HasDepth = depth;
        frame.Store.Samples = samples;
        return frame;
    }

    /// <summary>
    /// A frame whose <see cref="Frame.Write"/> goes straight into transfer buffers, which the GPU fetches with no
    /// further copy. Only write to that memory. Rent it on the renderer's thread; any thread may fill it.
    /// </summary>
    public Frame RentMapped(FrameDescription description)
    {
        Activate();
        if (description.Format == FrameFormat.Rgb)
        {
            throw new ArgumentException(
                "The GPU cannot fetch 3-byte pixels, so an Rgb frame cannot be mapped. Use Rent, or Rgba.",
                nameof(description));
        }

        using var frame = NewFrame(description);
        foreach (var plane in frame.Store.Planes)
        {
            plane.MapForUpload();
        }

        return frame.View();
    }

    /// <summary>A frame over the caller's planes, with no copy.</summary>
    /// <param name="description">Its size and format.</param>
    /// <param name="planes">The memory of each plane.</param>
    /// <param name="release">
    /// Runs once, with the tag, on the thread that releases the last lease. It does not run if this call throws.
    /// </param>
    /// <param name="tag">The frame's <see cref="Frame.Tag"/>.</param>
    public Frame Wrap(
        FrameDescription description,
        ReadOnlySpan<PlaneMemory> planes,
        Action<object?>? release = null,
        object? tag = null)
    {
        CheckCount(description, planes.Length);
        for (var i = 0; i < planes.Length; i++)
        {
            var rowBytes = description.RowBytes(i);
            var rows = description.RowCount(i);
            var stride = planes[i].Stride;
            if (stride < rowBytes || planes[i].Length < ((long)stride * (rows - 1)) + rowBytes)
            {
                throw new ArgumentException(
                    $"Plane {i} of a {description} frame has {rows} rows of {rowBytes} bytes, which do not fit in " +
                    $"{planes[i].Length} bytes at a stride of {stride}." +
                    (stride < 0
                        ? " For rows that run upwards, give the lowest address and a positive stride, and set " +
                            "IsFlipped."
                        : ""),
                    nameof(planes));
            }
        }

        var frame = NewFrame(description);
        for (var i = 0; i < planes.Length; i++)
        {
            frame.Store.Planes[i].Wrap(planes[i]);
        }

        return External(frame, release, tag);
    }

    /// <summary>A frame over one block of the caller's memory, with no copy.</summary>
    /// <param name="description">Its size, format and row alignment.</param>
    /// <param name="bytes">The planes, one after another: <see cref="FrameDescription.ByteCount"/> bytes.</param>
    /// <param name="release">
    /// Runs once, with the tag, on the thread that releases the last lease. It does not run if this call throws.
    /// </param>
    /// <param name="tag">The frame's <see cref="Frame.Tag"/>.</param>
    public Frame Wrap(
        FrameDescription description, Memory<byte> bytes, Action<object?>? release = null, object? tag = null)
    {
        if (bytes.Length != description.ByteCount)
        {
            throw new ArgumentException(
                $"A {description} frame with a row alignment of {description.RowAlignment} takes " +
                $"{description.ByteCount} bytes, but {bytes.Length} were given.",
                nameof(bytes));
        }

        Span<PlaneMemory> planes = [default, default, default];
        for (var i = 0; i < description.Format.PlaneCount; i++)
        {
            var length = description.Stride(i) * description.RowCount(i);
            planes[i] = new(bytes[..length], description.Stride(i));
            bytes = bytes[length..];
        }

        return Wrap(description, planes[..description.Format.PlaneCount], release, tag);
    }

    /// <summary>
    /// A frame that refers to a 2D texture: to show, copy or download it, or to copy into one from
    /// <see cref="Texture.ForTarget"/>.
    /// </summary>
    public Frame Wrap(Texture texture)
    {
        ArgumentNullException.ThrowIfNull(texture);
        Activate();
        if (texture.Kind != TextureKind.Flat || texture.Format.IsCompressed || texture.Format.IsDepth)
        {
            throw new ArgumentException(
                $"The {texture} is {texture.Kind} {texture.Format}, and a frame is 2D, uncompressed colour. " +
                $"Use Renderer.Read for it.",
                nameof(texture));
        }

        using var frame =
            NewFrame(new(texture.Width, texture.Height, TextureMirror.Sync(texture, Cache).Texture.Description.Format));
        frame.Store.Borrowed = texture;
        frame.Store.Planes[0].Wrap(texture);
        return External(frame.View(), null, null);
    }

    /// <summary>
    /// A frame that refers to the renderer's screen, until that is resized: to copy or download what was last drawn.
    /// </summary>
    public Frame WrapScreen() => Wrap(Renderer.Screen.Texture);

    /// <summary>
    /// A frame over textures that other code made in the renderer's OpenGL context, which is current after any call on
    /// the renderer.
    /// </summary>
    /// <param name="description">Its size and format.</param>
    /// <param name="names">The name of each plane's 2D texture.</param>
    /// <param name="release">
    /// Runs once, with the tag, on the renderer's thread, when the GPU has finished with the released frame. It does
    /// not run if this call throws.
    /// </param>
    /// <param name="tag">The frame's <see cref="Frame.Tag"/>.</param>
    /// <exception cref="NotSupportedException"><see cref="DeviceCapabilities.CanWrapTextures"/> is false.</exception>
    public Frame WrapNative(
        FrameDescription description, ReadOnlySpan<uint> names, Action<object?>? release = null, object? tag = null)
    {
        Activate();
        CheckCount(description, names.Length);
        if (!Device.Capabilities.CanWrapTextures)
        {
            throw new NotSupportedException(
                $"{Device.Capabilities.Backend} cannot use textures that other code made. " +
                $"Check Capabilities.CanWrapTextures, and wrap the pixels' memory instead.");
        }

        if (names.Contains(0u))
        {
            throw new ArgumentException("0 is not the name of a texture.", nameof(names));
        }

        using var frame = NewFrame(description);
        frame.Store.WrapNative(names);
        return External(frame.View(), release, tag);
    }

    /// <summary>
    /// Waits for the GPU and returns a new lease on a frame's area as it is now, with the source's flip and timestamp.
    /// A <see cref="FrameDownloader"/> does the same without waiting.
    /// </summary>
    /// <param name="source">The frame.</param>
    /// <param name="into">
    /// A frame of the area's size and format, such as wrapped memory, to fill; null for a mapped, pooled buffer with
    /// tightly packed rows.
    /// </param>
    public Frame Download(Frame source, Frame? into = null)
    {
        Activate();
        using var snapshot = Snapshots.Start(this, source, into);
        return Snapshots.Finish(snapshot, into ?? default).View();
    }

    private static Frame External(Frame frame, Action<object?>? release, object? tag)
    {
        frame.Store.IsExternal = true;
        frame.Store.Release = release;
        frame.Tag = tag;
        return frame;
    }

    private static void CheckCount(in FrameDescription description, int count)
    {
        description.Check();
        if (count != description.Format.PlaneCount)
        {
            throw new ArgumentException(
                $"A {description} frame has {description.Format.PlaneCount} plane(s), but {count} were given.");
        }
    }
}
