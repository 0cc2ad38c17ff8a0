using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Engine.Graphics.Imaging.Processing;

/// <summary>Turns runs of uncompressed pixels into (R, G, B, A) floats and back.</summary>
internal static class PixelRows
{
    private static readonly Vector4 Luma = new(0.2126f, 0.7152f, 0.0722f, 0);

    public static void Unpack(PixelFormat format, ReadOnlySpan<byte> source, Span<Vector4> pixels)
    {
        switch (format.Traits.Type)
        {
            case ChannelType.UNorm8 when format.Linear == PixelFormat.Rgba8:
                UnpackBytes(MemoryMarshal.Cast<byte, uint>(source), pixels);
                break;
            case ChannelType.UNorm8:
                Span<uint> wide = stackalloc uint[Math.Min(pixels.Length, PixelConverter.Run)];
                for (var at = 0; at < pixels.Length; at += wide.Length)
                {
                    var count = Math.Min(wide.Length, pixels.Length - at);
                    ByteShuffle.Convert(
                        format,
                        source.Slice(at * format.BlockBytes, count * format.BlockBytes),
                        PixelFormat.Rgba8,
                        MemoryMarshal.AsBytes(wide[..count]));
                    UnpackBytes(wide, pixels.Slice(at, count));
                }

                break;
            case ChannelType.Packed16:
                var (shifts, maxima) = PackedLayout(format);
                var words = MemoryMarshal.Cast<byte, ushort>(source);
                for (var i = 0; i < pixels.Length; i++)
                {
                    int word = words[i];
                    var fields =
                        Vector128.Create(word >> shifts[0], word >> shifts[1], word >> shifts[2], word) & maxima;
                    var pixel = (Vector128.ConvertToSingle(fields) / Vector128.ConvertToSingle(maxima)).AsVector4();
                    pixels[i] = format == PixelFormat.Rgb565 ? pixel with { W = 1 } : pixel;
                }

                break;
            case ChannelType.UNorm16:
                UnpackChannels<ushort>(source, pixels, format.BlockBytes / 2, ushort.MaxValue);
                break;
            case ChannelType.Half:
                UnpackChannels<Half>(source, pixels, format.BlockBytes / 2, 1);
                break;
            case ChannelType.Float:
                UnpackChannels<float>(source, pixels, format.BlockBytes / 4, 1);
                break;
            case ChannelType.Rg11B10:
                for (var i = 0; i < pixels.Length; i++)
                {
                    pixels[i] = PackedFloats.UnpackRg11B10(MemoryMarshal.Read<uint>(source[(4 * i)..]));
                }

                break;
            case ChannelType.Rgb9E5:
                for (var i = 0; i < pixels.Length; i++)
                {
                    pixels[i] = PackedFloats.UnpackRgb9E5(MemoryMarshal.Read<uint>(source[(4 * i)..]));
                }

                break;
            case ChannelType.DeviceOnly:
                throw NoLayout(format);
            default:
                WholeNumbers.Unpack(format.Traits, source, pixels);
                break;
        }
    }

    public static void Pack(PixelFormat format, ReadOnlySpan<Vector4> pixels, Span<byte> target)
    {
        switch (format.Traits.Type)
        {
            case ChannelType.UNorm8 when format.Linear == PixelFormat.Rgba8:
                PackBytes(pixels, MemoryMarshal.Cast<byte, uint>(target));
                break;
            case ChannelType.UNorm8 when format is PixelFormat.Luminance8 or PixelFormat.LuminanceAlpha8:
                var size = format.BlockBytes;
                for (var i = 0; i < pixels.Length; i++)
                {
                    var grey = Quantize(
                        new(Vector4.Dot(pixels[i] with { W = 0 }, Luma), pixels[i].W, 0, 0), Vector128.Create(255f));
                    target[(i * size) + size - 1] = (byte)grey[1];
                    target[i * size] = (byte)grey[0];
                }

                break;
            case ChannelType.UNorm8:
                Span<uint> wide = stackalloc uint[Math.Min(pixels.Length, PixelConverter.Run)];
                for (var at = 0; at < pixels.Length; at += wide.Length)
                {
                    var count = Math.Min(wide.Length, pixels.Length - at);
                    PackBytes(pixels.Slice(at, count), wide);
                    ByteShuffle.Convert(
                        PixelFormat.Rgba8,
                        MemoryMarshal.AsBytes(wide[..count]),
                        format,
                        target.Slice(at * format.BlockBytes, count * format.BlockBytes));
                }

                break;
            case ChannelType.Packed16:
                var (shifts, maxima) = PackedLayout(format);
                var words = MemoryMarshal.Cast<byte, ushort>(target);
                for (var i = 0; i < pixels.Length; i++)
                {
                    var fields = Quantize(pixels[i], Vector128.ConvertToSingle(maxima));
                    words[i] = (ushort)((fields[0] << shifts[0]) | (fields[1] << shifts[1]) | (fields[2] << shifts[2]) |
                        fields[3]);
                }

                break;
            case ChannelType.UNorm16:
                PackChannels<ushort>(pixels, target, format.BlockBytes / 2);
                break;
            case ChannelType.Half:
                PackChannels<Half>(pixels, target, format.BlockBytes / 2);
                break;
            case ChannelType.Float:
                PackChannels<float>(pixels, target, format.BlockBytes / 4);
                break;
            case ChannelType.Rg11B10:
                for (var i = 0; i < pixels.Length; i++)
                {
                    MemoryMarshal.Write(target[(4 * i)..], PackedFloats.PackRg11B10(pixels[i]));
                }

                break;
            case ChannelType.Rgb9E5:
                for (var i = 0; i < pixels.Length; i++)
                {
                    MemoryMarshal.Write(target[(4 * i)..], PackedFloats.PackRgb9E5(pixels[i]));
                }

                break;
            case ChannelType.DeviceOnly:
                throw NoLayout(format);
            default:
                WholeNumbers.Pack(format.Traits, pixels, target);
                break;
        }
    }

