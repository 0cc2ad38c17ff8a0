namespace Engine.Graphics.Imaging;

/// <summary>How a format stores its channels.</summary>
internal enum ChannelType
{
    UNorm8,
    SNorm8,
    UNorm16,
    Half,
    Float,
    Int8,
    UInt8,
    Int16,
    UInt16,
    Int32,
    UInt32,
    Packed16,
    Rgb10A2,
    Rgb10A2UInt,
    Rg11B10,
    Rgb9E5,
    Blocks,
    FloatBlocks,

    /// <summary>Blocks that only a device can decode.</summary>
    AstcBlocks,

    /// <summary>Each device has its own layout.</summary>
    DeviceOnly,
}

/// <summary>What a shader gets from a format, or must write to it.</summary>
internal enum NumberKind : byte
{
    Float,
    Int,
    UInt,
}

internal static class NumberKinds
{
    /// <summary>For a GLSL scalar, vector or sampler type.</summary>
    public static NumberKind OfGlsl(string type) => type[0] switch
    {
        'i' => NumberKind.Int,
        'u' => NumberKind.UInt,
        _ => NumberKind.Float,
    };

    extension(NumberKind kind)
    {
        /// <summary>What goes before <c>vec4</c> or <c>sampler2D</c>.</summary>
        public string GlslPrefix => kind switch
        {
            NumberKind.Int => "i",
            NumberKind.UInt => "u",
            _ => "",
        };
    }
}

/// <summary>The table of facts about pixel formats. A block of an uncompressed format is one pixel.</summary>
internal sealed record FormatTraits(ChannelType Type, int Channels, int BlockBytes)
{
    private static readonly FormatTraits[] _all = Array.ConvertAll(Enum.GetValues<PixelFormat>(), Describe);

    public int BlockWidth { get; init; } = 1;

    public int BlockHeight { get; init; } = 1;

    public bool HasAlpha { get; init; } = Channels == 4;

    public bool IsDepth { get; init; }

    public bool HasStencil { get; init; }

    /// <summary>For an sRGB format: the one with the same bytes that is sampled as they are.</summary>
    public PixelFormat? LinearTwin { get; init; }

    public NumberKind Numbers => Type switch
    {
        ChannelType.Int8 or ChannelType.Int16 or ChannelType.Int32 => NumberKind.Int,
        ChannelType.UInt8 or ChannelType.UInt16 or ChannelType.UInt32 or ChannelType.Rgb10A2UInt => NumberKind.UInt,
        _ => NumberKind.Float,
    };

    /// <summary>
    /// A format of four channels that loses nothing of this one, and that every device can draw into.
    /// </summary>
    public PixelFormat Widened => Type switch
    {
        _ when LinearTwin is not null => PixelFormat.Srgba8,
        ChannelType.UNorm8 or ChannelType.Packed16 or ChannelType.Blocks or ChannelType.AstcBlocks => PixelFormat.Rgba8,
        ChannelType.Half or ChannelType.SNorm8 or ChannelType.FloatBlocks => PixelFormat.Rgba16Float,
        ChannelType.Rg11B10 or ChannelType.Rgb9E5 => PixelFormat.Rgba16Float,
        ChannelType.Int8 => PixelFormat.Rgba8Int,
        ChannelType.UInt8 => PixelFormat.Rgba8UInt,
        ChannelType.Int16 => PixelFormat.Rgba16Int,
        ChannelType.UInt16 or ChannelType.Rgb10A2UInt => PixelFormat.Rgba16UInt,
        ChannelType.Int32 => PixelFormat.Rgba32Int,
        ChannelType.UInt32 => PixelFormat.Rgba32UInt,
        _ => PixelFormat.Rgba32Float,
    };

    /// <summary>Whether 8 unsigned bits a channel would lose some of it.</summary>
    public bool IsDeep => Widened is not (PixelFormat.Rgba8 or PixelFormat.Srgba8);

    public static FormatTraits Of(PixelFormat format) => (uint)format < _all.Length
        ? _all[(int)format]
        : throw new ArgumentOutOfRangeException(nameof(format), format, "This is not a pixel format.");

