using Engine.Core.Maths;
using Engine.Graphics.Resources;

namespace Engine.Graphics.Streaming;

/// <summary>
/// What the views of one frame share. The pool recycles these objects, so that leasing allocates nothing.
/// </summary>
internal sealed class FrameStore
{
    private readonly FramePlane[] _planes;
    private RenderTarget?[] _nativeTargets = [];

    public FrameStore(FramePool pool) => (Pool, _planes) = (pool, [new(this, 0), new(this, 1), new(this, 2)]);

    public FramePool Pool { get; }

    public FrameDescription Description { get; private set; }

    public ReadOnlySpan<FramePlane> Planes => _planes.AsSpan(0, Description.Format.PlaneCount);

    public int LeaseCount { get; set; }

    public bool HasDepth { get; set; }

    public int Samples { get; set; }

    public bool PrefersDeletion { get; set; }

    /// <summary>Whether the caller supplied its memory or its textures.</summary>
    public bool IsExternal { get; set; }

    /// <summary>An engine texture that it only refers to.</summary>
    public Texture? Borrowed { get; set; }

    public bool IsBorrowed => Borrowed is not null;

    public Texture[] NativeTextures { get; private set; } = [];

    public object? Tag { get; set; }

    public Action<object?>? Release { get; set; }

    public void Open(in FrameDescription description)
    {
        Description = description;
        HasDepth = false;
        Samples = 1;
        PrefersDeletion = false;
        IsExternal = false;
        foreach (var plane in Planes)
        {
            plane.Open();
        }
    }

    public FramePlane Plane(int index)
    {
        Description.CheckPlane(index);
        return _planes[index];
    }

    public void WrapNative(ReadOnlySpan<uint> names)
    {
        (NativeTextures, _nativeTargets) = (new Texture[names.Length], new RenderTarget[names.Length]);
        for (var i = 0; i < names.Length; i++)
        {
            NativeTextures[i] = Texture.FromNative(
                names[i], _planes[i].Texels.Width, _planes[i].Texels.Height, Description.Format.OnDevice(i));
            NativeTextures[i].BuiltInLabel = "frame";
            _planes[i].Wrap(NativeTextures[i]);
        }
    }

    public RenderTarget NativeTarget(int plane) =>
        _nativeTargets[plane] ??= new([new(NativeTextures[plane])], depth: false) { BuiltInLabel = "frame" };

    public void Close()
    {
        foreach (var plane in Planes)
        {
            plane.Close();
        }

        for (var i = 0; i < NativeTextures.Length; i++)
        {
            _nativeTargets[i]?.Dispose();
            NativeTextures[i]?.Dispose();
        }

        NativeTextures = [];
        _nativeTargets = [];
        Borrowed = null;
        Tag = null;
        Release = null;
    }
}

/// <summary>
/// One hold on a store, with its own view of it. A <see cref="Frame"/> is valid while the generations agree.
/// </summary>
internal sealed class FrameLease(FramePool pool)
{
    public FramePool Pool => pool;

    public int Generation { get; set; }

    /// <summary>Null while the lease is free.</summary>
    public FrameStore Store { get; set; } = null!;

    public PixelRect Area { get; set; }

    public bool IsFlipped { get; set; }

    public TimeSpan Timestamp { get; set; }

    /// <summary>If set, the pool releases the lease once this object has been collected.</summary>
    public WeakReference? Holder { get; set; }
}
