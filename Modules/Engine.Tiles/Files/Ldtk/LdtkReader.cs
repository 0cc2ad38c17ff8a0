using Engine.Core.Maths;

namespace Engine.Tiles.Files.Ldtk;

/// <summary>Reads an LDtk project as one map, with a group for each level.</summary>
internal sealed class LdtkReader(MapFiles files, Node root)
{
    // The space between levels that have no place of their own.
    private const int Gap = 32;

    public static Dictionary<int, Node> ByUid(IEnumerable<Node> definitions) =>
        definitions.DistinctBy(node => node.Int("uid")).ToDictionary(node => node.Int("uid"));

    public TileMap Read()
    {
        var side = root.Int("defaultGridSize", 16);
        var map = root.Checked(() => new TileMap(side, side) { Background = root.Find("bgColor")?.AsColor() });
        var layers = new LdtkLayers(files, map, root.Get("defs"));
        var levels = PlaceLevels();
        if (files.Options.Level is { } wanted)
        {
            var level = Find(wanted, levels.ConvertAll(placed => placed.Node));
            levels = [(level, default)];
            map.Background = level.Find("__bgColor")?.AsColor();
        }

        var bounds = Bounds.Empty;
        foreach (var (header, place) in levels.OrderBy(level => level.Node.Int("worldDepth", 0)))
        {
            var level = header.Find("externalRelPath") is { } path ? files.ReadDocument(path, "level") : header;
            var group = level.Checked(() => layers.ReadLevel(level, place));
            var size = level.Checked(() => Check.Distance(level.Vector("pxWid", "pxHei"), "A level's size"));
            var box = MapSpace.ToBounds(place, place + size);
            bounds = bounds.Including(box.Min).Including(box.Max);
            if (files.Options.Level is not null)
            {
                map.Properties.Merge(group.Properties);
            }
        }

        map.Bounds = bounds.IsEmpty ? default : bounds;
        return map;
    }

    private Node Find(string wanted, List<Node> levels)
    {
        var names = levels.Take(30).Select(level => level.Text("identifier"));
        return levels.Find(level => level.Text("identifier") == wanted || level.Text("iid") == wanted)
            ?? throw root.Fault($"it has no level '{wanted}'. It has: {string.Join(", ", names)}.");
    }

    /// <summary>Every level, with its top left in pixels with y down. Further worlds go below the first.</summary>
    private List<(Node Node, Vector2 Place)> PlaceLevels()
    {
        var placed = new List<(Node Node, Vector2 Place)>();
        var bottom = 0f;
        foreach (var world in root.Items("worlds").Prepend(root))
        {
            var step = world.Text("worldLayout") switch
            {
                "LinearHorizontal" => Vector2.UnitX,
                "LinearVertical" => Vector2.UnitY,
                _ => Vector2.Zero,
            };
            var levels = world.Items("levels");
            var top = step == default && levels.Count > 0 ? levels.Min(level => level.Float("worldY")) : 0;
            var origin = placed.Count == 0 ? default : new Vector2(0, bottom + Gap - top);
            var next = origin;
            foreach (var level in levels)
            {
                var size = level.Vector("pxWid", "pxHei");
                var place = step == default ? origin + level.Vector("worldX", "worldY") : next;
                placed.Add((level, place));
                next += step * (size + new Vector2(Gap));
                bottom = MathF.Max(bottom, place.Y + size.Y);
            }
        }

        return placed;
    }
}
