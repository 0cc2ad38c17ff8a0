using System.Runtime.CompilerServices;
using Engine.Core.Maths;
using Engine.Graphics.Devices;
using Engine.Graphics.Imaging;
using Engine.Graphics.Resources;

namespace Engine.Tiles.Drawing;

/// <summary>
/// Images packed into the pages of one texture, premultiplied so that filtering leaves no dark fringe.
/// </summary>
internal sealed class TileAtlas
{
    private const int UsualPageSide = 4096;

    private static readonly ConditionalWeakTable<Image, TileAtlas> _ofOneImage = [];

    // The left, the top and the page.
    private readonly Dictionary<Image, Int3> _places = [];

    private TileAtlas(IReadOnlyList<Image> images)
    {
        var size = Pack(images);
        var pages = Enumerable.Range(0, size.Z).Select(_ => new Image(size.X, size.Y)).ToArray();
        foreach (var (image, place) in _places)
        {
            Pixels.Copy(image.Convert(PixelFormat.Rgba8).Premultiply(), pages[place.Z], place.X, place.Y);
        }

        Texture = new(TextureKind.Array, pages, Sampler.LinearClamp) { BuiltInLabel = "tile atlas" };
    }

    public Texture Texture { get; }

    /// <summary>Maps that use one image, the same one, share its texture.</summary>
    public static TileAtlas Of(IReadOnlyList<Image> images) =>
        images is [var only] ? _ofOneImage.GetValue(only, static image => new([image])) : new(images);

    public bool Contains(Image image) => _places.ContainsKey(image);

    public Int3 PlaceOf(Image image) => _places[image];

    /// <summary>Fills shelves, the tallest images first. Returns the size of a page, and the number of pages.</summary>
    private Int3 Pack(IReadOnlyList<Image> images)
    {
        var area = images.Sum(image => (double)image.Width * image.Height);
        var width = (int)Math.Min(Math.Sqrt(area), UsualPageSide);
        width = images.Select(image => image.Width).Append(width).Max();
        var height = images.Select(image => image.Height).Append(UsualPageSide).Max();
        var used = new Int2(1, 1);
        var next = default(Int3);
        var shelfHeight = 0;
        foreach (var image in images.OrderByDescending(image => image.Height))
        {
            if (next.X + image.Width > width)
            {
                next = new(0, next.Y + shelfHeight, next.Z);
            }

            if (next.Y + image.Height > height)
            {
                next = new(0, 0, next.Z + 1);
            }

            shelfHeight = next.X == 0 ? image.Height : shelfHeight;
            _places.Add(image, next);
            next.X += image.Width;
            used = new(Math.Max(used.X, next.X), Math.Max(used.Y, next.Y + image.Height));
        }

        return new(used.X, used.Y, next.Z + 1);
    }
}
