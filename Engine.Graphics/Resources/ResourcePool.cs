using Engine.Graphics.Devices;

namespace Engine.Graphics.Resources;

internal enum PoolKind
{
    /// <summary>A <see cref="DeviceTexture"/> that a render target keeps to itself.</summary>
    Attachment,
    Texture,
    TextureWithDepth,
    Download,
    Upload,
    Memory,
    Vertices,
    Instances,
    Indices,
}

/// <summary>Resources with equal keys can stand in for each other.</summary>
internal readonly record struct PoolKey(PoolKind Kind, int Size, TextureDescription Texture = default)
{
    public int Stride { get; init; }

    public VertexFormat? Format { get; init; }
}

internal abstract class Pooled(PoolKey key, long bytes)
{
    public PoolKey Key => key;

    public long Bytes => bytes;

    /// <summary>The GPU may use it until this fence.</summary>
    public long Fence { get; set; }

    public long IdleSince { get; set; }

    /// <summary>On the device's thread, outside a pass.</summary>
    public abstract void Delete();
}

/// <summary>
/// Keeps one device's released resources for reuse. Any thread may take and return; only the device's deletes.
/// </summary>
internal sealed class ResourcePool(Device device)
{
    private readonly Lock _lock = new();

    // The longest idle come first.
    private readonly List<Pooled> _idle = [];
    private readonly List<Pooled> _doomed = [];
    private long _frame;

    public long MemoryBudget { get; set; } = 256 << 20;

    public int IdleFrames { get; set; } = 120;

    public long Created { get; private set; }

    public long Reused { get; private set; }

    public long Deleted { get; private set; }

    public int IdleCount => _idle.Count;

    public long IdleBytes { get; private set; }

    /// <summary>An idle resource that the GPU has finished with, or else a new one.</summary>
    public T Take<T, TState>(in PoolKey key, TState state, Func<PoolKey, TState, T> create)
        where T : Pooled
    {
        lock (_lock)
        {
            // Newest first, so that the leftovers of a burst expire. Polling the GPU instead of trusting only the
            // fences that were waited for would make a steady loop's needs depend on timing.
            for (var i = _idle.Count - 1; i >= 0; i--)
            {
                if (_idle[i].Fence <= device.WaitedFence && _idle[i].Key == key)
                {
                    Reused++;
                    return (T)Remove(i);
                }
            }
        }

        var created = create(key, state);
        lock (_lock)
        {
            Created++;

            // It may return or expire in any frame, which must not allocate.
            var alive = (int)(Created - Deleted);
            _idle.EnsureCapacity(alive);
            _doomed.EnsureCapacity(alive + _doomed.Count);
        }

        return created;
    }

    public void Return(Pooled resource, bool delete = false)
    {
        lock (_lock)
        {
            if (delete || resource.Bytes > MemoryBudget)
            {
                Doom(resource);
                return;
            }

            resource.IdleSince = _frame;
            _idle.Add(resource);
            IdleBytes += resource.Bytes;
            Shrink(MemoryBudget);
        }
    }

    public void EndFrame()
    {
        lock (_lock)
        {
            _frame++;
            while (_idle.Count > 0 && _frame - _idle[0].IdleSince > IdleFrames)
            {
                Doom(Remove(0));
            }
        }

        Trim(MemoryBudget);
    }

    /// <summary>Deletes idle resources down to a number of bytes, and all that was waiting to be deleted.</summary>
    public void Trim(long bytes)
    {
        lock (_lock)
        {
            Shrink(bytes);
            _doomed.ForEach(static resource => resource.Delete());
            _doomed.Clear();
        }
    }

    private void Shrink(long bytes)
    {
        while (IdleBytes > bytes)
        {
            Doom(Remove(0));
        }
    }

    private Pooled Remove(int index)
    {
        var resource = _idle[index];
        _idle.RemoveAt(index);
        IdleBytes -= resource.Bytes;
        return resource;
    }

    private void Doom(Pooled resource)
    {
        Deleted++;
        if (resource.Key.Kind != PoolKind.Memory)
        {
            _doomed.Add(resource);
        }
    }
}
