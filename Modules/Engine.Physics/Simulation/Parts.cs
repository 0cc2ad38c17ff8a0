using Jitter2.Collision;
using Jitter2.Collision.Shapes;
using Jitter2.LinearMath;

namespace Engine.Physics.Simulation;

/// <summary>One convex piece of a collider, as the solver sees it.</summary>
internal sealed class ConvexPart(ColliderLink collider) : RigidBodyShape
{
    /// <summary>Around the body's centre of mass.</summary>
    public Convex Solid;

    public ColliderLink Collider { get; } = collider;

    /// <summary>Where <see cref="Solid"/>'s origin is in the space of the body's entity.</summary>
    public Vector3 Origin { get; set; }

    /// <summary>Its piece of the collider's polygons.</summary>
    public Vector2[]? Piece { get; init; }

    public override void SupportMap(in JVector direction, out JVector result) =>
        Solid.SupportMap(direction, out result);

    public override void GetCenter(out JVector point) => point = Solid.IsPlainBox ? Solid.Origin : Solid.Center;

    public override void CalculateBoundingBox(in JQuaternion orientation, in JVector position, out JBoundingBox box) =>
        box = Solid.BoundsAt(orientation, position);
}

/// <summary>One triangle of a mesh collider.</summary>
internal sealed class TrianglePart(ColliderLink collider, TriangleMesh mesh, int index) : TriangleShape(mesh, index)
{
    public ColliderLink Collider { get; } = collider;

    /// <summary>Which way it faces in the world.</summary>
    public Vector3 Normal => JVector.Transform(Mesh.Indices[Index].Normal, RigidBody.Orientation);
}

internal static class Parts
{
    public static ColliderLink ColliderOf(IDynamicTreeProxy part) =>
        part is ConvexPart convex ? convex.Collider : ((TrianglePart)part).Collider;

    /// <summary>
    /// Whether the part is a triangle that turns its back on a point, and so does not stop what is there.
    /// </summary>
    public static bool FacesAway(RigidBodyShape part, Vector3 point)
    {
        if (part is not TrianglePart triangle)
        {
            return false;
        }

        triangle.GetWorldVertices(out var corner, out _, out _);
        return Vector3.Dot(triangle.Normal, point - (Vector3)corner) < 0;
    }

    /// <summary>
    /// The gap between a solid and a part, which is negative if they overlap. The normal points from the part to the
    /// solid.
    /// </summary>
    public static float Gap(in Convex solid, in Pose pose, RigidBodyShape part, out Vector3 point, out Vector3 normal)
    {
        ref var other = ref part.RigidBody.Data;
        if (!NarrowPhase.Distance(
            solid, part, pose.Rotation, other.Orientation, pose.Position, other.Position,
            out _, out var onPart, out var towardsPart, out var gap))
        {
            NarrowPhase.MprEpa(
                solid, part, pose.Rotation, other.Orientation, pose.Position, other.Position,
                out _, out onPart, out towardsPart, out var depth, epaThreshold: 0);
            gap = -MathF.Max(depth, 1e-6f);
        }

        // For shapes that barely touch, the normal comes back with any length.
        point = onPart;
        normal = -JVector.NormalizeSafe(towardsPart, 1e-30f);
        return gap;
    }
}