    private static NotSupportedException NoLayout(PixelFormat format) =>
        new(
            $"The layout of {format} is up to each device, so its pixels cannot be read or written. " +
            $"Use Depth32Float or Depth16.");

    private static (Vector128<int> Shifts, Vector128<int> Maxima) PackedLayout(PixelFormat format) => format switch
    {
        PixelFormat.Rgb565 => (Vector128.Create(11, 5, 0, 0), Vector128.Create(31, 63, 31, 0)),
        PixelFormat.Rgba4444 => (Vector128.Create(12, 8, 4, 0), Vector128.Create(15)),
        _ => (Vector128.Create(11, 6, 1, 0), Vector128.Create(31, 31, 31, 1)),
    };

    /// <summary>Clamps to 0..1, with NaN as 0, then scales and rounds.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<int> Quantize(Vector4 pixel, Vector128<float> maxima)
    {
        var value = pixel.AsVector128();
        value = Vector128.MinNative(value & Vector128.GreaterThan(value, Vector128<float>.Zero), Vector128<float>.One);
        return Vector128.ConvertToInt32Native((value * maxima) + Vector128.Create(0.5f));
    }

    private static void UnpackBytes(ReadOnlySpan<uint> source, Span<Vector4> pixels)
    {
        for (var i = 0; i < pixels.Length; i++)
        {
            var channels =
                Vector128.WidenLower(Vector128.WidenLower(Vector128.CreateScalarUnsafe(source[i]).AsByte())).AsInt32();
            pixels[i] = (Vector128.ConvertToSingle(channels) / 255f).AsVector4();
        }
    }

    private static void PackBytes(ReadOnlySpan<Vector4> pixels, Span<uint> target)
    {
        for (var i = 0; i < pixels.Length; i++)
        {
            var channels = Quantize(pixels[i], Vector128.Create(255f)).AsByte();
            target[i] = Vector128.Shuffle(channels, Vector128.Create(0x0C080400).AsByte()).AsUInt32().ToScalar();
        }
    }

    private static void UnpackChannels<T>(ReadOnlySpan<byte> source, Span<Vector4> pixels, int channels, float one)
        where T : unmanaged, INumberBase<T>
    {
        var values = MemoryMarshal.Cast<byte, T>(source);
        for (int i = 0, at = 0; i < pixels.Length; i++, at += channels)
        {
            pixels[i] = new Vector4(
                float.CreateTruncating(values[at]),
                channels > 1 ? float.CreateTruncating(values[at + 1]) : 0,
                channels > 2 ? float.CreateTruncating(values[at + 2]) : 0,
                channels > 3 ? float.CreateTruncating(values[at + 3]) : one) / one;
        }
    }

    private static void PackChannels<T>(ReadOnlySpan<Vector4> pixels, Span<byte> target, int channels)
        where T : unmanaged, INumberBase<T>
    {
        var values = MemoryMarshal.Cast<byte, T>(target);
        for (int i = 0, at = 0; i < pixels.Length; i++)
        {
            var whole = Quantize(pixels[i], Vector128.Create((float)ushort.MaxValue));
            for (var channel = 0; channel < channels; channel++)
            {
                values[at++] = typeof(T) == typeof(ushort)
                    ? T.CreateTruncating(whole[channel])
                    : T.CreateTruncating(pixels[i][channel]);
            }
        }
    }
}
