using Engine.Graphics.Imaging;
using Engine.Graphics.Rendering.Extract;

namespace Engine.Tiles.Drawing;

/// <summary>What one world keeps to draw a map, for however many entities have it.</summary>
internal sealed class MapDrawing(TileMap map, TileMaterials materials)
{
    private List<LayerDrawing> _layers = [];
    private TileAtlas? _atlas;
    private int _layersVersion = -1;
    private long _tilesetsVersion = -1;
    private long _refreshedIn = -1;
    private bool _hasChanged;

    /// <summary>
    /// Takes in the map's changes, once in each pass. Returns whether its entities must be emitted again.
    /// </summary>
    public bool Refresh(long pass, double seconds)
    {
        if (_refreshedIn == pass)
        {
            return _hasChanged;
        }

        _refreshedIn = pass;
        _hasChanged = FollowLayers();
        FollowTilesets();
        foreach (var layer in _layers)
        {
            _hasChanged |= layer.Refresh(_atlas!, seconds);
        }

        return _hasChanged;
    }

    public void Emit(DrawableWriter output)
    {
        foreach (var layer in _layers)
        {
            layer.Emit(output);
        }
    }

    private bool FollowLayers()
    {
        if (_layersVersion == map.LayersVersion)
        {
            return false;
        }

        _layersVersion = map.LayersVersion;
        _tilesetsVersion = -1;
        _layers = MatchLayers();
        return true;
    }

    private List<LayerDrawing> MatchLayers()
    {
        var known = _layers.ToDictionary(drawing => drawing.Layer);
        return [.. map.Layers.Select(layer => known.GetValueOrDefault(layer) ?? Create(layer)).OfType<LayerDrawing>()];
    }

    private LayerDrawing? Create(MapLayer layer) => layer switch
    {
        TileLayer tiles => new TileLayerDrawing(tiles, materials),
        ObjectLayer objects => new ObjectLayerDrawing(objects, materials),
        ImageLayer { Image: not null } picture => new ImageLayerDrawing(picture, materials),
        _ => null,
    };

    private void FollowTilesets()
    {
        // Tilesets are only ever added, and their versions only rise, so any change changes this sum.
        long version = map.Tilesets.Count;
        for (var i = 0; i < map.Tilesets.Count; i++)
        {
            version += map.Tilesets[i].Version;
        }

        if (version == _tilesetsVersion)
        {
            return;
        }

        _tilesetsVersion = version;
        List<Image> images = [.. map.Tilesets.SelectMany(tileset => tileset.Images).Distinct()];
        if (_atlas is null || !images.TrueForAll(_atlas.Contains))
        {
            _atlas = TileAtlas.Of(images);
        }

        _layers.ForEach(layer => layer.ForgetEntries());
    }
}
