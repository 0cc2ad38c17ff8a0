using Engine.Core.Data;
using Engine.Core.Maths;
using Engine.Graphics.Devices;
using Engine.Graphics.Imaging;
using Engine.Graphics.Resources;
using Engine.Tiles.Storage;

namespace Engine.Tiles.Drawing;

/// <summary>
/// Draws a tile layer as one quad, whose pixels look their tiles up. Where tiles reach so far that a pixel would have
/// to try many, it draws a quad for each slot, in blocks that are culled. Both read the cells from the same textures.
/// </summary>
internal sealed class TileLayerDrawing(TileLayer layer, TileMaterials materials) : LayerDrawing(layer, materials)
{
    private const int MostTilesAtPixel = 8;
    private const int BlockWidth = 256;
    private const int BlockSlots = 1024;

    private readonly Lattice _lattice = new(layer.Grid);
    private readonly Int2 _directions = new(layer.Grid.DrawsLeftward ? -1 : 1, layer.Grid.DrawsUpward ? -1 : 1);
    private DataContainer? _cellData;
    private DataContainer? _pageData;
    private Texture? _cells;
    private Texture? _pages;

    // Around all that a slot's tile may cover, from the slot's corner.
    private Box _reach = Box.Empty;
    private bool _fillsCells;
    private (Box Reach, bool FillsCells, PixelRect Area, int Chunks, DataContainer? Cells) _laidOut;

    protected override bool RefreshContents(bool isFresh)
    {
        if (isFresh)
        {
            _reach = Box.Empty;
            _fillsCells = layer.Grid.Kind == GridKind.Orthogonal;
        }

        foreach (var tile in layer.Palette[Entries.Count..])
        {
            var box = Entries.Add(tile.Type!, TilePlacement.InCell(tile, layer.Grid), 1, Atlas!);
            if (tile.Type!.Image is not null || tile.Type.Animation.Count > 0)
            {
                _reach = _reach.Including(box.Rounded());
                _fillsCells &= box == new Box(default, _lattice.Box);
            }
        }

        var layout = (_reach, _fillsCells, layer.Area, layer.Cells.Chunks.Count, layer.Cells.CellData);
        if (layout == _laidOut)
        {
            return false;
        }

        _laidOut = layout;
        ClearPieces();
        if (!_reach.IsEmpty && !layer.Area.IsEmpty)
        {
            BindCells();
            LayOut(_lattice.SlotsAround(layer.Area));
        }

        return true;
    }

    private void BindCells()
    {
        var store = layer.Cells;
        if (_cellData != store.CellData)
        {
            _cellData = store.CellData!;
            var rows = _cellData.Length / sizeof(ushort) / store.CellsInTextureRow;
            Replace(ref _cells, "uTileCells", new(store.CellsInTextureRow, rows, PixelFormat.R16, _cellData));
        }

        if (_pageData != store.PageData)
        {
            _pageData = store.PageData!;
            Replace(
                ref _pages, "uTilePages",
                new(store.PageArea.Width, store.PageArea.Height, PixelFormat.R32Float, _pageData));
            Uniforms.Set("uTileFirstPage", new Int2(store.PageArea.X, store.PageArea.Y));
        }
    }

    private void Replace(ref Texture? texture, string uniform, Image image)
    {
        var old = texture;
        texture = new(image, Sampler.NearestClamp) { BuiltInLabel = $"cells of {layer}" };
        Uniforms.Set(uniform, texture);
        old?.Dispose();
    }

    private void LayOut(PixelRect slots)
    {
        var covered = BoxOf(slots);
        Uniforms.Set("uTileMapping", new Int4((int)_lattice.Mapping, _lattice.Parity, _directions.X, _directions.Y));
        Uniforms.Set("uTileLattice", new Vector4(_lattice.Step, _lattice.RowStarts.X, _lattice.RowStarts.Y));
        Uniforms.Set("uTileSkew", _lattice.Skew).Set("uTileReach", _reach.ToVector4());
        Uniforms.Set("uTileArea", covered.ToVector4());
        var overlap = Vector2.Round(_reach.Size / _lattice.Step, MidpointRounding.ToPositiveInfinity);
        if (overlap.X * overlap.Y <= MostTilesAtPixel && _lattice.Skew == default)
        {
            AddPiece(_fillsCells ? TileShaders.Grid : TileShaders.Window, new(0, 0, 1, 1), covered);
        }
        else
        {
            AddBlocks(slots);
        }
    }

    /// <summary>A block is whole rows, or part of one row, so that blocks in order draw the tiles in order.</summary>
    private void AddBlocks(PixelRect slots)
    {
        var size = slots.Width <= BlockWidth ? new Int2(slots.Width, BlockSlots / slots.Width) : new(BlockWidth, 1);
        var filled = new HashSet<Int2>();
        foreach (var chunk in layer.Cells.Chunks)
        {
            const int Side = CellStore.ChunkSide;
            var area = _lattice.SlotsAround(new(chunk.X * Side, chunk.Y * Side, Side, Side)).Intersect(slots);
            var first = new Int2((area.X - slots.X) / size.X, (area.Y - slots.Y) / size.Y);
            var last = new Int2(
                (area.X + area.Width - 1 - slots.X) / size.X, (area.Y + area.Height - 1 - slots.Y) / size.Y);
            for (var y = first.Y; y <= last.Y; y++)
            {
                for (var x = first.X; x <= last.X; x++)
                {
                    filled.Add(new(x, y));
                }
            }
        }

        foreach (var place in filled.OrderBy(place => place.Y * _directions.Y).ThenBy(place => place.X * _directions.X))
        {
            var block = slots.Intersect(
                new(slots.X + (place.X * size.X), slots.Y + (place.Y * size.Y), size.X, size.Y));
            var startX = _directions.X > 0 ? block.X : block.X + block.Width - 1;
            var startY = _directions.Y > 0 ? block.Y : block.Y + block.Height - 1;
            AddPiece(TileShaders.Quads, new(startX, startY, block.Width, block.Width * block.Height), BoxOf(block));
        }
    }

    private Box BoxOf(PixelRect slots)
    {
        var box = Box.Empty;
        var last = new Int2(slots.X + slots.Width - 1, slots.Y + slots.Height - 1);

        // The second row counts too, since it may be the shifted one.
        foreach (var row in (ReadOnlySpan<int>)[slots.Y, Math.Min(slots.Y + 1, last.Y), last.Y])
        {
            box = box.Including(_lattice.CornerOf(new(slots.X, row))).Including(_lattice.CornerOf(new(last.X, row)));
        }

        return new(box.Min + _reach.Min, box.Max + _reach.Max);
    }
}
