using Engine.Core.Data;
using Engine.Core.Diagnostics;
using Engine.Core.Ecs;
using Engine.Graphics.Devices;
using Engine.Graphics.Models;

namespace Engine.Graphics.Assets;

/// <summary>Loads a game's files by name, each of them once. Loading and naming are safe on any thread.</summary>
/// <example><code>var hero = app.Assets.Load&lt;Texture&gt;("sprites/hero.png");</code></example>
public sealed partial class AssetLibrary : IDisposable
{
    private readonly Lock _lock = new();
    private readonly Dictionary<Type, AssetType> _types = [];

    // One file can be loaded as several types, such as Image and Texture.
    private readonly Dictionary<string, List<AssetEntry>> _entries = [];

    // The background loads since the library was last idle.
    private readonly List<AssetEntry> _batch = [];
    private AssetSource? _source;
    private bool _isDisposed;

    /// <summary>A library apart from any world's. Most games use <c>app.Assets</c>.</summary>
    /// <param name="source">Where its files are; null for the game's <c>assets</c> folder.</param>
    public AssetLibrary(AssetSource? source = null)
        : this(source, null)
    {
    }

    internal AssetLibrary(AssetSource? source, World? world)
    {
        _source = source;
        BuiltInAssetTypes.Register(this, world);
    }

    /// <summary>
    /// Where its files are: the game's <c>assets</c> folder unless set. The library does not dispose it.
    /// </summary>
    /// <exception cref="DirectoryNotFoundException">It was not set, and the game has no such folder.</exception>
    public AssetSource Source
    {
        get => _source ??= AssetSource.Folder(
            AssetFolder.Find(AppContext.BaseDirectory, AppContext.GetData("EntryPointFileDirectoryPath") as string));
        set
        {
            ArgumentNullException.ThrowIfNull(value);
            if (value != _source && Array.Find(AllEntries(), entry => entry.Request is not null) is { } loaded)
            {
                throw new InvalidOperationException(
                    $"The {loaded} came from {_source}. Set Source before loading, or call UnloadAll first.");
            }

            _source = value;
        }
    }

    /// <summary>
    /// The sampler that textures start with. Set it to <see cref="Sampler.NearestClamp"/> for pixel art.
    /// </summary>
    public Sampler TextureSampler { get; set; }

    /// <summary>Whether textures get mip levels where their files have none: true unless set.</summary>
    public bool GeneratesMipmaps { get; set; } = true;

    /// <summary>How models are loaded.</summary>
    public ModelOptions ModelOptions
    {
        get;
        set => field = value ?? throw new ArgumentNullException(nameof(value));
    } = new();

    /// <summary>Whether anything that was given to <see cref="LoadAsync"/> is unfinished.</summary>
    public bool IsLoading
    {
        get
        {
            lock (_lock)
            {
                return _batch.Exists(static entry => !entry.IsFinished);
            }
        }
    }

    /// <summary>
    /// How much is done, from 0 to 1, of the background loads since it was last idle. Each counts the same.
    /// </summary>
    public float Progress
    {
        get
        {
            lock (_lock)
            {
                var done = 0f;
                foreach (var entry in _batch)
                {
                    done += entry.IsFinished ? 1 : Math.Min(entry.Request!.Progress, 0.99f);
                }

                return _batch.Count == 0 ? 1 : done / _batch.Count;
            }
        }
    }

    /// <summary>Teaches it a type, in place of any loader that the type had. What is loaded stays.</summary>
    /// <returns>This library.</returns>
    public AssetLibrary Register(AssetType type)
    {
        ArgumentNullException.ThrowIfNull(type);
        lock (_lock)
        {
            _types[type.Type] = type;
        }

        return this;
    }

    /// <summary>
    /// The asset of this name, which is read the first time and shared from then on. A failure is not kept.
    /// </summary>
    /// <typeparam name="T">Texture, Model, ShaderProgram, Font, or another type that is registered.</typeparam>
    /// <param name="name">A file of <see cref="Source"/>, a part of one, or a name that was given to
    /// <see cref="Add"/>.</param>
    /// <exception cref="FileNotFoundException">There is no such file or part.</exception>
    public T Load<T>(string name)
        where T : class => (T)Load(typeof(T), name);

    /// <summary>The same as <see cref="Load{T}"/>, for a type that is known only as the program runs.</summary>
    public object Load(Type type, string name)
    {
        var (entry, part) = Resolve(type, name);
        if (entry.IsLoadingOnThisThread)
        {
            throw new InvalidDataException(
                $"The {entry} needs itself in order to load. Break the cycle of references.");
        }

        // A background load that has not begun is done here, and one that has is waited for.
        Read(entry);
        return Select(entry, entry.Result.Task.GetAwaiter().GetResult(), part, type);
    }

    /// <summary>
    /// Starts to load on a pool thread. Watch <see cref="IsLoading"/> and <see cref="Progress"/>, and then
    /// <see cref="Load{T}"/> returns at once. A failure goes to the task and to the log.
    /// </summary>
    public Task<T> LoadAsync<T>(string name)
        where T : class
    {
        var (entry, part) = Resolve(typeof(T), name);
        if (TryAddToBatch(entry))
        {
            _ = Task.Run(() => ReadInBackground(entry));
        }

        return SelectWhenReady();

        async Task<T> SelectWhenReady() =>
            (T)Select(entry, await entry.Result.Task.ConfigureAwait(false), part, typeof(T));
    }

