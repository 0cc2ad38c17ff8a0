namespace Engine.Graphics.Imaging;

/// <summary>The file formats that an image can be written in.</summary>
public enum ImageFileFormat
{
    /// <summary>PNG, <c>.png</c>: lossless, with 16 bits a channel for formats that have more than 8.</summary>
    Png,

    /// <summary>JPEG, <c>.jpg</c> or <c>.jpeg</c>: lossy, and without alpha.</summary>
    Jpeg,

    /// <summary>
    /// ION raw, <c>.raw</c>, little-endian: Rgb565, Rgba4444 and Alpha8 as they are, all else as Rgba8.
    /// </summary>
    IonRaw,
}
