using Engine.Core.Ecs;

namespace Engine.Physics;

/// <summary>What a ray cast or a sweep met first.</summary>
/// <param name="Entity">The collider's entity.</param>
/// <param name="Body">The entity of the body that it belongs to, which may be the same.</param>
/// <param name="Point">Where, in the world.</param>
/// <param name="Normal">Which way the surface faces there.</param>
/// <param name="Distance">How far from the start, in units.</param>
public readonly record struct PhysicsHit(Entity Entity, Entity Body, Vector3 Point, Vector3 Normal, float Distance);

/// <summary>Which colliders a query looks at. By default, all but triggers.</summary>
public readonly record struct PhysicsFilter
{
    /// <summary>Only those on one of these layers, a bit each.</summary>
    public uint? Layers { get; init; }

    /// <summary>A collider, or a whole body, to pass over.</summary>
    public Entity Ignored { get; init; }

    /// <summary>Whether triggers count too.</summary>
    public bool IncludesTriggers { get; init; }
}
