using System.Collections;
using Engine.Core.Ecs;

namespace Engine.Core.Hierarchy;

/// <summary>The places where an entity appears, starting with that under its first parent.</summary>
/// <example><code>
/// foreach (var place in world.Find("lamp").Places)
/// {
///     Console.WriteLine(place.WorldPosition);
/// }
/// </code></example>
public readonly struct EntityPlaces : IEnumerable<EntityPlace>
{
    private readonly Entity _entity;

    internal EntityPlaces(Entity entity) => _entity = entity;

    /// <summary>Walks them without allocating.</summary>
    public Enumerator GetEnumerator() => new(_entity);

    IEnumerator<EntityPlace> IEnumerable<EntityPlace>.GetEnumerator() => GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <summary>Walks places.</summary>
    public struct Enumerator : IEnumerator<EntityPlace>
    {
        private readonly Entity _entity;
        private int _next;

        internal Enumerator(Entity entity)
        {
            _entity = entity;
            _next = entity.Id;
        }

        /// <inheritdoc/>
        public EntityPlace Current { get; private set; }

        readonly object IEnumerator.Current => Current;

        /// <inheritdoc/>
        public bool MoveNext()
        {
            if (_next == 0)
            {
                return false;
            }

            Current = new(_entity, _next);
            _next = HierarchySystem.Of(_entity.World).Tree.NextCopy(Current.Node);
            return true;
        }

        /// <inheritdoc/>
        public readonly void Dispose()
        {
        }

        readonly void IEnumerator.Reset() => throw new NotSupportedException("Ask the places for a new enumerator.");
    }
}
