using Engine.Core.Maths;

namespace Engine.Tiles.Storage;

/// <summary>How a slot of a <see cref="Lattice"/> turns into a cell. The shaders know these numbers.</summary>
internal enum SlotMapping
{
    Same,
    Diagonals,
    HalfRows,
}

/// <summary>
/// Any grid as evenly spaced rows of slots, in drawing order, with every other row shifted. It is in pixels with y
/// down.
/// A row is a diagonal of an isometric grid, and half a row of a grid that shifts its columns.
/// </summary>
internal readonly struct Lattice
{
    private readonly TileGrid _grid;

    // How far a hexagon or a diamond slopes in from its box.
    private readonly int _slope;

    public Lattice(TileGrid grid)
    {
        _grid = grid;
        var (width, height) = grid.CellSize;
        Box = new(width, height);
        Step = Box;
        if (grid.Kind == GridKind.Oblique)
        {
            Skew = new(grid.Skew.X, grid.Skew.Y);
        }
        else if (grid.Kind == GridKind.Isometric)
        {
            Mapping = SlotMapping.Diagonals;
            Step = new(width, height / 2f);
            RowStarts = new(-(width / 2), 0);
        }
        else if (grid.Kind != GridKind.Orthogonal)
        {
            // As in Tiled, odd sizes are rounded down, so that shifted cells land on whole pixels.
            width &= ~1;
            height &= ~1;
            Box = new(width, height);
            var side = grid.Kind == GridKind.Hexagonal ? grid.HexSide : 0;
            _slope = ((grid.ShiftsColumns ? width : height) - side) / 2;
            Mapping = grid.ShiftsColumns ? SlotMapping.HalfRows : SlotMapping.Same;
            Step = grid.ShiftsColumns ? new(2 * (_slope + side), height / 2) : new(width, _slope + side);
            RowStarts = grid.ShiftsEven ? new(Step.X / 2, 0) : new(0, Step.X / 2);
        }
    }

    public SlotMapping Mapping { get; }

    /// <summary>The size of the box around a cell.</summary>
    public Vector2 Box { get; }

    /// <summary>From a slot to the next, and from a row to the next.</summary>
    public Vector2 Step { get; }

    /// <summary>The left of slot 0 in even rows, and in odd ones.</summary>
    public Vector2 RowStarts { get; }

    public Vector2 Skew { get; }

    /// <summary>1 where even columns are the shifted ones.</summary>
    public int Parity => _grid.ShiftsEven ? 1 : 0;

    public Int2 SlotOf(Int2 cell) => Mapping switch
    {
        SlotMapping.Diagonals => new((cell.X - cell.Y) >> 1, cell.X + cell.Y),
        SlotMapping.HalfRows => new(cell.X >> 1, (2 * cell.Y) + ((cell.X + Parity) & 1)),
        _ => cell,
    };

    public Int2 CellOf(Int2 slot) => Mapping switch
    {
        SlotMapping.Diagonals => new(slot.X + ((slot.Y + 1) >> 1), (slot.Y >> 1) - slot.X),
        SlotMapping.HalfRows => new((2 * slot.X) + ((slot.Y + Parity) & 1), slot.Y >> 1),
        _ => slot,
    };

    /// <summary>The top left of a slot's box. A skewed cell's box stands on the cell's bottom left corner.</summary>
    public Vector2 CornerOf(Int2 slot)
    {
        var start = (slot.Y & 1) == 0 ? RowStarts.X : RowStarts.Y;

        // The rows of an isometric grid of odd height would otherwise lie on half pixels.
        var top = MathF.Ceiling(slot.Y * Step.Y);
        return new(start + (slot.X * Step.X) + ((slot.Y + 1) * Skew.X), top + (slot.X * Skew.Y));
    }

    public Vector2 CenterOf(Int2 cell) => CornerOf(SlotOf(cell)) + ((Box + new Vector2(-Skew.X, Skew.Y)) / 2);

    /// <summary>The corners of a cell, from its middle.</summary>
    public Vector2[] CellCorners()
    {
        var half = Box / 2;
        if (_grid.Kind is GridKind.Orthogonal or GridKind.Oblique)
        {
            var across = new Vector2(half.X, Skew.Y / 2);
            var down = new Vector2(Skew.X / 2, half.Y);
            return [-across - down, down - across, across + down, across - down];
        }

        // Half of a hexagon's straight side. Where that is 0, the hexagon is a diamond.
        var side = _grid.Kind == GridKind.Hexagonal ? _grid.HexSide / 2f : 0;
        Vector2[] oneHalf = Mapping == SlotMapping.HalfRows
            ? [new(-half.X, 0), new(-side, half.Y), new(side, half.Y)]
            : [new(0, -half.Y), new(-half.X, -side), new(-half.X, side)];
        return [.. oneHalf.Concat(oneHalf.Select(corner => -corner)).Distinct()];
    }

    /// <summary>A rectangle of slots that holds a rectangle of cells.</summary>
    public PixelRect SlotsAround(PixelRect cells)
    {
        var right = cells.X + cells.Width - 1;
        var bottom = cells.Y + cells.Height - 1;
        var first = new Int2(cells.X, cells.Y);
        var last = new Int2(right, bottom);
        if (Mapping == SlotMapping.Diagonals)
        {
            first = new((cells.X - bottom) >> 1, cells.X + cells.Y);
            last = new((right - cells.Y) >> 1, right + bottom);
        }
        else if (Mapping == SlotMapping.HalfRows)
        {
            first = new(cells.X >> 1, 2 * cells.Y);
            last = new(right >> 1, (2 * bottom) + 1);
        }

        return new(first.X, first.Y, last.X - first.X + 1, last.Y - first.Y + 1);
    }

    public Int2 CellAt(Vector2 point)
    {
        if (_grid.Kind is GridKind.Orthogonal or GridKind.Oblique)
        {
            var area = ((double)Step.X * Step.Y) - ((double)Skew.X * Skew.Y);
            var x = (((double)point.X * Step.Y) - ((double)point.Y * Skew.X)) / area;
            var y = (((double)point.Y * Step.X) - ((double)point.X * Skew.Y)) / area;
            return new((int)Math.Floor(x), (int)Math.Floor(y));
        }

        var near = Vector2.Round(point / Step, MidpointRounding.ToNegativeInfinity);
        var best = default(Int2);
        var least = float.PositiveInfinity;
        for (var i = 0; i < 9; i++)
        {
            var slot = new Int2((int)near.X + (i % 3) - 1, (int)near.Y + (i / 3) - 1);
            var distance = DistanceToMiddle(point - CornerOf(slot));
            if (distance < least)
            {
                least = distance;
                best = slot;
            }
        }

        return CellOf(best);
    }

    /// <summary>0 in the middle of a diamond or hexagon, and 1 all along its edge.</summary>
    private float DistanceToMiddle(Vector2 fromCorner)
    {
        var half = Box / 2;
        var away = Vector2.Abs(fromCorner - half) / half;
        if (Mapping == SlotMapping.Diagonals)
        {
            return away.X + away.Y;
        }

        return Mapping == SlotMapping.HalfRows
            ? MathF.Max(away.Y, away.X + (away.Y * _slope / half.X))
            : MathF.Max(away.X, away.Y + (away.X * _slope / half.Y));
    }
}
