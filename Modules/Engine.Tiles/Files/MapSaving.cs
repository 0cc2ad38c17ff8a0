using System.IO.Compression;
using System.Runtime.InteropServices;
using Engine.Core.Ecs;
using Engine.Core.Maths;
using Engine.Graphics.Assets;
using Engine.Tiles.Storage;

namespace Engine.Tiles.Files;

/// <summary>
/// A map in a saved world: its name among the assets, and what a game may have changed in its layers.
/// </summary>
internal record struct SavedMap(string Name, string[] Tilesets, SavedLayer[] Layers);

/// <summary>For a tile layer, <paramref name="Cells"/> is its palette and its chunks, compressed.</summary>
internal record struct SavedLayer(
    string Name, bool IsVisible, float Opacity, Color Tint, Vector2 Offset, string? Cells);

internal static class MapSaving
{
    public static void Register(World world) => world.SavedTypes
        .Add<TileMap, SavedMap>(map => Store(world.Assets, map), saved => Restore(world, saved))
        .Add<SavedLayer>("SavedMapLayer");

    public static SavedMap Store(AssetLibrary assets, TileMap map)
    {
        if (!assets.TryGetName(map, out var name))
        {
            throw new InvalidOperationException(
                $"The {map} cannot be saved, since it has no name. Load it with Assets.Load, " +
                "or name it with Assets.Add.");
        }

        return new(name, [.. map.Tilesets.Select(tileset => tileset.Name)], [.. map.Layers.Select(StoreLayer)]);
    }

    /// <summary>
    /// Puts the asset itself back as it was, so that the game's references to it and its layers hold.
    /// </summary>
    public static TileMap Restore(World world, SavedMap saved)
    {
        var map = world.Assets.Load<TileMap>(saved.Name);
        var layers = saved.Layers ?? [];

        // All is read and checked before anything changes.
        var targets = MatchLayers(map, saved.Name, layers);
        var tilesets = MatchTilesets(map, saved.Tilesets ?? []);
        var cells = layers.Select(layer => layer.Cells is null ? null : ReadCells(map, tilesets, layer)).ToList();
        Array.ForEach(layers, layer => Check.Distance(layer.Offset, "A saved layer's offset"));
        PendingLoad.Defer(world, () => Apply(targets, layers, cells));
        return map;
    }

    // A later edition of the map may have more layers, in another order. Those of one name go by theirs.
    private static List<MapLayer> MatchLayers(TileMap map, string mapName, SavedLayer[] layers)
    {
        var unmatched = map.Layers.ToList();
        var matched = new List<MapLayer>();
        foreach (var saved in layers)
        {
            var hasCells = saved.Cells is not null;
            var layer = unmatched.Find(other => other.Name == saved.Name && (other is TileLayer) == hasCells);
            if (layer is null)
            {
                throw new InvalidDataException(
                    $"The map '{mapName}' no longer has the {(hasCells ? "tile layer" : "layer")} '{saved.Name}' " +
                    "that it was saved with. Give it one of that name, which may be empty.");
            }

            unmatched.Remove(layer);
            matched.Add(layer);
        }

        return matched;
    }

    // A later edition of the map may list its tilesets in another order. Those of one name go by theirs.
    private static List<Tileset?> MatchTilesets(TileMap map, string[] names)
    {
        var unmatched = map.Tilesets.ToList();
        var matched = new List<Tileset?>();
        foreach (var name in names)
        {
            var tileset = unmatched.Find(candidate => candidate.Name == name);
            unmatched.Remove(tileset!);
            matched.Add(tileset);
        }

        return matched;
    }

    private static void Apply(List<MapLayer> targets, SavedLayer[] layers, List<StoredCells?> cells)
    {
        for (var i = 0; i < layers.Length; i++)
        {
            var layer = targets[i];
            layer.IsVisible = layers[i].IsVisible;
            layer.Opacity = layers[i].Opacity;
            layer.Tint = layers[i].Tint;
            layer.Offset = layers[i].Offset;
            if (layer is TileLayer tiles && cells[i] is { } stored)
            {
                Overwrite(tiles, stored);
            }
        }
    }

