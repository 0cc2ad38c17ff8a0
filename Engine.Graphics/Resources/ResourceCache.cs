using Engine.Core.Data;
using Engine.Core.Diagnostics;
using Engine.Graphics.Devices;

namespace Engine.Graphics.Resources;

/// <summary>
/// Everything that one device holds for resources. Mirrors are brought up to date and released outside passes.
/// </summary>
internal sealed class ResourceCache(Device device) : IDisposable
{
    private const long LeastGrowthToCollect = 128 << 20;

    private readonly HashSet<Mirror> _mirrors = [];
    private readonly Queue<Mirror> _retired = new();
    private readonly Lock _retiredLock = new();
    private readonly Dictionary<Sampler, DeviceSampler> _samplers = [];
    private readonly List<(DataContainer Data, long Version)> _toWipe = [];
    private readonly HashSet<string> _reported = [];
    private int _collectionsSeen;
    private long _bytesAfterCollecting;
    private long _edits = 1;
    private long _shapeEdits = 1;

    /// <summary>Tools put a filter here for the length of a frame, so do not keep it.</summary>
    public Device Device { get; set; } = device;

    /// <summary>Raised after each frame, before mirrors are released.</summary>
    public event Action? FrameEnded;

    /// <summary>Raised while the device still works.</summary>
    public event Action? Closing;

    public ResourcePool Pool { get; } = new(device);

    public PendingWrites PendingWrites { get; } = new();

    public TexturePainter Painter => field ??= new(this);

    public GeometryPool Geometry => field ??= new(this);

    /// <summary>Rises when a resource that has a copy on this device is edited or disposed. It is never 0.</summary>
    public long Edits => Volatile.Read(ref _edits);

    /// <summary>As <see cref="Edits"/>, for shapes and their buffers alone.</summary>
    public long ShapeEdits => Volatile.Read(ref _shapeEdits);

    public IReadOnlyCollection<Mirror> Mirrors => _mirrors;

    /// <summary>What its mirrors take together. They keep it up to date.</summary>
    public long Bytes { get; set; }

    /// <summary>Bytes sent to the device so far.</summary>
    public long UploadedBytes { get; private set; }

    public void Adopt(Mirror mirror)
    {
        _mirrors.Add(mirror);
        lock (_retiredLock)
        {
            // It may be retired in any frame, which must not allocate.
            _retired.EnsureCapacity(_mirrors.Count);
        }
    }

    /// <summary>From any thread.</summary>
    public void NoteEdit(bool isGeometry)
    {
        Interlocked.Increment(ref _edits);
        if (isGeometry)
        {
            Interlocked.Increment(ref _shapeEdits);
        }
    }

    /// <summary>From any thread.</summary>
    public void Retire(Mirror mirror)
    {
        lock (_retiredLock)
        {
            if (!mirror.IsRetired)
            {
                mirror.IsRetired = true;
                _retired.Enqueue(mirror);
            }
        }
    }

    public DeviceSampler SamplerFor(in Sampler sampler)
    {
        if (!_samplers.TryGetValue(sampler, out var created))
        {
            _samplers[sampler] = created = Device.CreateSampler(
                sampler with { MaxAnisotropy = Math.Min(sampler.MaxAnisotropy, Device.Capabilities.MaxAnisotropy) });
        }

        return created;
    }

    public void Write(DeviceBuffer buffer, int offset, ReadOnlySpan<byte> data)
    {
        if (!data.IsEmpty)
        {
            Device.WriteBuffer(buffer, offset, data);
            UploadedBytes += data.Length;
        }
    }

    public void Write(DeviceBuffer buffer, ReadOnlySpan<byte> table, ReadOnlySpan<(int Start, int End)> ranges) =>
        UploadedBytes += ranges.IsEmpty ? 0 : Device.WriteRanges(buffer, table, ranges);

    public void Write(DeviceTexture texture, in TextureRegion region, ReadOnlySpan<byte> data, int rowBytes)
    {
        Device.WriteTexture(texture, region, data, rowBytes);
        UploadedBytes += data.Length;
    }

