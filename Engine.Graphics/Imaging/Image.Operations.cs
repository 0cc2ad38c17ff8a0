using Engine.Core.Maths;
using Engine.Graphics.Imaging.Processing;

namespace Engine.Graphics.Imaging;

// Each operation returns a new image of the same format. A compressed one is decoded, changed and encoded again.
public sealed partial class Image
{
    /// <summary>A copy of another size.</summary>
    /// <param name="width">The new width.</param>
    /// <param name="height">The new height.</param>
    /// <param name="filter">How pixels are mixed.</param>
    /// <param name="srgb">
    /// Whether the colours are sRGB, to be mixed in linear light. Srgb8 and Srgba8 always are.
    /// </param>
    /// <param name="weightByAlpha">
    /// Whether a pixel's colour counts by its alpha, so that hidden colours leave no fringe. Turn it off for
    /// premultiplied images, and where alpha is not opacity.
    /// </param>
    public Image Resize(
        int width, int height, ResizeFilter filter = ResizeFilter.Linear, bool srgb = false, bool weightByAlpha = true)
    {
        CheckedByteCount(width, height, Format);
        return Enum.IsDefined(filter)
            ? Edit(source => Resampler.Resize(source, width, height, filter, srgb, weightByAlpha))
            : throw new ArgumentOutOfRangeException(nameof(filter), filter, "This is not a resize filter.");
    }

    /// <summary>
    /// A copy of half the width and height, rounded down but at least 1. Every pixel counts, at odd sizes too.
    /// </summary>
    /// <inheritdoc cref="Resize" path="/param"/>
    public Image Halve(bool srgb = false, bool weightByAlpha = true) =>
        Resize(Math.Max(1, Width / 2), Math.Max(1, Height / 2), ResizeFilter.Box, srgb, weightByAlpha);

    /// <summary>This very image, followed by ever smaller halves down to 1x1.</summary>
    /// <inheritdoc cref="Resize" path="/param"/>
    public Image[] BuildMipChain(bool srgb = false, bool weightByAlpha = true)
    {
        var chain = new Image[BitOperations.Log2((uint)Math.Max(Width, Height)) + 1];
        chain[0] = this;

        // Halving the decoded levels keeps the losses of compression from adding up.
        var plain = Uncompressed;
        for (var level = 1; level < chain.Length; level++)
        {
            plain = plain.Halve(srgb, weightByAlpha);
            chain[level] = Reencode(plain);
        }

        return chain;
    }

    /// <summary>A copy with the top row at the bottom.</summary>
    public Image FlipVertically() => Edit(source => Reorienter.Apply(source, Reorientation.FlipY));

    /// <summary>A copy with the left column at the right.</summary>
    public Image FlipHorizontally() => Edit(source => Reorienter.Apply(source, Reorientation.FlipX));

    /// <summary>
    /// A copy turned clockwise by this many right angles; a negative number turns it counter-clockwise.
    /// </summary>
    public Image RotateClockwise(int quarterTurns = 1) => Edit(source => Reorienter.Apply(source, (quarterTurns & 3) switch
    {
        0 => Reorientation.None,
        1 => Reorientation.Transpose | Reorientation.FlipY,
        2 => Reorientation.FlipX | Reorientation.FlipY,
        _ => Reorientation.Transpose | Reorientation.FlipX,
    }));

    /// <summary>A copy of a part.</summary>
    public Image Crop(PixelRect area)
    {
        if (area.IsEmpty || !new PixelRect(0, 0, Width, Height).Contains(area))
        {
            throw new ArgumentOutOfRangeException(
                nameof(area),
                $"Cannot crop {area} from a {Width}x{Height} image: the area must hold a pixel and lie inside.");
        }

        return Edit(source =>
        {
            var result = new Image(area.Width, area.Height, source.Format);
            for (var y = 0; y < area.Height; y++)
            {
                source.Row(area.Y + y).Slice(area.X * source.Format.BlockBytes, result.RowBytes).CopyTo(result.Row(y));
            }

            return result;
        });
    }

    /// <summary>
    /// A copy with colour multiplied by alpha. Srgba8 is multiplied in linear light, which is how it is sampled.
    /// </summary>
    public Image Premultiply() => MapPixels(ColorRows.Premultiply, inLinearLight: Format.IsSrgb);

    /// <summary>
    /// A copy with colour divided by alpha, except where that is 0: the inverse of <see cref="Premultiply"/>.
    /// </summary>
    public Image Unpremultiply() => MapPixels(ColorRows.Unpremultiply, inLinearLight: Format.IsSrgb);

    /// <summary>
    /// A copy whose linear colours have passed through the sRGB curve, as an HDR picture needs for display.
    /// </summary>
    public Image LinearToSrgb() => MapPixels(ColorRows.LinearToSrgb, inLinearLight: false);

    /// <summary>
    /// A copy whose sRGB colours have become linear light. Convert to 16 bits or floats first to keep the dark tones.
    /// </summary>
    public Image SrgbToLinear() => MapPixels(ColorRows.SrgbToLinear, inLinearLight: false);

    private Image Uncompressed => Format switch
    {
        { IsCompressed: false } => this,
        { IsSrgb: true } => Convert(PixelFormat.Srgba8),
        _ => Convert(Blocks.BlockCodec.PlainFormatOf(Format)),
    };

    private Image Edit(Func<Image, Image> change)
    {
        var result = Reencode(change(Uncompressed));
        GC.KeepAlive(this);
        return result;
    }

    private Image Reencode(Image plain) => Format.IsCompressed ? Blocks.BlockCodec.Reencode(plain, Format) : plain;

    private Image MapPixels(Action<Span<Vector4>> change, bool inLinearLight) => Edit(source =>
    {
        var result = new Image(Width, Height, source.Format);
        RowBands.Run(Height, Width, (first, end) =>
        {
            var row = new Vector4[Width];
            for (var y = first; y < end; y++)
            {
                ColorRows.Read(source, y, row, inLinearLight);
                change(row);
                ColorRows.Write(result, y, row, inLinearLight);
            }
        });
        return result;
    });
}
