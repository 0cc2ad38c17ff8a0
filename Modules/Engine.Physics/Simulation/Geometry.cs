using Engine.Core.Ecs;
using Engine.Core.Maths;

namespace Engine.Physics.Simulation;

/// <summary>Checks a collider, and turns it into convex solids.</summary>
internal static class Geometry
{
    // In 2D, flat things are this many metres deep each way, so that the shortest way out of one is never along Z.
    private const float HalfDepth2D = 4;

    public static void Check(Entity entity, in Collider collider, Space space)
    {
        Require.Finite(entity, collider.Offset, "Collider.Offset");
        Require.Between(entity, collider.Friction, 0, 1000, "Collider.Friction");
        Require.Between(entity, collider.Bounce, 0, 1, "Collider.Bounce");
        var size = collider.Size;
        if (!Require.IsFinite(size) || size.X <= 0 || size.Y <= 0 || (size.Z <= 0 && !space.Is2D))
        {
            throw Require.Bad(entity, "Collider.Size", size, "above 0; start from Collider.Box() or the like");
        }

        var problem = collider.Kind switch
        {
            ColliderKind.Box => null,
            ColliderKind.Sphere => size.X == size.Y && size.X == size.Z ? null : "the same size each way",
            ColliderKind.Capsule =>
                size.X == size.Z && size.Y >= size.X ? null : "as deep as it is wide, and at least as high",
            ColliderKind.Cylinder => size.X == size.Z ? null : "as deep as it is wide",
            ColliderKind.Hull => collider.Points is { Length: >= 3 } ? null : "made of at least 3 points",
            ColliderKind.Mesh when space.Is2D => "Collider.Polygons in 2D",
            ColliderKind.Mesh =>
                collider.Points?.Length is > 0 and var count && count % 3 == 0 ? null : "made of whole triangles",
            ColliderKind.Polygons => collider.Outlines is not null ? null : "given Outlines",
            _ => "one of the ColliderKinds",
        };
        if (problem is not null)
        {
            throw Require.Bad(entity, "Collider", $"a {collider.Kind} of size {size}", problem);
        }

        foreach (var point in collider.Points ?? [])
        {
            Require.Finite(entity, point, "point in Collider.Points");
        }
    }

    /// <summary>The solid for a collider, or for one convex piece of its polygons.</summary>
    /// <param name="entity">For errors.</param>
    /// <param name="collider">A collider that has been checked.</param>
    /// <param name="piece">The piece, for polygons.</param>
    /// <param name="matrix">From the entity's space to the body's, in units.</param>
    /// <param name="space">Gives the units.</param>
    public static Convex Solid(Entity entity, in Collider collider, Vector2[]? piece, in Matrix4x4 matrix, Space space)
    {
        var solid = new Convex
        {
            Kind = collider.Kind,
            Half = collider.Size / 2,
            Origin = space.ToMeters(Vector3.Transform(collider.Offset, matrix)),
            AxisX = space.ToMeters(matrix.X.AsVector3()),
            AxisY = space.ToMeters(matrix.Y.AsVector3()),
            AxisZ = space.ToMeters(matrix.Z.AsVector3()),
            Points = collider.Points,
            Outline = piece,
        };
        if (space.Is2D)
        {
            Flatten(ref solid);
        }

        if (solid.Kind is ColliderKind.Hull or ColliderKind.Polygons)
        {
            Measure(entity, ref solid);
        }

        CheckScale(entity, solid, matrix);
        Require.Within(entity, Vector3.Abs(solid.Center) + solid.Extents, 1, "reach in metres of the Collider");
        if (solid.Kind == ColliderKind.Box && IsAlong(solid.AxisX, 0) && IsAlong(solid.AxisY, 1)
            && IsAlong(solid.AxisZ, 2))
        {
            solid.IsPlainBox = true;
            solid.Half = solid.Extents;
            solid.AxisX = Vector3.UnitX;
            solid.AxisY = Vector3.UnitY;
            solid.AxisZ = Vector3.UnitZ;
        }

        return solid;
    }

    /// <summary>Whether a matrix stretches all directions alike.</summary>
    public static bool IsEven(in Matrix4x4 matrix, bool is2D)
    {
        var x = matrix.X.AsVector3();
        var y = matrix.Y.AsVector3();
        var z = matrix.Z.AsVector3();
        return AreAlike(x, y) && (is2D || (AreAlike(x, z) && AreAlike(y, z)));
    }

    public static Exception BadScale(Entity entity, in Matrix4x4 matrix, string rule)
    {
        var scale = new Vector3(matrix.X.Length(), matrix.Y.Length(), matrix.Z.Length());
        return Require.Bad(entity, "scale in the world", scale, rule);
    }

    private static bool IsAlong(Vector3 vector, int axis) => vector.WithElement(axis, 0) == Vector3.Zero;

    private static bool AreAlike(Vector3 a, Vector3 b) =>
        MathF.Abs(a.Length() - b.Length()) <= 1e-3f * a.Length()
            && MathF.Abs(Vector3.Dot(a, b)) <= 1e-3f * a.LengthSquared();

    private static void Flatten(ref Convex solid)
    {
        if (solid.Kind is ColliderKind.Sphere or ColliderKind.Capsule)
        {
            solid.AxisZ = new(0, 0, solid.AxisX.Length());
            return;
        }

        if (solid.Kind == ColliderKind.Hull)
        {
            solid.Outline = Outlines.HullOf(solid.Points!);
        }

        solid.Kind = solid.Outline is null ? ColliderKind.Box : ColliderKind.Polygons;
        solid.Half.Z = HalfDepth2D;
        solid.AxisZ = Vector3.UnitZ;
    }

    private static void Measure(Entity entity, ref Convex solid)
    {
        var bounds = Bounds.Empty;
        var count = solid.Outline?.Length ?? solid.Points!.Length;
        for (var i = 0; i < count; i++)
        {
            var point = solid.Outline is null ? solid.Points![i] : new Vector3(solid.Outline[i], 0);
            bounds = bounds.Including(point);
            solid.Middle += point / count;
        }

        var half = bounds.Size / 2;
        solid.Half = solid.Outline is null ? half : half with { Z = solid.Half.Z };
        if (count < 3 || !Vector3.GreaterThanAll(solid.Half, Vector3.Zero))
        {
            throw Require.Bad(entity, "Collider", "flat", "a solid with some thickness each way");
        }
    }

    private static void CheckScale(Entity entity, in Convex solid, in Matrix4x4 matrix)
    {
        var volume = Vector3.Dot(solid.AxisX, Vector3.Cross(solid.AxisY, solid.AxisZ));
        if (!(MathF.Abs(volume) > 1e-24f))
        {
            throw BadScale(
                entity, matrix, "other than 0 each way for a Collider; to switch one off, disable the entity");
        }

        var isRound = AreAlike(solid.AxisX, solid.AxisZ);
        var isEven = isRound && AreAlike(solid.AxisX, solid.AxisY) && AreAlike(solid.AxisY, solid.AxisZ);
        if (solid.Kind is ColliderKind.Sphere or ColliderKind.Capsule && !isEven)
        {
            throw BadScale(entity, matrix, $"the same each way for a {solid.Kind} collider; a hull takes any scale");
        }

        if (solid.Kind == ColliderKind.Cylinder && !isRound)
        {
            throw BadScale(entity, matrix, "the same along X and Z for a Cylinder collider; a hull takes any scale");
        }
    }
}
