namespace Engine.Core.Ecs;

/// <summary>The ways in which a description can name a component type.</summary>
internal enum Clause
{
    All,
    Any,
    None,
    Changed,
    Added,
    Removed,
}

/// <summary>
/// Says which entities a query visits. Each <c>With</c> method returns a new description; build it once and keep it.
/// Change filters are relative to the last run of the same description in the same world, whose own writes do not
/// count; what that run did not reach, after a throw or a <c>break</c>, comes in the next. With several change filters,
/// an entity needs to pass only one.
/// </summary>
public sealed partial class QueryDescription
{
    // By clause.
    private readonly ComponentType[][] _types;

    /// <summary>Matches every entity.</summary>
    public QueryDescription()
        : this([[], [], [], [], [], []])
    {
    }

    private QueryDescription(ComponentType[][] types) => _types = types;

    internal bool HasChangeFilter =>
        TypesIn(Clause.Changed).Length + TypesIn(Clause.Added).Length + TypesIn(Clause.Removed).Length > 0;

    /// <summary>
    /// Only entities whose <typeparamref name="T"/> was added or handed out for writing. A first run sees them all.
    /// </summary>
    public QueryDescription WithChanged<T>() => WithAll<T>().With(Clause.Changed, ComponentType<T>.Instance);

    /// <summary>Only entities that gained <typeparamref name="T"/>. A first run sees all that have it.</summary>
    public QueryDescription WithAdded<T>() => WithAll<T>().With(Clause.Added, ComponentType<T>.Instance);

    /// <summary>
    /// Only living entities that lost <typeparamref name="T"/>. Removals are recorded from the first run on.
    /// <see cref="World.TrackChanges{T}"/> reports destroyed entities too.
    /// </summary>
    public QueryDescription WithRemoved<T>() => WithNone<T>().With(Clause.Removed, ComponentType<T>.Instance);

    internal ComponentType[] TypesIn(Clause clause) => _types[(int)clause];

    internal bool Matches(Archetype archetype)
    {
        var hasAll = TypesIn(Clause.All).All(archetype.Has);
        var hasAny = TypesIn(Clause.Any).Length == 0 || TypesIn(Clause.Any).Any(archetype.Has);
        var hasNone = !TypesIn(Clause.None).Any(archetype.Has);
        return hasAll && hasAny && hasNone;
    }

    private QueryDescription With(Clause clause, params ReadOnlySpan<ComponentType> types)
    {
        var result = new QueryDescription([.. _types]);
        result._types[(int)clause] = [.. TypesIn(clause), .. types];
        if (result.TypesIn(Clause.All).Intersect(result.TypesIn(Clause.None)).FirstOrDefault() is { } both)
        {
            throw new ArgumentException(
                $"The query both requires and excludes {both}, so nothing could match it.", nameof(types));
        }

        return result;
    }
}
