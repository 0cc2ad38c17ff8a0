namespace Engine.Tiles.Tests;

public class TileLayerTests
{
    private readonly Tileset _tiles = new(Fixtures.PlainSheet(), 8, 8);

    public static TheoryData<GridKind, bool, bool> Grids => new()
    {
        { GridKind.Orthogonal, false, false },
        { GridKind.Oblique, false, false },
        { GridKind.Isometric, false, false },
        { GridKind.Staggered, false, false },
        { GridKind.Staggered, true, true },
        { GridKind.Hexagonal, false, true },
        { GridKind.Hexagonal, true, false },
    };

    [Fact, Fuzzed]
    public void RandomEditsMatchADictionary()
    {
        var layer = new TileMap(8, 8).AddTileLayer("ground");
        var expected = new Dictionary<Int2, Tile>();
        var random = new Random(1);
        for (var step = 0; step < Fuzzing.Runs(300); step++)
        {
            var reach = step % 10 == 0 ? 32_000 : 70;
            var area = new PixelRect(
                random.Next(-reach, reach), random.Next(-reach, reach), random.Next(40), random.Next(5));
            var tile = random.Next(4) == 0 ? Tile.Empty : new(_tiles[random.Next(4)], (TileFlips)random.Next(8));
            layer.Fill(area, tile);
            for (var i = 0; i < area.Width * area.Height; i++)
            {
                expected[new(area.X + (i % area.Width), area.Y + (i / area.Width))] = tile;
            }
        }

        Assert.All(expected, entry => Assert.Equal(entry.Value, layer[entry.Key]));
        Assert.Equal(
            expected.Count(entry => !entry.Value.IsEmpty),
            layer.Tiles.Count(entry => expected[entry.Cell] == entry.Tile));
        Assert.True(layer[int.MinValue, int.MaxValue].IsEmpty);
    }

    [Fact]
    public void SixteenMillionTilesTakeTwoBytesEach()
    {
        var layer = new TileMap(8, 8).AddTileLayer("ground");
        var before = GC.GetAllocatedBytesForCurrentThread();
        layer.Fill(new(0, 0, 4096, 4096), _tiles[1]);
        Assert.InRange((GC.GetAllocatedBytesForCurrentThread() - before) / (4096.0 * 4096), 2, 2.1);
        Assert.Equal(1, layer[4095, 4095].Type.Id);
        Assert.Equal(0, Allocations.Measure(() => layer[7, 9] = _tiles[(layer[7, 9].Type.Id + 1) % 4]));
    }

    [Fact]
    public void MisuseIsRefusedAndChangesNothing()
    {
        var map = new TileMap(8, 8);
        var layer = map.AddTileLayer("ground");
        Assert.Contains("32767", Assert.Throws<ArgumentOutOfRangeException>(() => layer[32768, 0] = _tiles[0]).Message);
        Assert.Contains(
            "chunks",
            Assert.Throws<InvalidOperationException>(() => layer.Fill(new(0, 0, 9000, 9000), _tiles[0])).Message);
        Assert.Contains("no tile 4", Assert.Throws<ArgumentOutOfRangeException>(() => _tiles[4]).Message);
        Assert.Contains("ground", Assert.Throws<KeyNotFoundException>(() => map.GetTileLayer("Ground")).Message);
        Assert.Throws<InvalidOperationException>(() => layer[0, 0].Properties["solid"] = true);
        Assert.Throws<ArgumentException>(() => new Tileset(Fixtures.PlainSheet(), 32, 8));
        Assert.Throws<ArgumentException>(
            () => _tiles[0].Animation = [new(new Tileset(Fixtures.PlainSheet(), 8, 8)[0], 1)]);
        Assert.Throws<ArgumentException>(() => new TileMap(8, 8).AddGroup("other", layer));
        Assert.Empty(layer.Tiles);
        Assert.True(layer.Area.IsEmpty);
    }

    [Theory, MemberData(nameof(Grids))]
    public void EveryPointInsideACellsOutlineIsInThatCell(GridKind kind, bool shiftsColumns, bool shiftsEven)
    {
        var grid = new TileGrid(28, 20, kind)
        {
            ShiftsColumns = shiftsColumns,
            ShiftsEven = shiftsEven,
            HexSide = 8,
            Skew = new(6, -3),
        };
        foreach (var cell in new Int2[] { new(0, 0), new(1, 0), new(-3, 2), new(4, -5), new(-7, -7) })
        {
            var layer = new TileMap(grid).AddTileLayer("ground");
            layer.Offset = new(5, 11);
            layer[cell] = _tiles[0];
            var middle = layer.CellCenter(cell.X, cell.Y);
            var corners = Assert.Single(layer.Outlines());
            Assert.True(Vector2.Cross(corners[1] - corners[0], corners[2] - corners[1]) > 0);
            for (var i = 0; i < corners.Length; i++)
            {
                var onEdge = Vector2.Lerp(corners[i], corners[(i + 1) % corners.Length], 0.3f);
                Assert.Equal(cell, layer.CellAt(Vector2.Lerp(middle, onEdge, 0.97f)));
                Assert.NotEqual(cell, layer.CellAt(Vector2.Lerp(middle, onEdge, 1.03f)));
            }
        }
    }

    [Fact]
    public void OutlinesJoinFullCellsAndFlipSlopes()
    {
        var layer = new TileMap(8, 8).AddTileLayer("ground");
        _tiles[1].Colliders.Add(new() { Size = new(8, 8) });
        _tiles[2].Colliders.Add(new() { Shape = ObjectShape.Polygon, Points = [new(0, -8), new(8, -8), new(8, 0)] });
        layer.Fill(new(-20, 1, 60, 2), _tiles[0]);
        layer[3, 1] = _tiles[1];
        layer[1, 0] = new(_tiles[2], TileFlips.Horizontal);
        layer[2, 0] = _tiles[3];
        var outlines = layer.Outlines(tile => tile.Type.Id != 3);
        Assert.Equal(2, outlines.Count);
        Assert.Equal(
            [new(8, 0), new(8, -8), new(16, -8)],
            outlines[0].Order(Comparer<Vector2>.Create((a, b) => (a.X - a.Y).CompareTo(b.X - b.Y))));
        Assert.Equal([new(-160, -8), new(-160, -24), new(320, -24), new(320, -8)], outlines[1]);
    }
}
