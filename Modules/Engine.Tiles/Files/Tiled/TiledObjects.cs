using Engine.Core.Maths;
using Engine.Tiles.Storage;

namespace Engine.Tiles.Files.Tiled;

/// <summary>Reads objects, and fills in what they leave to their templates and tiles.</summary>
internal sealed class TiledObjects
{
    private readonly MapFiles _files;
    private readonly Dictionary<Node, GlobalIds> _templateIds = [];

    // From the plane in which Tiled stores objects to the picture, both with y down.
    private readonly Matrix3x2 _ground;

    public TiledObjects(MapFiles files, TileGrid grid)
    {
        _files = files;
        Tilesets = new(files, this, grid);
        var (width, height) = grid.CellSize;
        _ground = grid.Kind switch
        {
            GridKind.Isometric => new(0.5f * width / height, 0.5f, -0.5f * width / height, 0.5f, 0, 0),
            GridKind.Oblique => new(1, (float)grid.Skew.Y / width, (float)grid.Skew.X / height, 1, 0, 0),
            _ => Matrix3x2.Identity,
        };
    }

    public TiledTilesets Tilesets { get; }

    public MapObject Read(Node node, GlobalIds ids, Vector2 layerOffset) =>
        node.Checked(() => Read(node, ids, _ground, layerOffset));

    public MapObject ReadCollider(Node node) => node.Checked(() => Read(node, null, Matrix3x2.Identity, default));

    private static ObjectShape? ShapeOf(Node? node)
    {
        foreach (var child in node?.Children ?? [])
        {
            ObjectShape? shape = child.Name switch
            {
                "ellipse" => ObjectShape.Ellipse,
                "capsule" => ObjectShape.Capsule,
                "point" => ObjectShape.Point,
                "polygon" => ObjectShape.Polygon,
                "polyline" => ObjectShape.Polyline,
                "text" => ObjectShape.Text,
                _ => null,
            };
            if (shape is not null && child.Kind != NodeKind.Null
                && child is not { Kind: NodeKind.Boolean, Value: "false" })
            {
                return shape;
            }
        }

        return null;
    }

    private static Vector2[] PointsOf(Node? line)
    {
        if (line?.Find("points") is not { } points)
        {
            return [.. (line?.Children ?? []).Select(point => MapSpace.Flip(point.Vector("x", "y")))];
        }

        return [.. points.Value.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries).Select(Parse)];

        Vector2 Parse(string pair) => pair.Split(',') is [var x, var y]
            ? MapSpace.Flip(new(points.WithValue(x).AsFloat(), points.WithValue(y).AsFloat()))
            : throw points.Expected("pairs such as 0,0 16,8");
    }

    private static ObjectText TextOf(Node text) => new(
        text.Text("text", text.Value),
        text.Float("pixelsize", 16),
        text.Find("color")?.AsColor() ?? Color.Black,
        new(Fraction(text.Text("halign")), Fraction(text.Text("valign"))),
        text.Bool("wrap"));

    private static float Fraction(string alignment) => alignment switch
    {
        "center" => 0.5f,
        "right" or "bottom" => 1,
        _ => 0,
    };

    // Without ids, it is a tile's collider, and shows no tile itself.
    private MapObject Read(Node node, GlobalIds? ids, Matrix3x2 ground, Vector2 layerOffset)
    {
        var file = node.Find("template") is { } path ? _files.ReadDocument(path, "template") : null;
        var template = file?.Get("object");
        var tile = ids is null ? Tile.Empty : TileOf(node, ids, file);
        var tileSize = tile.Type is null ? default : TilePlacement.SizeOf(tile.Type);
        var size = new Vector2(Field("width")?.AsFloat() ?? 0, Field("height")?.AsFloat() ?? 0);
        var shape = ShapeOf(node) ?? ShapeOf(template) ?? ObjectShape.Rectangle;
        var isUpright = !tile.IsEmpty || shape == ObjectShape.Text;
        var item = new MapObject
        {
            Id = node.Text("id").Trim(),
            Name = Field("name")?.Value ?? "",
            Class = TiledProperties.ClassOf(node, TiledProperties.ClassOf(template ?? node, tile.Class)),
            Shape = shape,
            Position = MapSpace.Flip(Vector2.Transform(node.Vector("x", "y"), ground)) + layerOffset,
            Size = new(size.X == 0 ? tileSize.X : size.X, size.Y == 0 ? tileSize.Y : size.Y),
            Pivot = tile.Type is null ? default : Tilesets.PivotOf(tile.Type.Tileset),
            Rotation = Angle.Degrees(0 - (Field("rotation")?.AsFloat() ?? 0)),
            Points = PointsOf(Field(shape == ObjectShape.Polygon ? "polygon" : "polyline")),
            Tile = tile,
            Text = shape == ObjectShape.Text ? TextOf(Field("text")!) : null,
            IsVisible = Field("visible")?.AsBool() ?? true,
            Opacity = Field("opacity")?.AsFloat() ?? 1,
            Projection = isUpright ? Matrix3x2.Identity : MapSpace.FlipMatrix * ground * MapSpace.FlipMatrix,
        };
        item.Properties.Merge(tile.Properties);
        if (template is not null)
        {
            TiledProperties.Read(template, item.Properties);
        }

        TiledProperties.Read(node, item.Properties);

        // What each object copies from a template or a tile counts, or a small file could fill the memory.
        _files.CountElements(node, (template?.Weight ?? 0) + tile.Properties.Weight + (item.Points.Count / 8));
        return item;

        Node? Field(string name) => node.Find(name) ?? template?.Find(name);
    }

    private Tile TileOf(Node node, GlobalIds ids, Node? templateFile)
    {
        if (node.Find("gid") is { } own)
        {
            return ids.TileOf(own.AsUInt(), own);
        }

        if (templateFile?.Get("object").Find("gid") is not { } inherited)
        {
            return Tile.Empty;
        }

        if (!_templateIds.TryGetValue(templateFile, out var templateIds))
        {
            templateIds = Tilesets.ReadAll(templateFile);
            _templateIds.Add(templateFile, templateIds);
        }

        return templateIds.TileOf(inherited.AsUInt(), inherited);
    }
}
