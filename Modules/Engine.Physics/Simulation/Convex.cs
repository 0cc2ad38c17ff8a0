using System.Runtime.CompilerServices;
using Jitter2.Collision;
using Jitter2.Collision.Shapes;
using Jitter2.LinearMath;

namespace Engine.Physics.Simulation;

/// <summary>A convex solid in a body's space: a simple form, stretched along three axes and moved.</summary>
internal struct Convex : ISupportMappable
{
    /// <summary>Never a mesh. Polygons stands for one convex outline, with depth.</summary>
    public ColliderKind Kind;

    /// <summary>Whether it is a box whose axes are the body's, which is common enough for a path of its own.</summary>
    public bool IsPlainBox;

    /// <summary>Half the form's size, before the axes stretch it.</summary>
    public Vector3 Half;

    public Vector3 Origin;
    public Vector3 AxisX;
    public Vector3 AxisY;
    public Vector3 AxisZ;

    /// <summary>A point well inside the form.</summary>
    public Vector3 Middle;

    public Vector3[]? Points;
    public Vector2[]? Outline;

    public readonly Vector3 Center => Origin + Stretch(Middle);

    /// <summary>Half its size along each of its own axes, in metres.</summary>
    public readonly Vector3 Extents => Half * AxisLengths;

    private readonly Vector3 AxisLengths => new(AxisX.Length(), AxisY.Length(), AxisZ.Length());

    public static Convex Sphere(float radius) => new()
    {
        Kind = ColliderKind.Sphere,
        Half = new(radius),
        AxisX = Vector3.UnitX,
        AxisY = Vector3.UnitY,
        AxisZ = Vector3.UnitZ,
    };

    public readonly Vector3 Stretch(Vector3 local) => (AxisX * local.X) + (AxisY * local.Y) + (AxisZ * local.Z);

    public readonly void GetCenter(out JVector point) => point = Center;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void SupportMap(in JVector direction, out JVector result)
    {
        if (IsPlainBox)
        {
            result.X = Origin.X + MathF.CopySign(Half.X, direction.X);
            result.Y = Origin.Y + MathF.CopySign(Half.Y, direction.Y);
            result.Z = Origin.Z + MathF.CopySign(Half.Z, direction.Z);
        }
        else
        {
            result = Furthest(direction);
        }
    }

    /// <summary>Its furthest point in a direction.</summary>
    public readonly Vector3 Furthest(Vector3 direction)
    {
        var local = new Vector3(
            Vector3.Dot(direction, AxisX), Vector3.Dot(direction, AxisY), Vector3.Dot(direction, AxisZ));
        return Origin + Stretch(FurthestOfForm(local));
    }

    public readonly JBoundingBox BoundsAt(in JQuaternion rotation, in JVector position)
    {
        if (!IsPlainBox)
        {
            ShapeHelper.CalculateBoundingBox(this, rotation, position, out var box);
            return box;
        }

        var matrix = JMatrix.CreateFromQuaternion(rotation);
        var center = position + JVector.Transform((JVector)Origin, matrix);
        JMatrix.Absolute(matrix, out var absolute);
        var reach = JVector.Transform((JVector)Half, absolute);
        return new(center - reach, center + reach);
    }

    /// <summary>The same with a layer taken off all round, though never more than half of it.</summary>
    public readonly Convex Shrunk(float layer)
    {
        var shrunk = this;
        var half = Vector3.Max(Half - (new Vector3(layer) / AxisLengths), Half / 2);
        if (Kind is ColliderKind.Hull or ColliderKind.Polygons)
        {
            shrunk.AxisX *= half.X / Half.X;
            shrunk.AxisY *= half.Y / Half.Y;
            shrunk.AxisZ *= half.Z / Half.Z;
            shrunk.Origin += Center - shrunk.Center;
        }
        else
        {
            shrunk.Half = half;
        }

        return shrunk;
    }

    private static Vector3 WithLength(Vector3 direction, float length)
    {
        var present = direction.Length();
        return present > 1e-20f ? direction * (length / present) : Vector3.Zero;
    }

    private readonly Vector3 FurthestOfForm(Vector3 direction) => Kind switch
    {
        ColliderKind.Box => Vector3.CopySign(Half, direction),
        ColliderKind.Sphere => WithLength(direction, Half.X),
        ColliderKind.Capsule =>
            WithLength(direction, Half.X) + new Vector3(0, MathF.CopySign(Half.Y - Half.X, direction.Y), 0),
        ColliderKind.Cylinder =>
            WithLength(direction with { Y = 0 }, Half.X) with { Y = MathF.CopySign(Half.Y, direction.Y) },
        ColliderKind.Hull => FurthestPoint(direction),
        _ => new(FurthestCorner(direction.AsVector2()), MathF.CopySign(Half.Z, direction.Z)),
    };

    private readonly Vector3 FurthestPoint(Vector3 direction)
    {
        var best = Middle;
        var bestReach = float.NegativeInfinity;
        foreach (var point in Points!)
        {
            var reach = Vector3.Dot(point, direction);
            if (reach > bestReach)
            {
                best = point;
                bestReach = reach;
            }
        }

        return best;
    }

    private readonly Vector2 FurthestCorner(Vector2 direction)
    {
        var best = Outline![0];
        foreach (var corner in Outline)
        {
            if (Vector2.Dot(corner - best, direction) > 0)
            {
                best = corner;
            }
        }

        return best;
    }
}
