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
        : this(view.ViewMatrix, view.Position, isPerspective: view.Projection.M34 != 0)
    {
    }

    public SortView(in Matrix4x4 viewMatrix, Vector3 eye, bool isPerspective)
    {
        _axis = new(viewMatrix.M13, viewMatrix.M23, viewMatrix.M33, viewMatrix.M43);
        _isPerspective = isPerspective;
        _eye = LooksAlongZ ? new(0, 0, eye.Z) : eye;
    }

    /// <summary>Whether a move in X or Y leaves every key as it is.</summary>
    public bool LooksAlongZ => _axis is { X: 0, Y: 0 };

    /// <summary>Decides among layered items whose keys are equal. What stands higher up has a lower one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong KeyByY(Scene scene, ItemId item)
    {
        var anchor = scene.Items.FlatAnchorsOf(item).SortedByY;
        return RadixSorter.KeyOf(anchor == 0 ? float.NegativeInfinity : -scene.Transforms.Matrices[anchor].Y[3]);
    }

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

    /// <summary>
    /// Whether a flat, layered item lies in front of one that is sorted by distance, and so must be drawn after it.
    /// </summary>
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
        var normal = NormalOf(matrix);
        var toEye = _isPerspective ? _eye - matrix.Translation : _axis.AsVector3();
        var toOther = CenterOf(scene, other) - matrix.Translation;
        var height = Vector3.Dot(toOther, normal) * float.CopySign(1, Vector3.Dot(toEye, normal));
        return height < -1e-4f * toOther.Length();
    }

    private static Vector3 NormalOf(in Affine matrix)
    {
        var columns = matrix.ToMatrix();
        return Vector3.Normalize(Vector3.Cross(columns.X.AsVector3(), columns.Y.AsVector3()));
    }

    /// <summary>
    /// Pictures that lie on one ancestor's picture are sorted by its place, so that no angle of view reorders them.
    /// </summary>
    private static Vector3 OriginOnSheet(Scene scene, ItemId item, Vector3 origin)
    {
        var sheet = scene.Items.FlatAnchorsOf(item).Sheet;
        if (sheet == 0)
        {
            return origin;
        }

        ref readonly var matrix = ref scene.Transforms.Matrices[sheet];
        var offset = origin - matrix.Translation;
        var rounding = (1e-4f * offset.Length()) + (1e-6f * origin.Length());
        return MathF.Abs(Vector3.Dot(offset, NormalOf(matrix))) <= rounding ? matrix.Translation : origin;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref readonly Affine MatrixOf(Scene scene, ItemId item) =>
        ref scene.Transforms.Matrices[scene.Items.SortedWith(item)];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector3 CenterOf(Scene scene, ItemId item)
    {
        ref readonly var matrix = ref MatrixOf(scene, item);
        var batch = scene.Items.BatchOf(item);
        var center = batch.HasOwnCenters ? scene.Extents.CenterOf(item) : batch.ShapeCenter;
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
            return ViewZ(OriginOnSheet(scene, item, matrix.Translation));
        }

        return ViewZ(_eye with { Z = z });
    }
}
