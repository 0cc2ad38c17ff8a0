namespace Engine.Graphics.Imaging;

/// <summary>Facts about each <see cref="PixelFormat"/>.</summary>
public static class PixelFormats
{
    /// <param name="format">The format.</param>
    extension(PixelFormat format)
    {
        /// <summary>Whether pixels are stored in compressed blocks.</summary>
        public bool IsCompressed => format >= PixelFormat.Dxt1;

        /// <summary>Whether it holds depth and not colour.</summary>
        public bool IsDepth => format is PixelFormat.Depth16 or PixelFormat.Depth32Float or PixelFormat.Depth24Stencil8;

        /// <summary>The bytes in one pixel, or in one block of a compressed format.</summary>
        internal int BlockBytes => format switch
        {
            PixelFormat.R8 or PixelFormat.Alpha8 or PixelFormat.Luminance8 => 1,
            PixelFormat.Rg8 or PixelFormat.LuminanceAlpha8 or PixelFormat.Rgb565 or PixelFormat.Rgba4444 or PixelFormat.Rgba5551 or
            PixelFormat.R16 or PixelFormat.R16Float or PixelFormat.Depth16 => 2,
            PixelFormat.Rgb8 or PixelFormat.Srgb8 => 3,
            PixelFormat.Rgba8 or PixelFormat.Bgra8 or PixelFormat.Srgba8 or PixelFormat.Rg16 or PixelFormat.Rg16Float or
            PixelFormat.R32Float or PixelFormat.Depth32Float or PixelFormat.Depth24Stencil8 => 4,
            PixelFormat.Rgb16 or PixelFormat.Rgb16Float => 6,
            PixelFormat.Rgba16 or PixelFormat.Rgba16Float or PixelFormat.Rg32Float or PixelFormat.Dxt1 or PixelFormat.Etc1 => 8,
            PixelFormat.Rgb32Float => 12,
            PixelFormat.Rgba32Float or PixelFormat.Dxt3 or PixelFormat.Dxt5 => 16,
            _ => throw new ArgumentOutOfRangeException(nameof(format), format, "This is not a pixel format."),
        };

        /// <summary>The bytes in a tightly packed picture of this size.</summary>
        public long ByteCount(int width, int height) =>
            format.IsCompressed ? ((width + 3L) / 4) * ((height + 3L) / 4) * format.BlockBytes : (long)width * height * format.BlockBytes;
    }
}
