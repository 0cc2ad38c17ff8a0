using Engine.Core.Maths;
using Engine.Graphics.Devices;
using Engine.Tiles.Storage;

namespace Engine.Tiles.Files.Tiled;

/// <summary>Reads a Tiled map, from XML or JSON.</summary>
internal sealed class TiledReader
{
    private readonly MapFiles _files;
    private readonly Node _root;
    private readonly TileMap _map;
    private readonly TiledObjects _objects;
    private readonly GlobalIds _ids;

    // Tiled measures pictures from an isometric map's left corner, and we from its top one.
    private readonly Vector2 _editorOrigin;

    public TiledReader(MapFiles files, Node root)
    {
        if (root.Name is not ("map" or "file") || !root.Has("orientation") || root.Text("type", "map") != "map")
        {
            throw root.Fault(root.Has("layerInstances")
                ? "it is one level of an LDtk project. Load the .ldtk file, with MapOptions.Level."
                : "it is neither a Tiled map nor an LDtk project.");
        }

        _files = files;
        _root = root;
        _map = new(root.Checked(ReadGrid));
        _objects = new(files, _map.Grid);
        _ids = _objects.Tilesets.ReadAll(root);
        if (_map.Grid.Kind == GridKind.Isometric)
        {
            _editorOrigin = new(-((long)root.Int("height", 0) * _map.Grid.CellSize.X / 2), 0);
        }
    }

    public TileMap Read()
    {
        foreach (var tileset in _ids.Tilesets)
        {
            _map.AddTileset(tileset);
        }

        _map.Background = _root.Find("backgroundcolor")?.AsColor();
        _map.ParallaxOrigin = MapSpace.Flip(_root.Vector("parallaxoriginx", "parallaxoriginy")) + _editorOrigin;
        TiledProperties.Read(_root, _map.Properties);
        ReadLayers(_root, null);
        var cells = _root.Bool("infinite") ? FilledBlocks() : AreaOf(_root, 0, 0);
        _map.Bounds = cells.IsEmpty ? default : GridFrame.Around(_map.Grid, cells);
        _map.PictureBounds = WithMargins(_map.Grid.Kind switch
        {
            GridKind.Isometric => IsometricFrame(cells),

            // Even a lone shifted row is framed from the origin.
            GridKind.Staggered or GridKind.Hexagonal when !_root.Bool("infinite") =>
                MapSpace.ToBounds(default, _map.Bounds.Size.AsVector2()),
            _ => _map.Bounds,
        });
        return _map;
    }

    /// <summary>Where tmxrasterizer looks, unless that would cut tiles off, as it can on an infinite map.</summary>
    private Bounds IsometricFrame(PixelRect cells)
    {
        var (width, height) = _map.Grid.CellSize;
        Vector2 Extent(long halfCells) => new(halfCells * width / 2, halfCells * height / 2);
        var topLeft = Extent(cells.X + cells.Y) + _editorOrigin;
        var frame = MapSpace.ToBounds(topLeft, topLeft + Extent(cells.Width + cells.Height));
        var tiles = _root.Bool("infinite") ? _map.Layers.OfType<TileLayer>().SelectMany(layer => layer.Tiles) : [];
        var middles = tiles.Select(tile => _map.Grid.CellCenter(tile.Cell.X, tile.Cell.Y).X);
        return middles.All(x => x > frame.Min.X && x < frame.Max.X) ? frame : _map.Bounds;
    }

    /// <summary>What tmxrasterizer frames: the cells, with margins for the offsets of the layers.</summary>
    private Bounds WithMargins(Bounds cells)
    {
        var margins = default(Bounds);
        foreach (var layer in _map.Layers.Where(layer => layer is not GroupLayer))
        {
            margins = margins.Including(new(layer.TotalOffset - (layer is ImageLayer ? _editorOrigin : default), 0));
        }

        return new(
            cells.Min + Vector3.Round(margins.Min, MidpointRounding.ToNegativeInfinity),
            cells.Max + Vector3.Round(margins.Max, MidpointRounding.ToPositiveInfinity));
    }

