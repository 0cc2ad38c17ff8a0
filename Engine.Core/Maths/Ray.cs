namespace Engine.Core.Maths;

/// <summary>A half-line. Distances along it are in lengths of its direction.</summary>
/// <param name="Origin">Where it starts.</param>
/// <param name="Direction">Which way it goes.</param>
public readonly record struct Ray(Vector3 Origin, Vector3 Direction)
{
    /// <summary>The point at a distance along it.</summary>
    public Vector3 At(float distance) => Origin + (distance * Direction);

    /// <summary>Whether it meets a plane, from either side.</summary>
    public bool Hits(Plane plane, out float distance)
    {
        distance = -Plane.DotCoordinate(plane, Origin) / Plane.DotNormal(plane, Direction);
        return distance >= 0 && float.IsFinite(distance);
    }

    /// <summary>Whether it meets a box. From inside, the distance is 0.</summary>
    public bool Hits(Bounds box, out float distance)
    {
        (distance, var exit) = (0, float.PositiveInfinity);
        for (var axis = 0; axis < 3; axis++)
        {
            var a = (box.Min[axis] - Origin[axis]) / Direction[axis];
            var b = (box.Max[axis] - Origin[axis]) / Direction[axis];

            // A ray that runs along a face gives no number there, and counts as inside.
            (distance, exit) = (float.MaxNumber(distance, Math.Min(a, b)), float.MinNumber(exit, Math.Max(a, b)));
        }

        return !box.IsEmpty && distance <= exit && float.IsFinite(distance);
    }

    /// <summary>Whether it meets a triangle, from either side.</summary>
    public bool Hits(Vector3 a, Vector3 b, Vector3 c, out float distance)
    {
        var normal = Vector3.Cross(b - a, c - a);
        var spin = Vector3.Cross(Origin - a, Direction);
        var facing = -Vector3.Dot(Direction, normal);
        var u = Vector3.Dot(c - a, spin) / facing;
        var v = -Vector3.Dot(b - a, spin) / facing;
        distance = Vector3.Dot(Origin - a, normal) / facing;
        return u >= 0 && v >= 0 && u + v <= 1 && distance >= 0;
    }
}
