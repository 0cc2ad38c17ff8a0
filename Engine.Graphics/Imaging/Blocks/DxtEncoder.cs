using System.Buffers.Binary;
using Engine.Graphics.Imaging.Processing;

namespace Engine.Graphics.Imaging.Blocks;

/// <summary>Starts each block from the principal axis of its colours, and refines the ends by least squares.</summary>
internal static class DxtEncoder
{
    private const int Refinements = 3;

    // For each 8-bit value, the two ends whose one-third mix comes nearest: finer than either end alone.
    private static readonly (int Near, int Far)[] Flat5 = FlatEnds(5), Flat6 = FlatEnds(6);

    public static void EncodeDxt1(ReadOnlySpan<Rgba> pixels, Span<byte> block) =>
        EncodeColors(pixels, block, clearBelow: 128);

    public static void EncodeDxt3(ReadOnlySpan<Rgba> pixels, Span<byte> block)
    {
        for (var i = 0; i < 8; i++)
        {
            block[i] = (byte)(((pixels[2 * i].A + 8) / 17) | (((pixels[(2 * i) + 1].A + 8) / 17) << 4));
        }

        EncodeColors(pixels, block[8..], clearBelow: 0);
    }

    public static void EncodeDxt5(ReadOnlySpan<Rgba> pixels, Span<byte> block)
    {
        byte low = 255, high = 0, innerLow = 255, innerHigh = 0;
        foreach (var pixel in pixels)
        {
            low = Math.Min(low, pixel.A);
            high = Math.Max(high, pixel.A);
            (innerLow, innerHigh) = pixel.A is 0 or 255
                ? (innerLow, innerHigh)
                : (Math.Min(innerLow, pixel.A), Math.Max(innerHigh, pixel.A));
        }

        var best = low == high ? (Word: low * 0x101UL, Error: 0) : FitAlpha(pixels, high, low);
        if (best.Error > 0 &&
            (low == 0 || high == 255) &&
            FitAlpha(pixels, innerLow, innerHigh) is var other &&
            other.Error < best.Error)
        {
            best = other;
        }

        BinaryPrimitives.WriteUInt64LittleEndian(block, best.Word);
        EncodeColors(pixels, block[8..], clearBelow: 0);
    }

    private static (ulong Word, int Error) FitAlpha(ReadOnlySpan<Rgba> pixels, byte first, byte second)
    {
        Span<byte> levels = stackalloc byte[8];
        DxtDecoder.AlphaLevels(first, second, levels);
        var word = first | ((ulong)second << 8);
        var error = 0;
        for (var i = 0; i < 16; i++)
        {
            var best = int.MaxValue;
            for (var level = 0; level < 8; level++)
            {
                var miss = levels[level] - pixels[i].A;
                best = Math.Min(best, (miss * miss * 8) + level);
            }

            word = word | ((ulong)(best & 7) << (16 + (3 * i)));
            error = error + (best >> 3);
        }

        return (word, error);
    }

    private static void EncodeColors(ReadOnlySpan<Rgba> pixels, Span<byte> block, int clearBelow)
    {
        Span<Vector4> colors = stackalloc Vector4[16];
        var count = 0;
        foreach (var pixel in pixels)
        {
            if (pixel.A >= clearBelow)
            {
                colors[count++] = new(pixel.ToVector3(), 0);
            }
        }

        var best = count == 0 ? default : FitColors(colors[..count]);
        var indices = 0u;
        for (var i = 0; i < 16; i++)
        {
            var clear = pixels[i].A < clearBelow;
            indices |= (clear ? 3 : best.Indices & 3) << (2 * i);
            best.Indices >>= clear ? 0 : 2;
        }

        BinaryPrimitives.WriteUInt64LittleEndian(
            block, (uint)best.First | ((ulong)(uint)best.Second << 16) | ((ulong)indices << 32));
    }