    private static PixelRect AreaOf(Node node, int x, int y)
    {
        var area = new PixelRect(x, y, node.Int("width"), node.Int("height"));
        const int Limit = CellStore.MaxCoordinate;
        return new PixelRect(-Limit, -Limit, 2 * Limit, 2 * Limit).Contains(area)
            ? area
            : throw node.Fault($"it cannot have the cells {area}: x and y run from {-Limit} to {Limit - 1}.");
    }

    private TileGrid ReadGrid()
    {
        var kind = _root.Text("orientation") switch
        {
            "orthogonal" => GridKind.Orthogonal,
            "isometric" => GridKind.Isometric,
            "staggered" => GridKind.Staggered,
            "hexagonal" => GridKind.Hexagonal,
            "oblique" => GridKind.Oblique,
            _ => throw _root.Get("orientation").Expected("orthogonal, isometric, staggered, hexagonal or oblique"),
        };
        var order = kind is GridKind.Orthogonal or GridKind.Oblique ? _root.Text("renderorder") : "";
        return new(_root.Int("tilewidth"), _root.Int("tileheight"), kind)
        {
            ShiftsColumns = _root.Text("staggeraxis") == "x",
            ShiftsEven = _root.Text("staggerindex") == "even",
            HexSide = _root.Int("hexsidelength", 0),
            Skew = new(_root.Int("skewx", 0), _root.Int("skewy", 0)),
            DrawsLeftward = order is "left-down" or "left-up",
            DrawsUpward = order is "right-up" or "left-up",
        };
    }

    /// <summary>An infinite map's extent as Tiled gives it: the blocks of 16x16 cells that hold tiles.</summary>
    private PixelRect FilledBlocks()
    {
        const int Mask = 15;
        var areas = _map.Layers.OfType<TileLayer>().Select(layer => layer.Area).Where(area => !area.IsEmpty).ToList();
        if (areas.Count == 0)
        {
            return new(0, 0, 1, 1);
        }

        var left = areas.Min(area => area.X) & ~Mask;
        var top = areas.Min(area => area.Y) & ~Mask;
        var right = (areas.Max(area => area.X + area.Width) + Mask) & ~Mask;
        var bottom = (areas.Max(area => area.Y + area.Height) + Mask) & ~Mask;
        return new(left, top, right - left, bottom - top);
    }

    private void ReadLayers(Node owner, MapLayer? parent)
    {
        var isJson = owner.Has("layers");
        foreach (var node in isJson ? owner.Items("layers") : owner.Children)
        {
            node.Checked(() => ReadLayer(node, isJson ? node.Get("type").Value : node.Name, parent));
        }
    }

    private MapLayer? ReadLayer(Node node, string kind, MapLayer? parent)
    {
        var name = node.Text("name");
        MapLayer? layer = kind switch
        {
            "layer" or "tilelayer" => _map.AddTileLayer(name, parent),
            "objectgroup" => _map.AddObjectLayer(name, parent),
            "imagelayer" => _map.Add(new ImageLayer(_map, name, parent, _objects.Tilesets.ImageOf(node))),
            "group" => _map.AddGroup(name, parent),
            _ when node.Name == "" => throw node.Get("type").Expected("tilelayer, objectgroup, imagelayer or group"),
            _ => null,
        };
        if (layer is null)
        {
            return null;
        }

        ReadLook(node, layer);
        switch (layer)
        {
            case TileLayer tiles:
                ReadTiles(node, tiles);
                break;
            case ObjectLayer objects:
                ReadObjects(node, objects);
                break;
            case ImageLayer picture:
                // Before Tiled 0.15, x and y placed the picture.
                picture.Offset += _editorOrigin
                    + (node.Has("offsetx") ? default : MapSpace.Flip(node.Vector("x", "y")));
                picture.RepeatsX = node.Bool("repeatx");
                picture.RepeatsY = node.Bool("repeaty");
                break;
            default:
                ReadLayers(node, layer);
                break;
        }

        return layer;
    }

