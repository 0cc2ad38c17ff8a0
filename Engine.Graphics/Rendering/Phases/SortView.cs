using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Engine.Core.Maths;
using Engine.Graphics.Rendering.Retained;

namespace Engine.Graphics.Rendering.Phases;

/// <summary>
/// Gives the keys by which one view sorts items. Lower keys are drawn first, and equal ones in tree order. Two views
/// that are equal give the same keys, so a 2D camera can pan with no new sort.
/// </summary>
internal readonly record struct SortView
{
    // Dotted with a place in the world, it gives that place's Z in the view, which is greater the nearer it is.
    private readonly Vector4 _axis;
    private readonly Vector3 _eye;
    private readonly bool _isPerspective;

    public SortView(View view)
    {
        var matrix = view.ViewMatrix;
        _axis = new(matrix.M13, matrix.M23, matrix.M33, matrix.M43);
        _isPerspective = view.Projection.M34 != 0;
        _eye = LooksAlongZ ? new(0, 0, view.Position.Z) : view.Position;
    }

    /// <summary>Whether a move in X or Y leaves every key as it is.</summary>
    public bool LooksAlongZ => _axis is { X: 0, Y: 0 };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong KeyOf(Scene scene, ItemId item, DrawOrder order)
    {
        ulong layer = RadixSorter.KeyOf(scene.Items.SortLayerOf(item));
        return order switch
        {
            DrawOrder.Layered => (layer << 32) | RadixSorter.KeyOf(NearnessOfFlat(scene, item)),
            DrawOrder.BackToFront => ((ulong)RadixSorter.KeyOf(NearnessOf(scene, item)) << 32) | layer,
            _ => layer,
        };
    }

    /// <summary>Whether a flat, layered item lies in front of one that is sorted by distance, and so must be drawn after it.</summary>
    public bool Covers(Scene scene, ItemId flat, ulong flatKey, ItemId other, ulong otherKey)
    {
        if (LooksAlongZ)
        {
            return (uint)flatKey > (uint)(otherKey >> 32);
        }

        ref readonly var matrix = ref MatrixOf(scene, flat);
        if (RadixSorter.KeyOf(ViewZ(matrix.Translation)) <= (uint)(otherKey >> 32))
        {
            return false;
        }

        // The middle of a floor may be nearer than what stands on it, so that must also be beyond the floor's plane.
        var columns = matrix.ToMatrix();
        var normal = Vector3.Normalize(Vector3.Cross(columns.X.AsVector3(), columns.Y.AsVector3()));
        var toEye = _isPerspective ? _eye - matrix.Translation : _axis.AsVector3();
        var toOther = CenterOf(scene, other) - matrix.Translation;
        var height = Vector3.Dot(toOther, normal) * float.CopySign(1, Vector3.Dot(toEye, normal));
        return height < -1e-4f * toOther.Length();
    }

    private static ref readonly Affine MatrixOf(Scene scene, ItemId item) =>
        ref scene.Transforms.Matrices[scene.Items.SortedWith(item)];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector3 CenterOf(Scene scene, ItemId item)
    {
        ref readonly var matrix = ref MatrixOf(scene, item);
        var center = scene.Extents.CenterOf(item);
        return center == Vector3.Zero ? matrix.Translation : matrix.Apply(new(center, 1));
    }

    private float ViewZ(Vector3 point) => (point.X * _axis.X) + (point.Y * _axis.Y) + (point.Z * _axis.Z) + _axis.W;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private float NearnessOf(Scene scene, ItemId item)
    {
        var center = CenterOf(scene, item);
        return scene.Items.BatchOf(item).State.IgnoresCamera ? center.Z : ViewZ(center);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private float NearnessOfFlat(Scene scene, ItemId item)
    {
        ref readonly var matrix = ref MatrixOf(scene, item);
        var z = matrix.Z[3];
        if (scene.Items.BatchOf(item).State.IgnoresCamera)
        {
            return z;
        }

        if (LooksAlongZ)
        {
            return (z * _axis.Z) + _axis.W;
        }

        // Pictures in one plane of a 2D world keep their order when the camera tilts.
        var isInPlaneOfZ = matrix.Z[0] == 0 && matrix.Z[1] == 0;
        if (!isInPlaneOfZ || MathF.Abs(_axis.Z) < 0.5f * _axis.AsVector3().Length())
        {
            return ViewZ(matrix.Translation);
        }

        return ViewZ(_eye with { Z = z });
    }
}
