using Jitter2.Collision;
using Jitter2.Collision.Shapes;
using Jitter2.LinearMath;

namespace Engine.Physics.Simulation;

/// <summary>
/// Decides which of the solver's contacts count. It runs on the solver's threads, and changes nothing.
/// </summary>
internal sealed class ContactFilter(Space space) : INarrowPhaseFilter
{
    /// <summary>A one-way collider holds only what meets it with a normal at least this upright.</summary>
    public const float OneWayUprightness = 0.65f;

    // How deep a body at rest may be, in metres.
    private const float RestingDepth = 0.05f;

    private readonly TriangleEdgeCollisionFilter _triangleEdges = new();

    public static bool MayMeet(IDynamicTreeProxy a, IDynamicTreeProxy b) =>
        Parts.ColliderOf(a).Blocks(Parts.ColliderOf(b));

    public static bool AreJoined(BodyLink a, BodyLink b) => a.Joined is { } joined && joined.Contains(b);

    // The normal points from A into B.
    public bool Filter(
        RigidBodyShape shapeA, RigidBodyShape shapeB, ref JVector pointA, ref JVector pointB, ref JVector normal,
            ref float penetration)
    {
        var a = Parts.ColliderOf(shapeA);
        var b = Parts.ColliderOf(shapeB);
        if (AreJoined(a.Body, b.Body))
        {
            return false;
        }

        if (shapeA is TrianglePart || shapeB is TrianglePart)
        {
            var overlap = normal * penetration;
            if (!_triangleEdges.Filter(shapeA, shapeB, ref pointA, ref pointB, ref normal, ref penetration))
            {
                return false;
            }

            // That filter drops the depth of a contact on an edge, which would leave a body sunk into the seam.
            if (penetration == 0)
            {
                penetration = MathF.Max(JVector.Dot(overlap, normal), 0);
                pointA += normal * (penetration / 2);
                pointB -= normal * (penetration / 2);
            }
        }

        if (space.Is2D)
        {
            FlattenNormal(shapeA, shapeB, ref pointA, ref pointB, ref normal);
        }

        Vector3 outOfA = normal;
        if (shapeA is ConvexPart { Piece: not null } pieceA && !Seams.TryCorrect(space, pieceA, pointA, ref outOfA))
        {
            return false;
        }

        var outOfB = -outOfA;
        if (shapeB is ConvexPart { Piece: not null } pieceB && !Seams.TryCorrect(space, pieceB, pointB, ref outOfB))
        {
            return false;
        }

        normal = -outOfB;
        return (!a.Settings.IsOneWay || Holds(shapeA, shapeB, normal, penetration))
            && (!b.Settings.IsOneWay || Holds(shapeB, shapeA, outOfB, penetration));
    }

    private void FlattenNormal(
        RigidBodyShape a, RigidBodyShape b, ref JVector pointA, ref JVector pointB, ref JVector normal)
    {
        // Only bodies that are metres inside each other find their way out along Z.
        if (MathF.Abs(normal.Z) > 0.9f)
        {
            var apart = space.ToDirection(b.RigidBody.Position - a.RigidBody.Position);
            normal = apart == Vector3.Zero ? Vector3.UnitY : apart;
            pointA.Z = 0;
            pointB = pointA - normal;
        }
        else
        {
            normal = space.ToDirection(normal);
        }
    }

    // What is deeper than its fall can explain came from below or from the side.
    private bool Holds(RigidBodyShape platform, RigidBodyShape other, Vector3 outOfPlatform, float depth)
    {
        var fall = Vector3.Dot(platform.RigidBody.Velocity - other.RigidBody.Velocity, outOfPlatform);
        return outOfPlatform.Y > OneWayUprightness && fall > -0.5f
            && depth <= RestingDepth + (MathF.Max(fall, 0) * space.Seconds);
    }
}
