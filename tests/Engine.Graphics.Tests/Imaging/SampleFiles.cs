using System.IO.Compression;
using System.Text;
using Engine.Graphics.Imaging;
using Engine.Graphics.Imaging.Files;
using Sdcb.SimdCodecs.Webp;
using StbImageWriteSharp;
using WebpFormat = Sdcb.SimdCodecs.Abstractions.PixelFormat;

namespace Engine.Graphics.Tests.Imaging;

/// <summary>Small files of every format, laid out from the formats' descriptions or by stb.</summary>
internal static class SampleFiles
{
    public static Image Picture { get; } = Pictures.Scene(12, 8);

    /// <summary>Files that hold <see cref="Picture"/> exactly.</summary>
    public static Dictionary<string, byte[]> Lossless { get; } = new()
    {
        ["png"] =
            ByStb((writer, pixels, stream) => writer.WritePng(pixels, 12, 8, ColorComponents.RedGreenBlue, stream)),
        ["bmp"] =
            ByStb((writer, pixels, stream) => writer.WriteBmp(pixels, 12, 8, ColorComponents.RedGreenBlue, stream)),
        ["tga"] =
            ByStb((writer, pixels, stream) => writer.WriteTga(pixels, 12, 8, ColorComponents.RedGreenBlue, stream)),
        ["psd"] =
        [
            .. "8BPS"u8, 0, 1, .. new byte[6], 0, 3, .. BigWords(8, 12), 0, 8, 0, 3, .. new byte[14], .. Plane(0),
            .. Plane(1), .. Plane(2),
        ],
        ["pic"] =
        [
            0x53, 0x80, 0xF6, 0x34, .. new byte[84], .. "PICT"u8, 0, 12, 0, 8, .. new byte[8], 0, 8, 0, 0xE0,
            .. Picture.Pixels,
        ],
        ["raw"] = [0x89, .. "RAW"u8, 1, 0, 0, 0, .. Words(12, 8), .. Picture.Convert(PixelFormat.Rgba8).Pixels],
        ["dds"] = Dds(28, 12, 8, Picture.Convert(PixelFormat.Rgba8).Pixels),
        ["ktx"] = Ktx(0x1401, 0x1907, 12, 8, "S=r,T=d", Picture.Pixels.ToArray()),
        ["ktx2"] = Ktx2(23, 12, 8, Picture.Pixels.ToArray()),
        ["zstd.ktx2"] = SupercompressedKtx2(2, 23, 12, 8, new ZstdSharp.Compressor().Wrap(Picture.Pixels).ToArray()),
        ["zlib.ktx2"] = SupercompressedKtx2(3, 23, 12, 8, Deflate(Picture.Pixels.ToArray())),
        ["webp"] = WebpEncoder.EncodeLossless(Picture.Convert(PixelFormat.Rgba8).Pixels, 12, 8, WebpFormat.Rgba32),
        ["pvr"] = Pvr([.. "rgb\0"u8, 8, 8, 8, 0], 12, 8, Picture.Pixels),
    };

    public static Dictionary<string, byte[]> All { get; } = new(Lossless)
    {
        ["jpg"] = Picture.Encode(ImageFileFormat.Jpeg),
        ["hdr"] =
        [
            .. "#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y 1 +X 8\n"u8, 2, 2, 0, 8, 136, 128, 136, 64, 8, 0, 1, 2, 3, 4,
            5, 6, 7, 136, 131,
        ],
        ["gif"] =
        [
            .. "GIF89a"u8, 2, 0, 1, 0, 0x80, 0, 0, 255, 0, 0, 0, 0, 255, .. GifFrame(x: 0, index: 0, delay: 5),
            .. GifFrame(x: 1, index: 1, delay: 20), 0x3B,
        ],
        ["lossy.webp"] = WebpEncoder.EncodeLossy(
            Pictures.Scene(12, 8, PixelFormat.Rgba8).Pixels, 12, 8, WebpFormat.Rgba32),
        ["rgb9e5.ktx2"] = Ktx2(123, 2, 1, Words(unchecked((int)0x80010100), unchecked((int)0x94000000))),
        ["apng"] = Apng(hidesDefault: false),
        ["pkm"] = [.. "PKM 10"u8, 0, 0, 0, 12, 0, 8, 0, 11, 0, 7, .. Picture.Convert(PixelFormat.Etc1).Pixels],
        ["dxt5.dds"] = Dds(77, 12, 8, Picture.Convert(PixelFormat.Dxt5).Pixels),
        ["bc6.dds"] = Dds(95, 12, 8, Pictures.Noise(12, 8, PixelFormat.Dxt5).Pixels),
        ["bc7.dds"] = Dds(98, 12, 8, Pictures.Noise(12, 8, PixelFormat.Dxt5).Pixels),
        ["etc2.ktx2"] = Ktx2(151, 12, 8, Pictures.Noise(12, 8, PixelFormat.Dxt5).Pixels.ToArray()),
        ["pvrtc.pvr"] = Pvr(Words(1, 0), 16, 16, Pictures.Noise(16, 16, PixelFormat.Pvrtc2Bpp).Pixels),
    };

    public static byte[] Words(params int[] values) => [.. values.SelectMany(BitConverter.GetBytes)];

