using System.Collections;
using System.Diagnostics.CodeAnalysis;

namespace Engine.Tiles;

/// <summary>A property's link to an object, which <see cref="TileMap.FindObject(ObjectLink)"/> follows.</summary>
/// <param name="Id">The object's <see cref="MapObject.Id"/>.</param>
public readonly record struct ObjectLink(string Id);

/// <summary>
/// Named values from an editor. Each is a <see cref="bool"/>, <see cref="int"/>, <see cref="float"/>,
/// <see cref="string"/>, <see cref="Core.Maths.Color"/>, <see cref="Vector2"/>, <see cref="ObjectLink"/>,
/// <see cref="Tile"/>, nested <see cref="MapProperties"/>, a list of such values, or null where the editor has none.
/// </summary>
[SuppressMessage("Naming", "CA1710", Justification = "This is the editors' word for them.")]
public sealed class MapProperties : IReadOnlyCollection<KeyValuePair<string, object?>>
{
    private readonly OrderedDictionary<string, object?> _values = [];

    /// <inheritdoc/>
    public int Count => _values.Count;

    internal static MapProperties None { get; } = new();

    /// <summary>The number of values, those of classes included.</summary>
    internal int Weight => Count + _values.Values.OfType<MapProperties>().Sum(members => members.Weight);

    /// <summary>A value, whatever its type.</summary>
    public object? this[string name]
    {
        get => _values.TryGetValue(name, out var value) ? value : throw Missing(name);
        set
        {
            if (this == None)
            {
                throw new InvalidOperationException($"Cannot set '{name}' on an empty cell. Put a tile there first.");
            }

            _values[name] = value;
        }
    }

    /// <summary>Whether there is a property of this name.</summary>
    public bool Contains(string name) => _values.ContainsKey(name);

    /// <summary>A value that must be there. A whole number can be read as a float or a double too.</summary>
    public T Get<T>(string name) => Cast<T>(name, this[name]);

    /// <summary>
    /// A value, or <paramref name="otherwise"/> if it is missing or null. The wrong type is still an error.
    /// </summary>
    public T Get<T>(string name, T otherwise) =>
        _values.TryGetValue(name, out var value) && value is not null ? Cast<T>(name, value) : otherwise;

    /// <summary>A list whose items all have one type.</summary>
    public T[] GetList<T>(string name) => [.. Get<IReadOnlyList<object?>>(name).Select(item => Cast<T>(name, item))];

    /// <inheritdoc/>
    public IEnumerator<KeyValuePair<string, object?>> GetEnumerator() => _values.GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <summary>Takes the other's values. Those of a class are replaced member by member.</summary>
    internal void Merge(MapProperties other)
    {
        foreach (var (name, value) in other._values)
        {
            if (value is MapProperties members)
            {
                var merged = _values.GetValueOrDefault(name) as MapProperties ?? new();
                merged.Merge(members);
                _values[name] = merged;
            }
            else
            {
                _values[name] = value;
            }
        }
    }

    private static T Cast<T>(string name, object? value) => value switch
    {
        T exact => exact,
        int whole when typeof(T) == typeof(float) => (T)(object)(float)whole,
        int whole when typeof(T) == typeof(double) => (T)(object)(double)whole,
        float real when typeof(T) == typeof(double) => (T)(object)(double)real,
        float real when typeof(T) == typeof(int) && real == (int)real => (T)(object)(int)real,
        null =>
            throw new InvalidCastException($"The property '{name}' has no value. Pass Get one to use in its place."),
        _ => throw new InvalidCastException(
            $"The property '{name}' is the {value.GetType().Name} '{value}', and cannot be read as {typeof(T).Name}."),
    };

    private KeyNotFoundException Missing(string name)
    {
        var known = Count == 0 ? "There are none" : $"There are: {string.Join(", ", _values.Keys)}";
        return new($"There is no property '{name}'. {known}.");
    }
}
