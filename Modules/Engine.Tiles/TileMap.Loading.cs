using Engine.Core.Data;
using Engine.Tiles.Files;
using Engine.Tiles.Files.Ldtk;
using Engine.Tiles.Files.Tiled;

namespace Engine.Tiles;

public sealed partial class TileMap
{
    /// <summary>
    /// Reads a Tiled map, as XML or JSON, or an LDtk project. It can name files in its own folder and below. It needs
    /// no GPU, and works on any thread.
    /// </summary>
    /// <exception cref="MapException">
    /// It or a file that it needs is missing, damaged, unsupported or too large.
    /// </exception>
    public static TileMap Load(string path, MapOptions? options = null) =>
        MapFiles.Open("map", path, options).Load(Read);

    /// <summary>Reads a map of an asset source. It can name any file of that source.</summary>
    /// <inheritdoc cref="Load(string, MapOptions)" path="/exception"/>
    public static TileMap Load(AssetSource source, string name, MapOptions? options = null) =>
        new MapFiles("map", source, name, name, options).Load(Read);

    private static TileMap Read(MapFiles files)
    {
        var root = files.ReadMain();
        var isLdtk = root.Has("defs") || root.Has("jsonVersion");
        if (!isLdtk && files.Options.Level is { } level)
        {
            throw root.Fault($"it is not an LDtk project, so it has no level '{level}'.");
        }

        var map = isLdtk ? new LdtkReader(files, root).Read() : new TiledReader(files, root).Read();
        map.FileName = files.Label;
        foreach (var layer in map.Layers.OfType<TileLayer>())
        {
            layer.Cells.Trim();
        }

        return map;
    }
}
