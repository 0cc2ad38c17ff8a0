using Engine.Core.Maths;
using Engine.Graphics.Imaging;

namespace Engine.Tiles;

/// <summary>A layer that shows one picture, with its top left at the layer's offset.</summary>
public sealed class ImageLayer : MapLayer
{
    internal ImageLayer(TileMap map, string name, MapLayer? parent, Image? image, PixelRect? region = null)
        : base(map, name, parent)
    {
        Picture = image is null ? null : new Tileset { Name = name }.Add(image, region);
        Size = new(Picture?.Region.Width ?? 0, Picture?.Region.Height ?? 0);
    }

    /// <summary>Its picture; null if none was chosen in the editor.</summary>
    public Image? Image => Picture?.Image;

    /// <summary>The size at which it is drawn, in the map's pixels.</summary>
    public Vector2 Size { get; internal set; }

    /// <summary>Whether it repeats to the left and right, without end.</summary>
    public bool RepeatsX { get; set; }

    /// <summary>Whether it repeats up and down, without end.</summary>
    public bool RepeatsY { get; set; }

    internal TileType? Picture { get; }
}
