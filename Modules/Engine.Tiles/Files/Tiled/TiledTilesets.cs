using Engine.Core.Maths;
using Engine.Graphics.Imaging;

namespace Engine.Tiles.Files.Tiled;

/// <summary>The tilesets that a map or a template names, each with the global number of its first tile.</summary>
internal sealed class GlobalIds(List<(uint First, Tileset Tileset)> ranges, bool isHexagonal)
{
    private const uint IdMask = 0x0FFFFFFF;

    public IEnumerable<Tileset> Tilesets => ranges.Select(range => range.Tileset);

    /// <summary>A tile from its global number, whose top four bits are its flips.</summary>
    public Tile TileOf(uint gid, Node where)
    {
        var id = gid & IdMask;
        if (id == 0)
        {
            return Tile.Empty;
        }

        var (first, tileset) = ranges.FindLast(range => range.First <= id);
        if (tileset?.Contains((int)(id - first)) != true)
        {
            var cause = tileset is null ? "no tileset has it" : $"the {tileset} has no tile {id - first}";
            throw where.Fault($"tile {id} is used, but {cause}. Erase it in Tiled, or restore the tileset's image.");
        }

        var flips = Flag(31, TileFlips.Horizontal)
            | Flag(30, TileFlips.Vertical)
            | Flag(29, isHexagonal ? TileFlips.Turn60 : TileFlips.Diagonal)
            | Flag(28, isHexagonal ? TileFlips.Turn120 : TileFlips.None);
        return new(tileset[(int)(id - first)], flips);

        TileFlips Flag(int bit, TileFlips flip) => ((gid >> bit) & 1) == 0 ? TileFlips.None : flip;
    }
}

/// <summary>Reads the tilesets of one map and its templates, each once.</summary>
internal sealed class TiledTilesets(MapFiles files, TiledObjects objects, TileGrid grid)
{
    private const int MaxTileId = 0x0FFFFFFF;

    private readonly Dictionary<Node, Tileset> _read = [];
    private readonly Dictionary<Tileset, Vector2> _pivots = [];

    /// <summary>Where objects of a tileset are anchored, in fractions from their top left.</summary>
    public Vector2 PivotOf(Tileset tileset) => _pivots[tileset];

    public GlobalIds ReadAll(Node owner)
    {
        var ranges = new List<(uint First, Tileset Tileset)>();
        foreach (var entry in owner.Each("tilesets", "tileset"))
        {
            var node = entry.Find("source") is { } source ? files.ReadDocument(source, "tileset") : entry;
            ranges.Add((entry.Get("firstgid").AsUInt(), Read(node)));
        }

        return new([.. ranges.OrderBy(range => range.First)], grid.Kind == GridKind.Hexagonal);
    }

    /// <summary>The picture of a tileset, tile or image layer; null if it has none.</summary>
    public Image? ImageOf(Node owner)
    {
        if (owner.Find("image") is not { } image)
        {
            return null;
        }

        var clearColor = (image.Find("trans") ?? owner.Find("transparentcolor"))?.AsColor();
        if (image.Find("data") is { } embedded)
        {
            return files.DecodeImage(image, TiledCells.FromBase64(embedded), "embedded image", clearColor);
        }

        var path = image.Kind == NodeKind.Text ? image.Value : image.Text("source");
        return path.Length == 0 ? null : files.ReadImage(image, path, clearColor);
    }

    private static int IdOf(Node tile)
    {
        var id = tile.Int("id");
        return id is >= 0 and < MaxTileId ? id : throw tile.Get("id").Expected($"from 0 to {MaxTileId - 1}");
    }

    private Tileset Read(Node node)
    {
        if (_read.TryGetValue(node, out var tileset))
        {
            return tileset;
        }

        if (node.Name is "map" or "template" || node.Text("type", "tileset") is "map" or "template")
        {
            throw node.Fault("it is named as a tileset, and is not one.");
        }

        tileset = node.Checked(() => Create(node));

        _read.Add(node, tileset);
        _pivots.Add(tileset, ReadPivot(node));
        TiledProperties.Read(node, tileset.Properties);
        var tiles = node.Each("tiles", "tile").ToList();
        if (tileset.Columns == 0)
        {
            tiles.ForEach(tile => AddPicture(tileset, tile));
        }

        // A sheet that was made smaller keeps the data of the tiles that it lost.
        foreach (var tile in tiles.Where(tile => tileset.Contains(IdOf(tile))))
        {
            ReadTile(tile, tileset[IdOf(tile)]);
        }

        return tileset;
    }

    private Tileset Create(Node node)
    {
        var name = node.Text("name");
        var offset = MapSpace.Flip(node.Find("tileoffset")?.Vector("x", "y") ?? default);
        var fills = node.Text("tilerendersize") == "grid";
        var fits = node.Text("fillmode") == "preserve-aspect-fit";
        if (ImageOf(node) is not { } sheet)
        {
            return new() { Name = name, Offset = offset, FillsCells = fills, KeepsProportions = fits };
        }

        return new(sheet, node.Int("tilewidth"), node.Int("tileheight"), node.Int("margin", 0), node.Int("spacing", 0))
        {
            Name = name,
            Offset = offset,
            FillsCells = fills,
            KeepsProportions = fits,
        };
    }

    private Vector2 ReadPivot(Node tileset) => tileset.Text("objectalignment", "unspecified") switch
    {
        "unspecified" => new(grid.Kind == GridKind.Isometric ? 0.5f : 0, 1),
        "topleft" => new(0, 0),
        "top" => new(0.5f, 0),
        "topright" => new(1, 0),
        "left" => new(0, 0.5f),
        "center" => new(0.5f, 0.5f),
        "right" => new(1, 0.5f),
        "bottomleft" => new(0, 1),
        "bottom" => new(0.5f, 1),
        "bottomright" => new(1, 1),
        _ => throw tileset.Get("objectalignment").Expected("a side or a corner, such as bottomleft"),
    };

    private void AddPicture(Tileset tileset, Node tile)
    {
        var region = new PixelRect(0, 0, grid.CellSize.X, grid.CellSize.Y);
        var image = ImageOf(tile);
        if (image is not null)
        {
            region = new(
                tile.Int("x", 0), tile.Int("y", 0), tile.Int("width", image.Width), tile.Int("height", image.Height));
        }

        tile.Checked(() => tileset.Add(new TileType(tileset, IdOf(tile), image, region)));
    }

    private void ReadTile(Node tile, TileType type)
    {
        type.Class = TiledProperties.ClassOf(tile);
        TiledProperties.Read(tile, type.Properties);
        foreach (var collider in tile.Find("objectgroup")?.Each("objects", "object") ?? [])
        {
            type.Colliders.Add(objects.ReadCollider(collider));
        }

        if (tile.Find("animation") is { } animation)
        {
            tile.Checked(() => type.Animation = [.. animation.Children.Select(FrameOf)]);
        }

        TileFrame FrameOf(Node frame) => new(type.Tileset[frame.Int("tileid")], frame.Float("duration") / 1000);
    }
}