    public static byte[] BigWords(params int[] values) =>
        [.. values.SelectMany(value => BitConverter.GetBytes(value).Reverse())];

    public static byte[] Dds(
        int dxgiFormat,
        int width,
        int height,
        ReadOnlySpan<byte> data,
        int levels = 1,
        bool cube = false,
        int layers = 1) =>
    [
        .. "DDS "u8, .. Words(124, 0x21007, height, width, 0, 0, levels), .. new byte[44], .. Words(32, 4), .. "DX10"u8,
        .. new byte[40],
        .. Words(dxgiFormat, 3, cube ? 4 : 0, layers, 0), .. data,
    ];

    public static byte[] Ktx(int type, int format, int width, int height, string orientation, params byte[][] levels) =>
    [
        0xAB,
        .. "KTX 11"u8,
        0xBB,
        13,
        10,
        26,
        10,
        .. Words(0x04030201, type, 1, format, format, format, width, height, 0, 0, 1, levels.Length, 28, 23),
        .. Encoding.ASCII.GetBytes($"KTXorientation\0{orientation}\0\0"),
        .. levels.SelectMany(level => Words(level.Length).Concat(level)),
    ];

    /// <summary>The levels are stored smallest first, as the format asks.</summary>
    public static byte[] Ktx2(int vulkanFormat, int width, int height, params byte[][] levels) =>
    [
        0xAB,
        .. "KTX 20"u8,
        0xBB,
        13,
        10,
        26,
        10,
        .. Words(vulkanFormat, 1, width, height, 0, 0, 1, levels.Length, 0),
        .. new byte[32],
        .. levels.SelectMany((level, i) => Words(
            80 + (24 * levels.Length) + levels.Skip(i + 1).Sum(smaller => smaller.Length), 0, level.Length, 0,
            level.Length, 0)),
        .. levels.Reverse().SelectMany(level => level),
    ];

    public static byte[] SupercompressedKtx2(
        byte scheme, int vulkanFormat, int width, int height, params byte[][] levels)
    {
        var file = Ktx2(vulkanFormat, width, height, levels);
        file[44] = scheme;
        return file;
    }

    /// <summary>
    /// Two pixels, played three times: both red; half-clear blue blended on the left and then undone; green on the
    /// right and then cleared; and a clear pixel blended on the left.
    /// </summary>
    public static byte[] Apng(bool hidesDefault)
    {
        var sequence = 0;
        byte[] Header(int x, int width, byte delay, byte disposal, byte blending) =>
            PngChunk("fcTL"u8, [.. BigWords(sequence++, width, 1, x, 0), 0, delay, 0, 0, disposal, blending]);
        byte[] Pixel(params byte[] rgba) => PngChunk("fdAT"u8, [.. BigWords(sequence++), .. Deflate([0, .. rgba])]);

        return
        [
            .. PngDecoder.Signature, .. PngChunk("IHDR"u8, [.. BigWords(2, 1), 8, 6, 0, 0, 0]),
            .. PngChunk("acTL"u8, BigWords(hidesDefault ? 3 : 4, 3)),
            .. hidesDefault ? [] : Header(0, 2, 5, 0, 0),
            .. PngChunk("IDAT"u8, Deflate([0, 255, 0, 0, 255, 255, 0, 0, 255])),
            .. Header(0, 1, 10, 2, 1), .. Pixel(0, 0, 255, 51),
            .. Header(1, 1, 20, 1, 0), .. Pixel(0, 255, 0, 255),
            .. Header(0, 1, 30, 0, 1), .. Pixel(9, 9, 9, 0),
            .. PngChunk("IEND"u8, []),
        ];
    }

    public static byte[] PngChunk(ReadOnlySpan<byte> type, byte[] data) =>
        [.. BigWords(data.Length), .. type, .. data, .. BigWords((int)PngCrc.Of(type, data))];

    public static byte[] Deflate(byte[] bytes)
    {
        using var packed = new MemoryStream();
        using (var deflater = new ZLibStream(packed, CompressionLevel.Fastest))
        {
            deflater.Write(bytes);
        }

        return packed.ToArray();
    }

    public static byte[] Pvr(
        byte[] format, int width, int height, ReadOnlySpan<byte> data, int depth = 1, int levels = 1) =>
        [.. "PVR\x03"u8, .. Words(0), .. format, .. Words(0, 0, height, width, depth, 1, 1, levels, 0), .. data];

    /// <summary>One pixel: the 3-bit codes for clear, the index and end.</summary>
    private static byte[] GifFrame(byte x, int index, byte delay) =>
        [0x21, 0xF9, 4, 4, delay, 0, 0, 0, 0x2C, x, 0, 0, 0, 1, 0, 1, 0, 0, 2, 2, (byte)(0x44 | (index << 3)), 1, 0];

    private static IEnumerable<byte> Plane(int channel) => Picture.Pixels.ToArray().Where((_, i) => i % 3 == channel);

    private static byte[] ByStb(Action<ImageWriter, byte[], Stream> write)
    {
        using var stream = new MemoryStream();
        write(new(), Picture.Pixels.ToArray(), stream);
        return stream.ToArray();
    }
}