    public void Write(DeviceTexture texture, in TextureRegion region, DeviceTransfer source, int rowBytes)
    {
        Device.Upload(source, rowBytes, texture, region);
        UploadedBytes += source.Size;
    }

    /// <summary>The bytes to upload for a resource. A wipeable container is wiped when the frame ends.</summary>
    public ReadOnlySpan<byte> Take(DataContainer data, GraphicsResource owner)
    {
        if (data.IsWiped)
        {
            throw new GraphicsException(
                $"The data of {owner} was wiped before this device could upload it. Create it with wipeable: " +
                $"false to use it on several devices.");
        }

        if (data.IsWipeable)
        {
            _toWipe.Add((data, data.Version));
        }

        return data.Read<byte>();
    }

    /// <summary>Warns of something that the device cannot do, the first time that it is asked to.</summary>
    public void ReportOnce(string message)
    {
        if (_reported.Add(message))
        {
            Log.Write(LogLevel.Warning, $"{Device.Capabilities.Backend}: {message}");
        }
    }

    public void EndFrame()
    {
        PendingWrites.Apply();
        WipeUploaded();
        RetireCollected();
        FrameEnded?.Invoke();
        Pool.EndFrame();
        ReleaseRetired();
        CollectIfGrown();
        Geometry.EndFrame();
    }

    public void ReleaseRetired()
    {
        while (NextRetired() is { } mirror)
        {
            if (_mirrors.Remove(mirror))
            {
                Release(mirror);
            }
        }
    }

    public void Dispose()
    {
        Device.IsClosing = true;
        Closing?.Invoke();
        foreach (var mirror in _mirrors)
        {
            Release(mirror);
        }

        foreach (var sampler in _samplers.Values)
        {
            sampler.Dispose();
        }

        Pool.Trim(0);
        Geometry.Dispose();
        Painter.Dispose();
        _mirrors.Clear();
        _samplers.Clear();
    }

    private static void Release(Mirror mirror)
    {
        mirror.Release();
        if (mirror.Resource.TryGetTarget(out var resource))
        {
            resource.Forget(mirror);
        }
    }

    private void WipeUploaded()
    {
        foreach (var (data, version) in _toWipe)
        {
            // An edit since the upload keeps the bytes until that has been uploaded too.
            if (data.IsWipeable && !data.IsKept && data.Version == version)
            {
                data.Dispose();
            }
        }

        _toWipe.Clear();
    }

    private void RetireCollected()
    {
        if (_collectionsSeen == GC.CollectionCount(0))
        {
            return;
        }

        _collectionsSeen = GC.CollectionCount(0);
        foreach (var mirror in _mirrors)
        {
            if (!mirror.Resource.TryGetTarget(out _))
            {
                Retire(mirror);
            }
        }
    }

    // A dropped resource is a few managed bytes, however much it holds on the device, so nothing else would start a
    // collection. The allowance grows with what is in use, so loading a large scene takes only a few.
    private void CollectIfGrown()
    {
        _bytesAfterCollecting = Math.Min(_bytesAfterCollecting, Bytes);
        var allowance = Math.Max(LeastGrowthToCollect, _bytesAfterCollecting / 2);
        if (Bytes - _bytesAfterCollecting <= allowance)
        {
            return;
        }

        // The young generations are cheap to try first. A shape's buffers can go only after the shape has.
        foreach (var generation in (ReadOnlySpan<int>)[1, 2, 2])
        {
            var mirrors = _mirrors.Count;
            GC.Collect(generation);
            RetireCollected();
            ReleaseRetired();
            if (Bytes - _bytesAfterCollecting <= allowance / 2 || (generation == 2 && _mirrors.Count == mirrors))
            {
                break;
            }
        }

        _bytesAfterCollecting = Bytes;
    }

    private Mirror? NextRetired()
    {
        lock (_retiredLock)
        {
            return _retired.TryDequeue(out var mirror) ? mirror : null;
        }
    }
}
