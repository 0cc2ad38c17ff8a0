using Engine.Core.Maths;
using Engine.Graphics.Devices;
using Engine.Graphics.Imaging;
using Engine.Graphics.Resources;

namespace Engine.Graphics.Streaming;

/// <summary>Whose memory or textures a frame stands on.</summary>
public enum FrameBacking
{
    /// <summary>It has no CPU memory, and its textures are the pool's.</summary>
    None,

    /// <summary>Its CPU memory is the pool's.</summary>
    Pooled,

    /// <summary>It wraps the caller's memory or textures.</summary>
    External,
}

/// <summary>
/// A lease on a picture that lives in memory, in textures or in both. Pixels cross over only when the side that is
/// asked for is stale, and only on the renderer's thread. Copies of this value are the same lease; any use after
/// <see cref="Dispose"/> throws.
/// </summary>
public readonly record struct Frame : IDisposable
{
    private readonly FrameLease? _lease;
    private readonly int _generation;

    internal Frame(FrameLease lease)
    {
        _lease = lease;
        _generation = lease.Generation;
    }

    /// <summary>False once it has been disposed, and for the default value.</summary>
    public bool IsAlive => _lease is not null && _lease.Generation == _generation;

    /// <summary>The size and format of the whole buffer, of which <see cref="Area"/> is the picture.</summary>
    public FrameDescription Description => Store.Description;

    /// <summary>The pixels that are drawn, copied and downloaded, in the rows of the buffer. At first, all.</summary>
    public PixelRect Area
    {
        get => Lease.Area;
        set => Lease.Area = Checked(value);
    }

    /// <summary>Whether the rows of <see cref="Area"/> run from the bottom of the picture to its top.</summary>
    public bool IsFlipped
    {
        get => Lease.IsFlipped;
        set => Lease.IsFlipped = value;
    }

    /// <summary>When its content was made. At first, the age of its pool, which differs for every frame.</summary>
    public TimeSpan Timestamp
    {
        get => Lease.Timestamp;
        set => Lease.Timestamp = value;
    }

    /// <summary>Whose memory or textures it stands on.</summary>
    public FrameBacking Backing
    {
        get
        {
            var backing = FrameBacking.None;
            foreach (var plane in Store.Planes)
            {
                backing = plane.HasMemory ? FrameBacking.Pooled : backing;
            }

            return Store.IsExternal ? FrameBacking.External : backing;
        }
    }

    /// <summary>
    /// Anything, such as the decoder's own object. All views share it, and the release callback is given it.
    /// </summary>
    public object? Tag
    {
        get => Store.Tag;
        set => Store.Tag = value;
    }

    /// <summary>
    /// Whether the last release deletes its resources instead of keeping them for reuse. All views share it.
    /// </summary>
    public bool PrefersDeletion
    {
        get => Store.PrefersDeletion;
        set => Store.PrefersDeletion = value;
    }

    internal FrameLease Lease => IsAlive ? _lease! : throw new ObjectDisposedException(
        null,
        _lease is null
            ? "This frame is the default value. Get one from a FramePool."
            : "This frame was released, or its pool was disposed. To keep a frame, hold a View of it.");

    internal FrameStore Store => Lease.Store;

    /// <summary>
    /// Another lease on the same pixels, with its own area, flip and timestamp. They stay until every lease is
    /// disposed.
    /// </summary>
    /// <param name="area">Its area in the buffer; null for the same as this one's.</param>
    public Frame View(PixelRect? area = null)
    {
        var checkedArea = Checked(area ?? Area);
        var view = Lease.Pool.NewLease(Store);
        (view.Area, view.IsFlipped, view.Timestamp) = (checkedArea, IsFlipped, Timestamp);
        return view;
    }

    /// <summary>
    /// The bytes from one row of a plane to the next, in what <see cref="Read"/> and <see cref="Write"/> return.
    /// </summary>
    public int GetStride(int plane = 0) => Store.Plane(plane).Stride;

    /// <summary>
    /// A whole plane, downloaded first if the texture is newer. Use the span before the next call on the frame.
    /// </summary>
    public ReadOnlySpan<byte> Read(int plane = 0) => Store.Plane(plane).Read();

    /// <summary>
    /// A whole plane to change, which makes its texture stale. Use the span before the next call on the frame, or the
    /// next draw.
    /// </summary>
    /// <param name="plane">The plane.</param>
    /// <param name="discard">A promise to write every pixel, which saves downloading a newer texture.</param>
    public Span<byte> Write(int plane = 0, bool discard = false) => Writable().Plane(plane).Write(discard);

    /// <summary>
    /// A plane's texture, uploaded first if the memory is newer. It follows later writes until the frame is released.
    /// </summary>
    public Texture GetTexture(int plane = 0) => Store.Plane(plane).GetTexture();

    /// <summary>
    /// A target over a plane's texture, until the frame is released. Each camera that draws into it makes the memory
    /// stale.
    /// </summary>
    public RenderTarget GetTarget(int plane = 0) => Writable().Plane(plane).GetTarget();

    /// <summary>
    /// Says that the caller has written directly to the memory or the native textures that this frame wraps.
    /// </summary>
    public void MarkChanged()
    {
        if (!Store.IsExternal)
        {
            throw new InvalidOperationException(
                $"The {this} wraps nothing, so only Write and drawing can change it, and those need no MarkChanged.");
        }

        foreach (var plane in Store.Planes)
        {
            plane.MarkChanged();
        }
    }

    /// <summary>
    /// Scales its area onto another frame's on the GPU, the right way up. Any format converts to one that is not YUV or
    /// grey; missing colours become 0 and a missing alpha 1.
    /// </summary>
    public void CopyTo(Frame target, Filter filter = Filter.Linear) => FrameCopier.Copy(this, target, filter);

    /// <summary>
    /// Gives a whole plane's bytes, without padding, to a plane that has as many, whatever its size and format: Rgba8
    /// as Rg8 of twice the width, say. If the texture is newer they stay on the GPU, except that with a float, packed,
    /// sRGB or Rgb plane on either side they pass through memory, which waits.
    /// </summary>
    public void CopyBytesTo(Frame target, int plane = 0, int targetPlane = 0) =>
        FrameCopier.CopyBytes(this, plane, target, targetPlane);

    /// <summary>A copy of its area, the right way up. YUV is converted to Rgba8 on the GPU.</summary>
    public Image ToImage() => FrameCopier.ToImage(this);

    /// <summary>Ends this lease, from any thread. A second call does nothing.</summary>
    public void Dispose() => _lease?.Pool.Release(_lease, _generation);

    /// <summary>Its size and format.</summary>
    public override string ToString() => IsAlive ? $"{Description} frame" : "released frame";

    internal FrameStore Writable() => Store.Borrowed is not { } texture ? Store : throw new InvalidOperationException(
        $"This frame only refers to the {texture}. " +
        $"Change that through the texture itself, or copy it to a rented frame.");

    private PixelRect Checked(PixelRect area) => !area.IsEmpty && Description.Whole.Contains(area)
        ? area
        : throw new ArgumentOutOfRangeException(
            nameof(area), $"The {this} cannot show {area}: an area lies inside the frame and is not empty.");
}
