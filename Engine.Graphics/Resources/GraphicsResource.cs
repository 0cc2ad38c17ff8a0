using Engine.Core.Data;

namespace Engine.Graphics.Resources;

/// <summary>
/// A description that needs no device and can be built on any thread. Each device that draws it keeps a copy, which is
/// freed once the resource is disposed or collected and the GPU has finished with it.
/// </summary>
public abstract class GraphicsResource : IDisposable, IEditWatcher
{
    private static readonly Lock _mirrorsLock = new();

    // A forgotten mirror leaves a hole, so that freeing allocates nothing.
    private Mirror?[] _mirrors = [];
    private EditWatchers? _watchers;
    private long _editCount = 1;
    private bool _watchesParts;

    private protected GraphicsResource()
    {
    }

    /// <summary>
    /// Its name in errors and in tools. If you set it and never dispose the resource, its renderer says so on closing.
    /// </summary>
    public string Label
    {
        get;
        set => (field, IsLabelledByGame) = (value ?? throw new ArgumentNullException(nameof(value)), value.Length > 0);
    } = "";

    /// <summary>Whether it has been disposed. Drawing it then is an error.</summary>
    public bool IsDisposed { get; private set; }

    /// <summary>The bytes that it takes on all devices together.</summary>
    public long GpuBytes => _mirrors.Sum(mirror => mirror?.Bytes ?? 0);

    /// <summary>Whether it belongs to a frame or lease that was released.</summary>
    internal bool IsReleased { get; set; }

    /// <summary>
    /// Rises with each edit to it or its parts, once it is watched or has a copy on a device. It is never 0.
    /// </summary>
    internal long EditCount => Volatile.Read(ref _editCount);

    /// <summary>Whether an edit to it counts towards <see cref="ResourceCache.ShapeEdits"/>.</summary>
    private protected virtual bool IsGeometry => false;

    /// <summary>Its copies on devices, with holes.</summary>
    private protected ReadOnlySpan<Mirror?> Mirrors => _mirrors;

    /// <summary>Whether <see cref="WatchParts"/> has run, so that a part added later must be watched too.</summary>
    private protected bool WatchesParts => Volatile.Read(ref _watchesParts);

    internal bool IsLabelledByGame { get; private set; }

    /// <summary>
    /// Sets <see cref="Label"/> on behalf of the engine or a module. The resource can then be left to the garbage
    /// collector without being reported as undisposed.
    /// </summary>
    public string BuiltInLabel
    {
        get => Label;
        set
        {
            Label = value;
            IsLabelledByGame = false;
        }
    }

    /// <summary>Frees its GPU memory without waiting for the garbage collector. Safe straight after a draw.</summary>
    public void Dispose()
    {
        if (!IsDisposed)
        {
            IsDisposed = true;
            OnDisposed();
            NoteEdit();
            foreach (var mirror in _mirrors)
            {
                mirror?.Cache.Retire(mirror);
            }
        }

        GC.SuppressFinalize(this);
    }

    /// <summary>Its type and label.</summary>
    public override string ToString() =>
        Label.Length == 0 ? $"unlabelled {GetType().Name}" : $"{GetType().Name} \"{Label}\"";

    /// <summary>One of its parts was edited.</summary>
    void IEditWatcher.Edited() => NoteEdit();

    /// <summary>
    /// Tells <paramref name="watcher"/> when it or its data is edited, and when it is disposed. The watcher is held
    /// weakly, so its owner must keep it alive. One that is added twice must be removed twice.
    /// </summary>
    internal void Watch(IEditWatcher watcher)
    {
        StartWatchingParts();
        EditWatchers.Add(ref _watchers, watcher);
    }

    /// <summary>Searches all its watchers, so keep those few: one for each world, not for each entity.</summary>
    internal void Unwatch(IEditWatcher watcher) => _watchers?.Remove(watcher);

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
        Add(created);
        return created;
    }

    internal void MarkReleased()
    {
        IsReleased = true;
        NoteEdit();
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
                ? $"The {this} is still in use, but its frame was released, or its lease. " +
                    $"Dispose that after the last draw that needs it."
                : $"The {this} was disposed but is still in use. " +
                    $"Take it out of the scene first, or leave it to the garbage collector.");
        }
    }

    /// <summary>Lets go of its copies on all devices, which are made anew when it is next drawn.</summary>
    private protected void RetireMirrors()
    {
        NoteEdit();
        foreach (var mirror in _mirrors.OfType<Mirror>())
        {
            Forget(mirror);
            mirror.Cache.Retire(mirror);
        }
    }

    private protected virtual void OnDisposed()
    {
    }

    /// <summary>
    /// Starts to watch the containers or buffers that it is made of. One that nobody uses never does.
    /// </summary>
    private protected virtual void WatchParts()
    {
    }

    private protected void NoteEdit()
    {
        Interlocked.Increment(ref _editCount);
        foreach (var mirror in _mirrors)
        {
            mirror?.Cache.NoteEdit(IsGeometry);
        }

        _watchers?.Notify();
    }

    private void StartWatchingParts()
    {
        if (!Interlocked.Exchange(ref _watchesParts, true))
        {
            WatchParts();
        }
    }

    private void Add(Mirror mirror)
    {
        StartWatchingParts();
        mirror.Cache.Adopt(mirror);
        lock (_mirrorsLock)
        {
            _mirrors = [.. _mirrors.OfType<Mirror>(), mirror];
        }
    }
}

/// <summary>What one device holds for one resource. It must not keep the resource alive.</summary>
internal abstract class Mirror
{
    public ResourceCache Cache { get; init; } = null!;

    public WeakReference<GraphicsResource> Resource { get; init; } = null!;

    public long Bytes
    {
        get;
        protected set
        {
            Cache.Bytes += value - field;
            field = value;
        }
    }

    public bool IsRetired { get; set; }

    public abstract void Release();
}
