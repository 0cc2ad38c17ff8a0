using Engine.Core.Ecs;
using Engine.Core.Hierarchy;
using Jitter2.Dynamics;

namespace Engine.Physics.Simulation;

/// <summary>Follows the world's changes, and works out which bodies there are and which colliders each has.</summary>
internal sealed class Mirror(World world, Space space, ContactSet contacts) : IDisposable
{
    private const float SleepSpeed = 0.08f;

    private readonly ChangeReader<Body> _bodyChanges = world.TrackChanges<Body>();
    private readonly ChangeReader<Collider> _colliderChanges = world.TrackChanges<Collider>();
    private readonly ChangeReader<CharacterController> _characterChanges = world.TrackChanges<CharacterController>();
    private readonly HierarchyReader _hierarchyChanges = new(world);
    private readonly QueryDescription _writtenTransforms = new QueryDescription().WithChanged<Transform>();
    private readonly QueryDescription _removedTransforms = new QueryDescription().WithRemoved<Transform>();
    private readonly QueryDescription _newColliders = new QueryDescription().WithAdded<Collider>();
    private readonly Queue<Node> _staleNodes = new();
    private readonly Queue<BodyLink> _staleBodies = new();
    private readonly Stack<Entity> _walk = new();

    // By entity id. A node whose entity has died stays until the id is used again.
    private Node?[] _nodes = [];
    private int _colliderCount;

    public World World => world;

    public Space Space => space;

    public BodyBuilder Builder { get; } = new(space, contacts);

    /// <summary>Moving bodies that may lack the components that a step writes to.</summary>
    public HashSet<Entity> Arrivals { get; } = [];

    public List<BodyLink> Characters { get; } = [];

    /// <summary>Bodies that are below a moving body, shallowest first.</summary>
    public List<BodyLink> Nested { get; } = [];

    /// <summary>Raised before a body leaves the solver.</summary>
    public event Action<BodyLink>? Removing;

    /// <summary>The entity whose body a collider or joint on this one belongs to.</summary>
    public static Entity OwnerOf(Entity entity)
    {
        for (var above = entity; above != Entity.None; above = above.Parent)
        {
            if (above.Has<Body>() || above.Has<CharacterController>())
            {
                return above;
            }
        }

        return entity;
    }

    public Node? Find(Entity entity) =>
        entity.Id < _nodes.Length && _nodes[entity.Id] is { } node && node.Entity == entity ? node : null;

    public void TakeInChanges()
    {
        ReadComponentChanges();
        foreach (var entity in _hierarchyChanges.Take())
        {
            MarkSubtreeIfKnown(entity);
        }

        ReadTransformChanges();
        UpdateStale();
    }

    /// <summary>Lets a query see what was created since the last step. It costs little when nothing was.</summary>
    public void TakeInNewColliders()
    {
        if (world.IsInParallelQuery)
        {
            return;
        }

        foreach (var chunk in world.Chunks(_newColliders))
        {
            for (var i = 0; i < chunk.Count; i++)
            {
                if (Find(chunk.EntityAt(i))?.Collider is null)
                {
                    MarkSubtree(chunk.EntityAt(i));
                }
            }
        }

        UpdateStale();
    }

    /// <summary>The body that an entity is part of, with its own components' changes taken in.</summary>
    public BodyLink CurrentBodyOf(Entity entity)
    {
        if (entity.World != world || world.IsInParallelQuery)
        {
            throw new InvalidOperationException(
                $"The {entity} must be in this physics' world, and outside a parallel query.");
        }

        var owner = OwnerOf(entity);
        MarkSubtree(owner);
        TakeInNewColliders();
        return Find(owner)?.Body ?? throw new InvalidOperationException(
            $"The {entity} is not in the simulation. Enable it, and give it a Body or a Collider.");
    }

    public void Teleport(Entity entity, Vector3 position)
    {
        var body = CurrentBodyOf(entity);
        if (body.Entity != entity)
        {
            throw new ArgumentException(
                $"The {entity} is only a part of {body.Entity}. Teleport that.", nameof(entity));
        }

        entity.Set(Frame.TransformOf(entity) with { Position = position });
        Builder.Update(body, jumps: true);
    }

