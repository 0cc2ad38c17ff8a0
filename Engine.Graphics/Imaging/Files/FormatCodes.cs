namespace Engine.Graphics.Imaging.Files;

/// <summary>
/// The numbers that graphics APIs give to pixel formats. An sRGB format reads as its plain twin, as PNG and JPEG do.
/// </summary>
internal static class FormatCodes
{
    public const string Fix = "Export it as RGBA8, BC1 to BC7, ETC1, ETC2 or PVRTC1";

    private static readonly ChannelMasks Bgr8 = new(3, 0xFF0000, 0xFF00, 0xFF, 0);
    private static readonly ChannelMasks Rgb10A2 = new(4, 0x3FF, 0xFFC00, 0x3FF00000, 0xC0000000);

    // In the order of OpenGL's types, from GL_BYTE on.
    private static ReadOnlySpan<ChannelType> IntegerTypes =>
        [
            ChannelType.Int8, ChannelType.UInt8, ChannelType.Int16, ChannelType.UInt16, ChannelType.Int32,
            ChannelType.UInt32,
        ];

    public static StoredFormat FromDxgi(uint code) => code switch
    {
        2 => PixelFormat.Rgba32Float,
        3 => PixelFormat.Rgba32UInt,
        4 => PixelFormat.Rgba32Int,
        6 => PixelFormat.Rgb32Float,
        7 => PixelFormat.Rgb32UInt,
        8 => PixelFormat.Rgb32Int,
        10 => PixelFormat.Rgba16Float,
        11 => PixelFormat.Rgba16,
        12 => PixelFormat.Rgba16UInt,
        14 => PixelFormat.Rgba16Int,
        16 => PixelFormat.Rg32Float,
        17 => PixelFormat.Rg32UInt,
        18 => PixelFormat.Rg32Int,
        24 => Rgb10A2,
        25 => PixelFormat.Rgb10A2UInt,
        26 => PixelFormat.Rg11B10Float,
        27 or 28 or 29 => PixelFormat.Rgba8,
        30 => PixelFormat.Rgba8UInt,
        31 => PixelFormat.Rgba8Snorm,
        32 => PixelFormat.Rgba8Int,
        34 => PixelFormat.Rg16Float,
        35 => PixelFormat.Rg16,
        36 => PixelFormat.Rg16UInt,
        38 => PixelFormat.Rg16Int,
        41 => PixelFormat.R32Float,
        42 => PixelFormat.R32UInt,
        43 => PixelFormat.R32Int,
        49 => PixelFormat.Rg8,
        50 => PixelFormat.Rg8UInt,
        51 => PixelFormat.Rg8Snorm,
        52 => PixelFormat.Rg8Int,
        54 => PixelFormat.R16Float,
        56 => PixelFormat.R16,
        57 => PixelFormat.R16UInt,
        59 => PixelFormat.R16Int,
        61 => PixelFormat.R8,
        62 => PixelFormat.R8UInt,
        63 => PixelFormat.R8Snorm,
        64 => PixelFormat.R8Int,
        65 => PixelFormat.Alpha8,
        67 => PixelFormat.Rgb9E5,
        70 or 71 or 72 => PixelFormat.Dxt1,
        73 or 74 or 75 => PixelFormat.Dxt3,
        76 or 77 or 78 => PixelFormat.Dxt5,
        79 or 80 => PixelFormat.Bc4,
        82 or 83 => PixelFormat.Bc5,
        85 => PixelFormat.Rgb565,
        86 => new ChannelMasks(2, 0x7C00, 0x3E0, 0x1F, 0x8000),
        87 or 90 or 91 => PixelFormat.Bgra8,
        88 or 92 or 93 => Bgr8 with { Bytes = 4 },
        94 or 95 => PixelFormat.Bc6H,
        96 => PixelFormat.Bc6HSigned,
        97 or 98 or 99 => PixelFormat.Bc7,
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
        10 => PixelFormat.R8Snorm,
        13 => PixelFormat.R8UInt,
        14 => PixelFormat.R8Int,
        16 or 22 => PixelFormat.Rg8,
        17 => PixelFormat.Rg8Snorm,
        20 => PixelFormat.Rg8UInt,
        21 => PixelFormat.Rg8Int,
        23 or 29 => PixelFormat.Rgb8,
        24 => PixelFormat.Rgb8Snorm,
        27 => PixelFormat.Rgb8UInt,
        28 => PixelFormat.Rgb8Int,
        30 or 36 => Bgr8,
        37 or 43 => PixelFormat.Rgba8,
        38 => PixelFormat.Rgba8Snorm,
        41 => PixelFormat.Rgba8UInt,
        42 => PixelFormat.Rgba8Int,
        44 or 50 => PixelFormat.Bgra8,
        64 => Rgb10A2,
        68 => PixelFormat.Rgb10A2UInt,
        70 => PixelFormat.R16,
        74 => PixelFormat.R16UInt,
        75 => PixelFormat.R16Int,
        76 => PixelFormat.R16Float,
        77 => PixelFormat.Rg16,
        81 => PixelFormat.Rg16UInt,
        82 => PixelFormat.Rg16Int,
        83 => PixelFormat.Rg16Float,
        84 => PixelFormat.Rgb16,
        88 => PixelFormat.Rgb16UInt,
        89 => PixelFormat.Rgb16Int,
        90 => PixelFormat.Rgb16Float,
        91 => PixelFormat.Rgba16,
        95 => PixelFormat.Rgba16UInt,
        96 => PixelFormat.Rgba16Int,
        97 => PixelFormat.Rgba16Float,
        98 => PixelFormat.R32UInt,
        99 => PixelFormat.R32Int,
        100 => PixelFormat.R32Float,
        101 => PixelFormat.Rg32UInt,
        102 => PixelFormat.Rg32Int,
        103 => PixelFormat.Rg32Float,
        104 => PixelFormat.Rgb32UInt,
        105 => PixelFormat.Rgb32Int,
        106 => PixelFormat.Rgb32Float,
        107 => PixelFormat.Rgba32UInt,
        108 => PixelFormat.Rgba32Int,
        109 => PixelFormat.Rgba32Float,
        122 => PixelFormat.Rg11B10Float,
        123 => PixelFormat.Rgb9E5,
        131 or 132 => StoredFormat.OpaqueDxt1,
        133 or 134 => PixelFormat.Dxt1,
        135 or 136 => PixelFormat.Dxt3,
        137 or 138 => PixelFormat.Dxt5,
        139 => PixelFormat.Bc4,
        141 => PixelFormat.Bc5,
        143 => PixelFormat.Bc6H,
        144 => PixelFormat.Bc6HSigned,
        145 or 146 => PixelFormat.Bc7,
        147 or 148 => PixelFormat.Etc2Rgb,
        149 or 150 => PixelFormat.Etc2RgbA1,
        151 or 152 => PixelFormat.Etc2Rgba,
        >= 157 and <= 184 => PixelFormats.Astc[(int)(code - 157) / 2],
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
        0x8DBB => PixelFormat.Bc4,
        0x8DBD => PixelFormat.Bc5,
        0x8E8C or 0x8E8D => PixelFormat.Bc7,
        0x8E8E => PixelFormat.Bc6HSigned,
        0x8E8F => PixelFormat.Bc6H,
        0x9274 or 0x9275 => PixelFormat.Etc2Rgb,
        0x9276 or 0x9277 => PixelFormat.Etc2RgbA1,
        0x9278 or 0x9279 => PixelFormat.Etc2Rgba,
        (>= 0x93B0 and <= 0x93BD) or (>= 0x93D0 and <= 0x93DD) => PixelFormats.Astc[(int)(code & 15)],
        _ => throw BadFile.Unsupported($"OpenGL format 0x{code:X}", Fix),
    };

