using System.Collections;
using Engine.Core.Ecs;

namespace Engine.Core.Hierarchy;

/// <summary>
/// The children of an entity, or the roots of a world, in order. A loop may move or destroy the child that it is at.
/// </summary>
public readonly struct Children : IEnumerable<Entity>
{
    private readonly HierarchySystem _hierarchy;
    private readonly Entity _parent;

    internal Children(HierarchySystem hierarchy, Entity parent)
    {
        _hierarchy = hierarchy;
        _parent = parent;
    }

    /// <summary>Walks them without allocating.</summary>
    public Enumerator GetEnumerator() => new(_hierarchy, _parent == Entity.None ? 0 : Checked(_parent));

    IEnumerator<Entity> IEnumerable<Entity>.GetEnumerator() => GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private static int Checked(Entity entity)
    {
        entity.World.Locate(entity);
        return entity.Id;
    }

    /// <summary>Walks children, up to the one that was last when it started.</summary>
    public struct Enumerator : IEnumerator<Entity>
    {
        private readonly HierarchySystem _hierarchy;
        private readonly int _parent;
        private readonly int _last;
        private int _next;
        private Entity _nextEntity;

        internal Enumerator(HierarchySystem hierarchy, int parent)
        {
            _hierarchy = hierarchy;
            _parent = parent;
            Prepare(hierarchy.Tree.Links[parent].FirstChild);
            _last = hierarchy.Tree.Links[_next].Previous;
        }

        /// <inheritdoc/>
        public Entity Current { get; private set; }

        readonly object IEnumerator.Current => Current;

        /// <inheritdoc/>
        public bool MoveNext()
        {
            if (_next == 0)
            {
                return false;
            }

            var tree = _hierarchy.Tree;
            if (!_nextEntity.IsAlive || tree.Links[_next].Parent != _parent || tree.EntityOf(_next) != _nextEntity.Id)
            {
                throw new InvalidOperationException(
                    $"The {_nextEntity} was moved or destroyed before the loop over its siblings reached it. " +
                    "Loop over Children.ToList().");
            }

            Current = _nextEntity;
            Prepare(_next == _last ? 0 : tree.Links[_next].Next);
            return true;
        }

        /// <inheritdoc/>
        public readonly void Dispose()
        {
        }

        readonly void IEnumerator.Reset() => throw new NotSupportedException("Ask the children for a new enumerator.");

        private void Prepare(int node)
        {
            _next = node;
            _nextEntity = _hierarchy.World.EntityAt(_hierarchy.Tree.EntityOf(node));
        }
    }
}
