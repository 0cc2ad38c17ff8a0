using Engine.Core.Maths;

namespace Engine.Tiles.Storage;

/// <summary>Turns a layer's solid tiles into polygons.</summary>
internal static class LayerOutlines
{
    public static List<Vector2[]> Of(TileLayer layer, Func<Tile, bool> isSolid)
    {
        var outlines = new List<Vector2[]>();
        var boxes = new CellStore();
        var corners = new Lattice(layer.Grid).CellCorners();
        var canJoin = layer.Grid.Kind == GridKind.Orthogonal;
        foreach (var (cell, tile) in layer.Tiles.Where(entry => isSolid(entry.Tile)))
        {
            var middle = layer.CellCenter(cell.X, cell.Y);
            var colliders = tile.Type!.Colliders;
            var whole = Array.ConvertAll(corners, corner => middle + MapSpace.Flip(corner));
            var own = colliders.Where(collider => collider.Shape != ObjectShape.Point)
                .Select(collider => Place(collider, layer.TileToMap(cell.X, cell.Y)))
                .ToList();
            var fillsCell = colliders.Count == 0 || (own is [{ Length: 4 } only] && whole.All(only.Contains));
            if (fillsCell && canJoin)
            {
                boxes.Fill(cell.X, cell.Y, 1, 1);
            }
            else
            {
                outlines.AddRange(fillsCell ? [whole] : own);
            }
        }

        JoinBoxes(layer, boxes, outlines);
        return outlines;
    }

    private static Vector2[] Place(MapObject collider, Matrix3x2 toMap)
    {
        var points = Array.ConvertAll(collider.Outline(), point => Vector2.Transform(point, toMap));
        var area = 0f;
        for (var i = 2; i < points.Length; i++)
        {
            area += Vector2.Cross(points[i - 1] - points[0], points[i] - points[0]);
        }

        if (area < 0 && collider.Shape != ObjectShape.Polyline)
        {
            Array.Reverse(points);
        }

        return points;
    }

    /// <summary>Grows each rectangle to the right and then down, so that a floor is one piece.</summary>
    private static void JoinBoxes(TileLayer layer, CellStore boxes, List<Vector2[]> outlines)
    {
        var size = new Vector2(layer.Grid.CellSize.X, layer.Grid.CellSize.Y);
        foreach (var chunk in boxes.Chunks.OrderBy(chunk => chunk.Y).ThenBy(chunk => chunk.X).ToList())
        {
            for (var i = 0; i < CellStore.ChunkCells; i++)
            {
                var x = (chunk.X * CellStore.ChunkSide) + (i % CellStore.ChunkSide);
                var y = (chunk.Y * CellStore.ChunkSide) + (i / CellStore.ChunkSide);
                if (boxes.Get(x, y) != 0)
                {
                    var cells = TakeRectangle(boxes, x, y);
                    var topLeft = layer.TotalOffset + MapSpace.Flip(new Vector2(x, y) * size);
                    var across = new Vector2(cells.X * size.X, 0);
                    var down = new Vector2(0, -cells.Y * size.Y);
                    outlines.Add([topLeft, topLeft + down, topLeft + down + across, topLeft + across]);
                }
            }
        }
    }

    private static Int2 TakeRectangle(CellStore boxes, int x, int y)
    {
        var width = RunLength(boxes, x, y, int.MaxValue);
        var height = 0;
        while (RunLength(boxes, x, y + height, width) == width)
        {
            boxes.Fill(x, y + height, width, 0);
            height++;
        }

        return new(width, height);
    }

    private static int RunLength(CellStore boxes, int x, int y, int most)
    {
        var length = 0;
        while (length < most && boxes.Get(x + length, y) != 0)
        {
            length++;
        }

        return length;
    }
}
