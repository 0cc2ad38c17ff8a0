using Engine.Core.Maths;

namespace Engine.Tiles.Storage;

internal static class GridFrame
{
    /// <summary>The box around a rectangle of cells, in the map's space.</summary>
    public static Bounds Around(TileGrid grid, PixelRect cells)
    {
        var lattice = new Lattice(grid);
        var half = (lattice.Box + Vector2.Abs(lattice.Skew)) / 2;
        var least = Vector2.PositiveInfinity;
        var most = Vector2.NegativeInfinity;

        // The cells next to the corners count too, since they may be the shifted ones.
        foreach (var column in (ReadOnlySpan<int>)[0, 1, cells.Width - 2, cells.Width - 1])
        {
            foreach (var row in (ReadOnlySpan<int>)[0, 1, cells.Height - 2, cells.Height - 1])
            {
                var x = cells.X + Math.Clamp(column, 0, cells.Width - 1);
                var y = cells.Y + Math.Clamp(row, 0, cells.Height - 1);
                var center = lattice.CenterOf(new(x, y));
                least = Vector2.Min(least, center - half);
                most = Vector2.Max(most, center + half);
            }
        }

        return MapSpace.ToBounds(least, most);
    }
}
