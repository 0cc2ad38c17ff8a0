namespace Engine.Core.Ecs;

/// <summary>
/// Says which entities a query visits. Each <c>With</c> method returns a new description; build it once and keep it.
/// Change filters are relative to the last run of the same description in the same world, whose own writes do not
/// count. With several change filters, an entity needs to pass only one.
/// </summary>
public sealed partial class QueryDescription
{
    internal const int All = 0;
    internal const int Any = 1;
    internal const int None = 2;
    internal const int Changed = 3;
    internal const int Added = 4;
    internal const int Removed = 5;

    private readonly ComponentType[][] _lists;

    /// <summary>Matches every entity.</summary>
    public QueryDescription()
        : this([[], [], [], [], [], []])
    {
    }

    private QueryDescription(ComponentType[][] lists) => _lists = lists;

    internal ComponentType[] this[int list] => _lists[list];

    /// <summary>Only entities whose <typeparamref name="T"/> was added or handed out for writing. A first run sees them all.</summary>
    public QueryDescription WithChanged<T>() => WithAll<T>().With(Changed, ComponentType<T>.Instance);

    /// <summary>Only entities that gained <typeparamref name="T"/>. A first run sees all that have it.</summary>
    public QueryDescription WithAdded<T>() => WithAll<T>().With(Added, ComponentType<T>.Instance);

    /// <summary>
    /// Only living entities that lost <typeparamref name="T"/>. Removals are recorded from the first run on.
    /// <see cref="World.TrackRemovals{T}"/> reports destroyed entities too.
    /// </summary>
    public QueryDescription WithRemoved<T>() => WithNone<T>().With(Removed, ComponentType<T>.Instance);

    internal QueryState StateFor(World world) => world.StateOf(this);

    internal bool Matches(Archetype archetype) =>
        this[All].All(archetype.Has) && (this[Any].Length == 0 || this[Any].Any(archetype.Has)) && !this[None].Any(archetype.Has);

    private QueryDescription With(int list, params ReadOnlySpan<ComponentType> types)
    {
        ComponentType[][] lists = [.. _lists];
        lists[list] = [.. lists[list], .. types];
        if (lists[All].Intersect(lists[None]).FirstOrDefault() is { } both)
        {
            throw new ArgumentException($"The query both requires and excludes {both}, so nothing could match it.", nameof(types));
        }

        return new(lists);
    }
}
