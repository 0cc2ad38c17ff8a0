using Engine.Core.Maths;
using Engine.Graphics.Imaging.Blocks;
using Engine.Graphics.Imaging.Processing;

namespace Engine.Graphics.Imaging;

public sealed partial class Image
{
    /// <summary>The bytes in a row of an uncompressed image.</summary>
    internal int RowBytes => Width * Format.BlockBytes;

    /// <summary>
    /// The stored value of a pixel, counted from the top left; sRGB is not decoded. Missing colour channels read as 0,
    /// missing alpha as 1, and depth as red. An integer format gives its numbers as they are.
    /// </summary>
    public Color GetPixel(int x, int y)
    {
        CheckInside(x, y);
        var value = Vector4.Zero;
        if (Format.IsCompressed)
        {
            value = BlockCodec.DecodePixel(this, x, y).ToVector4();
        }
        else
        {
            PixelRows.Unpack(Format, Row(y).Slice(x * Format.BlockBytes, Format.BlockBytes), new(ref value));
        }

        GC.KeepAlive(this);
        return Color.FromVector4(value);
    }

    /// <summary>Changes a pixel of an uncompressed image. Textures that use the image see the change.</summary>
    public void SetPixel(int x, int y, Color color)
    {
        CheckInside(x, y);
        if (Format.IsCompressed)
        {
            throw new InvalidOperationException(
                $"Pixels of a {Format} image cannot be set one by one. Convert it to Rgba8 first.");
        }

        var value = color.ToVector4();
        PixelRows.Pack(
            Format, new(in value), Data.Write<byte>((y * RowBytes) + (x * Format.BlockBytes), Format.BlockBytes));
    }

    /// <summary>
    /// A copy in another format, decoding and encoding compressed ones. Channels are dropped or filled in as
    /// <see cref="GetPixel"/> describes, so <see cref="PixelFormat.R8"/> extracts red; grey is Rec. 709 luma. Values
    /// are clamped and rounded to fit, and never pass through the sRGB curve.
    /// </summary>
    public Image Convert(PixelFormat format)
    {
        var result = Converted(format);

        // Its container may own native memory, which a collection would release in mid-copy.
        GC.KeepAlive(this);
        return result;
    }

    /// <summary>Lets its pixels leave memory at the end of the frame that uploads them.</summary>
    /// <returns>This image.</returns>
    public Image AsWipeable()
    {
        Data.IsWipeable = true;
        return this;
    }

    private Image Converted(PixelFormat format)
    {
        if (format.Linear == Format.Linear)
        {
            return new(Width, Height, format, Pixels);
        }

        if (Format.IsCompressed)
        {
            return BlockCodec.Decode(this).As(format);
        }

        if (format.IsCompressed)
        {
            return BlockCodec.Encode(As(BlockCodec.PlainFormatOf(format)), format);
        }

        var result = new Image(Width, Height, format);
        RowBands.Run(
            Height,
            Width,
            (first, end) => PixelConverter.Convert(Format, Rows(first, end), format, result.Rows(first, end)));
        return result;
    }

    /// <summary>This very image if it has the format, or else a converted copy.</summary>
    internal Image As(PixelFormat format) => format == Format ? this : Convert(format);

    /// <summary>
    /// A row of an uncompressed image. Writes are not marked as changes, so they suit only a new image.
    /// </summary>
    internal Span<byte> Row(int y) => Rows(y, y + 1);

    private Span<byte> Rows(int first, int end) => Data.Bytes[(first * RowBytes)..(end * RowBytes)];

    private void CheckInside(int x, int y)
    {
        if ((uint)x >= Width || (uint)y >= Height)
        {
            throw new ArgumentOutOfRangeException(
                (uint)x >= Width ? nameof(x) : nameof(y), $"The pixel ({x}, {y}) is outside a {Width}x{Height} image.");
        }
    }
}
