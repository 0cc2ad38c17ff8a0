using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Engine.Core.Maths;
using Engine.Graphics.Resources;

namespace Engine.Graphics.Sprites;

/// <summary>
/// How a picture's quad is kept in the value table: a row with its region and tint, and a row with two corners.
/// </summary>
internal static class QuadRows
{
    public const int PerQuad = 2;

    // Each channel of a tint is a float with no sign, 5 bits of exponent and 11 of mantissa, so that it may pass 1.
    private const int ExponentBias = 112 << 23;
    private const int DroppedBits = 12;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Fits(PixelRect region, Texture texture)
    {
        var (left, top, width, height) = region;
        return (left | top | width | height) >= 0 && width <= texture.Width - left && height <= texture.Height - top;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<uint> PackRegionAndTint(PixelRect region, Color color, bool flipX, bool flipY)
    {
        var (left, top, width, height) = region;
        var across = flipX ? (left + width) | (left << 16) : left | ((left + width) << 16);
        var down = flipY ? (top + height) | (top << 16) : top | ((top + height) << 16);
        var tint = Vector128.Narrow(Vector128<uint>.Zero, PackTint(color)).AsUInt32();
        return tint.WithElement(0, (uint)across).WithElement(1, (uint)down);
    }

    /// <summary>The texel at fractions of the way from a quad's first corner to its second.</summary>
    public static Int2 TexelAt(UInt4 regionAndTint, Vector2 fractions)
    {
        var first = new Vector2(regionAndTint.X & 0xFFFF, regionAndTint.Y & 0xFFFF);
        var last = new Vector2(regionAndTint.X >> 16, regionAndTint.Y >> 16);
        var texel = Vector2.Min(first + ((last - first) * fractions), Vector2.Max(first, last) - Vector2.One);
        return new((int)texel.X, (int)texel.Y);
    }

    public static float AlphaOf(UInt4 regionAndTint) =>
        BitConverter.Int32BitsToSingle((int)(regionAndTint.W >> 16 << DroppedBits) + ExponentBias);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<uint> PackTint(Color color)
    {
        var channels =
            Vector128.ClampNative(color.ToVector4().AsVector128(), Vector128<float>.Zero, Vector128.Create(65000f));
        var rebiased =
            Vector128.Max(Vector128.Abs(channels).AsInt32() - Vector128.Create(ExponentBias), Vector128<int>.Zero);
        return ((rebiased + Vector128.Create(1 << (DroppedBits - 1))) >>> DroppedBits).AsUInt32();
    }
}
