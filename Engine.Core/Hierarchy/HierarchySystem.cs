using Engine.Core.Data;
using Engine.Core.Ecs;

namespace Engine.Core.Hierarchy;

/// <summary>
/// A world's tree, and what follows from it. A world that never uses the hierarchy has none and pays nothing.
/// </summary>
internal sealed class HierarchySystem : IWorldObserver
{
    private readonly IdSet _moved = new();
    private readonly IdSet _movedSinceTransforms = new();
    private readonly List<Inheritance> _subscribers = [];

    private HierarchySystem(World world)
    {
        World = world;
        Order = new(Tree);
        Transforms = new(world, Tree, Order);
        Editor = new(this);
        for (var id = 1; id < world.SlotCount; id++)
        {
            if (world.IsAlive(id))
            {
                Created(id);
            }
        }
    }

    /// <summary>The entity with this id has another parent, or was enabled or disabled.</summary>
    public event Action<int>? Rearranged;

    public World World { get; }

    public NodeTree Tree { get; } = new();

    public TreeOrder Order { get; }

    public WorldTransforms Transforms { get; }

    public TreeEditor Editor { get; }

    public static HierarchySystem Of(World world) => (HierarchySystem)(world.Observer ?? Start(world));

    public void Subscribe(Inheritance subscriber) => _subscribers.Add(subscriber);

    /// <summary>The node was created or destroyed, or has a new place along with its subtree.</summary>
    public void Moved(int node) => _moved.Add(node);

    public void Reparented(int node) => Rearranged?.Invoke(Tree.EntityOf(node));

    public void SetEnabled(int entity, bool enabled)
    {
        if (Tree.Is(entity, NodeTraits.Disabled) == enabled)
        {
            Tree.Traits[entity] ^= NodeTraits.Disabled;
            Rearranged?.Invoke(entity);
            foreach (var subscriber in _subscribers)
            {
                subscriber.InvalidateSubtree(entity);
            }
        }
    }

    public void UpdateOrder()
    {
        if (_moved.Count > 0)
        {
            Order.Update(_moved, World.SlotCount);
            AddMoved(_movedSinceTransforms);
            foreach (var subscriber in _subscribers)
            {
                AddMoved(subscriber.Displaced);
            }
        }

        _moved.Clear();
    }

    /// <summary>Brings the order and every world matrix up to date.</summary>
    public void Update()
    {
        UpdateOrder();
        Transforms.Update(_movedSinceTransforms.Ids);
        _movedSinceTransforms.Clear();
    }

    public void Created(int id)
    {
        Tree.Add(id);
        Tree.Attach(id, 0, 0);
        Moved(id);
    }

    public void Destroying(int id) => Editor.Destroy(id);

    private static IWorldObserver Start(World world)
    {
        // Threads of a parallel query may all ask at once.
        lock (world.Commands)
        {
            return world.Observer ??= new HierarchySystem(world);
        }
    }

    private void AddMoved(IdSet set)
    {
        foreach (var node in _moved.Ids)
        {
            set.Add(node);
        }
    }
}
