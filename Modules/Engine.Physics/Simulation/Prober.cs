using Engine.Core.Ecs;
using Engine.Core.Hierarchy;
using Engine.Core.Maths;
using Jitter2.Collision;
using Jitter2.Collision.Shapes;
using Jitter2.LinearMath;

namespace Engine.Physics.Simulation;

/// <summary>Runs a game's ray casts, sweeps and overlaps. Each thread has one, so that they allocate nothing.</summary>
internal sealed class Prober
{
    [ThreadStatic]
    private static Prober? _ofThread;

    private readonly List<RigidBodyShape> _nearby = [];
    private readonly DynamicTree.RayCastFilterPre _acceptsForRay;
    private readonly DynamicTree.SweepCastFilterPre _acceptsForSweep;
    private readonly DynamicTree.SweepCastFilterPost _stopsSweep;
    private Space _space = null!;
    private PhysicsFilter _filter;
    private Convex _solid;
    private Pose _pose;
    private Vector3 _direction;

    private Prober()
    {
        _acceptsForRay = Accepts;
        _acceptsForSweep = Accepts;
        _stopsSweep = StopsSweep;
    }

    public static Prober Begin(Stepper stepper, in PhysicsFilter filter)
    {
        stepper.Changes.TakeInNewColliders();
        var prober = _ofThread ??= new();
        prober._space = stepper.Space;
        prober._filter = filter;
        return prober;
    }

    public bool Raycast(Ray ray, float maxDistance, out PhysicsHit hit)
    {
        var origin = _space.ToMeters(ray.Origin);
        var direction = _space.ToDirection(ray.Direction);
        if (direction == Vector3.Zero)
        {
            throw new ArgumentException(
                $"The ray's direction is {ray.Direction}. It needs a length, in 2D within the plane.", nameof(ray));
        }

        var reach = MathF.Min(maxDistance / _space.UnitsPerMeter, float.MaxValue);
        var isHit = _space.Solver.DynamicTree.RayCast(
            origin, direction, reach, _acceptsForRay, static result => result.Normal != JVector.Zero,
            out var part, out var normal, out var distance);
        hit = isHit ? HitOn(part!, origin + (direction * distance), normal, distance) : default;
        return isHit;
    }

    public bool Sweep(in Collider shape, in Transform start, Vector3 motion, out PhysicsHit hit)
    {
        SetShape(shape, start);
        hit = default;
        _direction = _space.ToDirection(motion);
        if (_direction == Vector3.Zero || !_space.Solver.DynamicTree.SweepCast(
            _solid, _pose.Rotation, _pose.Position, _direction, _space.ToMeters(motion).Length(), _acceptsForSweep,
                _stopsSweep,
            out var part, out _, out var onPart, out var towardsPart, out var distance))
        {
            return false;
        }

        Vector3 point = onPart;
        Vector3 normal = Vector3.Dot(towardsPart, _direction) > 0 ? -towardsPart : towardsPart;
        if (distance == 0)
        {
            Parts.Gap(_solid, _pose, (RigidBodyShape)part!, out point, out normal);
        }

        hit = HitOn(part!, point, normal, distance);
        return true;
    }

    public bool Overlap(in Collider shape, in Transform place, List<Entity>? found)
    {
        SetShape(shape, place);
        found?.Clear();
        var box = _solid.BoundsAt(_pose.Rotation, _pose.Position);
        _space.FindParts(box.Min, box.Max, _nearby);
        var last = Entity.None;
        foreach (var part in _nearby)
        {
            // A collider's parts were made together, so they come one after another.
            var entity = Parts.ColliderOf(part).Entity;
            ref var other = ref part.RigidBody.Data;
            if (entity != last && Accepts(part)
                && NarrowPhase.Overlap(_solid, part, _pose.Rotation, other.Orientation, _pose.Position, other.Position))
            {
                last = entity;
                found?.Add(entity);
            }
        }

        _nearby.Clear();
        return last != Entity.None;
    }

    private void SetShape(in Collider shape, in Transform place)
    {
        if (shape.Kind is ColliderKind.Mesh or ColliderKind.Polygons)
        {
            throw Require.Bad(Entity.None, "kind", shape.Kind, "a box, sphere, capsule, cylinder or hull");
        }

        Require.Valid(Entity.None, place);
        Geometry.Check(Entity.None, shape, _space);
        _solid = Geometry.Solid(Entity.None, shape, null, Matrix4x4.CreateScale(place.Scale), _space);
        _pose = new(_space.ToMeters(place.Position), Quaternion.Normalize(place.Rotation));
    }

    private PhysicsHit HitOn(IDynamicTreeProxy part, Vector3 point, Vector3 normal, float distance)
    {
        var collider = Parts.ColliderOf(part);
        var inWorld = _space.ToUnits(_space.Is2D ? point with { Z = 0 } : point);
        return new(collider.Entity, collider.Body.Entity, inWorld, _space.ToDirection(normal),
            distance * _space.UnitsPerMeter);
    }

    private bool Accepts(IDynamicTreeProxy part)
    {
        var collider = Parts.ColliderOf(part);
        var entity = collider.Entity;
        var isWanted = (collider.Settings.Layers & (_filter.Layers ?? uint.MaxValue)) != 0
            && (_filter.IncludesTriggers || !collider.Settings.IsTrigger)
            && _filter.Ignored != entity
            && _filter.Ignored != collider.Body.Entity;

        // The solver keeps what the game has taken away until the next step.
        return isWanted && entity.IsAlive && entity.Has<Collider>() && entity.IsActive;
    }

    private bool StopsSweep(DynamicTree.SweepCastResult result)
    {
        if (result.Lambda > 0)
        {
            return true;
        }

        Parts.Gap(_solid, _pose, (RigidBodyShape)result.Entity!, out _, out var normal);
        return Vector3.Dot(normal, _direction) < -0.01f;
    }
}
