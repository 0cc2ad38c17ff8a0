using System.Diagnostics;
using Engine.Graphics.Devices;
using Engine.Graphics.Rendering;
using Engine.Graphics.Resources;

namespace Engine.Graphics.Streaming;

/// <summary>
/// Leases frames, and keeps their textures, targets and buffers for reuse once the GPU has finished with them. Each
/// renderer has one as <c>renderer.Pool</c>. Any thread may rent a frame or wrap memory, fill it and release it.
/// </summary>
public sealed partial class FramePool : IDisposable
{
    private readonly Lock _lock = new();
    private readonly List<FrameLease> _leases = [];
    private readonly Stack<FrameLease> _freeLeases = new();
    private readonly Stack<FrameStore> _freeStores = new();
    private readonly Queue<(long Fence, Action<object?> Release, object? Tag)> _nativeReleases = new();
    private readonly long _start = Stopwatch.GetTimestamp();
    private long _lastTicks;
    private int _collectionsSeen;
    private bool _isDisposed;

    /// <summary>
    /// A private pool, with its own budget and statistics. It is disposed with the renderer at the latest.
    /// </summary>
    public FramePool(Renderer renderer)
        : this(renderer, new((renderer ?? throw new ArgumentNullException(nameof(renderer))).Device))
    {
    }

    internal FramePool(Renderer renderer, ResourcePool resources)
    {
        renderer.Activate();
        Renderer = renderer;
        Resources = resources;
        Cache.FrameEnded += EndFrame;
        Cache.Closing += Close;
    }

    /// <summary>
    /// The most bytes kept idle; 256 MiB at first. Beyond that, the longest idle resources are deleted.
    /// </summary>
    public long MemoryBudget
    {
        get => Resources.MemoryBudget;
        set =>
            Resources.MemoryBudget = value >= 0
                ? value
                : throw new ArgumentOutOfRangeException(nameof(value), value, "A pool's budget is 0 bytes or more.");
    }

    /// <summary>For how many of the renderer's frames an idle resource is kept; 120 at first.</summary>
    public int IdleFrames
    {
        get => Resources.IdleFrames;
        set =>
            Resources.IdleFrames = value >= 0
                ? value
                : throw new ArgumentOutOfRangeException(
                    nameof(value), value, "A pool keeps idle resources for 0 frames or more.");
    }

    /// <summary>What it holds and has done.</summary>
    public PoolStatistics Statistics => new()
    {
        Leases = _leases.Count - _freeLeases.Count,
        Created = Resources.Created,
        Reused = Resources.Reused,
        Deleted = Resources.Deleted,
        Idle = Resources.IdleCount,
        IdleBytes = Resources.IdleBytes,
        UploadedBytes = UploadedBytes,
        DownloadedBytes = DownloadedBytes,
    };

    internal Renderer Renderer { get; }

    internal ResourcePool Resources { get; }

    internal Device Device => Renderer.Device;

    internal ResourceCache Cache => Renderer.Cache;

    internal long UploadedBytes { get; set; }

    internal long DownloadedBytes { get; set; }

    private bool IsShared => Resources == Cache.Pool;

    /// <summary>Deletes every idle resource now.</summary>
    public void Trim()
    {
        Activate();
        Collect(0);
    }

    /// <summary>Releases every frame of a private pool, and deletes its resources.</summary>
    /// <exception cref="InvalidOperationException">This is the renderer's own pool.</exception>
    public void Dispose()
    {
        if (!_isDisposed)
        {
            Activate();
            if (IsShared)
            {
                throw new InvalidOperationException(
                    "The renderer's own pool is disposed with the renderer. " +
                    "Call Trim to empty it, or make a private one with new FramePool(renderer).");
            }

            Close();
        }
    }

    internal void Activate()
    {
        ObjectDisposedException.ThrowIf(_isDisposed, this);
        Renderer.Activate();
    }