    private static SavedLayer StoreLayer(MapLayer layer)
    {
        var cells = layer is TileLayer tiles ? WriteCells(tiles) : null;
        return new(layer.Name, layer.IsVisible, layer.Opacity, layer.Tint, layer.Offset, cells);
    }

    private static string WriteCells(TileLayer layer)
    {
        var tilesets = layer.Map.Tilesets.ToList();
        using var bytes = new MemoryStream();
        using (var writer = new BinaryWriter(new BufferedStream(new ZLibStream(bytes, CompressionLevel.Fastest))))
        {
            writer.Write((ushort)(layer.Palette.Length - 1));
            foreach (var tile in layer.Palette[1..])
            {
                writer.Write(tilesets.IndexOf(tile.Type!.Tileset));
                writer.Write(tile.Type.Id);
                writer.Write((byte)tile.Flips);
            }

            writer.Write(layer.Cells.Chunks.Count);
            for (var i = 0; i < layer.Cells.Chunks.Count; i++)
            {
                writer.Write((short)layer.Cells.Chunks[i].X);
                writer.Write((short)layer.Cells.Chunks[i].Y);
                writer.Write(MemoryMarshal.AsBytes(layer.Cells.CellsOf(i)));
            }
        }

        return Convert.ToBase64String(bytes.ToArray());
    }

    private static StoredCells ReadCells(TileMap map, List<Tileset?> tilesets, SavedLayer layer)
    {
        try
        {
            var bytes = new MemoryStream(Convert.FromBase64String(layer.Cells!));
            using var reader = new BinaryReader(new ZLibStream(bytes, CompressionMode.Decompress));
            var stored = new StoredCells(new Tile[reader.ReadUInt16() + 1], []);
            for (var i = 1; i < stored.Palette.Length; i++)
            {
                var tileset = tilesets[reader.ReadInt32()] ?? throw new InvalidDataException("A tileset is missing.");
                stored.Palette[i] = new(tileset[reader.ReadInt32()], (TileFlips)reader.ReadByte());
            }

            var chunkCount = reader.ReadInt32();
            ArgumentOutOfRangeException.ThrowIfGreaterThan(chunkCount, CellStore.MaxChunks);
            for (var i = 0; i < chunkCount; i++)
            {
                var corner = new Int2(
                    reader.ReadInt16() * CellStore.ChunkSide, reader.ReadInt16() * CellStore.ChunkSide);
                var farthest = Math.Max(Math.Max(corner.X, ~corner.X), Math.Max(corner.Y, ~corner.Y));
                ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(farthest, CellStore.MaxCoordinate);
                var cells = new ushort[CellStore.ChunkCells];
                reader.ReadExactly(MemoryMarshal.AsBytes(cells.AsSpan()));
                ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(cells.Max(), stored.Palette.Length);
                stored.Chunks.Add((corner, cells));
            }

            return stored;
        }
        catch (Exception cause)
            when (cause is FormatException or IOException or InvalidDataException or ArgumentException)
        {
            throw new InvalidDataException(
                $"The saved layer '{layer.Name}' is damaged, or holds a tile that the {map} does not have. " +
                "A map that is made in code needs the same tilesets as when it was saved: use AddTileset.",
                cause);
        }
    }

    private static void Overwrite(TileLayer layer, StoredCells stored)
    {
        var indices = Array.ConvertAll(stored.Palette, layer.IndexOf);
        layer.Fill(layer.Area, Tile.Empty);
        foreach (var (corner, cells) in stored.Chunks)
        {
            var ours = Array.ConvertAll(cells, cell => indices[cell]);
            for (var y = 0; y < CellStore.ChunkSide; y++)
            {
                layer.WriteRow(corner.X, corner.Y + y, ours.AsSpan(y * CellStore.ChunkSide, CellStore.ChunkSide));
            }
        }
    }

    private sealed record StoredCells(Tile[] Palette, List<(Int2 Corner, ushort[] Cells)> Chunks);
}
