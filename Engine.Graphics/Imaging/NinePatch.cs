using Engine.Core.Data;
using Engine.Core.Maths;
using Engine.Graphics.Imaging.Processing;

namespace Engine.Graphics.Imaging;

/// <summary>
/// A picture that takes any size by stretching some of its columns and rows, such as a button or a panel.
/// </summary>
public sealed class NinePatch
{
    private readonly PixelRect _content;

    /// <summary>
    /// Reads Android's one-pixel border of opaque black marks. Those at the top and left give any number of stretch
    /// runs; at the bottom and right, the first to the last mark gives the content box.
    /// </summary>
    public NinePatch(Image marked)
    {
        ArgumentNullException.ThrowIfNull(marked);
        if (marked.Width < 3 || marked.Height < 3)
        {
            throw new ArgumentException(
                $"A {marked.Width}x{marked.Height} image cannot be a nine-patch: " +
                $"with its border it needs at least 3x3 pixels.",
                nameof(marked));
        }

        var pixels = marked.As(PixelFormat.Rgba8);
        Image = (marked.Format.IsCompressed ? pixels : marked).Crop(new(1, 1, marked.Width - 2, marked.Height - 2));
        bool[] RowMarks(int y) =>
            [.. Enumerable.Range(1, Image.Width).Select(x => pixels.GetPixel(x, y) == Color.Black)];
        bool[] ColumnMarks(int x) =>
            [.. Enumerable.Range(1, Image.Height).Select(y => pixels.GetPixel(x, y) == Color.Black)];
        static (int Start, int Length) Extent(ReadOnlySpan<bool> marks) =>
            marks.IndexOf(true) is >= 0 and var first
                ? (first, marks.LastIndexOf(true) + 1 - first)
                : (0, marks.Length);

        (Columns, Rows) = (new(RowMarks(0)), new(ColumnMarks(0)));
        var across = Extent(RowMarks(marked.Height - 1));
        var down = Extent(ColumnMarks(marked.Width - 1));
        _content = new(across.Start, down.Start, across.Length, down.Length);
    }

    /// <summary>
    /// A nine-patch from a picture with no marks: <paramref name="center"/> stretches, and holds the content.
    /// </summary>
    public NinePatch(Image image, PixelRect center)
    {
        ArgumentNullException.ThrowIfNull(image);
        if (center.IsEmpty || !new PixelRect(0, 0, image.Width, image.Height).Contains(center))
        {
            throw new ArgumentOutOfRangeException(
                nameof(center),
                $"The centre of a nine-patch, {center}, must hold a pixel and lie inside its " +
                $"{image.Width}x{image.Height} image.");
        }

        Image = image.Format.IsCompressed ? image.Convert(PixelFormat.Rgba8) : image;
        _content = center;
        Columns = new([.. Enumerable.Range(-center.X, image.Width).Select(x => (uint)x < center.Width)]);
        Rows = new([.. Enumerable.Range(-center.Y, image.Height).Select(y => (uint)y < center.Height)]);
    }

    /// <summary>The picture at its natural size, without the border of marks.</summary>
    public Image Image { get; }

    /// <summary>The size without the stretch runs: the smallest that squeezes nothing.</summary>
    public Int2 MinimumSize => new(Columns.Minimum, Rows.Minimum);

    internal NinePatchAxis Columns { get; }

    internal NinePatchAxis Rows { get; }

    /// <summary>Reads a marked picture, such as <c>button.9.png</c>.</summary>
    /// <inheritdoc cref="Image.Load(string)" path="/exception"/>
    public static NinePatch Load(string path) => FromFile(Image.Load(path), path);

    /// <summary>Reads a marked picture from an asset source.</summary>
    /// <inheritdoc cref="Image.Load(string)" path="/exception"/>
    public static NinePatch Load(AssetSource source, string name) => FromFile(Image.Load(source, name), name);

    /// <summary>
    /// Where content goes at a given size: the margins around the marked box stay as they are. Unmarked, it is
    /// everything.
    /// </summary>
    public PixelRect GetContentBox(int width, int height)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(width);
        ArgumentOutOfRangeException.ThrowIfNegative(height);
        return _content with
        {
            Width = Math.Max(0, _content.Width - Image.Width + width),
            Height = Math.Max(0, _content.Height - Image.Height + height),
        };
    }

    /// <summary>The size whose content box is as large as given, but at least <see cref="MinimumSize"/>.</summary>
    public Int2 GetSizeToFit(int contentWidth, int contentHeight)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(contentWidth);
        ArgumentOutOfRangeException.ThrowIfNegative(contentHeight);
        return new(
            Math.Max(Columns.Minimum, checked(Image.Width - _content.Width + contentWidth)),
            Math.Max(Rows.Minimum, checked(Image.Height - _content.Height + contentHeight)));
    }

    /// <summary>
    /// The picture at exactly this size. Runs stretch in proportion to their length, by nearest neighbour. Below
    /// <see cref="MinimumSize"/> the rest shrinks, and a direction with no run is padded with clear pixels.
    /// </summary>
    public Image BuildImage(int width, int height)
    {
        Image.CheckedByteCount(width, height, Image.Format);
        int[] columns = Columns.Map(width), rows = Rows.Map(height);
        var needsAlpha = (columns[^1] < 0 || rows[^1] < 0) && !Image.Format.HasAlpha;
        return Resampler.Pick(needsAlpha ? Image.Convert(PixelFormat.Rgba8) : Image, columns, rows);
    }

    private static NinePatch FromFile(Image marked, string name) => marked.Width >= 3 && marked.Height >= 3
        ? new(marked)
        : throw new ImageException(
            name,
            new InvalidDataException(
                $"it is {marked.Width}x{marked.Height}, and a nine-patch with its border needs at least 3x3 pixels."));
}