    /// <summary>Frees what was deleted. A tool may lease many frames and never draw one.</summary>
    internal void Collect(long? idleBytes = null)
    {
        // A target's hidden textures return to the renderer's pool only as its mirror is released.
        Resources.Trim(idleBytes ?? MemoryBudget);
        Cache.ReleaseRetired();
        Resources.Trim(idleBytes ?? MemoryBudget);
    }

    internal void RequireSameRenderer(Frame frame)
    {
        if (frame.Lease.Pool.Renderer != Renderer)
        {
            throw new ArgumentException(
                $"The {frame} belongs to another renderer. " +
                $"Rent a frame from this one's pool and write the pixels to it.",
                nameof(frame));
        }
    }

    internal Frame NewLease(FrameStore store)
    {
        lock (_lock)
        {
            ObjectDisposedException.ThrowIf(_isDisposed, this);
            if (!_freeLeases.TryPop(out var lease))
            {
                _leases.Add(lease = new(this));
                _freeLeases.EnsureCapacity(_leases.Count);
                _freeStores.EnsureCapacity(_leases.Count);
            }

            store.LeaseCount++;
            _lastTicks = Math.Max(_lastTicks + 1, Stopwatch.GetElapsedTime(_start).Ticks);
            (lease.Store, lease.Area, lease.IsFlipped, lease.Timestamp) =
                (store, store.Description.Whole, false, new(_lastTicks));
            return new(lease);
        }
    }

    internal void Release(FrameLease lease, int generation)
    {
        Action<object?>? release;
        object? tag;
        lock (_lock)
        {
            if (lease.Generation != generation)
            {
                return;
            }

            var store = lease.Store;
            (lease.Generation, lease.Store, lease.Holder) = (generation + 1, null!, null);
            _freeLeases.Push(lease);
            if (--store.LeaseCount > 0)
            {
                return;
            }

            release = store.Release;
            tag = store.Tag;
            if (release is not null && store.NativeTextures.Length > 0)
            {
                _nativeReleases.Enqueue((Device.PendingFence, release, tag));
                release = null;
            }

            store.Close();
            _freeStores.Push(store);
        }

        release?.Invoke(tag);
    }

    private Frame NewFrame(in FrameDescription description)
    {
        description.Check();
        lock (_lock)
        {
            var store = _freeStores.TryPop(out var free) ? free : new(this);
            store.Open(description);
            return NewLease(store);
        }
    }

    private void EndFrame()
    {
        if (_collectionsSeen != GC.CollectionCount(0))
        {
            _collectionsSeen = GC.CollectionCount(0);
            ReleaseLeases(onlyAbandoned: true);
        }

        ReleaseNativeTextures();
        if (!IsShared)
        {
            Resources.EndFrame();
        }
    }

    private void Close()
    {
        lock (_lock)
        {
            _isDisposed = true;
        }

        Cache.FrameEnded -= EndFrame;
        Cache.Closing -= Close;
        ReleaseLeases(onlyAbandoned: false);
        Device.WaitIdle();
        ReleaseNativeTextures();
        Collect(0);
    }

    private void ReleaseLeases(bool onlyAbandoned)
    {
        for (var i = 0; i < _leases.Count; i++)
        {
            Frame frame;
            lock (_lock)
            {
                var lease = _leases[i];
                frame = (onlyAbandoned ? lease.Holder is { IsAlive: false } : lease.Store is not null)
                    ? new(lease)
                    : default;
            }

            frame.Dispose();
        }
    }

    private void ReleaseNativeTextures()
    {
        while (true)
        {
            (long Fence, Action<object?> Release, object? Tag) next;
            lock (_lock)
            {
                if (!_nativeReleases.TryPeek(out next) || next.Fence > Device.WaitedFence)
                {
                    return;
                }

                _nativeReleases.Dequeue();
            }

            next.Release(next.Tag);
        }
    }
}
