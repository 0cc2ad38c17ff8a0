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
        (_world, _values) = (world, new(world, rootValue, combine));
    }

    /// <summary>The value at an entity as of the last <see cref="Update"/>. A shared entity inherits from its first parent.</summary>
    public T this[Entity entity]
    {
        get
        {
            _world.Locate(entity);
            return entity.Id < _values.ByNode.Length && _values.ByNode[entity.Id].Generation == entity.Generation
                ? _values.ByNode[entity.Id].Value
                : throw new InvalidOperationException($"The {entity} is newer than the inherited values of {typeof(T).Name}. Call Update first.");
        }
    }

    /// <summary>Takes in every change to the components and the hierarchy.</summary>
    public void Update() => _values.Update();

    private sealed class Values(World world, T rootValue, Func<T, T, T>? combine) : Inheritance(HierarchySystem.Of(world))
    {
        public (T Value, int Generation)[] ByNode = [(rootValue, 0)];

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
            var inherited = ByNode[Tree.Links[node].Parent].Value;
            ref var own = ref _feed.Find(Tree.EntityOf(node));
            ByNode[node] = (Unsafe.IsNullRef(ref own) ? inherited : combine is null ? own : combine(inherited, own), world.Records[node].Generation);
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
