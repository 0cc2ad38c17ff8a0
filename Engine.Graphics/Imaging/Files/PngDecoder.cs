using System.Buffers;
using System.IO.Compression;
using System.Runtime.InteropServices;
using System.Text;

namespace Engine.Graphics.Imaging.Files;

internal sealed class PngDecoder
{
    private const int Grey = 0, TrueColor = 2, Indexed = 3, GreyAlpha = 4, TrueColorAlpha = 6;
    private const int BestDeflateRatio = 1032;

    // Inflating is much faster in large pieces than row by row.
    private const int BatchBytes = 1 << 18;

    private static readonly (int X, int Y, int StepX, int StepY)[] Adam7 =
        [(0, 0, 8, 8), (4, 0, 8, 8), (0, 4, 4, 8), (2, 0, 4, 4), (0, 2, 2, 4), (1, 0, 2, 2), (0, 1, 1, 2)];

    private long _width, _height;
    private int _depth, _colorType;
    private bool _interlaced;
    private byte[] _palette = [], _transparency = [];

    public static ReadOnlySpan<byte> Signature => [0x89, (byte)'P', (byte)'N', (byte)'G', 0x0D, 0x0A, 0x1A, 0x0A];

    private int Channels => _colorType switch { TrueColor => 3, GreyAlpha => 2, TrueColorAlpha => 4, _ => 1 };

    private bool HasAlpha => _colorType >= GreyAlpha || _transparency.Length > 0;

    private PixelFormat Format => (_depth, _colorType) switch
    {
        (16, _) => HasAlpha ? PixelFormat.Rgba16 : PixelFormat.Rgb16,
        (_, Grey or GreyAlpha) => HasAlpha ? PixelFormat.LuminanceAlpha8 : PixelFormat.Luminance8,
        _ => HasAlpha ? PixelFormat.Rgba8 : PixelFormat.Rgb8,
    };

    public static ImageFile Decode(ReadOnlySpan<byte> bytes, ImageLimits limits, bool firstFrameOnly)
    {
        var packed = ArrayPool<byte>.Shared.Rent(bytes.Length);
        try
        {
            var png = new PngDecoder();
            var animation = firstFrameOnly ? null : new PngAnimation();
            var length = png.ReadChunks(bytes, packed, limits, animation);
            if (png._colorType == Indexed && png._palette.Length < 3)
            {
                throw BadFile.Damaged("its PNG palette is missing");
            }

            return animation is { IsDeclared: true }
                ? animation.Compose(png._width, png._height, png._depth, limits, png.DecodePicture)
                : new(png.DecodePicture(new(packed, 0, length), png._width, png._height, limits));
        }
        finally
        {
            ArrayPool<byte>.Shared.Return(packed);
        }
    }

    /// <summary>
    /// Whether the file ends here, or within a chunk that holds no pixels. Some writers leave the end chunk out.
    /// </summary>
    private static bool HasEnded(ByteReader reader)
    {
        if (reader.Remaining < 8)
        {
            return true;
        }

        var size = reader.UInt32();
        var type = reader.Take(4);
        return size + 4L > reader.Remaining && !type.SequenceEqual("IDAT"u8);
    }

    private static int Inflate(Stream inflater, Span<byte> target)
    {
        try
        {
            return inflater.ReadAtLeast(target, target.Length, throwOnEndOfStream: false);
        }
        catch (Exception error) when (error is InvalidDataException or IOException)
        {
            throw BadFile.Damaged("its PNG pixel data does not decompress");
        }
    }

    private Image DecodePicture(ArraySegment<byte> packed, long width, long height, ImageLimits limits)
    {
        var image = limits.Allocate(width, height, Format, RowLength(width) * height / BestDeflateRatio, packed.Count);
        using var inflater = new ZLibStream(
            new MemoryStream(packed.Array!, packed.Offset, packed.Count), CompressionMode.Decompress);
        ReadPixels(inflater, image);
        return image;
    }

    private long RowLength(long pixels) => ((pixels * Channels * _depth) + 7) / 8;

