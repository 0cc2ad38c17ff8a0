using Engine.Core.Maths;
using Engine.Tiles.Storage;

namespace Engine.Tiles;

/// <summary>How the cells of a grid are arranged.</summary>
public enum GridKind
{
    /// <summary>Rectangles, in rows and columns.</summary>
    Orthogonal,

    /// <summary>Diamonds, with x running down to the right and y down to the left.</summary>
    Isometric,

    /// <summary>Diamonds, with every other row or column shifted.</summary>
    Staggered,

    /// <summary>Hexagons, with every other row or column shifted.</summary>
    Hexagonal,

    /// <summary>Parallelograms, shifted by <see cref="TileGrid.Skew"/>.</summary>
    Oblique,
}

/// <summary>
/// Where cells lie, in pixels with y up. Cells are counted as in the editors: x to the right and y down, from (0, 0) at
/// the origin. On an isometric grid the origin is that cell's top corner, and otherwise its top left.
/// </summary>
public sealed record TileGrid
{
    private const int MaxCellSide = 8192;

    /// <summary>A grid whose cells take a box of this size, in pixels.</summary>
    public TileGrid(int cellWidth, int cellHeight, GridKind kind = GridKind.Orthogonal)
    {
        var least = kind is GridKind.Orthogonal or GridKind.Oblique ? 1 : 2;
        if (Math.Min(cellWidth, cellHeight) < least || Math.Max(cellWidth, cellHeight) > MaxCellSide
            || !Enum.IsDefined(kind))
        {
            throw new ArgumentException(
                $"The cells of a {kind} grid cannot be {cellWidth}x{cellHeight}: " +
                $"a side has {least} to {MaxCellSide} pixels.");
        }

        CellSize = new(cellWidth, cellHeight);
        Kind = kind;
    }

    /// <summary>How its cells are arranged.</summary>
    public GridKind Kind { get; }

    /// <summary>The width and height of the box around a cell.</summary>
    public Int2 CellSize { get; }

    /// <summary>
    /// On a staggered or hexagonal grid: whether columns are shifted down, and not rows to the right.
    /// </summary>
    public bool ShiftsColumns { get; init; }

    /// <summary>
    /// On a staggered or hexagonal grid: whether the even rows or columns are shifted, and not the odd.
    /// </summary>
    public bool ShiftsEven { get; init; }

    /// <summary>The length of a hexagon's two upright or level sides, in pixels.</summary>
    public int HexSide
    {
        get;
        init => field = value is >= 0 and <= MaxCellSide
            ? value
            : throw new ArgumentOutOfRangeException(nameof(value), $"A hexagon's side cannot be {value} pixels.");
    }

    /// <summary>On an oblique grid: the pixels by which each row moves right, and each column down.</summary>
    public Int2 Skew
    {
        get;
        init
        {
            var isSmall = Math.Abs((long)value.X) <= MaxCellSide && Math.Abs((long)value.Y) <= MaxCellSide;
            field = isSmall && value.X * value.Y != CellSize.X * CellSize.Y
                ? value
                : throw new ArgumentOutOfRangeException(
                    nameof(value), $"A skew of {value} is too large, or flattens the cells.");
        }
    }

    /// <summary>
    /// On an orthogonal grid: whether each row is drawn from the right, which matters where tiles overlap.
    /// </summary>
    public bool DrawsLeftward { get; init; }

    /// <summary>
    /// On an orthogonal grid: whether rows are drawn from the bottom, which matters where tiles overlap.
    /// </summary>
    public bool DrawsUpward { get; init; }

    /// <summary>The middle of a cell.</summary>
    public Vector2 CellCenter(int x, int y) => MapSpace.Flip(new Lattice(this).CenterOf(new(x, y)));

    /// <summary>The cell that a point lies in.</summary>
    public Int2 CellAt(Vector2 point) => new Lattice(this).CellAt(MapSpace.Flip(point));
}
