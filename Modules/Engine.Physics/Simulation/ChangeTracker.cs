using Engine.Core.Ecs;
using Engine.Core.Hierarchy;

namespace Engine.Physics.Simulation;

/// <summary>Reads what the game has changed in the world, and has the bodies that it affects updated.</summary>
internal sealed class ChangeTracker(World world, BodySet bodies) : IDisposable
{
    private readonly ChangeReader<Body> _bodyChanges = world.TrackChanges<Body>();
    private readonly ChangeReader<Collider> _colliderChanges = world.TrackChanges<Collider>();
    private readonly ChangeReader<CharacterController> _characterChanges = world.TrackChanges<CharacterController>();
    private readonly HierarchyReader _hierarchyChanges = new(world);
    private readonly QueryDescription _writtenTransforms = new QueryDescription().WithChanged<Transform>();
    private readonly QueryDescription _removedTransforms = new QueryDescription().WithRemoved<Transform>();
    private readonly QueryDescription _newColliders = new QueryDescription().WithAdded<Collider>();
    private readonly Stack<Entity> _walk = new();

    // What queries and impulses took in ahead of the step. If the game has undone it since, no reader tells of that.
    private readonly HashSet<Makeup> _seenEarly = [];

    public void TakeInChanges()
    {
        foreach (var seen in _seenEarly)
        {
            if (!seen.Entity.IsAlive || seen != Makeup.Of(seen.Entity))
            {
                MarkSubtree(seen.Entity);
            }
        }

        _seenEarly.Clear();
        ReadComponentChanges();
        foreach (var entity in _hierarchyChanges.Take())
        {
            MarkSubtreeIfKnown(entity);
        }

        ReadTransformChanges();
        bodies.UpdateStale();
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
                if (bodies.Find(chunk.EntityAt(i))?.Collider is null)
                {
                    MarkSubtree(chunk.EntityAt(i), isEarly: true);
                }
            }
        }

        bodies.UpdateStale();
    }

    /// <summary>The body that an entity is part of, with its own components' changes taken in.</summary>
    public BodyLink CurrentBodyOf(Entity entity)
    {
        if (entity.World != world || world.IsInParallelQuery)
        {
            throw new InvalidOperationException(
                $"The {entity} must be in this physics' world, and outside a parallel query.");
        }

        var owner = BodySet.OwnerOf(entity);
        MarkSubtree(owner, isEarly: true);
        TakeInNewColliders();
        return bodies.Find(owner)?.Body ?? throw new InvalidOperationException(
            $"The {entity} is not in the simulation. Enable it, and give it a Body or a Collider.");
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
            if (kind != ChangeKind.Written || bodies.Find(entity)?.Collider?.Settings != collider)
            {
                MarkSubtree(entity);
            }
        }

        foreach (var (entity, kind, body) in _bodyChanges)
        {
            var link = bodies.Find(entity)?.Body;
            if (kind != ChangeKind.Written || link?.Kind != body.Kind)
            {
                MarkSubtree(entity);
            }
            else if (link.Settings != body)
            {
                bodies.Mark(link);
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
                if (bodies.Find(chunk.EntityAt(i)) is { } node && node.Transform != transforms[i])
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
    private void MarkSubtree(Entity top, bool isEarly = false)
    {
        if (!top.IsAlive)
        {
            if (bodies.Find(top) is not null)
            {
                bodies.Mark(top);
            }

            return;
        }

        _walk.Push(top);
        while (_walk.TryPop(out var entity))
        {
            bodies.Mark(entity);
            if (isEarly)
            {
                _seenEarly.Add(Makeup.Of(entity));
                _seenEarly.Add(Makeup.Of(BodySet.OwnerOf(entity)));
            }

            foreach (var child in entity.Children)
            {
                if (bodies.Find(child) is not null)
                {
                    _walk.Push(child);
                }
            }
        }
    }

    private void MarkSubtreeIfKnown(Entity top)
    {
        if (bodies.Find(top) is not null)
        {
            MarkSubtree(top);
        }
    }

    /// <summary>Which of physics' components an entity has.</summary>
    private readonly record struct Makeup(Entity Entity, bool HasBody, bool HasCollider, bool IsCharacter)
    {
        public static Makeup Of(Entity entity) =>
            new(entity, entity.Has<Body>(), entity.Has<Collider>(), entity.Has<CharacterController>());
    }
}
