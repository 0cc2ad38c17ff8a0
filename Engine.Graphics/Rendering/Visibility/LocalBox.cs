using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Engine.Core.Maths;

namespace Engine.Graphics.Rendering.Visibility;

/// <summary>An item's bounds in its node's space, ready to be placed in the world.</summary>
internal readonly record struct LocalBox
{
    // Boxes grow by this share of their size and distance, so that rounding never drops what touches a view's edge.
    private const float Slack = 2e-6f;

    private readonly Vector3 _center;
    private readonly Vector3 _half;

    // Zero unless the item turns to face the camera, and so may reach this far from its origin in any direction.
    private readonly float _radius;

    public LocalBox(in Bounds bounds, bool facesCamera)
    {
        if (facesCamera)
        {
            _radius = Vector3.Max(Vector3.Abs(bounds.Min), Vector3.Abs(bounds.Max)).Length();
        }
        else
        {
            _center = bounds.Center;
            _half = bounds.Size / 2;
        }
    }

    public Bounds InWorld(in Affine matrix)
    {
        Place(matrix, out var min, out var max);
        return new(min.AsVector3(), max.AsVector3());
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsSeen(in Affine matrix, in Frustum frustum)
    {
        Place(matrix, out var min, out var max);
        return frustum.Sees(min, max);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Place(in Affine matrix, out Vector128<float> min, out Vector128<float> max)
    {
        var columns = matrix.ToMatrix();
        var x = columns.X.AsVector128();
        var y = columns.Y.AsVector128();
        var z = columns.Z.AsVector128();
        var center = Lanes.Dot(x, y, z, _center.AsVector128Unsafe()) + columns.W.AsVector128();
        var half = Lanes.Dot(Vector128.Abs(x), Vector128.Abs(y), Vector128.Abs(z), _half.AsVector128Unsafe());
        if (_radius > 0)
        {
            var squaredScales = (matrix.X * matrix.X) + (matrix.Y * matrix.Y) + (matrix.Z * matrix.Z);
            half = Vector128.Create(_radius * MathF.Sqrt(Lanes.Greatest(squaredScales.WithElement(3, 0))));
        }

        half += (half + Vector128.Abs(center)) * Slack;
        min = center - half;
        max = center + half;
    }
}
