using Engine.Graphics.Devices;
using Engine.Graphics.Imaging;
using Engine.Graphics.Resources;
using Engine.Tiles.Storage;

namespace Engine.Tiles.Drawing;

/// <summary>
/// A texture with four texels for each thing that a layer can show: its box, the matrix from the box's middle into its
/// picture, its page, opacity and flips, and its region of the atlas. Entry 0 shows nothing. Animating a tile rewrites
/// its entry, however many cells hold it.
/// </summary>
internal sealed class EntryTable
{
    public const int Parts = 4;

    private const int EntriesInRow = 256;

    private readonly List<Animated> _animated = [];
    private Image _image = new(EntriesInRow * Parts, 1, PixelFormat.Rgba32Float);
    private Texture? _texture;

    public int Count { get; private set; } = 1;

    /// <summary>Replaced whenever it grows.</summary>
    public Texture Texture => _texture ??= new(_image, Sampler.NearestClamp) { BuiltInLabel = "tile entries" };

    public void Clear()
    {
        Count = 1;
        _animated.Clear();
    }

    /// <summary>Adds an entry for the caller to fill.</summary>
    public Span<Vector4> Add()
    {
        if (Count == _image.Height * EntriesInRow)
        {
            var larger = new Image(_image.Width, _image.Height * 2, _image.Format);
            _image.Pixels.CopyTo(larger.Data.Write<byte>());
            _image = larger;
            _texture = null;
        }

        var parts = Edit(Count++);
        parts.Clear();
        return parts;
    }

    /// <summary>Adds a tile, and returns the box that it covers.</summary>
    /// <param name="type">The tile.</param>
    /// <param name="placement">From its picture's pixels to where it is drawn.</param>
    /// <param name="opacity">Multiplies its own.</param>
    /// <param name="atlas">Where its pictures are.</param>
    public Box Add(TileType type, Matrix3x2 placement, float opacity, TileAtlas atlas)
    {
        var parts = Add();
        if (placement is { M11: 1, M22: 1 })
        {
            // As in the editors, a picture that is only moved lies on whole pixels.
            placement.Translation = Vector2.Round(
                placement.Translation + new Vector2(0.5f), MidpointRounding.ToNegativeInfinity);
        }

        var size = TilePlacement.SizeOf(type);
        var fromUnit = Matrix3x2.CreateScale(size) * placement;
        var box = Box.Empty;
        foreach (var corner in (ReadOnlySpan<Vector2>)[default, new(size.X, 0), new(0, size.Y), size])
        {
            // Scaling leaves errors that would keep neighbours from meeting.
            box = box.Including(Vector2.Round(Vector2.Transform(corner, placement) * 256) / 256);
        }

        if (box.IsEmpty || !float.IsFinite(box.Size.LengthSquared()) || !Matrix3x2.Invert(fromUnit, out var toUnit))
        {
            return Box.Empty;
        }

        var isSlanted = fromUnit.M11 * fromUnit.M12 != 0;
        var flips = (toUnit.M11 + toUnit.M12 < 0 ? TileFlips.Horizontal : 0)
            | (toUnit.M21 + toUnit.M22 < 0 ? TileFlips.Vertical : 0)
            | (toUnit.M11 == 0 ? TileFlips.Diagonal : 0);
        parts[2] = new(0, 0, isSlanted ? 1 : 0, (int)flips);
        parts[0] = box.ToVector4();
        parts[1] = new(toUnit.M11, toUnit.M12, toUnit.M21, toUnit.M22);
        opacity = Math.Clamp(opacity * type.Opacity, 0, 1);
        ShowPicture(parts, type, opacity, atlas);
        if (type.Animation.Count > 0)
        {
            _animated.Add(new(Count - 1, type, type, opacity));
        }

        return box;
    }

    public Span<Vector4> Edit(int entry) => _image.Data.Write<Vector4>(entry * Parts, Parts);

    public void Animate(double seconds, TileAtlas atlas)
    {
        for (var i = 0; i < _animated.Count; i++)
        {
            var entry = _animated[i];
            var frame = entry.Type.FrameAt(seconds);
            if (frame != entry.Shown)
            {
                ShowPicture(Edit(entry.Index), frame, entry.Opacity, atlas);
                _animated[i] = entry with { Shown = frame };
            }
        }
    }

    private static void ShowPicture(Span<Vector4> parts, TileType type, float opacity, TileAtlas atlas)
    {
        var place = type.Image is null ? default : atlas.PlaceOf(type.Image);
        var region = type.Region;
        parts[2].X = place.Z;
        parts[2].Y = type.Image is null ? 0 : opacity;
        parts[3] = new(place.X + region.X, place.Y + region.Y, region.Width, region.Height);
    }

    private readonly record struct Animated(int Index, TileType Type, TileType Shown, float Opacity);
}
