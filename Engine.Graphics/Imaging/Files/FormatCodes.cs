namespace Engine.Graphics.Imaging.Files;

/// <summary>The numbers that graphics APIs give to pixel formats. An sRGB format reads as its plain twin, as PNG and JPEG do.</summary>
internal static class FormatCodes
{
    public const string Fix = "Export it as RGBA8, BC1 to BC7, ETC1, ETC2 or PVRTC1";

    private static readonly ChannelMasks Bgr8 = new(3, 0xFF0000, 0xFF00, 0xFF, 0), Rgb10A2 = new(4, 0x3FF, 0xFFC00, 0x3FF00000, 0xC0000000);

    public static StoredFormat FromDxgi(uint code) => code switch
    {
        2 => PixelFormat.Rgba32Float,
        6 => PixelFormat.Rgb32Float,
        10 => PixelFormat.Rgba16Float,
        11 => PixelFormat.Rgba16,
        16 => PixelFormat.Rg32Float,
        24 => Rgb10A2,
        27 or 28 or 29 => PixelFormat.Rgba8,
        34 => PixelFormat.Rg16Float,
        35 => PixelFormat.Rg16,
        41 => PixelFormat.R32Float,
        49 => PixelFormat.Rg8,
        54 => PixelFormat.R16Float,
        56 => PixelFormat.R16,
        61 => PixelFormat.R8,
        65 => PixelFormat.Alpha8,
        70 or 71 or 72 => PixelFormat.Dxt1,
        73 or 74 or 75 => PixelFormat.Dxt3,
        76 or 77 or 78 => PixelFormat.Dxt5,
        79 or 80 => StoredFormat.Bc4,
        82 or 83 => StoredFormat.Bc5,
        85 => PixelFormat.Rgb565,
        86 => new ChannelMasks(2, 0x7C00, 0x3E0, 0x1F, 0x8000),
        87 or 90 or 91 => PixelFormat.Bgra8,
        88 or 92 or 93 => Bgr8 with { Bytes = 4 },
        94 or 95 => StoredFormat.Bc6,
        96 => StoredFormat.SignedBc6,
        97 or 98 or 99 => StoredFormat.Bc7,
        115 => new ChannelMasks(2, 0xF00, 0xF0, 0xF, 0xF000),
        _ => throw BadFile.Unsupported($"DXGI format {code}", Fix),
    };

    public static StoredFormat FromVulkan(uint code) => code switch
    {
        0 => throw BadFile.Unsupported("Basis Universal KTX2", Fix),
        2 => PixelFormat.Rgba4444,
        4 => PixelFormat.Rgb565,
        6 => PixelFormat.Rgba5551,
        9 or 15 => PixelFormat.R8,
        16 or 22 => PixelFormat.Rg8,
        23 or 29 => PixelFormat.Rgb8,
        30 or 36 => Bgr8,
        37 or 43 => PixelFormat.Rgba8,
        44 or 50 => PixelFormat.Bgra8,
        64 => Rgb10A2,
        70 => PixelFormat.R16,
        76 => PixelFormat.R16Float,
        77 => PixelFormat.Rg16,
        83 => PixelFormat.Rg16Float,
        84 => PixelFormat.Rgb16,
        90 => PixelFormat.Rgb16Float,
        91 => PixelFormat.Rgba16,
        97 => PixelFormat.Rgba16Float,
        100 => PixelFormat.R32Float,
        103 => PixelFormat.Rg32Float,
        106 => PixelFormat.Rgb32Float,
        109 => PixelFormat.Rgba32Float,
        131 or 132 => StoredFormat.OpaqueDxt1,
        133 or 134 => PixelFormat.Dxt1,
        135 or 136 => PixelFormat.Dxt3,
        137 or 138 => PixelFormat.Dxt5,
        139 => StoredFormat.Bc4,
        141 => StoredFormat.Bc5,
        143 => StoredFormat.Bc6,
        144 => StoredFormat.SignedBc6,
        145 or 146 => StoredFormat.Bc7,
        147 or 148 => StoredFormat.Etc2,
        151 or 152 => StoredFormat.Etc2WithAlpha,
        >= 157 and <= 184 => throw BadFile.Unsupported("ASTC", Fix),
        1000054000 or 1000054004 => PixelFormat.Pvrtc2Bpp,
        1000054001 or 1000054005 => PixelFormat.Pvrtc4Bpp,
        _ => throw BadFile.Unsupported($"Vulkan format {code}", Fix),
    };

    public static StoredFormat FromCompressedGl(uint code) => code switch
    {
        0x83F0 or 0x8C4C => StoredFormat.OpaqueDxt1,
        0x83F1 or 0x8C4D => PixelFormat.Dxt1,
        0x83F2 or 0x8C4E => PixelFormat.Dxt3,
        0x83F3 or 0x8C4F => PixelFormat.Dxt5,
        0x8C00 or 0x8C02 or 0x8A55 or 0x8A57 => PixelFormat.Pvrtc4Bpp,
        0x8C01 or 0x8C03 or 0x8A54 or 0x8A56 => PixelFormat.Pvrtc2Bpp,
        0x8D64 => PixelFormat.Etc1,
        0x8DBB => StoredFormat.Bc4,
        0x8DBD => StoredFormat.Bc5,
        0x8E8C or 0x8E8D => StoredFormat.Bc7,
        0x8E8E => StoredFormat.SignedBc6,
        0x8E8F => StoredFormat.Bc6,
        0x9274 or 0x9275 => StoredFormat.Etc2,
        0x9278 or 0x9279 => StoredFormat.Etc2WithAlpha,
        >= 0x93B0 and <= 0x93DD => throw BadFile.Unsupported("ASTC", Fix),
        _ => throw BadFile.Unsupported($"OpenGL format 0x{code:X}", Fix),
    };

    public static StoredFormat FromGl(uint layout, uint type)
    {
        const uint Byte = 0x1401, Short = 0x1403, Float = 0x1406, Half = 0x140B;
        var channels = layout switch { 0x1903 => 1, 0x8227 => 2, 0x1907 or 0x8C40 => 3, 0x1908 or 0x8C42 => 4, _ => 0 };
        return (type, layout) switch
        {
            (Byte, 0x1906) => PixelFormat.Alpha8,
            (Byte, 0x1909) => PixelFormat.Luminance8,
            (Byte, 0x190A) => PixelFormat.LuminanceAlpha8,
            (Byte, 0x80E0) => Bgr8,
            (Byte, 0x80E1) => PixelFormat.Bgra8,
            (0x8033, 0x1908) => PixelFormat.Rgba4444,
            (0x8034, 0x1908) => PixelFormat.Rgba5551,
            (0x8363, 0x1907) => PixelFormat.Rgb565,
            (0x8368, 0x1908) => Rgb10A2,
            (Byte, _) when channels > 0 => PixelFormat.R8 + (channels - 1),
            (Short, _) when channels > 0 => PixelFormat.R16 + (channels - 1),
            (Half, _) when channels > 0 => PixelFormat.R16Float + (channels - 1),
            (Float, _) when channels > 0 => PixelFormat.R32Float + (channels - 1),
            _ => throw BadFile.Unsupported($"OpenGL format 0x{layout:X} of type 0x{type:X}", Fix),
        };
    }
}
