using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Engine.Core.Maths;

namespace Engine.Graphics.Rendering.Drawing;

/// <summary>The six planes of a view, one to a lane, facing inwards.</summary>
internal readonly struct Frustum
{
    private readonly Vector256<float> _x;
    private readonly Vector256<float> _y;
    private readonly Vector256<float> _z;
    private readonly Vector256<float> _w;

    /// <summary>The sides lie <paramref name="margin"/> further out, as a share of the view, for lines and points that have width.</summary>
    public Frustum(Matrix4x4 viewProjection, Vector2 margin)
    {
        Vector256<float> Planes(Vector4 row)
        {
            var side = (Vector2.One + margin) * row.W;
            return Vector256.Create(side.X + row.X, side.X - row.X, side.Y + row.Y, side.Y - row.Y, row.Z, row.W - row.Z, 0, 0);
        }

        (_x, _y, _z, _w) = (Planes(viewProjection.X), Planes(viewProjection.Y), Planes(viewProjection.Z), Planes(viewProjection.W));
    }

    /// <summary>Whether a box in some node's space may be in view. The planes go to that space, so any matrix is exact.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Sees(in Affine world, in Box box)
    {
        ref var m = ref Unsafe.As<Affine, float>(ref Unsafe.AsRef(in world));
        Vector256<float> a = Column(ref m, 0), b = Column(ref m, 1), c = Column(ref m, 2);
        var center = Vector256.MultiplyAddEstimate(a, box.CenterX, Vector256.MultiplyAddEstimate(b, box.CenterY, Vector256.MultiplyAddEstimate(c, box.CenterZ, Column(ref m, 3) + _w)));
        var reach = Vector256.MultiplyAddEstimate(Vector256.Abs(a), box.HalfX, Vector256.MultiplyAddEstimate(Vector256.Abs(b), box.HalfY, Vector256.Abs(c) * box.HalfZ));
        return !Vector256.LessThanAny(center + reach, Vector256<float>.Zero);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector256<float> Column(ref float matrix, int column) => Vector256.MultiplyAddEstimate(
        _x,
        Vector256.Create(Unsafe.Add(ref matrix, column)),
        Vector256.MultiplyAddEstimate(_y, Vector256.Create(Unsafe.Add(ref matrix, column + 4)), _z * Vector256.Create(Unsafe.Add(ref matrix, column + 8))));

    /// <summary>Bounds spread over the lanes.</summary>
    [StructLayout(LayoutKind.Auto)]
    internal readonly struct Box(Bounds bounds)
    {
        // A little larger, so that rounding never drops a shape that touches the edge of the view.
        private const float Half = 0.5001f;

        public readonly Vector256<float> CenterX = Vector256.Create(bounds.Center.X);
        public readonly Vector256<float> CenterY = Vector256.Create(bounds.Center.Y);
        public readonly Vector256<float> CenterZ = Vector256.Create(bounds.Center.Z);
        public readonly Vector256<float> HalfX = Vector256.Create(bounds.Size.X * Half);
        public readonly Vector256<float> HalfY = Vector256.Create(bounds.Size.Y * Half);
        public readonly Vector256<float> HalfZ = Vector256.Create(bounds.Size.Z * Half);
    }
}
