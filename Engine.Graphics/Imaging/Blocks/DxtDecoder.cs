using System.Buffers.Binary;
using Engine.Graphics.Imaging.Processing;

namespace Engine.Graphics.Imaging.Blocks;

internal static class DxtDecoder
{
    public static void DecodeDxt1(ReadOnlySpan<byte> block, Span<Rgba> pixels) =>
        DecodeColors(block, pixels, mayBeClear: true);

    public static void DecodeDxt3(ReadOnlySpan<byte> block, Span<Rgba> pixels)
    {
        DecodeColors(block[8..], pixels, mayBeClear: false);
        var alphas = BinaryPrimitives.ReadUInt64LittleEndian(block);
        for (var i = 0; i < 16; i++, alphas >>= 4)
        {
            pixels[i].A = (byte)((alphas & 15) * 17);
        }
    }

    public static void DecodeDxt5(ReadOnlySpan<byte> block, Span<Rgba> pixels)
    {
        DecodeColors(block[8..], pixels, mayBeClear: false);
        Span<byte> levels = stackalloc byte[8];
        AlphaLevels(block[0], block[1], levels);
        var indices = BinaryPrimitives.ReadUInt64LittleEndian(block) >> 16;
        for (var i = 0; i < 16; i++, indices >>= 3)
        {
            pixels[i].A = levels[(int)(indices & 7)];
        }
    }

    public static bool HasClearPixels(Image dxt1)
    {
        foreach (var block in dxt1.Data.Read<ulong>())
        {
            if ((ushort)block <= (ushort)(block >> 16) && ((block >> 32) & (block >> 33) & 0x55555555) != 0)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The four colours of a block. With <paramref name="threeColors"/>, the last is clear black.</summary>
    public static void Palette(int first, int second, bool threeColors, Span<Rgba> colors)
    {
        Rgba a = Widen(first), b = Widen(second);
        colors[0] = a;
        colors[1] = b;
        colors[2] = threeColors
            ? new((byte)((a.R + b.R) / 2), (byte)((a.G + b.G) / 2), (byte)((a.B + b.B) / 2), 255)
            : Third(a, b);
        colors[3] = threeColors ? default : Third(b, a);
    }

    public static void AlphaLevels(byte first, byte second, Span<byte> levels)
    {
        levels[0] = first;
        levels[1] = second;
        levels[6] = 0;
        levels[7] = 255;
        for (var i = 1; i < (first > second ? 7 : 5); i++)
        {
            levels[i + 1] = (byte)(first > second
                ? (((7 - i) * first) + (i * second)) / 7
                : (((5 - i) * first) + (i * second)) / 5);
        }
    }

    private static Rgba Widen(int color) =>
        new(Rgba.Widen(color >> 11, 5), Rgba.Widen((color >> 5) & 63, 6), Rgba.Widen(color & 31, 5), 255);

    private static Rgba Third(Rgba near, Rgba far) =>
        new(
            (byte)(((2 * near.R) + far.R) / 3),
            (byte)(((2 * near.G) + far.G) / 3),
            (byte)(((2 * near.B) + far.B) / 3),
            255);

    private static void DecodeColors(ReadOnlySpan<byte> block, Span<Rgba> pixels, bool mayBeClear)
    {
        var word = BinaryPrimitives.ReadUInt64LittleEndian(block);
        int first = (ushort)word, second = (ushort)(word >> 16);
        Span<Rgba> colors = stackalloc Rgba[4];
        Palette(first, second, mayBeClear && first <= second, colors);
        word >>= 32;
        for (var i = 0; i < 16; i++, word >>= 2)
        {
            pixels[i] = colors[(int)(word & 3)];
        }
    }
}
