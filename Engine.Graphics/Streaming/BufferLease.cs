using Engine.Core.Data;
using Engine.Graphics.Resources;

namespace Engine.Graphics.Streaming;

/// <summary>A hold on a pooled vertex or index buffer. Copies of this value are the same lease.</summary>
public readonly record struct BufferLease<TBuffer> : IDisposable
    where TBuffer : GeometryBuffer
{
    private readonly PooledBuffer? _pooled;
    private readonly int _generation;

    internal BufferLease(PooledBuffer pooled)
    {
        _pooled = pooled;
        _generation = pooled.Generation;
    }

    /// <summary>False once it has been disposed, and for the default value.</summary>
    public bool IsAlive => _pooled is not null && _pooled.Generation == _generation;

    /// <summary>The buffer. Do not keep it past the lease: the pool gives it to someone else.</summary>
    public TBuffer Buffer => IsAlive
        ? (TBuffer)_pooled!.Buffer
        : throw new ObjectDisposedException(
            null, "This lease has ended, or is the default value. Rent a buffer from a FramePool.");

    /// <summary>Returns the buffer to its pool, from any thread. A second call does nothing.</summary>
    public void Dispose() => _pooled?.Release(_generation);

    /// <summary>Its buffer's type and label.</summary>
    public override string ToString() => IsAlive ? $"lease on {Buffer}" : "ended lease";
}

/// <summary>A buffer that keeps its memory, on both sides, from one lease to the next.</summary>
internal sealed class PooledBuffer(PoolKey key, GeometryBuffer buffer, ResourcePool pool) : Pooled(key, key.Size)
{
    private readonly DataContainer _ownData = buffer.Data;
    private int _generation;

    public GeometryBuffer Buffer => buffer;

    public int Generation => Volatile.Read(ref _generation);

    public void Release(int generation)
    {
        if (Interlocked.CompareExchange(ref _generation, generation + 1, generation) == generation)
        {
            var isSpoilt = buffer.IsDisposed || buffer.IsMapped || buffer.Data != _ownData || _ownData.IsWipeable ||
                _ownData.IsWiped;
            buffer.MarkReleased();
            pool.Return(this, delete: isSpoilt);
        }
    }

    public override void Delete() => buffer.Dispose();
}