    private void ReadLook(Node node, MapLayer layer)
    {
        layer.Class = node.Text("class");
        layer.IsVisible = node.Bool("visible", true);
        layer.Opacity = node.Float("opacity", 1);
        layer.Tint = TintOf(node.Find("tintcolor"));
        layer.Offset = MapSpace.Flip(node.Vector("offsetx", "offsety"));
        layer.Parallax = node.Vector("parallaxx", "parallaxy", 1);
        layer.Blend = BlendOf(node.Text("mode", "normal"));
        TiledProperties.Read(node, layer.Properties);
    }

    private Color TintOf(Node? tint)
    {
        if (tint is { Value: [not '#', ..] })
        {
            _files.Warn($"the tint {Node.Quote(tint.Value)} lacks its '#', so it is ignored, as in Tiled.");
            return Color.White;
        }

        return tint?.AsColor() ?? Color.White;
    }

    private Blend BlendOf(string mode)
    {
        var normal = Blend.Premultiplied;
        if (mode is not ("normal" or "add" or "multiply" or "screen"))
        {
            _files.Warn($"layers of the blend mode {Node.Quote(mode)} are drawn as normal ones.");
        }

        return mode switch
        {
            "add" => normal with { DestinationColor = BlendFactor.One },
            "multiply" => normal with { SourceColor = BlendFactor.DestinationColor },
            "screen" => normal with { DestinationColor = BlendFactor.OneMinusSourceColor },
            _ => normal,
        };
    }

    private void ReadObjects(Node node, ObjectLayer layer)
    {
        layer.SortsByY = node.Text("draworder") != "index";
        layer.OutlineColor = node.Find("color")?.AsColor() ?? layer.OutlineColor;
        layer.IncludedOffset = layer.TotalOffset;
        foreach (var item in node.Each("objects", "object"))
        {
            layer.Add(_objects.Read(item, _ids, layer.IncludedOffset));
        }
    }

    private void ReadTiles(Node node, TileLayer layer)
    {
        // XML gives the encoding and the chunks on the data, and JSON on the layer.
        var data = node.Find("data");
        var format = data is { Kind: NodeKind.Object } ? data : node;
        var indices = new Dictionary<uint, ushort> { [0] = 0 };
        var chunks = format.Each("chunks", "chunk").ToList();
        foreach (var chunk in chunks)
        {
            ReadCells(chunk.Find("data") ?? chunk, AreaOf(chunk, chunk.Int("x"), chunk.Int("y")));
        }

        var isBlank = data is null || (data.Numbers is null && string.IsNullOrWhiteSpace(data.Value));
        if (chunks.Count == 0 && !(isBlank && _root.Bool("infinite")))
        {
            ReadCells(node.Get("data"), AreaOf(node, node.Int("x", 0), node.Int("y", 0)));
        }

        void ReadCells(Node source, PixelRect area)
        {
            // Even one cell takes a whole chunk of memory.
            _files.CountCells(
                source, (long)Math.Max(area.Width, CellStore.ChunkSide) * Math.Max(area.Height, CellStore.ChunkSide));
            using var cells = new TiledCells(source, format, (long)area.Width * area.Height);
            var gids = new uint[area.Width];
            var row = new ushort[area.Width];
            for (var y = 0; y < area.Height; y++)
            {
                cells.ReadRow(gids);
                for (var x = 0; x < row.Length; x++)
                {
                    if (!indices.TryGetValue(gids[x], out row[x]))
                    {
                        row[x] = layer.IndexOf(_ids.TileOf(gids[x], source));
                        indices.Add(gids[x], row[x]);
                    }
                }

                layer.WriteRow(area.X, area.Y + y, row);
            }

            cells.RequireEnd();
        }
    }
}