    /// <summary>Whether an asset of this name is ready, as any type.</summary>
    public bool IsLoaded(string name)
    {
        lock (_lock)
        {
            return _entries.TryGetValue(AssetSource.Normalize(name), out var entries)
                && entries.Exists(static entry => entry.IsFinished);
        }
    }

    /// <summary>
    /// Forgets a name, and disposes what was loaded under it, so take that out of the scene first. A load that is
    /// under way is cancelled. What was given to <see cref="Add"/> is not disposed.
    /// </summary>
    /// <returns>Whether it had the name.</returns>
    public bool Unload(string name)
    {
        List<AssetEntry>? entries;
        lock (_lock)
        {
            if (!_entries.Remove(AssetSource.Normalize(name), out entries))
            {
                return false;
            }

            entries.ForEach(ForgetNames);
        }

        foreach (var entry in entries)
        {
            entry.Result.TrySetCanceled();
            entry.Cancellation.Cancel();
            if (entry.Request is not null)
            {
                (entry.Asset as IDisposable)?.Dispose();
            }
        }

        return true;
    }

    /// <summary>Unloads everything, as between levels.</summary>
    public void UnloadAll()
    {
        foreach (var entry in AllEntries())
        {
            Unload(entry.Name);
        }
    }

    /// <summary>Unloads everything and ends its use. A world does this for its own library.</summary>
    public void Dispose()
    {
        lock (_lock)
        {
            _isDisposed = true;
        }

        _watchTimer?.Dispose();
        UnloadAll();
    }

    private AssetEntry[] AllEntries()
    {
        lock (_lock)
        {
            return [.. _entries.Values.SelectMany(entries => entries)];
        }
    }

    private AssetEntry? FindEntry(Type type, string name) =>
        _entries.GetValueOrDefault(name)?.Find(entry => type.IsAssignableFrom(entry.Type));

    private bool Holds(AssetEntry entry) => _entries.GetValueOrDefault(entry.Name)?.Contains(entry) == true;

    private void Insert(AssetEntry entry)
    {
        _entries.TryAdd(entry.Name, []);
        _entries[entry.Name].Add(entry);
    }

    /// <summary>The entry that holds a name, which is new if need be, and the part of it that is meant.</summary>
    private (AssetEntry Entry, string? Part) Resolve(Type type, string name)
    {
        ArgumentNullException.ThrowIfNull(type);
        ArgumentException.ThrowIfNullOrEmpty(name);
        lock (_lock)
        {
            ObjectDisposedException.ThrowIf(_isDisposed, this);
            if (FindEntry(type, name) is { } known)
            {
                return (known, null);
            }

            return ResolvePart(name) ?? (EntryFor(type, AssetSource.Normalize(name)), null);
        }
    }

    private AssetEntry EntryFor(Type type, string name)
    {
        if (FindEntry(type, name) is { } known)
        {
            return known;
        }

        if (!_types.TryGetValue(type, out var loader))
        {
            throw new InvalidOperationException(
                $"Cannot load '{name}' as a {type.Name}: nothing was added under that name, and the types that load " +
                $"from files are {string.Join(", ", _types.Keys.Select(other => other.Name))}. Turn on the type's " +
                "module first, as UseText does for Font, or call Register or Add.");
        }

        var entry = new AssetEntry(name, type, loader);
        entry.Request = new(this, name, entry.Files.Observe(Source), entry.Cancellation.Token);
        Insert(entry);
        return entry;
    }

    private bool TryAddToBatch(AssetEntry entry)
    {
        lock (_lock)
        {
            if (entry.IsFinished || _batch.Contains(entry))
            {
                return false;
            }

            if (!IsLoading)
            {
                _batch.Clear();
            }

            _batch.Add(entry);
            return true;
        }
    }

    private void ReadInBackground(AssetEntry entry)
    {
        // A game that only watches the progress would never hear of it.
        Read(entry, error => Log.Write(LogLevel.Error, $"The {entry} did not load. {error.Message}"));
    }

    /// <summary>Loads the entry unless another thread is doing so. A failure is left in its result.</summary>
    private void Read(AssetEntry entry, Action<Exception>? onFailure = null)
    {
        if (!entry.TryClaim())
        {
            return;
        }

        try
        {
            var asset = entry.Loader!.Load(entry.Request!);
            if (!TryPublish(entry, asset))
            {
                (asset as IDisposable)?.Dispose();
            }
        }
        catch (Exception error)
        {
            if (TryRemove(entry))
            {
                onFailure?.Invoke(error);
                entry.Result.TrySetException(error);
            }
        }
    }

    /// <summary>False if the entry was unloaded meanwhile.</summary>
    private bool TryPublish(AssetEntry entry, object asset)
    {
        var parts = entry.Loader?.ListParts(asset) ?? [];
        lock (_lock)
        {
            if (!Holds(entry))
            {
                return false;
            }

            entry.Asset = asset;
            entry.Parts = parts;
            RememberNames(entry);
            entry.Result.SetResult(asset);
            return true;
        }
    }

    private bool TryRemove(AssetEntry entry)
    {
        lock (_lock)
        {
            if (!_entries.TryGetValue(entry.Name, out var entries) || !entries.Remove(entry))
            {
                return false;
            }

            if (entries.Count == 0)
            {
                _entries.Remove(entry.Name);
            }

            return true;
        }
    }
}
