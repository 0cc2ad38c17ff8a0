/// <summary>Pixel art, a letter to a pixel. For drawn art, put a file in assets/ and use <c>app.Assets</c>.</summary>
internal static class Art
{
    public const int TileSize = 8;

    private static readonly Dictionary<char, Color> _palette = new()
    {
        ['.'] = Color.Transparent,
        ['k'] = Color.FromHex(0x1d2b53),
        ['w'] = Color.FromHex(0xfff6e8),
        ['r'] = Color.FromHex(0xf0524f),
        ['y'] = Color.FromHex(0xffd93b),
        ['o'] = Color.FromHex(0xe8930c),
        ['G'] = Color.FromHex(0x7ddb5b),
        ['g'] = Color.FromHex(0x3f9e4d),
        ['B'] = Color.FromHex(0x9c6644),
        ['b'] = Color.FromHex(0x7f5035),
    };

    public static Sprite Hero { get; } = Draw(
        "..rrrr..",
        ".rrrrrr.",
        "rrrwkrwk",
        "rrrwkrwk",
        "rrrrrrrr",
        "rrrrrrrr",
        ".rrrrrr.",
        ".kk..kk.");

    public static Sprite Coin { get; } = Draw(
        ".yyyy.",
        "ywyyyo",
        "ywyoyo",
        "yyyoyo",
        "yyyyyo",
        ".oooo.");

    public static Sprite Grass { get; } = Draw(
        "GGGGGGGG",
        "GGgGGGgG",
        "ggbgggbg",
        "bbBbbbBb",
        "BBBBBBBB",
        "BBbBBBBB",
        "BBBBBBbB",
        "BBBBBBBB");

    public static Sprite Earth { get; } = Draw(
        "BBBBBBBB",
        "BbBBBBBB",
        "BBBBBbbB",
        "BBBBBBBB",
        "BBBBBBBB",
        "BBbbBBBB",
        "BBBBBBBb",
        "BBBBBBBB");

    public static Sprite Cloud { get; } = Draw(
        "......wwww......",
        "....wwwwwwww....",
        ".wwwwwwwwwwwww..",
        "wwwwwwwwwwwwwwww",
        ".wwwwwwwwwwwwww.");

    private static Sprite Draw(params string[] rows)
    {
        var image = new Image(rows[0].Length, rows.Length);
        for (var y = 0; y < image.Height; y++)
        {
            for (var x = 0; x < image.Width; x++)
            {
                image.SetPixel(x, y, _palette[rows[y][x]]);
            }
        }

        return new Sprite(new Texture(image, Sampler.NearestClamp));
    }
}