    /// <returns>How many bytes of compressed pixels were gathered in <paramref name="packed"/>.</returns>
    private int ReadChunks(ReadOnlySpan<byte> bytes, Span<byte> packed, ImageLimits limits, PngAnimation? animation)
    {
        var reader = new ByteReader(bytes, bigEndian: true);
        if (!reader.Take(8).SequenceEqual(Signature))
        {
            throw BadFile.Damaged("its PNG signature was changed, as by a transfer in text mode");
        }

        var length = 0;
        while (length == 0 || !HasEnded(reader))
        {
            var size = reader.UInt32();
            ReadOnlySpan<byte> type = reader.Take(4), data = reader.Take(size);
            var crc = reader.UInt32();
            var name = Encoding.ASCII.GetString(type);

            // The pixel data has zlib's own checksum.
            var isChecked = name is "IHDR" or "PLTE" or "tRNS" || (name is "acTL" or "fcTL" && animation is not null);
            if (isChecked && crc != PngCrc.Of(type, data))
            {
                throw BadFile.Damaged($"its PNG {name} chunk fails its checksum");
            }

            switch (name)
            {
                case "CgBI":
                    throw BadFile.Unsupported("Apple's CgBI variant of PNG", "Save it as a standard PNG");
                case "IHDR" when _depth == 0:
                    ReadHeader(data);
                    limits.Check(_width, _height, Format);
                    break;
                case var _ when _depth == 0:
                    throw BadFile.Damaged("it does not start with a PNG header chunk");
                case "PLTE":
                    _palette = data.ToArray();
                    break;
                case "tRNS" when _colorType == Indexed || (_colorType < GreyAlpha && size == 2 * Channels):
                    _transparency = data.ToArray();
                    break;
                case "IDAT":
                    data.CopyTo(packed[length..]);
                    length += data.Length;
                    animation?.AddPixels(data);
                    break;
                case "acTL" or "fcTL" or "fdAT":
                    animation?.ReadChunk(name, data);
                    break;
                case "IEND":
                    return length;
                case var _ when (type[0] & 0x20) == 0:
                    throw name.All(char.IsAsciiLetter) && crc == PngCrc.Of(type, data)
                        ? BadFile.Unsupported($"PNG that needs a {name} chunk", "Save it as a standard PNG")
                        : BadFile.Damaged($"it has a PNG chunk of the unknown type 0x{Convert.ToHexString(type)}");
            }
        }

        return length;
    }

    private void ReadHeader(ReadOnlySpan<byte> data)
    {
        var reader = new ByteReader(data, bigEndian: true);
        (_width, _height, _depth, _colorType) = (reader.UInt32(), reader.UInt32(), reader.Byte(), reader.Byte());
        if ((_colorType, _depth) is not ((Grey or Indexed, 1 or 2 or 4 or 8) or
            (Grey or TrueColor or GreyAlpha or TrueColorAlpha, 8 or 16)))
        {
            throw BadFile.Damaged($"PNG has no colour type {_colorType} of {_depth} bits");
        }

        _interlaced = reader.Rest is [0, 0, var method and <= 1]
            ? method == 1
            : throw BadFile.Damaged("its PNG header names an unknown method");
    }

