using System.Runtime.CompilerServices;

namespace Engine.Graphics.Models;

/// <summary>
/// Blends rotations at an even pace (slerp), with no trigonometry once the arc between them is known.
/// </summary>
internal static class Arcs
{
    /// <summary>
    /// The angle between two quaternions the shorter way, up to π/2. Its sign, even at zero, is negative where that way
    /// leads to the opposite of the second, which is the same rotation.
    /// </summary>
    public static float Between(Vector4 from, Vector4 to)
    {
        var cosine = Vector4.Dot(from, to);
        return MathF.CopySign(MathF.Acos(MathF.Min(MathF.Abs(cosine), 1)), cosine);
    }

    public static Vector4 Blend(Vector4 from, Vector4 to, float amount)
    {
        var arc = new Vector4(Between(from, to));
        var weights = Weights(new(1 - amount, amount, 0, 0), arc);
        return Vector4.Normalize((from * weights.X) + WithSignsOf(to * weights.Y, arc));
    }

    /// <summary>
    /// sin(share * arc) / arc in each lane, by Taylor's series. These are slerp's weights but for a common factor,
    /// which normalising removes.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector4 Weights(Vector4 shares, Vector4 arcs)
    {
        var angles = shares * arcs;
        var squares = angles * angles;
        var series = Vector4.MultiplyAddEstimate(squares, new(1f / 362880), new(-1f / 5040));
        series = Vector4.MultiplyAddEstimate(squares, series, new(1f / 120));
        series = Vector4.MultiplyAddEstimate(squares, series, new(-1f / 6));
        series = Vector4.MultiplyAddEstimate(squares, series, Vector4.One);
        return shares * series;
    }

    /// <summary>Negates the lanes whose arc is negative.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector4 WithSignsOf(Vector4 values, Vector4 arcs) => values ^ (arcs & Vector4.NegativeZero);
}
