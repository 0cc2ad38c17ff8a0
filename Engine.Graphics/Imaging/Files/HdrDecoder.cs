using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;
using Engine.Graphics.Imaging.Processing;

namespace Engine.Graphics.Imaging.Files;

/// <summary>Radiance pictures: three mantissas and a shared exponent, plain or in either run-length code.</summary>
internal static class HdrDecoder
{
    private static readonly float[] Scales =
    [
        .. Enumerable.Range(0, 256).Select(exponent => exponent == 0 ? 0 : MathF.ScaleB(1, exponent - 136)),
    ];

    public static Image Decode(ReadOnlySpan<byte> bytes, ImageLimits limits)
    {
        var reader = new ByteReader(bytes);
        for (var line = ReadLine(ref reader); line.Length > 0; line = ReadLine(ref reader))
        {
            if (line.StartsWith("FORMAT=", StringComparison.Ordinal) &&
                !line.EndsWith("32-bit_rle_rgbe", StringComparison.Ordinal))
            {
                throw BadFile.Unsupported("Radiance HDR in a format other than RGBE", "Save it as RGBE");
            }
        }

        if (ReadLine(ref reader).Split(' ', StringSplitOptions.RemoveEmptyEntries) is not
                [[var rowSign and ('+' or '-'), var rowAxis], var rowCount, [var columnSign and ('+' or '-'), var columnAxis], var columnCount] ||
            (rowAxis, columnAxis) is not (('Y', 'X') or ('X', 'Y')) ||
            !long.TryParse(rowCount, CultureInfo.InvariantCulture, out var rows) ||
            !long.TryParse(columnCount, CultureInfo.InvariantCulture, out var columns))
        {
            throw BadFile.Damaged("its HDR header gives no size");
        }

        var image = limits.Allocate(columns, rows, PixelFormat.Rgb32Float, rows * 4, reader.Remaining);
        var row = new byte[columns * 4];
        for (var y = 0; y < rows; y++)
        {
            ReadRow(ref reader, row);
            var pixels = MemoryMarshal.Cast<byte, Vector3>(image.Row(y));
            var stored = MemoryMarshal.Cast<byte, Rgba>(row.AsSpan());
            for (var x = 0; x < pixels.Length; x++)
            {
                pixels[x] = stored[x].ToVector3() * Scales[stored[x].A];
            }
        }

        // Radiance's Y points up.
        return Reorienter.Upright(image, rowAxis == 'Y'
            ? Reorienter.Flips(x: columnSign == '-', y: rowSign == '+')
            : Reorienter.Flips(x: columnSign == '+', y: rowSign == '-') | Reorientation.Transpose);
    }

    private static string ReadLine(ref ByteReader reader) => reader.Rest.IndexOf((byte)'\n') is >= 0 and var length
        ? Encoding.Latin1.GetString(reader.Take(length + 1)).Trim()
        : throw BadFile.Truncated();

    private static void ReadRow(ref ByteReader reader, Span<byte> row)
    {
        var width = row.Length / 4;
        if (width is < 8 or > short.MaxValue || reader.Rest is not [2, 2, < 128, ..])
        {
            ReadOldRow(ref reader, row);
            return;
        }

        if (reader.Take(4) is var header && (header[2] << 8) + header[3] != width)
        {
            throw BadFile.Damaged("an HDR row is not as wide as the picture");
        }

        for (var channel = 0; channel < 4; channel++)
        {
            for (var x = 0; x < width;)
            {
                var code = reader.Byte();
                var (count, step) = code > 128 ? (code - 128, 0) : (code, 1);
                var values = count > 0 && count <= width - x ? reader.Take(step == 0 ? 1 : count) : throw Overrun();
                for (var i = 0; i < count; i++, x++)
                {
                    row[(x * 4) + channel] = values[i * step];
                }
            }
        }
    }

    /// <summary>
    /// Whole pixels, where (1, 1, 1, n) repeats the last one. Each further such mark counts 256 times more.
    /// </summary>
    private static void ReadOldRow(ref ByteReader reader, Span<byte> row)
    {
        var pixels = MemoryMarshal.Cast<byte, uint>(row);
        for (int x = 0, shift = 0; x < pixels.Length;)
        {
            var pixel = reader.UInt32();
            if ((pixel & 0xFFFFFF) != 0x010101 || x == 0)
            {
                pixels[x++] = pixel;
                shift = 0;
                continue;
            }

            var count = (long)(pixel >> 24) << shift;
            pixels.Slice(x, count <= pixels.Length - x && shift < 32 ? (int)count : throw Overrun())
                .Fill(pixels[x - 1]);
            x = x + (int)count;
            shift = shift + 8;
        }
    }

    private static InvalidDataException Overrun() => BadFile.Damaged("an HDR run does not fit its row");
}
