using System.Buffers.Binary;
using Engine.Graphics.Imaging.Processing;

namespace Engine.Graphics.Imaging.Blocks;

/// <summary>
/// ETC1, and the modes that ETC2 hides in blocks whose colour differences overflow. Pixels are stored column by column.
/// </summary>
internal static class EtcDecoder
{
    /// <summary>For each of eight tables, the small and the large step of brightness.</summary>
    public static ReadOnlySpan<int> Steps => [2, 8, 5, 17, 9, 29, 13, 42, 18, 60, 24, 80, 33, 106, 47, 183];

    private static ReadOnlySpan<int> Distances => [3, 6, 11, 16, 23, 32, 41, 64];

    /// <summary>Four steps down for each of sixteen tables. The steps up are each one smaller.</summary>
    private static ReadOnlySpan<byte> AlphaSteps =>
    [
        3, 6, 9, 15, 3, 7, 10, 13, 2, 5, 8, 13, 2, 4, 6, 13, 3, 6, 8, 12, 3, 7, 9, 11, 4, 7, 8, 11, 3, 5, 8, 11,
        2, 6, 8, 10, 2, 5, 8, 10, 2, 4, 8, 10, 2, 5, 7, 10, 3, 4, 7, 10, 1, 2, 3, 10, 4, 6, 8, 9, 3, 5, 7, 9,
    ];

    public static bool UsesEtc2Modes(Image image)
    {
        foreach (var block in image.Data.Read<ulong>())
        {
            if (OverflowingChannel(BinaryPrimitives.ReverseEndianness(block)) >= 0)
            {
                return true;
            }
        }

        return false;
    }

    public static int AlphaStep(int table, int index)
    {
        var step = AlphaSteps[(table * 4) + (index & 3)];
        return index < 4 ? -step : step - 1;
    }

    public static void Decode(ReadOnlySpan<byte> block, Span<Rgba> pixels) =>
        Decode(BinaryPrimitives.ReadUInt64BigEndian(block), hasHoles: false, pixels);

    /// <summary>
    /// With 1-bit alpha, colours are always differential, and that flag's bit says whether the block is opaque.
    /// </summary>
    public static void DecodeWithHoles(ReadOnlySpan<byte> block, Span<Rgba> pixels)
    {
        var word = BinaryPrimitives.ReadUInt64BigEndian(block);
        Decode(word | (1UL << 33), hasHoles: Bits(word, 33, 1) == 0, pixels);
    }

    private static void Decode(ulong word, bool hasHoles, Span<Rgba> pixels)
    {
        var overflow = OverflowingChannel(word);
        if (overflow == 2)
        {
            DecodePlane(word, pixels);
            return;
        }

        // Four colours for each half of the block.
        Span<Rgba> colors = stackalloc Rgba[8];
        if (overflow < 0)
        {
            FillHalves(word, hasHoles, colors);
        }
        else
        {
            FillFromTwoColors(word, isT: overflow == 0, colors);
            colors[..4].CopyTo(colors[4..]);
        }

        if (hasHoles)
        {
            colors[2] = default;
            colors[6] = default;
        }

        var stacked = Bits(word, 32, 1) == 1;
        for (var i = 0; i < 16; i++)
        {
            int x = i >> 2, y = i & 3;
            pixels[(y * 4) + x] =
                colors[(((stacked ? y : x) & 2) * 2) + (Bits(word, 16 + i, 1) * 2) + Bits(word, i, 1)];
        }
    }

    public static void DecodeWithAlpha(ReadOnlySpan<byte> block, Span<Rgba> pixels)
    {
        Decode(block[8..], pixels);
        var word = BinaryPrimitives.ReadUInt64BigEndian(block);
        for (var i = 0; i < 16; i++)
        {
            var index = Bits(word, 45 - (3 * i), 3);
            pixels[((i & 3) * 4) + (i >> 2)].A = Rgba.Clamp(
                block[0] + (AlphaStep(block[1] & 15, index) * (block[1] >> 4)));
        }
    }

