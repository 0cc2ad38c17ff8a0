using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Engine.Core.Maths;

namespace Engine.Graphics.Models;

/// <summary>A box around the vertices that one joint moves, in that joint's own space.</summary>
/// <param name="Node">The number of the joint's node.</param>
/// <param name="Joint">The joint's number in its skin.</param>
/// <param name="Center">Its middle, with a W of 1.</param>
/// <param name="Half">Half its size, with a W of 0.</param>
/// <param name="Growth">What that gains when vertices move by a unit of the mesh's space.</param>
internal readonly record struct JointBox(int Node, int Joint, Vector4 Center, Vector4 Half, Vector4 Growth)
{
    /// <summary>Leaves out the joints that move no vertex.</summary>
    public static JointBox[] AllOf(ModelSkin skin, Bounds[] boxes)
    {
        List<JointBox> all = [];
        foreach (var (joint, box) in boxes.Index().Where(pair => !pair.Item.IsEmpty))
        {
            var toJoint = Affine.From(skin.InverseBinds[joint]);
            var lengths = Lengths(toJoint);
            var center = new Vector4(toJoint.Apply(new(box.Center, 1)), 1);
            var half = new Vector4(lengths.Apply(new(box.Size / 2, 0)), 0);
            all.Add(new(skin.Joints[joint], joint, center, half, new(lengths.Apply(new(1, 1, 1, 0)), 0)));
        }

        return [.. all];
    }

    /// <summary>Widens a box to hold this one, as a matrix places it. The W of the corners means nothing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddTo(ref Vector4 min, ref Vector4 max, in Affine placement, float morphReach)
    {
        var axes = placement.ToMatrix();
        var half = Half + (Growth * morphReach);
        var middle = (axes.X * Center.X) + (axes.Y * Center.Y) + (axes.Z * Center.Z) + axes.W;
        var reach = (Vector4.Abs(axes.X) * half.X) + (Vector4.Abs(axes.Y) * half.Y) + (Vector4.Abs(axes.Z) * half.Z);
        min = Vector4.MinNative(min, middle - reach);
        max = Vector4.MaxNative(max, middle + reach);
    }

    private static Affine Lengths(in Affine matrix) =>
        new() { X = Vector128.Abs(matrix.X), Y = Vector128.Abs(matrix.Y), Z = Vector128.Abs(matrix.Z) };
}
