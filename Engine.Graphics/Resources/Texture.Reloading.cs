namespace Engine.Graphics.Resources;

public sealed partial class Texture
{
    /// <summary>
    /// Shows the images of another texture of the same kind from now on, whatever their size and format.
    /// </summary>
    internal void TakeImagesOf(Texture other)
    {
        RequireUndisposed();
        Format = other.Format;
        Width = other.Width;
        Height = other.Height;
        Layers = other.Layers;
        Images = other.Images;
        GeneratesMipmaps = other.GeneratesMipmaps;
        if (WatchesParts)
        {
            WatchParts();
        }

        RetireMirrors();
    }
}