    /// <summary>Fewer than 16 colours means that the others are clear, which takes the three-colour mode.</summary>
    private static Fit FitColors(ReadOnlySpan<Vector4> colors)
    {
        var (low, high) = PrincipalAxis.Ends(colors);
        var best = Try(colors, Quantize(high), Quantize(low));
        ReadOnlySpan<float> shares = colors.Length < 16 ? [0, 1, 0.5f, 0] : [0, 1, 1 / 3f, 2 / 3f];
        for (var round = 0; round < Refinements && best.Error > 0; round++)
        {
            float aa = 0, ab = 0, bb = 0;
            Vector4 ax = default, bx = default;
            for (var i = 0; i < colors.Length; i++)
            {
                var b = shares[(int)(best.Indices >> (2 * i)) & 3];
                var a = 1 - b;
                aa = aa + (a * a);
                ab = ab + (a * b);
                bb = bb + (b * b);
                ax = ax + (colors[i] * a);
                bx = bx + (colors[i] * b);
            }

            var determinant = (aa * bb) - (ab * ab);
            var next = determinant < 0.01f
                ? TryFlat(colors, (ax + bx) / colors.Length)
                : Try(
                    colors,
                    Quantize(((ax * bb) - (bx * ab)) / determinant),
                    Quantize(((bx * aa) - (ax * ab)) / determinant));
            if (next.Error >= best.Error)
            {
                break;
            }

            best = next;
        }

        return best;
    }

    private static Fit TryFlat(ReadOnlySpan<Vector4> colors, Vector4 mean)
    {
        var r = Flat5[(int)(mean.X + 0.5f)];
        var g = Flat6[(int)(mean.Y + 0.5f)];
        var b = Flat5[(int)(mean.Z + 0.5f)];
        return Try(colors, (r.Near << 11) | (g.Near << 5) | b.Near, (r.Far << 11) | (g.Far << 5) | b.Far);
    }

    private static Fit Try(ReadOnlySpan<Vector4> colors, int one, int other)
    {
        // The order of the ends selects the mode. Equal ends read as three colours in DXT1, and then only the first is
        // used.
        var threeColors = colors.Length < 16;
        var fit = threeColors
            ? new Fit(Math.Min(one, other), Math.Max(one, other), 0, 0)
            : new(Math.Max(one, other), Math.Min(one, other), 0, 0);
        Span<Rgba> palette = stackalloc Rgba[4];
        DxtDecoder.Palette(fit.First, fit.Second, threeColors, palette);
        var last = palette[threeColors ? 0 : 3];
        Vector4 reds = new(palette[0].R, palette[1].R, palette[2].R, last.R);
        Vector4 greens = new(palette[0].G, palette[1].G, palette[2].G, last.G);
        Vector4 blues = new(palette[0].B, palette[1].B, palette[2].B, last.B);
        for (var i = 0; i < colors.Length; i++)
        {
            Vector4 r = reds - new Vector4(colors[i].X);
            Vector4 g = greens - new Vector4(colors[i].Y);
            Vector4 b = blues - new Vector4(colors[i].Z);

            // Whole numbers, so the index can ride in the two lowest bits.
            var keys = (((r * r) + (g * g) + (b * b)) * 4) + new Vector4(0, 1, 2, 3);
            var key = float.ConvertToIntegerNative<int>(
                float.MinNative(float.MinNative(keys.X, keys.Y), float.MinNative(keys.Z, keys.W)));
            fit.Indices |= (uint)(key & 3) << (2 * i);
            fit.Error += key >> 2;
        }

        return fit;
    }

    private static int Quantize(Vector4 color)
    {
        var steps =
            (Vector4.Clamp(color, Vector4.Zero, new(255)) * new Vector4(31, 63, 31, 0) / 255) + new Vector4(0.5f);
        return ((int)steps.X << 11) | ((int)steps.Y << 5) | (int)steps.Z;
    }

    private static (int, int)[] FlatEnds(int bits) => [.. Enumerable.Range(0, 256).Select(value =>
    {
        // Decoders round the mix differently, so the ends stay close together.
        var pairs = from near in Enumerable.Range((value >> (8 - bits)) - 1, 3)
                    from far in Enumerable.Range(near - 2, 5)
                    where Math.Min(near, far) >= 0 && Math.Max(near, far) < 1 << bits
                    select (near, far);
        return pairs.MinBy(pair =>
            (8 * Math.Abs((((2 * Rgba.Widen(pair.near, bits)) + Rgba.Widen(pair.far, bits)) / 3) - value)) +
            Math.Abs(pair.near - pair.far));
    })];

    private record struct Fit(int First, int Second, uint Indices, int Error);
}