    public void Mark(Entity entity)
    {
        var node = NodeOf(entity);
        if (!node.IsQueued)
        {
            node.IsQueued = true;
            _staleNodes.Enqueue(node);
        }
    }

    /// <summary>Forgets the velocities that the step itself has written.</summary>
    public void SkipOwnWrites()
    {
        _bodyChanges.SkipWrites();
        _characterChanges.SkipWrites();
    }

    public void Dispose()
    {
        _bodyChanges.Dispose();
        _colliderChanges.Dispose();
        _characterChanges.Dispose();
        _hierarchyChanges.Dispose();
    }

    private void ReadComponentChanges()
    {
        foreach (var (entity, kind, collider) in _colliderChanges)
        {
            if (kind != ChangeKind.Written || Find(entity)?.Collider?.Settings != collider)
            {
                MarkSubtree(entity);
            }
        }

        foreach (var (entity, kind, body) in _bodyChanges)
        {
            var link = Find(entity)?.Body;
            if (kind != ChangeKind.Written || link?.Kind != body.Kind)
            {
                MarkSubtree(entity);
            }
            else if (link.Settings != body)
            {
                Queue(link);
            }
        }

        foreach (var (entity, kind, _) in _characterChanges)
        {
            if (kind != ChangeKind.Written)
            {
                MarkSubtree(entity);
            }
        }
    }

    private void ReadTransformChanges()
    {
        foreach (var chunk in world.Chunks(_writtenTransforms))
        {
            var transforms = chunk.Read<Transform>();
            for (var i = 0; i < transforms.Length; i++)
            {
                if (Find(chunk.EntityAt(i)) is { } node && node.Transform != transforms[i])
                {
                    MarkSubtree(node.Entity);
                }
            }
        }

        foreach (var chunk in world.Chunks(_removedTransforms))
        {
            for (var i = 0; i < chunk.Count; i++)
            {
                MarkSubtreeIfKnown(chunk.EntityAt(i));
            }
        }
    }

    // Everything above a body or collider has a node, so the walk can stop where nodes do.
    private void MarkSubtree(Entity top)
    {
        if (!top.IsAlive)
        {
            if (Find(top) is not null)
            {
                Mark(top);
            }

            return;
        }

        _walk.Push(top);
        while (_walk.TryPop(out var entity))
        {
            Mark(entity);
            foreach (var child in entity.Children)
            {
                if (Find(child) is not null)
                {
                    _walk.Push(child);
                }
            }
        }
    }

    private void MarkSubtreeIfKnown(Entity top)
    {
        if (Find(top) is not null)
        {
            MarkSubtree(top);
        }
    }

    private Node NodeOf(Entity entity)
    {
        if (Find(entity) is { } found)
        {
            return found;
        }

        if (entity.Id >= _nodes.Length)
        {
            Array.Resize(ref _nodes, Math.Max(64, entity.Id * 2));
        }

        if (_nodes[entity.Id] is { } dead)
        {
            RemoveCollider(dead);
            RemoveBody(dead);
        }

        return _nodes[entity.Id] = new(entity);
    }

    private void Queue(BodyLink body)
    {
        if (!body.IsQueued)
        {
            body.IsQueued = true;
            _staleBodies.Enqueue(body);
        }
    }

    private void UpdateStale()
    {
        while (_staleNodes.TryDequeue(out var node))
        {
            node.IsQueued = false;
            UpdateLinks(node);
        }

        // A body with a bad value stays first in line, so that every step refuses it until it is mended.
        while (_staleBodies.TryPeek(out var body))
        {
            if (!body.IsRemoved && !HasLostEntities(body))
            {
                UpdateBody(body);
            }

            body.IsQueued = false;
            _staleBodies.Dequeue();
        }
    }

