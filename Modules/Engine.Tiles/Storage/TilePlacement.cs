namespace Engine.Tiles.Storage;

/// <summary>
/// Where a tile's picture goes. Each matrix starts from the picture's own pixels, and all have y down.
/// </summary>
internal static class TilePlacement
{
    /// <summary>To pixels from the top left of a cell's box.</summary>
    public static Matrix3x2 InCell(Tile tile, TileGrid grid)
    {
        var type = tile.Type!;
        var size = type.Tileset.FillsCells ? new(grid.CellSize.X, grid.CellSize.Y) : SizeOf(type);
        return InBox(tile, size) * Matrix3x2.CreateTranslation(0, new Lattice(grid).Box.Y - size.Y);
    }

    /// <summary>To pixels from the map's origin.</summary>
    public static Matrix3x2 OnObject(MapObject item) =>
        InBox(item.Tile, item.Size)
        * Matrix3x2.CreateTranslation(-item.Pivot * item.Size)
        * Matrix3x2.CreateRotation(-item.Rotation.InRadians)
        * Matrix3x2.CreateTranslation(MapSpace.Flip(item.Position));

    public static Vector2 SizeOf(TileType type) => new(type.Region.Width, type.Region.Height);

    private static Matrix3x2 InBox(Tile tile, Vector2 box)
    {
        var type = tile.Type!;
        var scale = box / SizeOf(type);
        if (type.Tileset.KeepsProportions)
        {
            scale = new(MathF.Min(scale.X, scale.Y));
        }

        var matrix = Matrix3x2.CreateTranslation(-SizeOf(type) / 2) * Matrix3x2.CreateScale(scale);
        var middle = (box / 2) + (MapSpace.Flip(type.Tileset.Offset) * scale) + type.Nudge;
        if (Has(tile, TileFlips.Diagonal))
        {
            // Its sides change places, and it still stands on the box's bottom left.
            matrix *= new Matrix3x2(0, 1, 1, 0, 0, 0);
            middle += new Vector2((box.Y - box.X) / 2);
        }

        var degrees = (Has(tile, TileFlips.Turn60) ? 60 : 0) + (Has(tile, TileFlips.Turn120) ? 120 : 0);
        return matrix
            * Matrix3x2.CreateScale(Has(tile, TileFlips.Horizontal) ? -1 : 1, Has(tile, TileFlips.Vertical) ? -1 : 1)
            * Matrix3x2.CreateRotation(float.DegreesToRadians(degrees))
            * Matrix3x2.CreateTranslation(middle);
    }

    private static bool Has(Tile tile, TileFlips flip) => (tile.Flips & flip) != 0;
}
