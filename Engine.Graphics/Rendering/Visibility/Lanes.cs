using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Engine.Graphics.Rendering.Visibility;

/// <summary>Steps on four floats at once, which every 64-bit CPU has instructions for.</summary>
internal static class Lanes
{
    /// <summary>In each lane, the dot product of that lane's (x, y, z) with the one vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<float> Dot(
        Vector128<float> x, Vector128<float> y, Vector128<float> z, Vector128<float> vector)
    {
        var sum = x * Vector128.Shuffle(vector, Vector128.Create(0));
        sum = Vector128.MultiplyAddEstimate(y, Vector128.Shuffle(vector, Vector128.Create(1)), sum);
        return Vector128.MultiplyAddEstimate(z, Vector128.Shuffle(vector, Vector128.Create(2)), sum);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float Least(Vector128<float> values)
    {
        var pairs = Vector128.MinNative(values, Vector128.Shuffle(values, Vector128.Create(2, 3, 0, 1)));
        return Vector128.MinNative(pairs, Vector128.Shuffle(pairs, Vector128.Create(1))).ToScalar();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float Greatest(Vector128<float> values) => -Least(-values);
}