    // A query can get here before the step has heard of a removal, which will queue the body again.
    private static bool HasLostEntities(BodyLink body) =>
        !body.Entity.IsAlive
            || body.Colliders.Exists(static link => !link.Entity.IsAlive || !link.Entity.Has<Collider>());

    private void UpdateLinks(Node node)
    {
        var entity = node.Entity;
        var isActive = entity.IsAlive && entity.IsActive;
        if (entity.IsAlive)
        {
            node.Transform = Frame.TransformOf(entity);
            for (var above = entity.Parent; above != Entity.None; above = above.Parent)
            {
                NodeOf(above);
            }
        }

        var hasCollider = isActive && entity.Has<Collider>();
        var owner = isActive ? OwnerOf(entity) : Entity.None;
        if (!hasCollider || node.Collider?.Body.Entity != owner)
        {
            RemoveCollider(node);
        }

        if (owner == entity && (hasCollider || entity.Has<Body>() || entity.Has<CharacterController>()))
        {
            Queue(BodyOf(node));
        }
        else
        {
            RemoveBody(node);
        }

        if (hasCollider)
        {
            var body = BodyOf(NodeOf(owner));
            if (node.Collider is null)
            {
                node.Collider = new(entity, body, _colliderCount++);
                body.Colliders.Add(node.Collider);
            }

            Queue(body);
        }
    }

    private void UpdateBody(BodyLink body)
    {
        var wasCharacter = body.IsCharacter;
        Builder.Update(body);
        if (body.IsCharacter && !wasCharacter)
        {
            Characters.Add(body);
        }
        else if (wasCharacter && !body.IsCharacter)
        {
            Characters.Remove(body);
        }

        if (body.Kind != BodyKind.Static && !(body.Entity.Has<Transform>() && body.Entity.Has<InterpolatedTransform>()))
        {
            Arrivals.Add(body.Entity);
        }

        UpdateNesting(body);
    }

    private void UpdateNesting(BodyLink body)
    {
        var depth = 0;
        var isNested = false;
        for (var above = body.Entity.Parent; above != Entity.None; above = above.Parent)
        {
            depth++;
            isNested |= above.Has<CharacterController>()
                || (above.TryGet<Body>(out var other) && other.Kind != BodyKind.Static);
        }

        if (depth == body.Depth && isNested == body.IsNested)
        {
            return;
        }

        if (body.IsNested)
        {
            Nested.Remove(body);
        }

        body.Depth = depth;
        body.IsNested = isNested;
        if (isNested)
        {
            var index = Nested.Count;
            while (index > 0 && Nested[index - 1].Depth > depth)
            {
                index--;
            }

            Nested.Insert(index, body);
        }
    }

    private BodyLink BodyOf(Node node)
    {
        if (node.Body is null)
        {
            var rigid = space.Solver.CreateRigidBody();
            rigid.MotionType = MotionType.Static;
            rigid.DeactivationThreshold = (SleepSpeed, SleepSpeed);
            node.Body = new(node, rigid);
            rigid.Tag = node.Body;
            contacts.Listen(rigid);
        }

        return node.Body;
    }

    private void RemoveCollider(Node node)
    {
        if (node.Collider is not { } collider)
        {
            return;
        }

        collider.RemoveParts(contacts);
        contacts.EndSensed(collider);
        collider.Body.Colliders.Remove(collider);
        collider.Body.IsReshaped = true;
        Queue(collider.Body);
        node.Collider = null;
    }

    private void RemoveBody(Node node)
    {
        if (node.Body is not { } body)
        {
            return;
        }

        while (body.Colliders.Count > 0)
        {
            var entity = body.Colliders[^1].Entity;
            RemoveCollider(Find(entity)!);
            if (entity.IsAlive && entity != node.Entity)
            {
                Mark(entity);
            }
        }

        Removing?.Invoke(body);
        space.Solver.Remove(body.Rigid);
        if (body.IsCharacter)
        {
            Characters.Remove(body);
        }

        if (body.IsNested)
        {
            Nested.Remove(body);
        }

        body.IsRemoved = true;
        node.Body = null;
    }
}
