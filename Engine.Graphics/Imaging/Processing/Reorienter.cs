using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Engine.Graphics.Imaging.Processing;

/// <summary>The eight ways to lay a picture down. Flips come first, then the exchange of rows and columns.</summary>
[Flags]
internal enum Reorientation
{
    None = 0,
    FlipX = 1,
    FlipY = 2,
    Transpose = 4,
}

internal static class Reorienter
{
    private const int Tile = 32;

    /// <summary>For a decoder's own image, which needs no copy if it is upright.</summary>
    public static Image Upright(Image image, Reorientation change) =>
        change == Reorientation.None ? image : Apply(image, change);

    public static Reorientation Flips(bool x, bool y) => (x ? Reorientation.FlipX : 0) | (y ? Reorientation.FlipY : 0);

    public static Image Apply(Image source, Reorientation change)
    {
        var result = change.HasFlag(Reorientation.Transpose)
            ? new Image(source.Height, source.Width, source.Format)
            : new Image(source.Width, source.Height, source.Format);
        Action<Image, Image, Reorientation, int, int> move = source.Format.BlockBytes switch
        {
            1 => Move<byte>,
            2 => Move<ushort>,
            3 => Move<InlineArray3<byte>>,
            4 => Move<uint>,
            6 => Move<InlineArray3<ushort>>,
            8 => Move<ulong>,
            12 => Move<InlineArray3<uint>>,
            _ => Move<UInt128>,
        };
        RowBands.Run(result.Height, result.Width, (first, end) => move(source, result, change, first, end));
        return result;
    }

    private static void Move<T>(Image source, Image result, Reorientation change, int first, int end)
        where T : unmanaged
    {
        var from = source.Data.Read<T>();
        var to = MemoryMarshal.Cast<byte, T>(result.Data.Bytes);
        bool flipX = change.HasFlag(Reorientation.FlipX), flipY = change.HasFlag(Reorientation.FlipY);
        int width = result.Width, stride = source.Width;
        if (!change.HasFlag(Reorientation.Transpose))
        {
            for (var y = first; y < end; y++)
            {
                var row = to.Slice(y * width, width);
                from.Slice((flipY ? source.Height - 1 - y : y) * stride, width).CopyTo(row);
                if (flipX)
                {
                    row.Reverse();
                }
            }

            return;
        }

        // A strip of columns at a time, so that the source rows it crosses stay in the cache.
        for (var left = 0; left < width; left += Tile)
        {
            for (var y = first; y < end; y++)
            {
                var column = flipX ? stride - 1 - y : y;
                for (var x = left; x < Math.Min(width, left + Tile); x++)
                {
                    to[(y * width) + x] = from[((flipY ? width - 1 - x : x) * stride) + column];
                }
            }
        }
    }
}