    private static int Bits(ulong word, int lowest, int count) => (int)(word >> lowest) & ((1 << count) - 1);

    private static int SecondBase(ulong word, int channel) =>
        Bits(word, 59 - (8 * channel), 5) + ((Bits(word, 56 - (8 * channel), 3) << 29) >> 29);

    private static int OverflowingChannel(ulong word)
    {
        var isDifferential = Bits(word, 33, 1) != 0;
        for (var channel = 0; isDifferential && channel < 3; channel++)
        {
            if ((uint)SecondBase(word, channel) > 31)
            {
                return channel;
            }
        }

        return -1;
    }

    private static Rgba Shift((int R, int G, int B) color, int step) =>
        Rgba.Clamped(color.R + step, color.G + step, color.B + step);

    private static void FillHalves(ulong word, bool hasHoles, Span<Rgba> colors)
    {
        for (var half = 0; half < 2; half++)
        {
            int Base(int channel) => Bits(word, 33, 1) == 0
                ? Bits(word, 60 - (8 * channel) - (4 * half), 4) * 17
                : Rgba.Widen(half == 0 ? Bits(word, 59 - (8 * channel), 5) : SecondBase(word, channel), 5);
            var color = (Base(0), Base(1), Base(2));
            var table = Bits(word, 37 - (3 * half), 3);
            for (var i = 0; i < 4; i++)
            {
                var step = hasHoles && i == 0 ? 0 : Steps[(table * 2) + (i & 1)];
                colors[(half * 4) + i] = Shift(color, i < 2 ? step : -step);
            }
        }
    }

    private static void FillFromTwoColors(ulong word, bool isT, Span<Rgba> colors)
    {
        static (int, int, int) Widen(int rgb) => ((rgb >> 8) * 17, ((rgb >> 4) & 15) * 17, (rgb & 15) * 17);
        if (isT)
        {
            var first = Widen((Bits(word, 59, 2) << 10) | Bits(word, 48, 10));
            var second = Widen(Bits(word, 36, 12));
            var distance = Distances[(Bits(word, 34, 2) << 1) | Bits(word, 32, 1)];
            (colors[0], colors[1], colors[2], colors[3]) =
                (Shift(first, 0), Shift(second, distance), Shift(second, 0), Shift(second, -distance));
        }
        else
        {
            int first = (Bits(word, 56, 7) << 5) | (Bits(word, 51, 2) << 3) | Bits(word, 47, 3);
            int second = Bits(word, 35, 12);
            var distance = Distances[(Bits(word, 34, 1) << 2) | (Bits(word, 32, 1) << 1) | (first >= second ? 1 : 0)];
            (colors[0], colors[1]) = (Shift(Widen(first), distance), Shift(Widen(first), -distance));
            (colors[2], colors[3]) = (Shift(Widen(second), distance), Shift(Widen(second), -distance));
        }
    }

    private static void DecodePlane(ulong word, Span<Rgba> pixels)
    {
        static Rgba Widen(int r, int g, int b) => new(Rgba.Widen(r, 6), Rgba.Widen(g, 7), Rgba.Widen(b, 6), 255);
        var origin = Widen(
            Bits(word, 57, 6),
            (Bits(word, 56, 1) << 6) | Bits(word, 49, 6),
            (Bits(word, 48, 1) << 5) | (Bits(word, 43, 2) << 3) | Bits(word, 39, 3));
        var right = Widen((Bits(word, 34, 5) << 1) | Bits(word, 32, 1), Bits(word, 25, 7), Bits(word, 19, 6));
        var below = Widen(Bits(word, 13, 6), Bits(word, 6, 7), Bits(word, 0, 6));
        for (var i = 0; i < 16; i++)
        {
            int Mix(int start, int across, int down) =>
                (((i & 3) * (across - start)) + ((i >> 2) * (down - start)) + (4 * start) + 2) >> 2;
            pixels[i] = Rgba.Clamped(
                Mix(origin.R, right.R, below.R), Mix(origin.G, right.G, below.G), Mix(origin.B, right.B, below.B));
        }
    }
}
