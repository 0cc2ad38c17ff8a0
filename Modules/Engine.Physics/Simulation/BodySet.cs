using Engine.Core.Ecs;
using Engine.Core.Hierarchy;
using Jitter2.Dynamics;

namespace Engine.Physics.Simulation;

/// <summary>Works out which bodies the solver has, and which colliders each has, as entities are marked.</summary>
internal sealed class BodySet(World world, Space space, ContactSet contacts)
{
    private const float SleepSpeed = 0.08f;

    private readonly Queue<Node> _staleNodes = new();
    private readonly Queue<BodyLink> _staleBodies = new();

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

    public void Mark(Entity entity)
    {
        var node = NodeOf(entity);
        if (!node.IsQueued)
        {
            node.IsQueued = true;
            _staleNodes.Enqueue(node);
        }
    }

    public void Mark(BodyLink body)
    {
        if (!body.IsQueued)
        {
            body.IsQueued = true;
            _staleBodies.Enqueue(body);
        }
    }

    /// <summary>Brings all that was marked up to date.</summary>
    public void UpdateStale()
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
            Mark(BodyOf(node));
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

            Mark(body);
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
        Mark(collider.Body);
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
