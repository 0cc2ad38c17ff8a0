using Engine.Core.Maths;
using Engine.Graphics.Imaging;

namespace Engine.Tiles.Files.Ldtk;

/// <summary>Makes a project's tilesets as its levels come to need them.</summary>
internal sealed class LdtkTilesets(MapFiles files, Node definitions)
{
    private readonly Dictionary<int, Node> _definitions = LdtkReader.ByUid(definitions.Items("tilesets"));
    private readonly Dictionary<int, Tileset?> _sheets = [];
    private readonly Dictionary<(Node Layer, bool IsColored), Tileset> _intGrids = [];
    private readonly Dictionary<(Tileset Set, PixelRect Region, Vector2 Nudge, float Opacity), TileType> _variants = [];

    /// <summary>
    /// Null for the editor's own icons, and for a tileset with no image: neither comes with the project.
    /// </summary>
    public Tileset? Sheet(Node uid)
    {
        if (!_sheets.TryGetValue(uid.AsInt(), out var tileset))
        {
            var definition = _definitions.GetValueOrDefault(uid.AsInt())
                ?? throw uid.Expected("a tileset of the project");
            tileset = definition.Find("relPath") is { } path
                ? definition.Checked(() => ReadSheet(definition, path))
                : null;
            _sheets.Add(uid.AsInt(), tileset);
        }

        return tileset;
    }

    /// <summary>The tile of a rectangle that an entity or a field shows.</summary>
    public Tile TileOf(Node? rectangle)
    {
        if (rectangle is null || Sheet(rectangle.Get("tilesetUid")) is not { } tileset)
        {
            return Tile.Empty;
        }

        var region = rectangle.Find("srcRect") is { Children: [var x, var y, var width, var height] }
            ? new(x.AsInt(), y.AsInt(), width.AsInt(), height.AsInt())
            : rectangle.AsRect();
        return rectangle.Checked(() => TypeOf(tileset, region, default, 1));
    }

    /// <summary>
    /// The tile of a region. One that is moved, faded or not a cell of the sheet is added after the sheet's own, and
    /// shares the properties of the cell that it starts in.
    /// </summary>
    public TileType TypeOf(Tileset tileset, PixelRect region, Vector2 nudge, float opacity)
    {
        if (_variants.TryGetValue((tileset, region, nudge, opacity), out var type))
        {
            return type;
        }

        var id = tileset.IdAt(region.X, region.Y);
        var plain = id < 0 ? null : tileset[id];
        type = plain?.Region == region && nudge == default && opacity == 1
            ? plain
            : tileset.Add(new TileType(tileset, tileset.Count, tileset.Images[0], region)
            {
                Class = plain?.Class ?? "",
                Properties = plain?.Properties ?? new(),
                Nudge = nudge,
                Opacity = opacity,
            });
        _variants.Add((tileset, region, nudge, opacity), type);
        return type;
    }

    /// <summary>A tile for each value of an integer grid, with the value as its number.</summary>
    /// <param name="layer">The layer's definition.</param>
    /// <param name="isColored">Whether the tiles are drawn, in the values' colours.</param>
    public Tileset IntGrid(Node layer, bool isColored)
    {
        if (_intGrids.TryGetValue((layer, isColored), out var tileset))
        {
            return tileset;
        }

        tileset = new() { Name = layer.Text("identifier"), FillsCells = true };
        var values = layer.Items("intGridValues");
        var colors = isColored && values.Count > 0 ? new Image(values.Count, 1) : null;
        for (var i = 0; i < values.Count; i++)
        {
            var value = values[i].Int("value", i + 1);
            colors?.SetPixel(i, 0, values[i].Find("color")?.AsColor() ?? Color.White);
            var type = tileset.Add(new TileType(tileset, value, colors, new(i, 0, 1, 1)));
            type.Class = values[i].Text("identifier");
            type.Properties["value"] = value;
        }

        _intGrids.Add((layer, isColored), tileset);
        return tileset;
    }

    private Tileset ReadSheet(Node definition, Node path)
    {
        var side = definition.Int("tileGridSize");
        var image = files.ReadImage(path, path.Value);
        var tileset = new Tileset(image, side, side, definition.Int("padding", 0), definition.Int("spacing", 0))
        {
            Name = definition.Text("identifier"),
        };

        // LDtk also numbers a last column that is cut short.
        var columns = Math.Max(1, definition.Int("__cWid", tileset.Columns));
        foreach (var tag in definition.Items("enumTags"))
        {
            foreach (var id in tag.Items("tileIds"))
            {
                Find(id.AsInt())?.Properties[tag.Text("enumValueId")] = true;
            }
        }

        foreach (var entry in definition.Items("customData"))
        {
            Find(entry.Int("tileId"))?.Properties["data"] = entry.Text("data");
        }

        return tileset;

        TileType? Find(int theirs)
        {
            var ours = (theirs / columns * tileset.Columns) + (theirs % columns);
            return theirs % columns < tileset.Columns && tileset.Contains(ours) ? tileset[ours] : null;
        }
    }
}
