using Engine.Core.Ecs;
using Engine.Core.Hierarchy;
using Engine.Core.Maths;
using Engine.Physics.Simulation;

namespace Engine.Physics;

// These change no entity, so they work inside any query, on any of a parallel query's threads.
public sealed partial class PhysicsWorld
{
    /// <summary>Finds the first collider on a ray, passing over any that the ray starts inside.</summary>
    /// <param name="ray">The ray. The length of its direction does not matter.</param>
    /// <param name="hit">What it met.</param>
    /// <param name="maxDistance">How far to look, in units.</param>
    /// <param name="filter">What to look at.</param>
    public bool Raycast(
        Ray ray, out PhysicsHit hit, float maxDistance = float.PositiveInfinity, PhysicsFilter filter = default)
    {
        Require.Finite(ray.Origin, nameof(ray));
        Require.Finite(ray.Direction, nameof(ray));
        if (!(maxDistance >= 0))
        {
            throw new ArgumentOutOfRangeException(nameof(maxDistance), maxDistance, "A ray reaches 0 or more units.");
        }

        return Prober.Begin(Started, filter).Raycast(ray, maxDistance, out hit);
    }

    /// <summary>
    /// Finds the first collider that a shape would meet on its way. One that it starts inside counts, at a distance of
    /// 0, only if it moves further in.
    /// </summary>
    /// <param name="shape">A box, sphere, capsule, cylinder or hull.</param>
    /// <param name="start">Where it starts, in the world.</param>
    /// <param name="motion">The whole way that it goes.</param>
    /// <param name="hit">What it met.</param>
    /// <param name="filter">What to look at.</param>
    public bool Sweep(
        in Collider shape, in Transform start, Vector3 motion, out PhysicsHit hit, PhysicsFilter filter = default)
    {
        Require.Finite(motion, nameof(motion));
        return Prober.Begin(Started, filter).Sweep(shape, start, motion, out hit);
    }

    /// <summary>
    /// Finds the entities whose colliders touch a shape, oldest collider first, and returns whether there are any.
    /// </summary>
    /// <param name="shape">A box, sphere, capsule, cylinder or hull.</param>
    /// <param name="place">Where it is, in the world.</param>
    /// <param name="found">A list to clear and fill, if the entities are wanted.</param>
    /// <param name="filter">What to look at.</param>
    public bool Overlap(
        in Collider shape, in Transform place, List<Entity>? found = null, PhysicsFilter filter = default) =>
        Prober.Begin(Started, filter).Overlap(shape, place, found);
}
