using Engine.Graphics.Imaging;

namespace Engine.Tiles;

internal static class Pixels
{
    /// <summary>Copies an image into another at (x, y), as far as it fits. Both have four bytes to a pixel.</summary>
    public static void Copy(Image source, Image target, int x, int y)
    {
        var from = source.Data.Read<uint>();
        var to = target.Data.Write<uint>();
        var width = Math.Min(source.Width, target.Width - x);
        for (var row = 0; row < Math.Min(source.Height, target.Height - y); row++)
        {
            from.Slice(row * source.Width, width).CopyTo(to[(((y + row) * target.Width) + x)..]);
        }
    }
}
