using Engine.Core.Maths;

namespace Engine.Tiles;

/// <summary>A layer of objects. Those with a tile are drawn, and the rest are for the game to read.</summary>
public sealed class ObjectLayer : MapLayer
{
    private readonly List<MapObject> _objects = [];

    internal ObjectLayer(TileMap map, string name, MapLayer? parent)
        : base(map, name, parent)
    {
    }

    /// <summary>Its objects, in the order of the file.</summary>
    public IReadOnlyList<MapObject> Objects => _objects;

    /// <summary>Whether objects lower on the map are drawn later. Otherwise they are drawn in order.</summary>
    public bool SortsByY
    {
        get;
        set
        {
            field = value;
            Version++;
        }
    }

    /// <summary>The colour in which the editor outlines its shapes.</summary>
    public Color OutlineColor { get; set; } = Color.FromHex(0xA0A0A4);

    /// <summary>The part of its offset that the positions of its objects already include.</summary>
    internal Vector2 IncludedOffset { get; set; }

    /// <summary>Adds an object.</summary>
    public void Add(MapObject item)
    {
        ArgumentNullException.ThrowIfNull(item);
        if (item.Tile.Type is { } type)
        {
            Map.AddTileset(type.Tileset);
        }

        _objects.Add(item);
        Version++;
    }

    /// <summary>Removes an object, as when an entity takes its place. Returns whether it was there.</summary>
    public bool Remove(MapObject item)
    {
        var wasThere = _objects.Remove(item);
        Version += wasThere ? 1 : 0;
        return wasThere;
    }
}
