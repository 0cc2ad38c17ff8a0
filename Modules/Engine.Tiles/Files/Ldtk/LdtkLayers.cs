using Engine.Core.Maths;
using Engine.Graphics.Imaging;
using Engine.Tiles.Storage;

namespace Engine.Tiles.Files.Ldtk;

/// <summary>Adds the layers of LDtk levels to a map.</summary>
internal sealed class LdtkLayers(MapFiles files, TileMap map, Node definitions)
{
    private readonly Dictionary<int, Node> _layers = LdtkReader.ByUid(definitions.Items("layers"));
    private readonly LdtkTilesets _tilesets = new(files, definitions);

    // One pixel, for the layers' tints to colour.
    private readonly Image _white = new(1, 1, PixelFormat.Rgba8, [255, 255, 255, 255]);

    public GroupLayer ReadLevel(Node level, Vector2 place)
    {
        var group = map.AddGroup(level.Text("identifier"));
        group.Class = "Level";
        group.Offset = MapSpace.Flip(place);
        var size = level.Vector("pxWid", "pxHei");
        ReadFields(level, group.Properties, group.Offset, map.Grid.CellSize.X);
        ReadBackground(level, group, size);

        // The file lists layers from front to back.
        foreach (var node in level.Items("layerInstances").Reverse())
        {
            node.Checked(() => ReadLayer(node, group));
        }

        return group;
    }

    private void ReadBackground(Node level, GroupLayer group, Vector2 size)
    {
        if (level.Find("__bgColor")?.AsColor() is { } color)
        {
            var fill = map.Add(new ImageLayer(map, "Background colour", group, _white) { Size = size, Tint = color });
            fill.Class = "LevelColor";
        }

        if (level.Find("bgRelPath") is not { } path || level.Find("__bgPos") is not { } position)
        {
            return;
        }

        // Its path starts at the project, even in a level that has a file of its own.
        var image = files.ReadImage(definitions, path.Value);
        if (position.Get("cropRect").Children is not [var x, var y, var width, var height])
        {
            throw position.Fault("'cropRect' must be four numbers.");
        }

        var crop = new Vector2(width.AsFloat(), height.AsFloat());
        var region = new PixelRect(
            (int)x.AsFloat(), (int)y.AsFloat(), (int)MathF.Round(crop.X), (int)MathF.Round(crop.Y));
        var repeats = level.Text("bgPos") == "Repeat";
        var shown = repeats ? Repeat(level, image, size) : image;
        var whole = new PixelRect(0, 0, shown.Width, shown.Height);
        map.Add(new ImageLayer(map, "Background image", group, shown, repeats ? whole : region.Intersect(whole))
        {
            Size = repeats ? size : crop * position.Pair("scale"),
            Offset = repeats ? default : MapSpace.Flip(position.Pair("topLeftPx")),
        });
    }

    /// <summary>
    /// A level's background ends at the level's edge, so it cannot be a layer that repeats without end.
    /// </summary>
    private Image Repeat(Node level, Image image, Vector2 size)
    {
        files.CountBytes(level, (long)Math.Clamp(4.0 * size.X * size.Y, 0, 1e18));
        var result = new Image((int)size.X, (int)size.Y);
        var source = image.Convert(PixelFormat.Rgba8).Data.Read<uint>();
        var target = result.Data.Write<uint>();

        // One copy lies at the pivot, and the rest go out from there.
        var start = level.Vector("bgPivotX", "bgPivotY") * (size - new Vector2(image.Width, image.Height));
        var left = image.Width - ((int)start.X % image.Width);
        var top = image.Height - ((int)start.Y % image.Height);
        for (var i = 0; i < target.Length; i++)
        {
            var x = ((i % result.Width) + left) % image.Width;
            var y = ((i / result.Width) + top) % image.Height;
            target[i] = source[(y * image.Width) + x];
        }

        return result;
    }

    private MapLayer ReadLayer(Node node, GroupLayer level)
    {
        var name = node.Text("__identifier");
        var uid = node.Get("layerDefUid");
        var definition = _layers.GetValueOrDefault(uid.AsInt()) ?? throw uid.Expected("a layer of the project");
        var side = node.Int("__gridSize");
        var kind = node.Text("__type");
        MapLayer layer = kind switch
        {
            "Entities" => map.AddObjectLayer(name, level),
            "IntGrid" or "Tiles" or "AutoLayer" => map.AddTileLayer(name, level, new(side, side)),
            _ => throw node.Get("__type").Expected("IntGrid, Entities, Tiles or AutoLayer"),
        };
        layer.Class = kind;
        layer.IsVisible = node.Bool("visible", true);
        layer.Opacity = node.Float("__opacity", 1);
        layer.Offset = MapSpace.Flip(node.Vector("__pxTotalOffsetX", "__pxTotalOffsetY"));
        layer.Parallax = Vector2.One - definition.Vector("parallaxFactorX", "parallaxFactorY");
        if (layer is ObjectLayer objects)
        {
            ReadEntities(node, objects, side);
            return layer;
        }

        var sheet = node.Find("__tilesetDefUid") is { } sheetUid ? _tilesets.Sheet(sheetUid) : null;
        if (kind == "IntGrid")
        {
            ReadValues(node, (TileLayer)layer, _tilesets.IntGrid(definition, isColored: sheet is null));
        }

        if (sheet is not null)
        {
            ReadTiles(node, (TileLayer)layer, sheet);
        }

        return layer;
    }