    public static StoredFormat FromGl(uint layout, uint type)
    {
        const uint Byte = 0x1401, Short = 0x1403, Float = 0x1406, Half = 0x140B;
        var channels = layout switch { 0x1903 => 1, 0x8227 => 2, 0x1907 or 0x8C40 => 3, 0x1908 or 0x8C42 => 4, _ => 0 };
        var integers = layout switch { 0x8D94 => 1, 0x8228 => 2, 0x8D98 => 3, 0x8D99 => 4, _ => 0 };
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
            (0x8368, 0x8D99) => PixelFormat.Rgb10A2UInt,
            (0x8C3B, 0x1907) => PixelFormat.Rg11B10Float,
            (0x8C3E, 0x1907) => PixelFormat.Rgb9E5,
            (0x1400, _) when channels > 0 => PixelFormats.Plain(ChannelType.SNorm8, channels),
            ( >= 0x1400 and <= 0x1405, _) when integers > 0 =>
                PixelFormats.Plain(IntegerTypes[(int)type - 0x1400], integers),
            (Byte, _) when channels > 0 => PixelFormats.Plain(ChannelType.UNorm8, channels),
            (Short, _) when channels > 0 => PixelFormats.Plain(ChannelType.UNorm16, channels),
            (Half, _) when channels > 0 => PixelFormats.Plain(ChannelType.Half, channels),
            (Float, _) when channels > 0 => PixelFormats.Plain(ChannelType.Float, channels),
            _ => throw BadFile.Unsupported($"OpenGL format 0x{layout:X} of type 0x{type:X}", Fix),
        };
    }
}