    private static FormatTraits Describe(PixelFormat format) => format switch
    {
        PixelFormat.R8 => Plain(ChannelType.UNorm8, 1),
        PixelFormat.Rg8 => Plain(ChannelType.UNorm8, 2),
        PixelFormat.Rgb8 => Plain(ChannelType.UNorm8, 3),
        PixelFormat.Rgba8 => Plain(ChannelType.UNorm8, 4),
        PixelFormat.Bgra8 => Plain(ChannelType.UNorm8, 4),
        PixelFormat.Alpha8 => Plain(ChannelType.UNorm8, 1) with { HasAlpha = true },
        PixelFormat.Luminance8 => Plain(ChannelType.UNorm8, 1),
        PixelFormat.LuminanceAlpha8 => Plain(ChannelType.UNorm8, 2) with { HasAlpha = true },
        PixelFormat.Srgb8 => SrgbTwinOf(PixelFormat.Rgb8),
        PixelFormat.Srgba8 => SrgbTwinOf(PixelFormat.Rgba8),
        PixelFormat.Rgb565 => Packed(ChannelType.Packed16, 3, 2),
        PixelFormat.Rgba4444 => Packed(ChannelType.Packed16, 4, 2),
        PixelFormat.Rgba5551 => Packed(ChannelType.Packed16, 4, 2),
        PixelFormat.R16 => Plain(ChannelType.UNorm16, 1),
        PixelFormat.Rg16 => Plain(ChannelType.UNorm16, 2),
        PixelFormat.Rgb16 => Plain(ChannelType.UNorm16, 3),
        PixelFormat.Rgba16 => Plain(ChannelType.UNorm16, 4),
        PixelFormat.R16Float => Plain(ChannelType.Half, 1),
        PixelFormat.Rg16Float => Plain(ChannelType.Half, 2),
        PixelFormat.Rgb16Float => Plain(ChannelType.Half, 3),
        PixelFormat.Rgba16Float => Plain(ChannelType.Half, 4),
        PixelFormat.R32Float => Plain(ChannelType.Float, 1),
        PixelFormat.Rg32Float => Plain(ChannelType.Float, 2),
        PixelFormat.Rgb32Float => Plain(ChannelType.Float, 3),
        PixelFormat.Rgba32Float => Plain(ChannelType.Float, 4),
        PixelFormat.Depth16 => Plain(ChannelType.UNorm16, 1) with { IsDepth = true },
        PixelFormat.Depth32Float => Plain(ChannelType.Float, 1) with { IsDepth = true },
        PixelFormat.Depth24Stencil8 => DeviceOnly(4) with { IsDepth = true, HasStencil = true },
        PixelFormat.Dxt1 => Blocks(8, 4),
        PixelFormat.Dxt3 => Blocks(16, 4),
        PixelFormat.Dxt5 => Blocks(16, 4),
        PixelFormat.Etc1 => Blocks(8, 3),
        PixelFormat.Pvrtc2Bpp => Blocks(8, 4) with { BlockWidth = 8 },
        PixelFormat.Pvrtc4Bpp => Blocks(8, 4),
        PixelFormat.R8Snorm => Plain(ChannelType.SNorm8, 1),
        PixelFormat.Rg8Snorm => Plain(ChannelType.SNorm8, 2),
        PixelFormat.Rgb8Snorm => Plain(ChannelType.SNorm8, 3),
        PixelFormat.Rgba8Snorm => Plain(ChannelType.SNorm8, 4),
        PixelFormat.R8Int => Plain(ChannelType.Int8, 1),
        PixelFormat.Rg8Int => Plain(ChannelType.Int8, 2),
        PixelFormat.Rgb8Int => Plain(ChannelType.Int8, 3),
        PixelFormat.Rgba8Int => Plain(ChannelType.Int8, 4),
        PixelFormat.R8UInt => Plain(ChannelType.UInt8, 1),
        PixelFormat.Rg8UInt => Plain(ChannelType.UInt8, 2),
        PixelFormat.Rgb8UInt => Plain(ChannelType.UInt8, 3),
        PixelFormat.Rgba8UInt => Plain(ChannelType.UInt8, 4),
        PixelFormat.R16Int => Plain(ChannelType.Int16, 1),
        PixelFormat.Rg16Int => Plain(ChannelType.Int16, 2),
        PixelFormat.Rgb16Int => Plain(ChannelType.Int16, 3),
        PixelFormat.Rgba16Int => Plain(ChannelType.Int16, 4),
        PixelFormat.R16UInt => Plain(ChannelType.UInt16, 1),
        PixelFormat.Rg16UInt => Plain(ChannelType.UInt16, 2),
        PixelFormat.Rgb16UInt => Plain(ChannelType.UInt16, 3),
        PixelFormat.Rgba16UInt => Plain(ChannelType.UInt16, 4),
        PixelFormat.R32Int => Plain(ChannelType.Int32, 1),
        PixelFormat.Rg32Int => Plain(ChannelType.Int32, 2),
        PixelFormat.Rgb32Int => Plain(ChannelType.Int32, 3),
        PixelFormat.Rgba32Int => Plain(ChannelType.Int32, 4),
        PixelFormat.R32UInt => Plain(ChannelType.UInt32, 1),
        PixelFormat.Rg32UInt => Plain(ChannelType.UInt32, 2),
        PixelFormat.Rgb32UInt => Plain(ChannelType.UInt32, 3),
        PixelFormat.Rgba32UInt => Plain(ChannelType.UInt32, 4),
        PixelFormat.Rgb10A2 => Packed(ChannelType.Rgb10A2, 4, 4),
        PixelFormat.Rgb10A2UInt => Packed(ChannelType.Rgb10A2UInt, 4, 4),
        PixelFormat.Rg11B10Float => Packed(ChannelType.Rg11B10, 3, 4),
        PixelFormat.Rgb9E5 => Packed(ChannelType.Rgb9E5, 3, 4),
        PixelFormat.Depth24 => DeviceOnly(4) with { IsDepth = true },
        PixelFormat.Depth32FloatStencil8 => DeviceOnly(8) with { IsDepth = true, HasStencil = true },
        PixelFormat.Stencil8 => DeviceOnly(4) with { IsDepth = true, HasStencil = true },
        PixelFormat.Bc4 => Blocks(8, 1),
        PixelFormat.Bc5 => Blocks(16, 2),
        PixelFormat.Bc6H => Blocks(16, 3) with { Type = ChannelType.FloatBlocks },
        PixelFormat.Bc6HSigned => Blocks(16, 3) with { Type = ChannelType.FloatBlocks },
        PixelFormat.Bc7 => Blocks(16, 4),
        PixelFormat.Etc2Rgb => Blocks(8, 3),
        PixelFormat.Etc2RgbA1 => Blocks(8, 4),
        PixelFormat.Etc2Rgba => Blocks(16, 4),
        PixelFormat.Dxt1Srgb => SrgbTwinOf(PixelFormat.Dxt1),
        PixelFormat.Dxt3Srgb => SrgbTwinOf(PixelFormat.Dxt3),
        PixelFormat.Dxt5Srgb => SrgbTwinOf(PixelFormat.Dxt5),
        PixelFormat.Bc7Srgb => SrgbTwinOf(PixelFormat.Bc7),
        PixelFormat.Etc2RgbSrgb => SrgbTwinOf(PixelFormat.Etc2Rgb),
        PixelFormat.Etc2RgbA1Srgb => SrgbTwinOf(PixelFormat.Etc2RgbA1),
        PixelFormat.Etc2RgbaSrgb => SrgbTwinOf(PixelFormat.Etc2Rgba),
        PixelFormat.Astc4x4 => Astc(4, 4),
        PixelFormat.Astc5x4 => Astc(5, 4),
        PixelFormat.Astc5x5 => Astc(5, 5),
        PixelFormat.Astc6x5 => Astc(6, 5),
        PixelFormat.Astc6x6 => Astc(6, 6),
        PixelFormat.Astc8x5 => Astc(8, 5),
        PixelFormat.Astc8x6 => Astc(8, 6),
        PixelFormat.Astc8x8 => Astc(8, 8),
        PixelFormat.Astc10x5 => Astc(10, 5),
        PixelFormat.Astc10x6 => Astc(10, 6),
        PixelFormat.Astc10x8 => Astc(10, 8),
        PixelFormat.Astc10x10 => Astc(10, 10),
        PixelFormat.Astc12x10 => Astc(12, 10),
        PixelFormat.Astc12x12 => Astc(12, 12),
        PixelFormat.Astc4x4Srgb => SrgbTwinOf(PixelFormat.Astc4x4),
        PixelFormat.Astc5x4Srgb => SrgbTwinOf(PixelFormat.Astc5x4),
        PixelFormat.Astc5x5Srgb => SrgbTwinOf(PixelFormat.Astc5x5),
        PixelFormat.Astc6x5Srgb => SrgbTwinOf(PixelFormat.Astc6x5),
        PixelFormat.Astc6x6Srgb => SrgbTwinOf(PixelFormat.Astc6x6),
        PixelFormat.Astc8x5Srgb => SrgbTwinOf(PixelFormat.Astc8x5),
        PixelFormat.Astc8x6Srgb => SrgbTwinOf(PixelFormat.Astc8x6),
        PixelFormat.Astc8x8Srgb => SrgbTwinOf(PixelFormat.Astc8x8),
        PixelFormat.Astc10x5Srgb => SrgbTwinOf(PixelFormat.Astc10x5),
        PixelFormat.Astc10x6Srgb => SrgbTwinOf(PixelFormat.Astc10x6),
        PixelFormat.Astc10x8Srgb => SrgbTwinOf(PixelFormat.Astc10x8),
        PixelFormat.Astc10x10Srgb => SrgbTwinOf(PixelFormat.Astc10x10),
        PixelFormat.Astc12x10Srgb => SrgbTwinOf(PixelFormat.Astc12x10),
        PixelFormat.Astc12x12Srgb => SrgbTwinOf(PixelFormat.Astc12x12),
        _ => throw new ArgumentOutOfRangeException(nameof(format), format, "This format has no traits."),
    };

    private static FormatTraits Plain(ChannelType type, int channels) => new(type, channels, channels * type switch
    {
        ChannelType.UNorm8 or ChannelType.SNorm8 or ChannelType.Int8 or ChannelType.UInt8 => 1,
        ChannelType.UNorm16 or ChannelType.Half or ChannelType.Int16 or ChannelType.UInt16 => 2,
        _ => 4,
    });

    private static FormatTraits Packed(ChannelType type, int channels, int bytes) => new(type, channels, bytes);

    private static FormatTraits DeviceOnly(int bytes) => new(ChannelType.DeviceOnly, 1, bytes);

    private static FormatTraits Blocks(int bytes, int channels) =>
        new(ChannelType.Blocks, channels, bytes) { BlockWidth = 4, BlockHeight = 4 };

    private static FormatTraits Astc(int width, int height) =>
        new(ChannelType.AstcBlocks, 4, 16) { BlockWidth = width, BlockHeight = height };

    private static FormatTraits SrgbTwinOf(PixelFormat linear) => Describe(linear) with { LinearTwin = linear };
}
