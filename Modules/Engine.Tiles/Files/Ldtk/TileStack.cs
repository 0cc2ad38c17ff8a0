using Engine.Core.Maths;
using Engine.Tiles.Storage;

namespace Engine.Tiles.Files.Ldtk;

/// <summary>
/// LDtk draws tiles in the order of its list, and they may share a cell or lie across cells. This spreads them over
/// further layers, within the first, so that each comes after those that it covers.
/// </summary>
internal sealed class TileStack(TileLayer first, bool startsAbove)
{
    private const int MaxLayers = 256;

    // A long chain of tiles that each overlap the next is not worth a layer for each.
    private const int MaxLayersForNeighbours = 16;

    private readonly List<TileLayer> _layers = startsAbove ? [] : [first];

    /// <summary>The lowest layer that can take the next tile.</summary>
    public TileLayer LayerFor(Int2 cell, TileType type)
    {
        var depth = _layers.FindLastIndex(layer => !layer[cell].IsEmpty) + 1;
        var box = BoxOf(cell, type);
        for (var i = 0; i < 9; i++)
        {
            var neighbour = new Int2(cell.X + (i % 3) - 1, cell.Y + (i / 3) - 1);

            // Within one layer, the four neighbours before the cell are drawn before it anyway.
            var step = i < 4 ? 0 : 1;
            var top = Math.Min(_layers.Count, MaxLayersForNeighbours) - 1;
            for (var other = top; other >= 0 && other + step > depth; other--)
            {
                if (_layers[other][neighbour].Type is { } below && box.Overlaps(BoxOf(neighbour, below)))
                {
                    depth = other + step;
                }
            }
        }

        if (depth == MaxLayers)
        {
            throw new InvalidOperationException($"more than {MaxLayers} tiles lie in the cell {cell}.");
        }

        if (depth == _layers.Count)
        {
            _layers.Add(first.Map.AddTileLayer($"{first.Name} {depth + 1}", first, first.Grid));
        }

        return _layers[depth];
    }

    private Box BoxOf(Int2 cell, TileType type)
    {
        var bottomLeft = (new Vector2(cell.X, cell.Y + 1) * first.Grid.CellSize.X) + type.Nudge;
        return new(bottomLeft - new Vector2(0, type.Region.Height), bottomLeft + new Vector2(type.Region.Width, 0));
    }
}
