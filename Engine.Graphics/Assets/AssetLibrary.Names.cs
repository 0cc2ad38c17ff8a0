using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using Engine.Core.Data;

namespace Engine.Graphics.Assets;

public sealed partial class AssetLibrary
{
    private const char PartMark = '#';
    private const int PartsInError = 10;

    // Weak, so that a part which a reload replaced keeps its name for just as long as something uses it.
    private readonly ConditionalWeakTable<object, string> _names = [];

    /// <summary>
    /// Names something that the game made, so that <see cref="Load{T}"/> finds it and a save can refer to it.
    /// </summary>
    /// <returns>The asset, which the game still owns.</returns>
    /// <exception cref="ArgumentException">The name belongs to another asset of this type.</exception>
    public T Add<T>(string name, T asset)
        where T : class
    {
        ArgumentNullException.ThrowIfNull(asset);
        name = AssetSource.Normalize(name);
        var type = asset.GetType();
        lock (_lock)
        {
            ObjectDisposedException.ThrowIf(_isDisposed, this);
            if (FindEntry(type, name) is not { } taken)
            {
                var entry = new AssetEntry(name, type, _types.GetValueOrDefault(type));
                Insert(entry);
                TryPublish(entry, asset);
            }
            else if (!ReferenceEquals(taken.Asset, asset))
            {
                throw new ArgumentException(
                    $"There is already a {taken}. Unload it, or choose another name.", nameof(name));
            }
        }

        return asset;
    }

    /// <summary>
    /// Finds the name under which <see cref="Load{T}"/> gives this very object: an asset that was loaded or added, or
    /// a part of one, such as a model's shape.
    /// </summary>
    public bool TryGetName(object asset, [NotNullWhen(true)] out string? name)
    {
        ArgumentNullException.ThrowIfNull(asset);
        return _names.TryGetValue(asset, out name);
    }

    private static object Select(AssetEntry entry, object asset, string? partName, Type type)
    {
        if (partName is null)
        {
            return asset;
        }

        if (entry.Parts.TryGetValue(partName, out var part) && type.IsInstanceOfType(part))
        {
            return part;
        }

        var others = entry.Parts.Where(other => type.IsInstanceOfType(other.Value)).Take(PartsInError);
        var list = string.Join(", ", others.Select(other => $"'{other.Key}'").DefaultIfEmpty("none"));
        throw new FileNotFoundException(
            $"The {entry} has no {type.Name} called '{partName}'. Those that it has include: {list}.",
            $"{entry.Name}{PartMark}{partName}");
    }

    private static IEnumerable<(object Named, string Name)> NamesIn(AssetEntry entry)
    {
        if (entry.Asset is not null)
        {
            yield return (entry.Asset, entry.Name);
        }

        foreach (var (name, part) in entry.Parts)
        {
            yield return (part, $"{entry.Name}{PartMark}{name}");
        }
    }

    /// <summary>
    /// Null unless what comes before a mark can have parts, since a file's own name may hold that character.
    /// </summary>
    private (AssetEntry, string?)? ResolvePart(string name)
    {
        for (var mark = name.IndexOf(PartMark, 1); mark > 0; mark = name.IndexOf(PartMark, mark + 1))
        {
            var owner = AssetSource.Normalize(name[..mark]);
            var part = name[(mark + 1)..];
            if (_entries.GetValueOrDefault(owner)?.Find(entry => entry.Parts.Count > 0) is { } loaded)
            {
                return (loaded, part);
            }

            var extension = Path.GetExtension(owner);
            foreach (var loader in _types.Values)
            {
                if (loader.Extensions.Contains(extension, StringComparer.OrdinalIgnoreCase))
                {
                    return (EntryFor(loader.Type, owner), part);
                }
            }
        }

        return null;
    }

    private void RememberNames(AssetEntry entry)
    {
        foreach (var (named, name) in NamesIn(entry))
        {
            _names.TryAdd(named, name);
        }
    }

    private void ForgetNames(AssetEntry entry)
    {
        foreach (var (named, name) in NamesIn(entry))
        {
            if (_names.TryGetValue(named, out var known) && known == name)
            {
                _names.Remove(named);
            }
        }
    }
}
