using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Engine.Core.Maths;

namespace Engine.Graphics.Rendering.Visibility;

/// <summary>The six planes round what a view sees, in the world's space and facing inwards.</summary>
internal readonly struct Frustum
{
    public const int PlaneCount = 6;

    private readonly Planes _planes;
    private readonly FourPlanes _sides;
    private readonly FourPlanes _ends;

    /// <param name="view">From the world to the view.</param>
    /// <param name="projection">From the view to clip space.</param>
    /// <param name="margin">How much further out the sides lie, in clip space.</param>
    public Frustum(in Matrix4x4 view, in Matrix4x4 projection, Vector2 margin)
    {
        // Planes are found in the view's space and then moved, since far from the origin the product of the two
        // matrices has lost the far plane to rounding.
        var clip = Matrix4x4.Transpose(projection);
        var toWorld = Matrix4x4.Transpose(view);
        var width = clip.W * (1 + margin.X);
        var height = clip.W * (1 + margin.Y);
        ReadOnlySpan<Vector4> inView =
            [width + clip.X, width - clip.X, height + clip.Y, height - clip.Y, clip.Z, clip.W - clip.Z];
        for (var plane = 0; plane < PlaneCount; plane++)
        {
            _planes[plane] = Vector4.Transform(inView[plane], toWorld);
        }

        _sides = new(_planes[0], _planes[1], _planes[2], _planes[3]);
        _ends = new(_planes[4], _planes[5], Vector4.Zero, Vector4.Zero);
    }

    /// <summary>A point is inside where its dot product with XYZ, plus W, is not negative.</summary>
    public Vector4 this[int plane] => _planes[plane];

    /// <summary>False only if the box is wholly outside some plane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Sees(in Bounds box) => Sees(box.Min.AsVector128Unsafe(), box.Max.AsVector128Unsafe());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Sees(Vector128<float> min, Vector128<float> max)
    {
        var center = (min + max) * 0.5f;
        var half = (max - min) * 0.5f;
        var outside = _sides.Outside(center, half) | _ends.Outside(center, half);
        return outside.ExtractMostSignificantBits() == 0;
    }

    /// <summary>Four planes, one to a lane.</summary>
    private readonly struct FourPlanes(Vector4 a, Vector4 b, Vector4 c, Vector4 d)
    {
        private readonly Vector128<float> _x = Vector128.Create(a.X, b.X, c.X, d.X);
        private readonly Vector128<float> _y = Vector128.Create(a.Y, b.Y, c.Y, d.Y);
        private readonly Vector128<float> _z = Vector128.Create(a.Z, b.Z, c.Z, d.Z);
        private readonly Vector128<float> _w = Vector128.Create(a.W, b.W, c.W, d.W);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector128<float> Outside(Vector128<float> center, Vector128<float> half)
        {
            var distance = Lanes.Dot(_x, _y, _z, center) + _w;
            var reach = Lanes.Dot(Vector128.Abs(_x), Vector128.Abs(_y), Vector128.Abs(_z), half);
            return Vector128.LessThan(distance + reach, Vector128<float>.Zero);
        }
    }

    [InlineArray(PlaneCount)]
    private struct Planes
    {
        private Vector4 _first;
    }
}
