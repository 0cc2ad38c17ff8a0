using System.Runtime.InteropServices;
using BCnEncoder.Decoder;
using BCnEncoder.Shared;

namespace Engine.Graphics.Imaging.Blocks;

/// <summary>BC4 to BC7 have no pixel format of their own, so BCnEncoder.Net decodes them as files load.</summary>
internal static class LaterBcDecoder
{
    public static void DecodeBc4(ReadOnlySpan<byte> blocks, Image result) => Decode(blocks, result, CompressionFormat.Bc4);

    public static void DecodeBc5(ReadOnlySpan<byte> blocks, Image result) => Decode(blocks, result, CompressionFormat.Bc5);

    public static void DecodeBc7(ReadOnlySpan<byte> blocks, Image result) => Decode(blocks, result, CompressionFormat.Bc7);

    public static void DecodeBc6(ReadOnlySpan<byte> blocks, Image result, bool signed) => MemoryMarshal.AsBytes(
        NewDecoder(blocks).DecodeRawHdr(blocks.ToArray(), result.Width, result.Height, signed ? CompressionFormat.Bc6S : CompressionFormat.Bc6U).AsSpan()).CopyTo(result.Data.Bytes);

    private static BcDecoder NewDecoder(ReadOnlySpan<byte> blocks) => new() { Options = { IsParallel = blocks.Length > 1 << 16 } };

    private static void Decode(ReadOnlySpan<byte> blocks, Image result, CompressionFormat format)
    {
        var pixels = NewDecoder(blocks).DecodeRaw(blocks.ToArray(), result.Width, result.Height, format);
        Processing.PixelConverter.Convert(PixelFormat.Rgba8, MemoryMarshal.AsBytes(pixels.AsSpan()), result.Format, result.Data.Bytes);
    }
}
