using Engine.Saving.Files;

namespace Engine.Saving;

/// <summary>
/// A component that holds what a save gave an entity and this game has no type for. The next save writes it back.
/// Remove this to drop it.
/// </summary>
public sealed class UnknownComponents
{
    internal UnknownComponents()
    {
    }

    /// <summary>Their names in the file.</summary>
    public IEnumerable<string> Names => Values.Keys;

    internal SortedDictionary<string, KeptValue> Values { get; } = new(StringComparer.Ordinal);
}
