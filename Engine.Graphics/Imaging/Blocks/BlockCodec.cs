using System.Runtime.InteropServices;
using Engine.Core.Data;
using Engine.Core.Maths;
using Engine.Graphics.Imaging.Processing;

namespace Engine.Graphics.Imaging.Blocks;

/// <summary>
/// Converts between <see cref="PixelFormat.Rgba8"/> and the compressed formats. The pixels of a 4x4 block are in row
/// order.
/// </summary>
internal static class BlockCodec
{
    // Encoding a pixel is this many times the work of converting one.
    private const int EncodingCost = 16;

    /// <summary>The format that <see cref="Decode"/> gives and <see cref="Encode"/> takes.</summary>
    public static PixelFormat PlainFormatOf(PixelFormat format) =>
        format.IsFloat ? PixelFormat.Rgb32Float : PixelFormat.Rgba8;

    public static Image Decode(Image image)
    {
        if (LaterBcCodec.Handles(image.Format))
        {
            return LaterBcCodec.Decode(image.Format, image.Pixels, image.Width, image.Height);
        }

        if (image.Format.IsPvrtc)
        {
            var pixels = new Image(image.Width, image.Height);
            new PvrtcGrid(image).Decode(pixels);
            return pixels;
        }

        var decode = Decoder(image.Format);
        var result = new Image(image.Width, image.Height);
        DecodeBlocks(image.Data, image.Format.BlockBytes, decode, result);
        return result;
    }

    public static Color DecodePixel(Image image, int x, int y)
    {
        static Color ToColor(Rgba pixel) => Color.FromBytes(pixel.R, pixel.G, pixel.B, pixel.A);
        var format = image.Format;
        if (format.IsPvrtc)
        {
            return ToColor(new PvrtcGrid(image).Pixel(x, y));
        }

        RequireCodec(format);
        var index = (y / 4 * ((image.Width + 3) / 4)) + (x / 4);
        var block = image.Pixels.Slice(index * format.BlockBytes, format.BlockBytes);
        if (LaterBcCodec.Handles(format))
        {
            return LaterBcCodec.Decode(format, block, 4, 4).GetPixel(x % 4, y % 4);
        }

        Span<Rgba> pixels = stackalloc Rgba[16];
        Decoder(format)(block, pixels);
        return ToColor(pixels[(y % 4 * 4) + (x % 4)]);
    }

    public static Image Encode(Image image, PixelFormat format) => format.IsPvrtc &&
        !(image.Width == image.Height && image.Width >= 8 && int.IsPow2(image.Width))
        ? throw new ArgumentException(
            $"Cannot encode a {image.Width}x{image.Height} image as {format}: " +
            $"PVRTC needs a power-of-two square of 8 pixels or more. Resize it first.",
            nameof(format))
        : Reencode(image, format);

    /// <summary>
    /// As <see cref="Encode"/>, but takes the oblong and tiny PVRTC sizes that files and mip chains hold.
    /// </summary>
    public static Image Reencode(Image image, PixelFormat format)
    {
        RequireCodec(format);
        if (LaterBcCodec.Handles(format))
        {
            return LaterBcCodec.Encode(image, format);
        }

        var result = new Image(image.Width, image.Height, format);
        if (format.IsPvrtc)
        {
            PvrtcEncoder.Encode(image, result);
            return result;
        }

        Action<ReadOnlySpan<Rgba>, Span<byte>> encode = format.Linear switch
        {
            PixelFormat.Dxt1 => DxtEncoder.EncodeDxt1,
            PixelFormat.Dxt3 => DxtEncoder.EncodeDxt3,
            PixelFormat.Dxt5 => DxtEncoder.EncodeDxt5,
            PixelFormat.Etc2Rgba => EacEncoder.EncodeWithColor,
            PixelFormat.Etc2RgbA1 =>
                throw new NotSupportedException($"{format} can be read but not written. Use Etc2Rgba."),
            _ => EtcEncoder.Encode,
        };
        int across = (image.Width + 3) / 4, size = format.BlockBytes;
        RowBands.Run((image.Height + 3) / 4, 4L * image.Width * EncodingCost, (first, end) =>
        {
            var pixels = image.Data.Read<Rgba>();
            var blocks = result.Data.Bytes;
            Span<Rgba> block = stackalloc Rgba[16];
            for (var index = first * across; index < end * across; index++)
            {
                int left = index % across * 4, top = index / across * 4;
                for (var i = 0; i < 16; i++)
                {
                    block[i] = pixels[(Math.Min(image.Height - 1, top + (i >> 2)) * image.Width) +
                        Math.Min(image.Width - 1, left + (i & 3))];
                }

                encode(block, blocks.Slice(index * size, size));
            }
        });
        return result;
    }

    private static void RequireCodec(PixelFormat format)
    {
        if (format.IsAstc)
        {
            throw NoCodec(format);
        }
    }

    private static NotSupportedException NoCodec(PixelFormat format) => new(
        $"Only a GPU that has ASTC can read {format} pixels, and the engine cannot write them. " +
        "Draw the image as it is, or export it as BC7, ETC2 or RGBA8.");

    private static Action<ReadOnlySpan<byte>, Span<Rgba>> Decoder(PixelFormat format) => format.Linear switch
    {
        PixelFormat.Dxt1 => DxtDecoder.DecodeDxt1,
        PixelFormat.Dxt3 => DxtDecoder.DecodeDxt3,
        PixelFormat.Dxt5 => DxtDecoder.DecodeDxt5,
        PixelFormat.Etc1 or PixelFormat.Etc2Rgb => EtcDecoder.Decode,
        PixelFormat.Etc2RgbA1 => EtcDecoder.DecodeWithHoles,
        PixelFormat.Etc2Rgba => EtcDecoder.DecodeWithAlpha,
        _ => throw NoCodec(format),
    };

    private static void DecodeBlocks(
        DataContainer data, int blockBytes, Action<ReadOnlySpan<byte>, Span<Rgba>> decode, Image result)
    {
        int width = result.Width, height = result.Height, across = (width + 3) / 4;
        RowBands.Run((height + 3) / 4, 4L * width, (first, end) =>
        {
            var blocks = data.Read<byte>();
            var pixels = MemoryMarshal.Cast<byte, Rgba>(result.Data.Bytes);
            Span<Rgba> block = stackalloc Rgba[16];
            for (int top = first * 4, at = first * across * blockBytes; top < end * 4; top += 4)
            {
                for (var left = 0; left < width; left += 4, at += blockBytes)
                {
                    decode(blocks[at..], block);
                    for (var y = 0; y < Math.Min(4, height - top); y++)
                    {
                        block.Slice(y * 4, Math.Min(4, width - left)).CopyTo(pixels[(((top + y) * width) + left)..]);
                    }
                }
            }
        });
    }
}
