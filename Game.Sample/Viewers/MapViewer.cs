using Game.Sample.CommandLine;

namespace Game.Sample.Viewers;

/// <summary>Shows a Tiled or LDtk map, or draws one into a file.</summary>
internal static class MapViewer
{
    private const float LeastZoom = 1 / 512f;
    private const float MostZoom = 32;

    public static bool Accepts(string path) =>
        Path.GetExtension(path).ToUpperInvariant() is ".TMX" or ".TMJ" or ".LDTK" or ".LDTKL" or ".XML" or ".JSON";

    /// <summary>Loads it as the editor shows it: with the outlines of its objects.</summary>
    public static TileMap Load(string path, string? assets, string? level = null)
    {
        var options = new MapOptions { Level = level };
        var map = assets is null
            ? LoadWithNeighbours(path, options)
            : LoadWithin(assets, path, options);
        map.ShowsShapes = true;
        return map;
    }

    public static void Convert(TileMap map, string output, RunOptions options)
    {
        using var renderer = new Renderer(1, 1, new() { Backend = options.Backend });
        map.Filter = Filter.Linear;

        // The boxes of LDtk's entities, and the colours behind its levels, are no part of the picture.
        map.ShowsShapes = !map.Layers.Any(layer => layer.Class == "Entities");
        foreach (var layer in map.Layers.Where(layer => layer.Class == "LevelColor"))
        {
            layer.IsVisible = false;
        }

        map.ToImage(renderer, AddTexts).Save(output);
    }

    public static void Build(App app, TileMap map)
    {
        var world = app.UseTiles().UseText().World;
        AddTexts(world.Create(new Name(Path.GetFileName(map.FileName)), map, Transform.Identity));
        var zoom = ZoomToFit(map.Bounds, app.Window.Size);
        var camera = new Camera(size => Matrix4x4.CreateOrthographic(size.X / zoom, size.Y / zoom, -1, 1));
        camera.Background = map.Background ?? camera.Background;
        var eye = world.Create(camera, Transform.At(map.Bounds.Center));
        var caption = $"{Path.GetFileName(map.FileName)}: {map.Layers.Count} layers, {map.Objects.Count()} objects. " +
            "Drag to move, scroll to zoom, O for outlines.";
        world.Create(new Label(caption) { Size = 16, Placement = Placement.BottomLeft }, Transform.At(8, 8));
        app.OnUpdate(_ =>
        {
            var input = app.Input;
            var fromMiddle = input.MousePosition - (new Vector2(app.Window.Size.X, app.Window.Size.Y) / 2);
            var newZoom = Math.Clamp(zoom * MathF.Pow(1.2f, input.Wheel.Y), LeastZoom, MostZoom);

            // The point under the pointer stays there.
            var move = (fromMiddle / zoom) - (fromMiddle / newZoom);
            move -= input.IsDown(MouseButton.Left) ? input.MouseDelta / zoom : default;
            eye.Get<Transform>().Position += new Vector3(move.X, -move.Y, 0);
            zoom = newZoom;
            map.Filter = zoom < 1 ? Filter.Linear : Filter.Nearest;
            map.ShowsShapes ^= input.WasPressed(Key.O);
        });
    }

    /// <summary>Tilesets often lie in a folder beside that of the maps, so the folder above is tried too.</summary>
    private static TileMap LoadWithNeighbours(string path, MapOptions options)
    {
        try
        {
            return TileMap.Load(path, options);
        }
        catch (MapException error) when (error.LeavesSource)
        {
            var folder = Directory.GetParent(path)!;
            return LoadWithin(
                folder.Parent is { Parent: not null } above ? above.FullName : folder.FullName, path, options);
        }
    }

    private static TileMap LoadWithin(string folder, string path, MapOptions options)
    {
        var name = Path.GetRelativePath(folder, path);
        if (Path.IsPathRooted(name) || name.Split('/', '\\')[0] == "..")
        {
            throw new IOException($"The map '{path}' is not inside the folder of --assets, '{folder}'.");
        }

        try
        {
            return TileMap.Load(AssetSource.Folder(folder), name, options);
        }
        catch (MapException error) when (error.LeavesSource)
        {
            throw new IOException($"{error.Message} Here, pass --assets FOLDER.", error);
        }
    }

    /// <summary>A whole number where the map fits, so that its pixels are even.</summary>
    private static float ZoomToFit(Bounds bounds, Int2 window)
    {
        var fit = MathF.Min(window.X / MathF.Max(bounds.Size.X, 1), window.Y / MathF.Max(bounds.Size.Y, 1));
        return Math.Clamp(fit >= 1 ? MathF.Floor(fit) : fit, LeastZoom, MostZoom);
    }

    private static void AddTexts(Entity mapEntity)
    {
        foreach (var layer in mapEntity.Read<TileMap>().Layers
            .OfType<ObjectLayer>()
            .Where(layer => layer.IsVisibleInTree))
        {
            foreach (var item in layer.Objects.Where(item => item is { IsVisible: true, Text.Size: > 0 }))
            {
                mapEntity.World.UseText().Create(LabelOf(item), PlaceOf(item)).SetParent(mapEntity);
            }
        }
    }

    private static Label LabelOf(MapObject item) => new(item.Text!.Content)
    {
        Size = item.Text.Size,
        Color = item.Text.Color,
        Layout = new()
        {
            HorizontalAlignment = (HorizontalAlignment)(2 * item.Text.Alignment.X),
            VerticalAlignment = VerticalAlignment.Top + (int)(2 * item.Text.Alignment.Y),
            WrapWidth = item.Text.Wraps ? MathF.Max(item.Size.X, 0) : 0,
        },
    };

    private static Transform PlaceOf(MapObject item)
    {
        var anchor = Vector2.Transform(item.Text!.Alignment * item.Size * new Vector2(1, -1), item.ToMap);
        return Transform.At(anchor.X, anchor.Y).Rotated(Vector3.UnitZ, item.Rotation);
    }
}
