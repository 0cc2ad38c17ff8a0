using System.Runtime.CompilerServices;
using Engine.Core.Data;

namespace Engine.Graphics.Materials.Environments;

/// <summary>Patches of sky, laid out so that a filter weighs several at a time.</summary>
internal sealed class PatchList
{
    private Group[] _groups = new Group[256];
    private int _count;

    private int GroupCount => (_count + Vector<float>.Count - 1) / Vector<float>.Count;

    public void Clear()
    {
        _groups.AsSpan(0, GroupCount).Clear();
        _count = 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(in SkyPatch patch)
    {
        var (index, lane) = Math.DivRem(_count++, Vector<float>.Count);
        Arrays.Grow(ref _groups, index + 1);
        ref var group = ref _groups[index];
        Lane(ref group.X, lane) = patch.Direction.X;
        Lane(ref group.Y, lane) = patch.Direction.Y;
        Lane(ref group.Z, lane) = patch.Direction.Z;
        Lane(ref group.Red, lane) = patch.Energy.X;
        Lane(ref group.Green, lane) = patch.Energy.Y;
        Lane(ref group.Blue, lane) = patch.Energy.Z;
        Lane(ref group.SolidAngle, lane) = patch.Energy.W;
    }

    /// <summary>The mean light under a GGX lobe, times the cosine, on a surface that is seen head on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Vector4 Filter(Vector3 normal, float roughness)
    {
        // The squared cosine of the halfway vector is (1 + cosine) / 2, so the distribution's divisor is a line in it.
        var spread = MathF.Pow(roughness, 4);
        var slope = new Vector<float>((spread - 1) / 2);
        var offset = new Vector<float>((spread + 1) / 2);
        Vector<float> x = new(normal.X), y = new(normal.Y), z = new(normal.Z);
        Vector<float> red = default, green = default, blue = default, total = default;
        foreach (ref readonly var group in _groups.AsSpan(0, GroupCount))
        {
            var cosine = Vector.MaxNative((group.X * x) + (group.Y * y) + (group.Z * z), Vector<float>.Zero);
            var divisor = (cosine * slope) + offset;
            var weight = cosine / (divisor * divisor);
            red += group.Red * weight;
            green += group.Green * weight;
            blue += group.Blue * weight;
            total += group.SolidAngle * weight;
        }

        var sum = new Vector4(Vector.Sum(red), Vector.Sum(green), Vector.Sum(blue), Vector.Sum(total));
        return sum / sum.W;
    }

    private static ref float Lane(ref Vector<float> vector, int lane) =>
        ref Unsafe.Add(ref Unsafe.As<Vector<float>, float>(ref vector), lane);

    private struct Group
    {
        public Vector<float> X;
        public Vector<float> Y;
        public Vector<float> Z;
        public Vector<float> Red;
        public Vector<float> Green;
        public Vector<float> Blue;
        public Vector<float> SolidAngle;
    }
}
