using System.Runtime.InteropServices;
using Engine.Core.Maths;
using Engine.Tiles.Storage;

namespace Engine.Tiles;

/// <summary>
/// A layer of tiles, with x to the right and y down. It has no fixed size: any cell within 32,768 of the origin can be
/// set, and only the chunks of 32x32 cells that were ever filled take memory, at two bytes a cell.
/// </summary>
public sealed class TileLayer : MapLayer
{
    private const int Limit = CellStore.MaxCoordinate;

    // A cell holds an index into this list of the different tiles that the layer has held.
    private readonly List<Tile> _palette = [Tile.Empty];
    private readonly Dictionary<Tile, ushort> _indices = [];

    internal TileLayer(TileMap map, string name, MapLayer? parent, TileGrid grid)
        : base(map, name, parent) => Grid = grid;

    /// <summary>Where its cells lie, before its offset.</summary>
    public TileGrid Grid { get; }

    /// <summary>The smallest rectangle of cells around every tile that it has ever held.</summary>
    public PixelRect Area { get; private set; }

    /// <summary>Every cell that holds a tile, chunk by chunk. Cells may be changed meanwhile.</summary>
    public IEnumerable<(Int2 Cell, Tile Tile)> Tiles
    {
        get
        {
            var chunkCount = Cells.Chunks.Count;
            for (var chunk = 0; chunk < chunkCount; chunk++)
            {
                var place = Cells.Chunks[chunk];
                for (var i = 0; i < CellStore.ChunkCells; i++)
                {
                    var index = Cells.CellsOf(chunk)[i];
                    if (index != 0)
                    {
                        var x = (place.X * CellStore.ChunkSide) + (i % CellStore.ChunkSide);
                        var y = (place.Y * CellStore.ChunkSide) + (i / CellStore.ChunkSide);
                        yield return (new(x, y), _palette[index]);
                    }
                }
            }
        }
    }

    internal CellStore Cells { get; } = new();

    internal ReadOnlySpan<Tile> Palette => CollectionsMarshal.AsSpan(_palette);

    /// <summary>The tile in a cell. Every cell can be read: those never set are empty.</summary>
    public Tile this[int x, int y]
    {
        get => _palette[Cells.Get(x, y)];
        set => Fill(new(x, y, 1, 1), value);
    }

    /// <inheritdoc cref="this[int, int]"/>
    public Tile this[Int2 cell]
    {
        get => this[cell.X, cell.Y];
        set => this[cell.X, cell.Y] = value;
    }

    /// <summary>Sets every cell of a rectangle. <see cref="Tile.Empty"/> clears them.</summary>
    public void Fill(PixelRect cells, Tile tile)
    {
        RequireInRange(cells);
        var index = IndexOf(tile);
        var isSingle = cells is { Width: 1, Height: 1 };
        if (cells.IsEmpty || (isSingle && Cells.Get(cells.X, cells.Y) == index))
        {
            return;
        }

        if (index == 0)
        {
            cells = cells.Intersect(Area);
        }
        else
        {
            Cells.Reserve(cells);
            Include(cells);
        }

        for (var y = cells.Y; y < cells.Y + cells.Height; y++)
        {
            Cells.Fill(cells.X, y, cells.Width, index);
        }

        Version++;
    }

    /// <summary>
    /// The cell under a point of the map's space. The layer's offset counts, and its parallax does not.
    /// </summary>
    public Int2 CellAt(Vector2 point) => Grid.CellAt(point - TotalOffset);

    /// <summary>The tile under a point of the map's space.</summary>
    public Tile TileAt(Vector2 point) => this[CellAt(point)];

    /// <summary>The middle of a cell, in the map's space.</summary>
    public Vector2 CellCenter(int x, int y) => Grid.CellCenter(x, y) + TotalOffset;

    /// <summary>
    /// From the space of the tile in a cell, where its <see cref="TileType.Colliders"/> lie, to the map's. The tile's
    /// flips, scale and offsets are included.
    /// </summary>
    public Matrix3x2 TileToMap(int x, int y)
    {
        var lattice = new Lattice(Grid);
        var tile = this[x, y];
        var inCell = tile.IsEmpty ? Matrix3x2.Identity : TilePlacement.InCell(tile, Grid);
        var corner = lattice.CornerOf(lattice.SlotOf(new(x, y))) + MapSpace.Flip(TotalOffset);
        return MapSpace.FlipMatrix * inCell * Matrix3x2.CreateTranslation(corner) * MapSpace.FlipMatrix;
    }

    /// <summary>
    /// The outlines of the chosen tiles in the map's space, for a physics engine. A tile with colliders gives those,
    /// and any other its cell. Neighbours that fill orthogonal cells are joined into rectangles. Closed outlines run
    /// counter-clockwise.
    /// </summary>
    /// <param name="isSolid">Chooses the tiles; null for all.</param>
    public List<Vector2[]> Outlines(Func<Tile, bool>? isSolid = null) => LayerOutlines.Of(this, isSolid ?? (_ => true));

    /// <summary>Writes a row of palette indices, as a reader does. Chunks with no tile are not made.</summary>
    internal void WriteRow(int x, int y, ReadOnlySpan<ushort> indices)
    {
        RequireInRange(new(x, y, indices.Length, 1));
        while (!indices.IsEmpty)
        {
            var run = indices[..Math.Min(indices.Length, CellStore.ChunkSide - (x & (CellStore.ChunkSide - 1)))];
            var first = run.IndexOfAnyExcept((ushort)0);
            if (first >= 0)
            {
                run.CopyTo(Cells.Edit(x, y, run.Length));
                Include(new(x + first, y, run.LastIndexOfAnyExcept((ushort)0) + 1 - first, 1));
            }

            x += run.Length;
            indices = indices[run.Length..];
        }

        Version++;
    }

    internal ushort IndexOf(Tile tile)
    {
        if (tile.Type is null)
        {
            return 0;
        }

        if (!_indices.TryGetValue(tile, out var index))
        {
            if (_palette.Count > ushort.MaxValue)
            {
                throw new InvalidOperationException(
                    $"The {this} cannot take the {tile}: it has held {ushort.MaxValue} different tiles, counting " +
                    "each flip. Put it on another layer.");
            }

            Map.AddTileset(tile.Type.Tileset);
            index = (ushort)_palette.Count;
            _palette.Add(tile);
            _indices.Add(tile, index);
        }

        return index;
    }

    private void RequireInRange(PixelRect cells)
    {
        if (!new PixelRect(-Limit, -Limit, 2 * Limit, 2 * Limit).Contains(cells))
        {
            throw new ArgumentOutOfRangeException(
                nameof(cells), $"The {this} cannot hold the cells {cells}: x and y run from {-Limit} to {Limit - 1}.");
        }
    }

    private void Include(PixelRect cells)
    {
        var old = Area.IsEmpty ? cells : Area;
        var left = Math.Min(old.X, cells.X);
        var top = Math.Min(old.Y, cells.Y);
        var right = Math.Max(old.X + old.Width, cells.X + cells.Width);
        var bottom = Math.Max(old.Y + old.Height, cells.Y + cells.Height);
        Area = new(left, top, right - left, bottom - top);
    }
}
