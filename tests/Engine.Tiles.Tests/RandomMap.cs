using System.Globalization;

namespace Engine.Tiles.Tests;

/// <summary>A small Tiled map that mixes whatever changes where pixels go.</summary>
internal sealed class RandomMap
{
    private readonly Random _random;
    private readonly bool _isInfinite;
    private readonly bool _isHexagonal;
    private readonly bool _isIsometric;
    private readonly int _width;
    private readonly int _height;

    public RandomMap(int seed, string orientation)
    {
        _random = new(seed);
        _isInfinite = seed % 2 == 1;
        _isHexagonal = orientation == "hexagonal";
        _isIsometric = orientation == "isometric";
        _width = _random.Next(1, 9);
        _height = _random.Next(1, 9);

        // Tiled blurs isometric cells of odd size, which it puts on half pixels.
        var cell = _isIsometric ? new Int2(Pick(12, 16), Pick(4, 8)) : new(Pick(12, 16, 15), Pick(8, 12, 9));

        // On an isometric map, tmxrasterizer sorts objects along one axis of the grid, unlike Tiled's editor.
        var objectOrder = _isIsometric ? "index" : "topdown";
        Files.With("sheet.png", Fixtures.Noise(2 + (4 * (cell.X + 1)), 2 + (2 * (cell.Y + 1))).Encode())
            .With("tall.png", Fixtures.Noise(cell.X + 2, cell.Y + 6, 2).Encode())
            .With("huge.png", Fixtures.Noise(cell.X + 30, cell.Y + 40, 3).Encode())
            .With("things.tsx", $"""
                <tileset name="things" tilewidth="{cell.X + 30}" tileheight="{cell.Y + 40}" columns="0">
                 <tileoffset x="{Pick(0, -3)}" y="{Pick(0, 4)}"/>
                 <tile id="0"><image source="tall.png"/></tile><tile id="5"><image source="huge.png"/></tile>
                </tileset>
                """)
            .With("map.tmx", $"""
                <map version="1.8" orientation="{orientation}" renderorder="{Pick("right", "left")}-{Pick("up", "down")}"
                     width="{_width}" height="{_height}" tilewidth="{cell.X}" tileheight="{cell.Y}" infinite="{(_isInfinite ? 1 : 0)}"
                     hexsidelength="{Pick(4, 6)}" staggeraxis="{Pick("x", "y")}" staggerindex="{Pick("odd", "even")}">
                 <tileset firstgid="1" name="sheet" tilewidth="{cell.X}" tileheight="{cell.Y}" margin="2" spacing="1"><image source="sheet.png"/></tileset>
                 <tileset firstgid="9" source="things.tsx"/>
                 <imagelayer name="sky" {Offset()} repeatx="{Pick(0, 1)}" repeaty="{Pick(0, 1)}" opacity="0.7"><image source="huge.png"/></imagelayer>
                 {Layer("", 1, 2, 3, 4, 5, 6, 7, 8, 0)}
                 {Layer("visible='0'", 1)}
                 <group {Offset()} opacity="0.8">
                  {Layer($"{Offset()} parallaxx='0.5'", 0, 0, 3, 9)}
                  <objectgroup {Offset()} draworder="{objectOrder}">{Object()}{Object()}{Object()}</objectgroup>
                 </group>
                 {Layer("", 0, 0, 0, 0, 0, 0, 0, 2, 9, 14)}
                </map>
                """);
    }

    public MemoryAssets Files { get; } = new();

    private T Pick<T>(params T[] options) => options[_random.Next(options.Length)];

    private string Offset() => $"offsetx='{_random.Next(-9, 9)}' offsety='{_random.Next(-9, 9)}'";

    private string Object() =>
        $"<object gid='{Pick(2, 9, 14)}' x='{_random.Next(12) * 8}' y='{_random.Next(12) * 8}'/>";

    private string Layer(string attributes, params uint[] gids)
    {
        // A turn of 60° resamples the picture, which no two programs do alike.
        var flips = _isHexagonal ? new uint[] { 0, 4, 8, 12, 3, 7 } : [0, 2, 4, 6, 8, 10, 12, 14];
        string Cells() => string.Join(',', Enumerable.Range(0, _width * _height)
            .Select(_ => Pick(gids))
            .Select(gid => (gid == 0 ? 0 : gid | (Pick(flips) << 28)).ToString(CultureInfo.InvariantCulture)));

        // Tiled would crop an isometric map that lies elsewhere.
        var top = _isIsometric ? 0 : Pick(-18, -5, 16);
        var data = _isInfinite
            ? $"<chunk x='{Pick(-16, -3, 14)}' y='{top}' width='{_width}' height='{_height}'>{Cells()}</chunk>"
            : Cells();
        return $"<layer width='{_width}' height='{_height}' {attributes}><data encoding='csv'>{data}</data></layer>";
    }
}
