using System.Diagnostics.CodeAnalysis;

namespace Engine.Core.Ecs;

/// <summary>
/// The types that a saved world may hold: components, resources, and the structs and classes inside them. Games and
/// modules list theirs here, whether or not the module that writes saves is present.
/// </summary>
/// <example><code>
/// world.SavedTypes.Add&lt;Health&gt;();
///
/// record struct Health(int Value);
/// </code></example>
public sealed class SavedTypes
{
    private readonly List<SavedType> _all = [];
    private readonly HashSet<Type> _skipped = [];
    private readonly HashSet<Type> _assets = [];

    internal SavedTypes()
    {
    }

    /// <summary>Every listed type, in the order added.</summary>
    public IReadOnlyList<SavedType> All => _all;

    /// <summary>
    /// Saves a type by its fields, private ones too, but for those marked <see cref="NonSerializedAttribute"/>.
    /// </summary>
    /// <param name="name">
    /// Its name in files; the type's own by default. Give the old one when renaming the type.
    /// </param>
    /// <param name="migrations">One for each earlier version of the type, oldest first.</param>
    public SavedTypes Add<[DynamicallyAccessedMembers(SavedType.Members)] T>(
        string? name = null, params SaveMigration[] migrations)
        where T : notnull => Add(new SavedType<T, T>(name ?? typeof(T).Name, null, null, [.. migrations]));

    /// <summary>Saves a type by way of a stand-in, such as a small record or a string.</summary>
    /// <param name="store">Makes the stand-in.</param>
    /// <param name="restore">Makes the value again.</param>
    /// <param name="name">Its name in files; the type's own by default.</param>
    /// <param name="migrations">One for each earlier version of the stand-in, oldest first.</param>
    public SavedTypes Add<T, [DynamicallyAccessedMembers(SavedType.Members)] TStored>(
        Func<T, TStored> store, Func<TStored, T> restore, string? name = null, params SaveMigration[] migrations)
        where T : notnull
    {
        ArgumentNullException.ThrowIfNull(store);
        ArgumentNullException.ThrowIfNull(restore);
        return Add(new SavedType<T, TStored>(name ?? typeof(T).Name, store, restore, [.. migrations]));
    }

    /// <summary>Saves a class by the name that it has in the world's assets, and never by its contents.</summary>
    public SavedTypes AddAsset<T>(string? name = null)
        where T : class
    {
        Add<T, object>(value => value, value => (T)value, name);
        _assets.Add(typeof(T));
        return this;
    }

    /// <summary>Leaves a component out of saves, because it is worked out again from others.</summary>
    public SavedTypes Skip<T>()
    {
        _skipped.Add(typeof(T));
        return this;
    }

    /// <summary>Whether <see cref="Skip"/> was called for the type.</summary>
    public bool IsSkipped(Type type) => _skipped.Contains(type);

    /// <summary>Whether <see cref="AddAsset"/> was called for the type.</summary>
    public bool IsAsset(Type type) => _assets.Contains(type);

    private SavedTypes Add(SavedType added)
    {
        if (string.IsNullOrWhiteSpace(added.Name) || added.Migrations.Contains(null))
        {
            throw new ArgumentException($"The saved type {added.Type} needs a name, and no null migration.");
        }

        if (_all.Find(other => other.Type == added.Type || other.Name == added.Name) is { } taken)
        {
            throw new ArgumentException(taken.Type == added.Type
                ? $"{added.Type} is already saved, as \"{taken.Name}\". Add each type once."
                : $"{taken.Type} is already saved as \"{added.Name}\". Give {added.Type} another name.");
        }

        _all.Add(added);
        return this;
    }
}

/// <summary>Gives each world its <see cref="Ecs.SavedTypes"/>.</summary>
public static class WorldSavedTypes
{
    /// <param name="world">A world.</param>
    extension(World world)
    {
        /// <summary>The types that its saves may hold.</summary>
        public SavedTypes SavedTypes => world.Service(static _ => new SavedTypes());
    }
}
