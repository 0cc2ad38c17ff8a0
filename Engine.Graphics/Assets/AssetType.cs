namespace Engine.Graphics.Assets;

/// <summary>How an <see cref="AssetLibrary"/> loads one type. Create an <see cref="AssetType{T}"/>.</summary>
public abstract class AssetType
{
    private protected AssetType()
    {
    }

    /// <summary>
    /// How the names of its files end, such as <c>.glb</c>. Only a type with parts needs them: they tell which type
    /// to load when a part is asked for.
    /// </summary>
    public IReadOnlyList<string> Extensions
    {
        get;
        init => field = [.. value ?? throw new ArgumentNullException(nameof(value))];
    } = [];

    internal abstract Type Type { get; }

    internal abstract bool CanReload { get; }

    internal abstract object Load(AssetRequest request);

    internal abstract Dictionary<string, object> ListParts(object asset);

    internal abstract void ReloadInPlace(object current, object edited);
}

/// <summary>How an <see cref="AssetLibrary"/> loads a <typeparamref name="T"/>.</summary>
/// <typeparam name="T">The asset. If it is disposable, it is disposed when it is unloaded.</typeparam>
/// <param name="load">Reads one asset, on any thread, and throws if its files are bad.</param>
public sealed class AssetType<T>(Func<AssetRequest, T> load) : AssetType
    where T : class
{
    private readonly Func<AssetRequest, T> _load = load ?? throw new ArgumentNullException(nameof(load));

    /// <summary>Lists the objects inside an asset that have names of their own, as <c>file#part</c>.</summary>
    public Func<T, IEnumerable<KeyValuePair<string, object>>>? Parts { get; init; }

    /// <summary>
    /// Makes the first asset, which the game holds, like the second, which was read from edited files. It runs between
    /// frames, and may throw before changing anything to refuse the edit. Without it, edits are not followed.
    /// </summary>
    public Action<T, T>? Reload { get; init; }

    internal override Type Type => typeof(T);

    internal override bool CanReload => Reload is not null;

    internal override object Load(AssetRequest request) => _load(request)
        ?? throw new InvalidOperationException(
            $"The loader of {typeof(T).Name} returned null for '{request.Name}'. Make it throw for a bad file.");

    internal override Dictionary<string, object> ListParts(object asset) => new(Parts?.Invoke((T)asset) ?? []);

    internal override void ReloadInPlace(object current, object edited) => Reload!((T)current, (T)edited);
}