    private void ReadPixels(Stream inflater, Image image)
    {
        int size = image.Format.BlockBytes, step = (int)RowLength(1), longest = (int)RowLength(image.Width);
        var lookup = _colorType is Grey or Indexed &&
            _depth <= 8 &&
            (_depth, image.Format) != (8, PixelFormat.Luminance8)
            ? BuildLookup(size)
            : null;
        var batchRows = Math.Clamp(BatchBytes / (longest + 1), 1, image.Height);
        var batch = new byte[(batchRows * (longest + 1)) + PngFilters.Slack];
        byte[] row = new byte[longest + PngFilters.Slack];
        byte[] above = new byte[row.Length];
        byte[] spread = new byte[_interlaced ? image.RowBytes : 0];
        foreach (var pass in _interlaced ? Adam7 : [(X: 0, Y: 0, StepX: 1, StepY: 1)])
        {
            int columns = (image.Width - pass.X + pass.StepX - 1) / pass.StepX;
            int rows = (image.Height - pass.Y + pass.StepY - 1) / pass.StepY;
            var length = (int)RowLength(columns);
            Array.Clear(above);
            for (var y = 0; y < rows && columns > 0; y++, (row, above) = (above, row))
            {
                var at = y % batchRows * (length + 1);
                if (at == 0 &&
                    Math.Min(batchRows, rows - y) * (length + 1) is var wanted &&
                    Inflate(inflater, batch.AsSpan(0, wanted)) < wanted)
                {
                    throw BadFile.Truncated();
                }

                PngFilters.Undo(batch[at], batch.AsSpan(at + 1), above, row, length, step);
                var target = image.Row(pass.Y + (y * pass.StepY));
                var pixels = pass.StepX == 1 ? target : spread.AsSpan(0, columns * size);
                if (lookup is null)
                {
                    ExpandSamples(row.AsSpan(0, length), pixels, step, size);
                }
                else
                {
                    PaletteRows.Expand(row, _depth, lookup, pixels, size);
                }

                for (var x = 0; x < columns && pass.StepX > 1; x++)
                {
                    pixels.Slice(x * size, size).CopyTo(target[((pass.X + (x * pass.StepX)) * size)..]);
                }
            }
        }

        // Reading on reaches the checksum.
        Inflate(inflater, batch.AsSpan(0, 1));
    }

    /// <summary>The finished pixel for each palette index or grey level.</summary>
    private byte[] BuildLookup(int size)
    {
        var count = _colorType == Indexed ? Math.Min(256, _palette.Length / 3) : 1 << _depth;
        var lookup = new byte[count * size];
        for (var i = 0; i < count; i++)
        {
            ReadOnlySpan<byte> pixel = _colorType == Indexed
                ?
                [
                    _palette[3 * i],
                    _palette[(3 * i) + 1],
                    _palette[(3 * i) + 2],
                    i < _transparency.Length ? _transparency[i] : byte.MaxValue,
                ]
                : [(byte)(i * 255 / (count - 1)), (byte)(HasAlpha && _transparency[1] == i ? 0 : 255)];
            pixel[..size].CopyTo(lookup.AsSpan(i * size));
        }

        return lookup;
    }

    private void ExpandSamples(ReadOnlySpan<byte> row, Span<byte> pixels, int step, int size)
    {
        if (step == size)
        {
            row.CopyTo(pixels);
        }
        else if (_depth == 8)
        {
            ReadOnlySpan<byte> key = [_transparency[1], _transparency[3], _transparency[5]];
            for (int from = 0, to = 0; from < row.Length; from += 3, to += 4)
            {
                row.Slice(from, 3).CopyTo(pixels[to..]);
                pixels[to + 3] = (byte)(row.Slice(from, 3).SequenceEqual(key) ? 0 : 255);
            }
        }
        else
        {
            ReadOnlySpan<ushort> samples = MemoryMarshal.Cast<byte, ushort>(row);
            ReadOnlySpan<ushort> key = MemoryMarshal.Cast<byte, ushort>(_transparency);
            var words = MemoryMarshal.Cast<byte, ushort>(pixels);
            var channels = Channels;
            var colorStep = _colorType == TrueColor ? 1 : 0;
            for (int from = 0, to = 0; from < samples.Length; from += channels, to += size / 2)
            {
                (words[to], words[to + 1], words[to + 2]) =
                    (samples[from], samples[from + colorStep], samples[from + (2 * colorStep)]);
                if (HasAlpha)
                {
                    words[to + 3] = _colorType switch
                    {
                        GreyAlpha => samples[from + 1],
                        _ when samples.Slice(from, channels).SequenceEqual(key) => 0,
                        _ => ushort.MaxValue,
                    };
                }
            }
        }

        ByteOrder.Swap(pixels, _depth / 8);
    }
}
