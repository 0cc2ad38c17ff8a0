using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Engine.Graphics.Imaging.Files.Jpeg;

/// <summary>Makes rows of pixels from the planes of a frame, for one thread.</summary>
internal sealed class JpegRows(JpegFrame frame, bool storesLumaAndChroma)
{
    /// <summary>How far vectors may run past the end of a row.</summary>
    public const int Slack = 32;

    private readonly byte[][] _enlarged = [.. frame.Components.Select(_ => new byte[frame.Width + Slack])];
    private readonly ushort[] _blended = new ushort[frame.Width + Slack];
    private readonly byte[] _pixels = new byte[3 * (frame.Width + Slack)];

    public ReadOnlySpan<byte> Read(int y)
    {
        if (frame.Components.Length == 1)
        {
            return Plane(0, y)[..frame.Width];
        }

        var pixels = _pixels.AsSpan(0, 3 * frame.Width);
        Interleave(Plane(0, y), Plane(1, y), Plane(2, y));
        if (frame.Components.Length == 4)
        {
            // CMYK is stored with 255 for no ink, but as luma and chroma its colours are the other way round.
            var black = Plane(3, y);
            var inversion = storesLumaAndChroma ? 255 : 0;
            for (var at = 0; at < pixels.Length; at++)
            {
                pixels[at] = (byte)((((pixels[at] ^ inversion) * black[at / 3]) + 127) / 255);
            }
        }

        return pixels;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<ushort> Widen(ReadOnlySpan<byte> samples) =>
        Vector128.WidenLower(Vector128.Create(samples));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<byte> Clamp(Vector128<short> values) =>
        Vector128.Clamp(values, default, Vector128.Create((short)255)).AsByte();

    /// <summary>
    /// A component's row at full size. Halved planes are enlarged with a triangle filter, and others by repeating
    /// samples.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ReadOnlySpan<byte> Plane(int index, int y)
    {
        var component = frame.Components[index];
        var near = component.Row(y * component.Down / frame.MostDown);
        bool halfWidth = component.Across * 2 == frame.MostAcross, halfHeight = component.Down * 2 == frame.MostDown;
        bool fullWidth = component.Across == frame.MostAcross, fullHeight = component.Down == frame.MostDown;
        if (fullWidth && fullHeight)
        {
            return near;
        }

        Span<byte> result = _enlarged[index];
        if (!(fullWidth || halfWidth) || !(fullHeight || halfHeight))
        {
            for (var x = 0; x < frame.Width; x++)
            {
                result[x] = near[x * component.Across / frame.MostAcross];
            }

            return result;
        }

        var far = halfHeight ? component.Row((y / 2) + (y % 2 * 2) - 1) : near;
        Span<ushort> blended = _blended;
        for (var x = 0; x < component.Width; x += 8)
        {
            ((Widen(near[x..]) * 3) + Widen(far[x..])).CopyTo(blended[(x + 1)..]);
        }

        (blended[0], blended[component.Width + 1]) = (blended[1], blended[component.Width]);
        for (var x = 0; x < component.Width; x += 8)
        {
            var middle = Vector128.Create<ushort>(blended[(x + 1)..]);
            if (halfWidth)
            {
                // Rounding up and down by turns leaves no bias.
                var left = ((middle * 3) + Vector128.Create<ushort>(blended[x..]) + Vector128.Create((ushort)8)) >> 4;
                var right =
                    ((middle * 3) + Vector128.Create<ushort>(blended[(x + 2)..]) + Vector128.Create((ushort)7)) >> 4;
                (left | (right << 8)).AsByte().CopyTo(result[(2 * x)..]);
            }
            else
            {
                Vector128.Narrow((middle + Vector128.Create((ushort)(1 + (y % 2)))) >> 2, default).CopyTo(result[x..]);
            }
        }

        return result;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Interleave(ReadOnlySpan<byte> first, ReadOnlySpan<byte> second, ReadOnlySpan<byte> third)
    {
        const byte None = 255;
        Span<byte> pixels = _pixels;
        var half = Vector128.Create((short)128);
        for (int x = 0, width = frame.Width; x < width; x += 8)
        {
            Vector128<short> red = Widen(first[x..]).AsInt16();
            Vector128<short> green = Widen(second[x..]).AsInt16();
            Vector128<short> blue = Widen(third[x..]).AsInt16();
            if (storesLumaAndChroma)
            {
                // JFIF's factors, each as a whole number and 256ths so that the products fit in 16 bits.
                Vector128<short> luma = red, cb = green - half, cr = blue - half;
                red = luma + cr + (((cr * 103) + half) >> 8);
                green = luma - cr + (((cr * 73) - (cb * 88) + half) >> 8);
                blue = luma + cb + cb + ((half - (cb * 58)) >> 8);
            }

            Vector128<byte> pairs = Clamp(red) | (Clamp(green).AsInt16() << 8).AsByte(), blues = Clamp(blue);
            (Vector128.Shuffle(
                pairs, Vector128.Create(0, 1, None, 2, 3, None, 4, 5, None, 6, 7, None, 8, 9, None, 10)) |
             Vector128.Shuffle(
                 blues,
                 Vector128.Create(None, None, 0, None, None, 2, None, None, 4, None, None, 6, None, None, 8, None)))
                 .CopyTo(pixels[(3 * x)..]);
            (Vector128.Shuffle(pairs, Vector128.Create(11, None, 12, 13, None, 14, 15, None, 0, 0, 0, 0, 0, 0, 0, 0)) |
             Vector128.Shuffle(
                 blues, Vector128.Create(None, 10, None, None, 12, None, None, 14, 0, 0, 0, 0, 0, 0, 0, 0)))
                 .CopyTo(pixels[((3 * x) + 16)..]);
        }
    }
}
