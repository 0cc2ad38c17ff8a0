using Jitter2.Collision.Shapes;
using Jitter2.LinearMath;

namespace Engine.Physics.Simulation;

/// <summary>Spreads a dynamic body's mass over its solid parts.</summary>
internal static class MassProperties
{
    /// <summary>Gives the solver the mass and inertia, and returns the centre of mass.</summary>
    public static Vector3 Apply(BodyLink body, Space space)
    {
        var total = 0f;
        var moment = Vector3.Zero;
        var inertia = JSymmetricMatrix.Zero;
        foreach (var collider in body.Colliders)
        {
            for (var i = 0; i < collider.Parts.Count && !collider.Settings.IsTrigger; i++)
            {
                var part = (ConvexPart)collider.Parts[i];
                var volume = Measure(part.Solid with { Origin = Vector3.Zero }, out var center, out var own);
                if (!(volume > 0))
                {
                    throw Require.Bad(
                        collider.Entity, "Collider", "flat", "a solid with some thickness on a dynamic body");
                }

                var weight = space.Is2D ? volume / part.Solid.Extents.Z : volume;
                center += part.Origin;
                total += weight;
                moment += center * weight;
                inertia += (own + OfPoint(center)) * weight;
            }
        }

        var centerOfMass = total > 0 ? moment / total : Vector3.Zero;
        var perKilogram = total > 0 ? (inertia * (1 / total)) - OfPoint(centerOfMass) : JSymmetricMatrix.Identity;
        if (!JSymmetricMatrix.Inverse(perKilogram, out var inverse))
        {
            throw Require.Bad(body.Entity, "Collider", "too small to have inertia", "at least a millimetre across");
        }

        var inverseMass = 1 / body.Settings.Mass;
        body.Rigid.SetMassInertia(inverse * inverseMass, inverseMass, setAsInverse: true);
        return space.Is2D ? centerOfMass with { Z = 0 } : centerOfMass;
    }

    /// <summary>The inertia of a kilogram at a point.</summary>
    private static JSymmetricMatrix OfPoint(Vector3 point) =>
        (JSymmetricMatrix.Identity * point.LengthSquared()) - JSymmetricMatrix.Outer(point);

    /// <summary>Returns the volume. The inertia is that of a kilogram, about the centre.</summary>
    private static float Measure(Convex solid, out Vector3 center, out JSymmetricMatrix inertia)
    {
        if (solid.Kind is ColliderKind.Hull or ColliderKind.Polygons)
        {
            // The solver's measure wants the origin inside.
            var middle = solid.Center;
            solid.Origin = -middle;
            ShapeHelper.CalculateMassInertia(solid, out var whole, out var offset, out var measured);
            center = middle + (Vector3)offset;
            inertia = (whole * (1 / measured)) - OfPoint(offset);
            return measured;
        }

        var volume = MeasureForm(solid.Kind, solid.Half, out var meanSquares);
        var spread = Vector3.SquareRoot(meanSquares);
        center = Vector3.Zero;
        inertia = OfPoint(solid.AxisX * spread.X) + OfPoint(solid.AxisY * spread.Y) + OfPoint(solid.AxisZ * spread.Z);
        return volume * MathF.Abs(Vector3.Dot(solid.AxisX, Vector3.Cross(solid.AxisY, solid.AxisZ)));
    }

    /// <summary>Returns the volume, and the mean of each coordinate's square within it.</summary>
    private static float MeasureForm(ColliderKind kind, Vector3 half, out Vector3 meanSquares)
    {
        if (kind == ColliderKind.Box)
        {
            meanSquares = half * half / 3;
            return 8 * half.X * half.Y * half.Z;
        }

        // The rest are a shaft, two half spheres, or both.
        var radius = half.X;
        var hasEnds = kind != ColliderKind.Cylinder;
        var halfShaft = hasEnds ? half.Y - radius : half.Y;
        var shaft = 2 * MathF.PI * radius * radius * halfShaft;
        var ends = hasEnds ? 4 * MathF.PI * radius * radius * radius / 3 : 0;
        var across = radius * radius * ((shaft / 4) + (ends / 5));
        var endsAlong = (radius * radius / 5) + (halfShaft * halfShaft) + (0.75f * halfShaft * radius);
        var along = (shaft * halfShaft * halfShaft / 3) + (ends * endsAlong);
        meanSquares = new Vector3(across, along, across) / (shaft + ends);
        return shaft + ends;
    }
}