    private void ReadValues(Node node, TileLayer layer, Tileset types)
    {
        var data = node.Get("intGridCsv");
        var values = data.Numbers ?? [];
        var width = node.Int("__cWid");
        var height = node.Int("__cHei");
        if (width < 1 || values.Length != (long)width * height)
        {
            throw data.Fault($"'intGridCsv' has {values.Length} cells, and the layer is {width}x{height}.");
        }

        for (var i = 0; i < values.Length; i++)
        {
            if (values[i] != 0)
            {
                var type = types.Contains((int)values[i])
                    ? types[(int)values[i]]
                    : throw data.Fault($"the {layer} holds {values[i]}, which is not one of its values.");
                Set(node, layer, new(i % width, i / width), type);
            }
        }
    }

    private void ReadTiles(Node node, TileLayer layer, Tileset sheet)
    {
        var stack = new TileStack(layer, startsAbove: layer.Class == "IntGrid");
        var side = layer.Grid.CellSize.X;
        var whole = new PixelRect(0, 0, sheet.Images[0].Width, sheet.Images[0].Height);
        foreach (var tile in node.Items("gridTiles").Concat(node.Items("autoLayerTiles")))
        {
            var source = tile.Pair("src");
            var region = whole.Intersect(sheet[0].Region with { X = (int)source.X, Y = (int)source.Y });
            if (region.IsEmpty)
            {
                continue;
            }

            // LDtk gives a tile's top left, and ours stand on the bottom of their cell.
            var position = tile.Pair("px");
            var nearest = Vector2.Round(position / side);
            var nudge = position - (nearest * side) + new Vector2(0, region.Height - side);
            var type = _tilesets.TypeOf(sheet, region, nudge, tile.Float("a", 1));
            var cell = new Int2((int)nearest.X, (int)nearest.Y);
            Set(tile, stack.LayerFor(cell, type), cell, new(type, (TileFlips)(tile.Int("f", 0) & 3)));
        }
    }

    private void Set(Node node, TileLayer layer, Int2 cell, Tile tile)
    {
        var chunks = layer.Cells.Chunks.Count;
        layer[cell] = tile;
        files.CountCells(node, (layer.Cells.Chunks.Count - chunks) * CellStore.ChunkCells);
    }

    private void ReadEntities(Node node, ObjectLayer layer, int side)
    {
        layer.IncludedOffset = layer.TotalOffset;
        foreach (var entity in node.Items("entityInstances"))
        {
            var item = new MapObject
            {
                Id = entity.Text("iid"),
                Class = entity.Text("__identifier"),
                Position = MapSpace.Flip(entity.Pair("px")) + layer.IncludedOffset,
                Size = entity.Vector("width", "height"),
                Pivot = entity.Pair("__pivot"),
                Tile = _tilesets.TileOf(entity.Find("__tile")),
            };
            foreach (var tag in entity.Items("__tags"))
            {
                item.Properties[tag.Value] = true;
            }

            ReadFields(entity, item.Properties, layer.IncludedOffset, side);
            layer.Add(item);
        }
    }

    private void ReadFields(Node owner, MapProperties into, Vector2 origin, int side)
    {
        foreach (var field in owner.Items("fieldInstances"))
        {
            var type = field.Text("__type");
            var value = field.Find("__value");
            into[field.Text("__identifier")] = type.StartsWith("Array<", StringComparison.Ordinal)
                ? field.Items("__value").Select(item => ValueOf(item, type["Array<".Length..].TrimEnd('>'))).ToArray()
                : ValueOf(value, type);
        }

        object? ValueOf(Node? value, string type) => value is null or { Kind: NodeKind.Null } ? null : type switch
        {
            "Int" => value.AsInt(),
            "Float" => value.AsFloat(),
            "Bool" => value.AsBool(),
            "Color" => value.AsColor(),
            "Point" => origin + MapSpace.Flip((value.Vector("cx", "cy") + new Vector2(0.5f)) * side),
            "EntityRef" => new ObjectLink(value.Get("entityIid").Value),
            "Tile" => _tilesets.TileOf(value),
            "FilePath" => MapFiles.Resolve(definitions.File, value.Value) ?? value.Value,
            _ => value.Value,
        };
    }
}
