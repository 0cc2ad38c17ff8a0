using System.Runtime.CompilerServices;
using Engine.Core.Data;
using Engine.Core.Ecs;

namespace Engine.Core.Hierarchy;

/// <summary>
/// Makes a game's own component flow down the hierarchy, such as a team or a speed factor. Only changed subtrees are
/// worked out again. Create one for each use and keep it: it lives as long as its world.
/// </summary>
public sealed class Inherited<T>
{
    private readonly Values _values;
    private readonly World _world;

    /// <summary>Starts following <typeparamref name="T"/> in a world.</summary>
    /// <param name="world">The world.</param>
    /// <param name="rootValue">What root entities inherit.</param>
    /// <param name="combine">Takes the inherited value and an entity's own. By default the entity's own wins.</param>
    public Inherited(World world, T rootValue, Func<T, T, T>? combine = null)
    {
        ArgumentNullException.ThrowIfNull(world);
        _world = world;
        _values = new(world, rootValue, combine);
    }

    /// <summary>
    /// The value at an entity as of the last <see cref="Update"/>; for a shared one, at its first place.
    /// </summary>
    public T this[Entity entity] => this[new EntityPlace(entity, entity.Id)];

    /// <summary>The value at one of an entity's places, as of the last <see cref="Update"/>.</summary>
    public T this[EntityPlace place]
    {
        get
        {
            var entity = place.Entity;
            _world.Locate(entity);
            var node = place.Node;
            if (node >= _values.ByNode.Length || !_values.ByNode[node].IsOf(entity))
            {
                throw new InvalidOperationException(
                    $"The {entity} is newer here than the inherited values of {typeof(T).Name}. Call Update first.");
            }

            return _values.ByNode[node].Value;
        }
    }

    /// <summary>Takes in every change to the components and the hierarchy.</summary>
    public void Update() => _values.Update();

    /// <summary>A node's value, and the entity that it was worked out for: nodes are reused.</summary>
    private readonly record struct Entry(T Value, int Id, int Generation)
    {
        public bool IsOf(Entity entity) => Id == entity.Id && Generation == entity.Generation;
    }

    private sealed class Values(World world, T rootValue, Func<T, T, T>? combine)
        : Inheritance(HierarchySystem.Of(world))
    {
        public Entry[] ByNode = [new(rootValue, 0, 0)];

        private readonly ChangeFeed<T> _feed = new(world);

        public void Update()
        {
            Hierarchy.UpdateOrder();
            Arrays.Grow(ref ByNode, Tree.Traits.Length);
            _feed.Collect();
            foreach (var entity in _feed.Ids)
            {
                InvalidateSubtree(entity);
            }

            _feed.Clear();
            Walk();
        }

        protected override void Visit(int node)
        {
            var id = Tree.EntityOf(node);
            var value = ByNode[Tree.Links[node].Parent].Value;
            ref var own = ref _feed.Find(id);
            if (!Unsafe.IsNullRef(ref own))
            {
                value = combine is null ? own : combine(value, own);
            }

            ByNode[node] = new(value, id, world.Records[id].Generation);
        }

        // Each parent's value is stored, so there is no scope to keep.
        protected override void Enter(int node)
        {
        }

        protected override void Leave()
        {
        }
    }
}
