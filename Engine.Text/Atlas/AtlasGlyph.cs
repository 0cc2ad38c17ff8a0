using Engine.Core.Diagnostics;
using Engine.Core.Maths;
using Engine.Graphics.Imaging;
using Engine.Text.Fonts;
using Engine.Text.Layout;

namespace Engine.Text.Atlas;

/// <summary>Where a glyph is in an atlas.</summary>
/// <param name="Face">The face it comes from.</param>
/// <param name="Id">Its number in that face.</param>
/// <param name="Page">The index of its page.</param>
/// <param name="Cell">Its pixels there, padding included.</param>
/// <param name="Plane">What the cell covers about the glyph's origin, in ems.</param>
/// <param name="Padding">The cell's margin in pixels.</param>
internal readonly record struct AtlasGlyph(
    Typeface Face, int Id, int Page, PixelRect Cell, TextBounds Plane, int Padding)
{
    [ThreadStatic]
    private static (Outline Outline, DistanceField Field)? _scratch;

    /// <summary>Fills the cell. Safe on any thread.</summary>
    public void Paint(AtlasPage page)
    {
        if (page.IsColor)
        {
            PaintPicture(page);
            return;
        }

        var (outline, field) = _scratch ??= (new(), new());
        var pixelsPerEm = Cell.Width / Plane.Size.X;
        outline.Reset(new(Plane.Min.X, Plane.Max.Y), pixelsPerEm);
        Face.Trace(Id, outline);
        var pixels = field.Build(outline, Cell.Width, Cell.Height, Padding, out var stride);
        page.Write(Cell, pixels, stride);
    }

    private void PaintPicture(AtlasPage page)
    {
        try
        {
            var inner =
                new PixelRect(Cell.X + Padding, Cell.Y + Padding, Cell.Width - 2 * Padding, Cell.Height - 2 * Padding);
            var picture = Face.PaintPicture(Id, inner.Width, inner.Height);
            page.Write(inner, picture.Pixels, inner.Width * 4);
        }
        catch (Exception error) when (error is ImageException or InvalidDataException)
        {
            // One bad picture in a font must not end the frame that first shows it.
            Log.Write(LogLevel.Error, $"Glyph {Id} of '{Face.Name}' is left blank: {error.Message}");
        }
    }
}
