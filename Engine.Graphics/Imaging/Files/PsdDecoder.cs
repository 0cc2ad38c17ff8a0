using System.Buffers.Binary;
using Engine.Graphics.Imaging.Processing;

namespace Engine.Graphics.Imaging.Files;

/// <summary>The merged picture of a Photoshop document (PSD or PSB).</summary>
internal static class PsdDecoder
{
    private const int Bitmap = 0, Grey = 1, Indexed = 2, Rgb = 3, Cmyk = 4, Duotone = 8, BestPackBitsRatio = 64;

    public static ImageFile Decode(ReadOnlySpan<byte> bytes, ImageLimits limits)
    {
        var reader = new ByteReader(bytes, bigEndian: true);
        reader.Skip(4);
        var large = reader.UInt16() == 2;
        reader.Skip(6);
        var channels = reader.UInt16();
        var height = reader.UInt32();
        var width = reader.UInt32();
        var depth = reader.UInt16();
        var mode = reader.UInt16();
        var colors = (mode, depth) switch
        {
            (Bitmap, 1) or (Indexed, 8) or (Grey or Duotone, 8 or 16 or 32) => 1,
            (Rgb, 8 or 16 or 32) => 3,
            (Cmyk, 8 or 16) => 4,
            _ => throw BadFile.Unsupported($"PSD in colour mode {mode} with {depth} bits", "Save it in RGB mode"),
        };
        if (channels < colors)
        {
            throw BadFile.Damaged("it has too few PSD channels");
        }

        var palette = reader.Take(reader.UInt32());
        if (mode == Indexed && palette.Length < 768)
        {
            throw BadFile.Damaged("its PSD palette is missing");
        }

        reader.Skip(reader.UInt32());
        var layers = reader.Take(large ? reader.Int64() : reader.UInt32());
        var hasAlpha = channels > colors && mode is not (Bitmap or Indexed) && DeclaresTransparency(layers, large);
        var format = depth switch
        {
            32 => hasAlpha ? PixelFormat.Rgba32Float : PixelFormat.Rgb32Float,
            16 => hasAlpha ? PixelFormat.Rgba16 : PixelFormat.Rgb16,
            _ when colors == 1 && mode != Indexed => hasAlpha ? PixelFormat.LuminanceAlpha8 : PixelFormat.Luminance8,
            _ => hasAlpha ? PixelFormat.Rgba8 : PixelFormat.Rgb8,
        };
        limits.Check(width, height, format);

        int rowBytes = (int)((((long)width * depth) + 7) / 8), planes = colors + (hasAlpha ? 1 : 0);
        var samples = ReadPlanes(ref reader, rowBytes, height, planes, channels, large);
        var image = new Image((int)width, (int)height, format);
        var row = new Vector4[width];
        Span<float> values = stackalloc float[5];
        for (var y = 0; y < height; y++)
        {
            for (var x = 0; x < row.Length; x++)
            {
                for (var plane = 0; plane < planes; plane++)
                {
                    values[plane] = Sample(samples[(((plane * (int)height) + y) * rowBytes)..], x, depth);
                }

                var alpha = hasAlpha ? values[colors] : 1;

                // What is see-through was stored over white.
                for (var plane = 0; plane < colors && alpha is > 0 and < 1; plane++)
                {
                    values[plane] = Math.Max(0, (values[plane] - (1 - alpha)) / alpha);
                }

                // CMYK is stored with 1 for no ink.
                row[x] = new(mode switch
                {
                    Rgb => new Vector3(values),
                    Cmyk => new Vector3(values) * values[3],
                    Indexed when (int)((values[0] * 255) + 0.5f) is var index =>
                        new Vector3(palette[index], palette[256 + index], palette[512 + index]) / 255,
                    _ => new(values[0]),
                }, alpha);
            }

            PixelRows.Pack(format, row, image.Row(y));
        }

        var spare = channels - planes;
        var warning = $"{spare} of its channels, saved selections or spot colours, are left out. " +
            "For transparency, erase or mask the layers, or export a PNG.";
        return new(image) { Warnings = spare > 0 ? [warning] : [] };
    }

    /// <summary>Whether the first channel after the colours is the layers' transparency, and not a spare one.</summary>
    private static bool DeclaresTransparency(ReadOnlySpan<byte> layers, bool large)
    {
        // A negative count of layers says so.
        var lengthBytes = large ? 8 : 4;
        if (layers.Length >= lengthBytes + 2 && layers[..lengthBytes].ContainsAnyExcept((byte)0))
        {
            return BinaryPrimitives.ReadInt16BigEndian(layers[lengthBytes..]) < 0;
        }

        // Deeper documents keep their layers in a tagged block, and may say so with a tag of its own.
        var block = Math.Max(layers.IndexOf("8BIMLr"u8), layers.IndexOf("8B64Lr"u8));
        var count = block + 8 + lengthBytes;
        return layers.IndexOf("8BIMMt"u8) >= 0
            || layers.IndexOf("8B64Mt"u8) >= 0
            || (block >= 0 && count < layers.Length && (sbyte)layers[count] < 0);
    }

    private static float Sample(ReadOnlySpan<byte> row, int x, int depth) => depth switch
    {
        1 => 1 - ((row[x >> 3] >> (7 - (x & 7))) & 1),
        8 => row[x] / 255f,
        16 => BinaryPrimitives.ReadUInt16BigEndian(row[(2 * x)..]) / 65535f,
        _ => BinaryPrimitives.ReadSingleBigEndian(row[(4 * x)..]),
    };

    private static ReadOnlySpan<byte> ReadPlanes(
        ref ByteReader reader, int rowBytes, long height, int planes, int channels, bool large)
    {
        var compression = reader.UInt16();
        var total = rowBytes * height * planes;
        if (compression != 1)
        {
            return compression == 0
                ? reader.Take(total)
                : throw BadFile.Unsupported("PSD with a zip-compressed merged picture");
        }

        var lengths = new ByteReader(reader.Take(height * channels * (large ? 4 : 2)), bigEndian: true);
        var samples = total / BestPackBitsRatio <= reader.Remaining && total <= Array.MaxLength
            ? new byte[total]
            : throw BadFile.Truncated();
        for (var at = 0; at < samples.Length; at += rowBytes)
        {
            var packed = new ByteReader(reader.Take(large ? lengths.UInt32() : lengths.UInt16()));
            for (var rest = samples.AsSpan(at, rowBytes); !rest.IsEmpty;)
            {
                var code = (sbyte)packed.Byte();
                if (code != sbyte.MinValue)
                {
                    var run = rest[..Math.Min(rest.Length, Math.Abs(code) + 1)];
                    packed.Fill(run, code < 0 ? 1 : run.Length);
                    rest = rest[run.Length..];
                }
            }
        }

        return samples;
    }
}
