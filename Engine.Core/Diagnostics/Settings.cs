using System.Collections;

namespace Engine.Core.Diagnostics;

/// <summary>
/// A game's settings, in the order declared. Slashes in their names group them. Use it from one thread at a time.
/// </summary>
public sealed class Settings : IEnumerable<Setting>
{
    private readonly OrderedDictionary<string, Setting> _byName = [];

    /// <summary>The setting with this name.</summary>
    /// <exception cref="KeyNotFoundException">There is none.</exception>
    public Setting this[string name] => _byName.GetValueOrDefault(name)
        ?? throw new KeyNotFoundException(
            $"There is no setting '{name}'. There are: " +
            $"{(_byName.Count == 0 ? "none" : string.Join(", ", _byName.Keys))}.");

    /// <summary>Declares a flag, number, string, enum, vector, colour or angle.</summary>
    public Setting<T> Add<T>(string name, T value, string description = "")
        where T : notnull => Declare(name, value, description, null);

    /// <summary>Declares a whole number that stays from <paramref name="min"/> to <paramref name="max"/>.</summary>
    public Setting<int> Add(string name, int value, int min, int max, string description = "") =>
        Declare(name, value, description, (min, max));

    /// <summary>Declares a number that stays from <paramref name="min"/> to <paramref name="max"/>.</summary>
    public Setting<float> Add(string name, float value, float min, float max, string description = "") =>
        Declare(name, value, description, (min, max));

    /// <summary>Whether a setting has this name.</summary>
    public bool Contains(string name) => _byName.ContainsKey(name);

    /// <inheritdoc/>
    public IEnumerator<Setting> GetEnumerator() => _byName.Values.GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private Setting<T> Declare<T>(string name, T value, string description, (double Min, double Max)? range)
        where T : notnull
    {
        ArgumentNullException.ThrowIfNull(name);
        ArgumentNullException.ThrowIfNull(description);
        string? fault = null;
        if (name.Split('/').Any(string.IsNullOrWhiteSpace))
        {
            fault = "its name has an empty part. Name it like 'player/speed'";
        }
        else if (Contains(name))
        {
            fault = "there is one of that name already. Keep what Add returned, or look it up by name";
        }
        else if (!ValueText.Supports(typeof(T)))
        {
            fault =
                $"a setting cannot hold a {typeof(T).Name}. Use a bool, number, string, enum, vector, Color or Angle";
        }

        var setting = fault is null
            ? new Setting<T>(name, value, description, range)
            : throw new ArgumentException($"Cannot add setting '{name}': {fault}.", nameof(name));
        _byName.Add(name, setting);
        return setting;
    }
}
