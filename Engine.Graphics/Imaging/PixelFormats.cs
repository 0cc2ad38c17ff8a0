namespace Engine.Graphics.Imaging;

/// <summary>Facts about each <see cref="PixelFormat"/>.</summary>
public static class PixelFormats
{
    /// <summary>The ASTC formats, in the order in which graphics APIs and files number them.</summary>
    internal static ReadOnlySpan<PixelFormat> Astc =>
    [
        PixelFormat.Astc4x4, PixelFormat.Astc5x4, PixelFormat.Astc5x5, PixelFormat.Astc6x5,
        PixelFormat.Astc6x6, PixelFormat.Astc8x5, PixelFormat.Astc8x6, PixelFormat.Astc8x8,
        PixelFormat.Astc10x5, PixelFormat.Astc10x6, PixelFormat.Astc10x8, PixelFormat.Astc10x10,
        PixelFormat.Astc12x10, PixelFormat.Astc12x12,
    ];

    /// <summary>The format of red, and then green, blue and alpha, with so many channels of one type.</summary>
    internal static PixelFormat Plain(ChannelType type, int channels) =>
        Array.Find(
            Enum.GetValues<PixelFormat>(), format => format.Traits.Type == type && format.Traits.Channels == channels);

    /// <param name="format">The format.</param>
    extension(PixelFormat format)
    {
        /// <summary>Whether pixels are stored in compressed blocks.</summary>
        public bool IsCompressed => format.Traits.BlockWidth > 1;

        /// <summary>Whether it holds depth or a stencil, and not colour.</summary>
        public bool IsDepth => format.Traits.IsDepth;

        /// <summary>Whether it holds a stencil.</summary>
        public bool HasStencil => format.Traits.HasStencil;

        /// <summary>Whether it stores opacity.</summary>
        public bool HasAlpha => format.Traits.HasAlpha;

        /// <summary>Whether sampling turns its sRGB values into linear light.</summary>
        public bool IsSrgb => format.Traits.LinearTwin is not null;

        /// <summary>Whether its channels are floats, which may lie outside 0..1.</summary>
        public bool IsFloat => format is PixelFormat.Depth32FloatStencil8 || format.Traits.Type is
            ChannelType.Half or ChannelType.Float or ChannelType.Rg11B10 or ChannelType.Rgb9E5 or
            ChannelType.FloatBlocks;

        /// <summary>Whether shaders read and write it as whole numbers. It is never filtered or blended.</summary>
        public bool IsInteger => format.Traits.Numbers != NumberKind.Float;

        internal FormatTraits Traits => FormatTraits.Of(format);

        internal bool IsPvrtc => format is PixelFormat.Pvrtc2Bpp or PixelFormat.Pvrtc4Bpp;

        internal bool IsAstc => format.Traits.Type == ChannelType.AstcBlocks;

        /// <summary>
        /// Whether its layout is each device's own, so that only drawing can fill it and nothing can read it back.
        /// </summary>
        internal bool IsDeviceOnly => format.Traits.Type == ChannelType.DeviceOnly;

        /// <summary>The format with the same bytes that is not sampled as sRGB.</summary>
        internal PixelFormat Linear => format.Traits.LinearTwin ?? format;

        /// <summary>The bytes in one pixel, or in one block of a compressed format.</summary>
        internal int BlockBytes => format.Traits.BlockBytes;

        /// <summary>The bytes in a tightly packed picture of this size.</summary>
        public long ByteCount(int width, int height)
        {
            var traits = format.Traits;
            var across = (width + (traits.BlockWidth - 1L)) / traits.BlockWidth;
            var down = (height + (traits.BlockHeight - 1L)) / traits.BlockHeight;

            // PVRTC mixes the colours of neighbouring blocks, so it always stores at least two by two.
            return traits.BlockBytes * (format.IsPvrtc ? Math.Max(2, across) * Math.Max(2, down) : across * down);
        }
    }
}
