namespace Engine.Graphics.Imaging;

/// <summary>How <see cref="Image.Resize"/> makes a new pixel from the old ones.</summary>
public enum ResizeFilter
{
    /// <summary>
    /// A triangle filter: bilinear when enlarging, and widened when shrinking so that every pixel counts.
    /// </summary>
    Linear,

    /// <summary>The pixel under its centre, for pixel art.</summary>
    Nearest,

    /// <summary>The mean of the area that it covers.</summary>
    Box,

    /// <summary>Catmull-Rom: sharper than <see cref="Linear"/>, with slight ringing at edges.</summary>
    Cubic,
}
