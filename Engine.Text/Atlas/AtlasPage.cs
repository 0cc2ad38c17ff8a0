using Engine.Core.Maths;
using Engine.Graphics.Devices;
using Engine.Graphics.Imaging;
using Engine.Graphics.Resources;

namespace Engine.Text.Atlas;

/// <summary>An image that is filled shelf by shelf, which keeps each new glyph within a few rows to upload.</summary>
internal sealed class AtlasPage(int width, int height, bool isColor, int sheet)
{
    private readonly List<PixelRect> _shelves = [];
    private Texture? _texture;

    public Image Image => field ??= new(width, height, isColor ? PixelFormat.Rgba8 : PixelFormat.R8);

    // Beyond the second mip level, neighbouring pictures would run into each other.
    public Texture Texture => _texture ??= new(Image, Sampler.LinearClamp with { MaxLod = 2 }, mipmaps: isColor)
    {
        BuiltInLabel = isColor ? "glyph pictures" : "glyph fields",
    };

    public bool IsColor => isColor;

    /// <summary>
    /// Its place among the pages of its kind. The field page and the colour page of one sheet are drawn together.
    /// </summary>
    public int Sheet => sheet;

    public int UsedHeight { get; private set; }

    public int ByteCount => RowBytes * height;

    public int RowBytes => width * (isColor ? 4 : 1);

    public bool TryAllocate(int cellWidth, int cellHeight, out PixelRect cell)
    {
        // A shelf's rectangle is the room left on it.
        var best = -1;
        for (var i = 0; i < _shelves.Count; i++)
        {
            if (_shelves[i].Width >= cellWidth &&
                _shelves[i].Height >= cellHeight &&
                (best < 0 || _shelves[i].Height < _shelves[best].Height))
            {
                best = i;
            }
        }

        if ((best < 0 || _shelves[best].Height > cellHeight * 3 / 2) &&
            cellWidth <= width &&
            UsedHeight + cellHeight <= height)
        {
            // A little headroom lets glyphs of about the same height share it.
            best = _shelves.Count;
            _shelves.Add(new(0, UsedHeight, width, Math.Min((cellHeight + 7) & ~7, height - UsedHeight)));
            UsedHeight += _shelves[best].Height;
        }

        if (best < 0)
        {
            cell = default;
            return false;
        }

        var shelf = _shelves[best];
        cell = shelf with { Width = cellWidth, Height = cellHeight };
        _shelves[best] = shelf with { X = shelf.X + cellWidth, Width = shelf.Width - cellWidth };
        return true;
    }

    public void Release() => _texture?.Dispose();

    /// <summary>Gives up the empty rows. Only valid before <see cref="Image"/> is first used.</summary>
    public void ShrinkToFit() => height = UsedHeight;

    /// <summary>Copies tightly packed pixels into a cell. Cells can be written from several threads at once.</summary>
    public void Write(PixelRect cell, ReadOnlySpan<byte> pixels, int stride)
    {
        var pixelBytes = RowBytes / width;
        var target = Image.Data.Write<byte>(
            cell.Y * RowBytes + cell.X * pixelBytes, (cell.Height - 1) * RowBytes + cell.Width * pixelBytes);
        for (var y = 0; y < cell.Height; y++)
        {
            pixels.Slice(y * stride, cell.Width * pixelBytes).CopyTo(target[(y * RowBytes)..]);
        }
    }
}
