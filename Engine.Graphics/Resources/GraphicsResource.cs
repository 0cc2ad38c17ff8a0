using Engine.Core.Data;

namespace Engine.Graphics.Resources;

/// <summary>
/// A description that needs no device and can be built on any thread. Each device that draws it keeps a copy, which is
/// freed once the resource is disposed or collected and the GPU has finished with it.
/// </summary>
public abstract class GraphicsResource : IDisposable
{
    private static readonly Lock _mirrorsLock = new();

    // A forgotten mirror leaves a hole, so that freeing allocates nothing.
    private Mirror?[] _mirrors = [];

    private protected GraphicsResource()
    {
    }

    /// <summary>Its name in errors and in tools. If you set it and never dispose the resource, its renderer says so on closing.</summary>
    public string Label
    {
        get;
        set => (field, IsLabelledByGame) = (value ?? throw new ArgumentNullException(nameof(value)), value.Length > 0);
    } = "";

    /// <summary>Whether it has been disposed. Drawing it then is an error.</summary>
    public bool IsDisposed { get; private set; }

    /// <summary>The bytes that it takes on all devices together.</summary>
    public long GpuBytes => _mirrors.Sum(mirror => mirror?.Bytes ?? 0);

    /// <summary>Whether it belongs to a frame that was released.</summary>
    internal bool IsReleased { get; set; }

    internal bool IsLabelledByGame { get; private set; }

    /// <summary>
    /// Sets <see cref="Label"/> on behalf of the engine or a module. The resource can then be left to the garbage
    /// collector without being reported as undisposed.
    /// </summary>
    public string BuiltInLabel
    {
        get => Label;
        set => (Label, IsLabelledByGame) = (value, false);
    }

    /// <summary>Frees its GPU memory without waiting for the garbage collector. Safe straight after a draw.</summary>
    public void Dispose()
    {
        if (!IsDisposed)
        {
            IsDisposed = true;
            OnDisposed();
            foreach (var mirror in _mirrors)
            {
                mirror?.Cache.Retire(mirror);
            }

            Edits.Note();
        }

        GC.SuppressFinalize(this);
    }

    /// <summary>Its type and label.</summary>
    public override string ToString() => Label.Length == 0 ? $"unlabelled {GetType().Name}" : $"{GetType().Name} \"{Label}\"";

    /// <summary>Its copy on one device, which may be out of date.</summary>
    internal T MirrorOn<T>(ResourceCache cache)
        where T : Mirror, new()
    {
        RequireUndisposed();
        foreach (var mirror in _mirrors)
        {
            if (mirror?.Cache == cache)
            {
                return (T)mirror;
            }
        }

        var created = new T { Cache = cache, Resource = new(this) };
        cache.Adopt(created);
        lock (_mirrorsLock)
        {
            _mirrors = [.. _mirrors.OfType<Mirror>(), created];
        }

        return created;
    }

    internal void Forget(Mirror mirror)
    {
        lock (_mirrorsLock)
        {
            for (var i = 0; i < _mirrors.Length; i++)
            {
                _mirrors[i] = _mirrors[i] == mirror ? null : _mirrors[i];
            }
        }
    }

    internal void RequireUndisposed()
    {
        if (IsDisposed || IsReleased)
        {
            throw new ObjectDisposedException(null, IsReleased
                ? $"The {this} is still in use, but its frame was released. Dispose the frame after the last draw that needs it."
                : $"The {this} was disposed but is still in use. Take it out of the scene first, or leave it to the garbage collector.");
        }
    }

    private protected virtual void OnDisposed()
    {
    }
}

/// <summary>What one device holds for one resource. It must not keep the resource alive.</summary>
internal abstract class Mirror
{
    public ResourceCache Cache { get; init; } = null!;

    public WeakReference<GraphicsResource> Resource { get; init; } = null!;

    public long Bytes { get; protected set; }

    public bool IsRetired { get; set; }

    public abstract void Release();
}
