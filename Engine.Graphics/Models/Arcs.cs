using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Engine.Graphics.Models;

/// <summary>
/// Blends rotations at an even pace (slerp), with no trigonometry once the arc between them is known.
/// </summary>
internal static class Arcs
{
    /// <summary>The arc from each quaternion to the next.</summary>
    public static float[] Along(float[] quaternions)
    {
        var keys = MemoryMarshal.Cast<float, Vector4>(quaternions.AsSpan());
        var arcs = new float[keys.Length - 1];
        for (var i = 0; i < arcs.Length; i++)
        {
            arcs[i] = Between(keys[i], keys[i + 1]);
        }

        return arcs;
    }

    /// <summary>
    /// The angle between two quaternions the shorter way, up to π/2. Its sign, even at zero, is negative where that way
    /// leads to the opposite of the second, which is the same rotation.
    /// </summary>
    public static float Between(Vector4 from, Vector4 to)
    {
        var cosine = Vector4.Dot(from, to);
        return MathF.CopySign(MathF.Acos(MathF.Min(MathF.Abs(cosine), 1)), cosine);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector4 Blend(Vector4 from, Vector4 to, float arc, float amount)
    {
        // The weights are sin(share * arc) / arc, both at once by Taylor's series. Normalising removes the common
        // factor.
        var shares = new Vector4(1 - amount, amount, 0, 0);
        var angles = shares * arc;
        var squares = angles * angles;
        var series = Vector4.MultiplyAddEstimate(squares, new(1f / 362880), new(-1f / 5040));
        series = Vector4.MultiplyAddEstimate(squares, series, new(1f / 120));
        series = Vector4.MultiplyAddEstimate(squares, series, new(-1f / 6));
        series = Vector4.MultiplyAddEstimate(squares, series, Vector4.One);
        var weights = shares * series;
        var nearer = to ^ (new Vector4(arc) & Vector4.NegativeZero);
        return Vector4.Normalize((from * weights.X) + (nearer * weights.Y));
    }
}
