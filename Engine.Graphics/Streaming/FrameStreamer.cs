namespace Engine.Graphics.Streaming;

/// <summary>
/// Transfers that run while the game goes on. Frames reach a callback in the order in which they were added, and are
/// released when it returns: to keep one, take a <see cref="Frame.View"/>. Use it on the renderer's thread.
/// </summary>
public abstract class FrameStreamer : IDisposable
{
    private readonly Queue<(Frame Frame, Frame Into, long Fence)> _entries = new();
    private readonly Action<Frame> _arrived;
    private bool _isDisposed;

    private protected FrameStreamer(FramePool pool, Action<Frame> arrived, int depth)
    {
        ArgumentNullException.ThrowIfNull(pool);
        ArgumentNullException.ThrowIfNull(arrived);
        Pool = pool;
        _arrived = arrived;
        Depth = depth;
    }

    /// <summary>
    /// How many frames may be under way. Adding one more first delivers the oldest, waiting for it if need be; 0
    /// delivers at once.
    /// </summary>
    public int Depth
    {
        get;
        set =>
            field = value >= 0
                ? value
                : throw new ArgumentOutOfRangeException(nameof(value), value, "A queue's depth is 0 or more.");
    }

    /// <summary>The number of frames under way.</summary>
    public int Count => _entries.Count;

    private protected FramePool Pool { get; }

    /// <summary>Delivers the frames that have finished, and never waits.</summary>
    public void Poll()
    {
        Activate();
        while (_entries.TryPeek(out var oldest) && Pool.Device.HasFinished(oldest.Fence))
        {
            DeliverOldest();
            Pool.Activate();
        }
    }

    /// <summary>Waits for every frame under way, and delivers it.</summary>
    public void Flush()
    {
        Activate();
        DeliverDownTo(0);
    }

    /// <summary>Releases every frame under way, and delivers none.</summary>
    public void Clear()
    {
        while (_entries.TryDequeue(out var entry))
        {
            entry.Frame.Dispose();
            entry.Into.Dispose();
        }
    }

    /// <summary>Clears it for good.</summary>
    public void Dispose()
    {
        _isDisposed = true;
        Clear();
        GC.SuppressFinalize(this);
    }

    /// <summary>Delivering before the next transfer starts lets that reuse the buffer.</summary>
    private protected void MakeRoom()
    {
        Activate();
        DeliverDownTo(Math.Max(0, Depth - 1));

        // A callback may have used another renderer, or disposed the queue.
        Activate();
    }

    /// <summary>Takes over both leases.</summary>
    private protected void Enqueue(Frame frame, Frame into)
    {
        _entries.Enqueue((frame, into, Pool.Device.Submit()));
        DeliverDownTo(Depth);
    }

    private void Activate()
    {
        ObjectDisposedException.ThrowIf(_isDisposed, this);
        Pool.Activate();
    }

    private void DeliverDownTo(int count)
    {
        while (_entries.Count > count)
        {
            DeliverOldest();
        }
    }

    private void DeliverOldest()
    {
        var entry = _entries.Dequeue();
        using Frame frame = entry.Frame, into = entry.Into;

        // The last callback may have used another renderer.
        Pool.Activate();
        Pool.Device.Wait(entry.Fence);
        _arrived(Snapshots.Finish(frame, into));
    }
}

/// <summary>Reads frames back from the GPU without stalling it.</summary>
/// <param name="pool">Where its buffers come from.</param>
/// <param name="arrived">Is given each frame, which <see cref="Frame.Read"/> then returns with no wait.</param>
/// <param name="depth">
/// Its <see cref="FrameStreamer.Depth"/>. At 1, each download has a whole frame to finish, and all share one buffer.
/// </param>
public sealed class FrameDownloader(FramePool pool, Action<Frame> arrived, int depth = 1)
    : FrameStreamer(pool, arrived, depth)
{
    /// <summary>
    /// Starts downloading a frame's area as it is now; the source may change or be released at once. What arrives has
    /// the source's flip and timestamp, and tightly packed rows unless it is <paramref name="into"/>.
    /// </summary>
    /// <param name="source">The frame.</param>
    /// <param name="into">
    /// A frame of the area's size and format, such as wrapped memory, to fill on arrival; null for a mapped, pooled
    /// buffer.
    /// </param>
    public void Add(Frame source, Frame? into = null)
    {
        MakeRoom();
        var snapshot = Snapshots.Start(Pool, source, into);
        Enqueue(snapshot, into?.View() ?? default);
    }
}

/// <summary>Sends frames to the GPU ahead of the draw that needs them.</summary>
/// <param name="pool">A pool of the renderer.</param>
/// <param name="arrived">Is given each frame once the GPU has it.</param>
/// <param name="depth">Its <see cref="FrameStreamer.Depth"/>.</param>
public sealed class FrameUploader(FramePool pool, Action<Frame> arrived, int depth = 2)
    : FrameStreamer(pool, arrived, depth)
{
    /// <summary>
    /// Starts uploading the planes whose textures are stale. The queue holds its own view of the frame.
    /// </summary>
    public void Add(Frame frame)
    {
        MakeRoom();
        Pool.RequireSameRenderer(frame);
        foreach (var plane in frame.Store.Planes)
        {
            plane.GetMirror();
        }

        Enqueue(frame.View(), default);
    }
}
