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

        /// <summary>Whether it stores opacity.</summary>
        public bool HasAlpha => format is PixelFormat.Rgba8 or PixelFormat.Bgra8 or PixelFormat.Alpha8 or PixelFormat.LuminanceAlpha8 or
            PixelFormat.Srgba8 or PixelFormat.Rgba4444 or PixelFormat.Rgba5551 or PixelFormat.Rgba16 or PixelFormat.Rgba16Float or
            PixelFormat.Rgba32Float or (>= PixelFormat.Dxt1 and not PixelFormat.Etc1);

        /// <summary>Whether sampling turns its sRGB values into linear light.</summary>
        public bool IsSrgb => format is PixelFormat.Srgb8 or PixelFormat.Srgba8;

        /// <summary>Whether its channels are half or full floats, which may lie outside 0..1.</summary>
        public bool IsFloat => format is (>= PixelFormat.R16Float and <= PixelFormat.Rgba32Float) or PixelFormat.Depth32Float;

        internal bool IsPvrtc => format is PixelFormat.Pvrtc2Bpp or PixelFormat.Pvrtc4Bpp;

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
            PixelFormat.Rgba16 or PixelFormat.Rgba16Float or PixelFormat.Rg32Float or PixelFormat.Dxt1 or PixelFormat.Etc1 or
            PixelFormat.Pvrtc2Bpp or PixelFormat.Pvrtc4Bpp => 8,
            PixelFormat.Rgb32Float => 12,
            PixelFormat.Rgba32Float or PixelFormat.Dxt3 or PixelFormat.Dxt5 => 16,
            _ => throw new ArgumentOutOfRangeException(nameof(format), format, "This is not a pixel format."),
        };

        /// <summary>The bytes in a tightly packed picture of this size.</summary>
        public long ByteCount(int width, int height) => format.BlockBytes * format switch
        {
            // PVRTC mixes the colours of neighbouring blocks, so it always stores at least two by two.
            PixelFormat.Pvrtc2Bpp => Math.Max(2, (width + 7L) / 8) * Math.Max(2, (height + 3L) / 4),
            PixelFormat.Pvrtc4Bpp => Math.Max(2, (width + 3L) / 4) * Math.Max(2, (height + 3L) / 4),
            >= PixelFormat.Dxt1 => ((width + 3L) / 4) * ((height + 3L) / 4),
            _ => (long)width * height,
        };
    }
}
