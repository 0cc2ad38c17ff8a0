using System.Runtime.CompilerServices;
using Engine.Graphics.Devices;
using Engine.Graphics.Resources;

namespace Engine.Graphics.Streaming;

public sealed partial class FramePool
{
    /// <summary>
    /// A buffer of <paramref name="count"/> vertices with undefined contents. A released one is reused if it has the
    /// same count, stride and <paramref name="format"/> object.
    /// </summary>
    public BufferLease<VertexBuffer> RentVertices<T>(int count, VertexFormat format, bool perInstance = false)
        where T : unmanaged
    {
        ArgumentNullException.ThrowIfNull(format);
        var key = KeyFor<T>(perInstance ? PoolKind.Instances : PoolKind.Vertices, count) with { Format = format };
        return new(RentBuffer(key, static key =>
            VertexBuffer.Allocate<T>(
                key.Size / key.Stride, key.Format!, BufferUsage.Stream, key.Kind == PoolKind.Instances)));
    }

    /// <summary>
    /// A buffer of <paramref name="count"/> indices, all zero. A released one of that count and size is reused.
    /// </summary>
    public BufferLease<IndexBuffer> RentIndices<T>(int count)
        where T : unmanaged, IBinaryInteger<T>
    {
        var pooled = RentBuffer(
            KeyFor<T>(PoolKind.Indices, count),
            static key => IndexBuffer.Allocate<T>(key.Size / key.Stride, BufferUsage.Stream));

        // The last user's indices could lie outside the next shape's vertices.
        pooled.Buffer.Data.Write<byte>().Clear();
        return new(pooled);
    }

    private static PoolKey KeyFor<T>(PoolKind kind, int count)
    {
        var stride = Unsafe.SizeOf<T>();
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(count);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(count, Array.MaxLength / stride);
        return new(kind, count * stride) { Stride = stride };
    }

    private PooledBuffer RentBuffer(in PoolKey key, Func<PoolKey, GeometryBuffer> create)
    {
        ObjectDisposedException.ThrowIf(_isDisposed, this);
        var pooled = Resources.Take(
            key,
            (Create: create, Pool: Resources),
            static (key, state) => new PooledBuffer(key, state.Create(key), state.Pool));
        pooled.Buffer.IsReleased = false;
        pooled.Buffer.BuiltInLabel = "pooled";
        return pooled;
    }
}
