using System.Runtime.InteropServices;
using BCnEncoder.Decoder;
using BCnEncoder.Encoder;
using BCnEncoder.Shared;
using CommunityToolkit.HighPerformance;

namespace Engine.Graphics.Imaging.Blocks;

/// <summary>BC4 to BC7, through BCnEncoder.Net. BC6H's pixels are Rgb32Float, and the others' Rgba8.</summary>
internal static class LaterBcCodec
{
    private const int LeastParallelBytes = 1 << 16;

    public static bool Handles(PixelFormat format) => CodeOf(format) != CompressionFormat.Unknown;

    public static Image Decode(PixelFormat format, ReadOnlySpan<byte> blocks, int width, int height)
    {
        var decoder = new BcDecoder { Options = { IsParallel = blocks.Length > LeastParallelBytes } };
        decoder.OutputOptions.RedAsLuminance = false;
        if (format.IsFloat)
        {
            var floats = decoder.DecodeRawHdr(blocks.ToArray(), width, height, CodeOf(format));
            return new(width, height, PixelFormat.Rgb32Float, MemoryMarshal.AsBytes(floats.AsSpan()));
        }

        var pixels = decoder.DecodeRaw(blocks.ToArray(), width, height, CodeOf(format));
        return new(width, height, PixelFormat.Rgba8, MemoryMarshal.AsBytes(pixels.AsSpan()));
    }

    public static Image Encode(Image image, PixelFormat format)
    {
        var encoder = new BcEncoder(CodeOf(format));
        encoder.OutputOptions.GenerateMipMaps = false;
        encoder.OutputOptions.Quality = CompressionQuality.Fast;
        var levels = format.IsFloat
            ? encoder.EncodeToRawBytesHdr(PixelsOf<ColorRgbFloat>(image))
            : encoder.EncodeToRawBytes(PixelsOf<ColorRgba32>(image));
        return new(image.Width, image.Height, format, levels[0]);
    }

    private static ReadOnlyMemory2D<T> PixelsOf<T>(Image image)
        where T : unmanaged => new(image.Data.Read<T>().ToArray(), image.Height, image.Width);

    private static CompressionFormat CodeOf(PixelFormat format) => format.Linear switch
    {
        PixelFormat.Bc4 => CompressionFormat.Bc4,
        PixelFormat.Bc5 => CompressionFormat.Bc5,
        PixelFormat.Bc6H => CompressionFormat.Bc6U,
        PixelFormat.Bc6HSigned => CompressionFormat.Bc6S,
        PixelFormat.Bc7 => CompressionFormat.Bc7,
        _ => CompressionFormat.Unknown,
    };
}
