using Engine.Core.Data;
using Engine.Graphics.Devices;

namespace Engine.Graphics.Resources;

/// <summary>
/// One device's only copy of a vertex or index buffer: a buffer of its own, or part of a pooled page.
/// </summary>
internal sealed class BufferMirror : Mirror, IWritableMirror
{
    private DataContainer? _uploaded;
    private long _version;
    private int _length;

    /// <summary>It is a different object after the source has changed size.</summary>
    public DeviceBuffer? Buffer { get; private set; }

    /// <summary>Where its bytes start in <see cref="Buffer"/>.</summary>
    public int Offset { get; private set; }

    /// <summary>Null when it is not pooled.</summary>
    public GeometryBlock? Block { get; private set; }

    /// <summary>The device's copy, up to date.</summary>
    public static BufferMirror Sync(GeometryBuffer source, ResourceCache cache)
    {
        var mirror = source.MirrorOn<BufferMirror>(cache);
        mirror.Sync(source);
        return mirror;
    }

    /// <summary>
    /// Pools the vertex buffers of one shape at one base vertex, unless some of them already have a place.
    /// </summary>
    public static void PlaceTogether(ReadOnlySpan<VertexBuffer> buffers, ResourceCache cache)
    {
        Span<int> strides = stackalloc int[buffers.Length];
        var count = 0;
        for (var i = 0; i < buffers.Length; i++)
        {
            if (!cache.Geometry.Accepts(buffers[i]) || buffers[i].MirrorOn<BufferMirror>(cache).HasRoomFor(buffers[i]))
            {
                return;
            }

            strides[i] = buffers[i].Stride;
            count = Math.Max(count, buffers[i].Count);
        }

        var block = cache.Geometry.Allocate(BufferKind.Vertex, strides, count);
        for (var i = 0; i < buffers.Length; i++)
        {
            buffers[i].MirrorOn<BufferMirror>(cache).MoveInto(block, i, buffers[i]);
        }
    }

    public bool Holds(DataContainer data) => _uploaded == data;

    public void Apply(in WritePlace place, ReadOnlySpan<byte> bytes)
    {
        if (_uploaded is not null)
        {
            Cache.Write(Buffer!, Offset + place.Offset, bytes);
        }
    }

    public override void Release()
    {
        if (Block is null)
        {
            Buffer?.Dispose();
        }

        Block?.Release();
        Block = null;
        Buffer = null;
        Offset = 0;
        Bytes = 0;
        _uploaded = null;
    }

    private bool HasRoomFor(GeometryBuffer source) => Buffer is not null && _length == source.Data.Length;

    private void Sync(GeometryBuffer source)
    {
        source.RequireUsable();
        Cache.PendingWrites.Apply();
        var data = source.Data;
        if (data == _uploaded && data.Version == _version)
        {
            return;
        }

        var bytes = Cache.Take(data, source);
        if (!HasRoomFor(source))
        {
            Place(source);
        }

        Span<(int Offset, int Length)> ranges = stackalloc (int, int)[RangeLog.Capacity];
        var count = data.TakeChanges(ref _version, ranges);
        if (data != _uploaded)
        {
            _uploaded = data;
            Cache.Write(Buffer!, Offset, bytes);
            return;
        }

        foreach (var (offset, length) in ranges[..count])
        {
            Cache.Write(Buffer!, Offset + offset, bytes.Slice(offset, length));
        }
    }

    private void Place(GeometryBuffer source)
    {
        var kind = source is IndexBuffer ? BufferKind.Index : BufferKind.Vertex;
        if (Cache.Geometry.Accepts(source))
        {
            MoveInto(Cache.Geometry.Allocate(kind, [source.Stride], source.Count), 0, source);
            return;
        }

        Release();
        _length = source.Data.Length;
        var size = Math.Max(16, (_length + 3) & ~3);
        Buffer = Cache.Device.CreateBuffer(kind, size, source.Usage, source.Label);
        Bytes = size;
    }

    private void MoveInto(GeometryBlock block, int column, GeometryBuffer source)
    {
        Release();
        Block = block;
        Buffer = block.Page.Columns[column];
        Offset = block.First * source.Stride;
        _length = source.Data.Length;
        Bytes = _length;
    }
}
