using static Game.Sample.Game.Sounds.Synth;

namespace Game.Sample.Examples.Platformer;

/// <summary>
/// Stands in for the game's assets folder: it has the map, and paints the pictures when they are asked for.
/// </summary>
internal sealed class PlatformerArt : AssetSource
{
    private const int Cell = 16;
    private const int BackdropWidth = 384;
    private const int BackdropHeight = 240;

    private static readonly Color _ink = Rgb(0x3A2440);
    private static readonly Color _grass = Rgb(0x5DBB46);
    private static readonly Color _leaf = Rgb(0x2F8F4E);
    private static readonly Color _gold = Rgb(0xFFD23F);

    private static readonly string[] _fox =
    [
        "....#.....#.....",
        "...#o#...#o#....",
        "...#oo###oo#....",
        "...#ooooooo#....",
        "...#ooo#oo#o#...",
        "...#ooo#oo#o##..",
        ".#.#oowwwwwww#..",
        "#w#.#owwwwww#...",
        "#wo#.#bbbbb#....",
        "#ooo#bbbbbbb#...",
        ".#oooooowwo#....",
        "..##ooowwwo#....",
        "....#oooooo#....",
    ];

    // Standing, and two strides.
    private static readonly string[][] _legs =
    [
        ["....#oo##oo#....", "....#oo##oo#....", "....########...."],
        ["...#ooo##ooo#...", "..#oo##..#ooo#..", "..###.....####.."],
        [".....#oooo#.....", ".....#oooo#.....", "......####......"],
    ];

    private readonly Dictionary<string, Func<Image>> _pictures = new()
    {
        ["tiles.png"] = () => Paint(14 * Cell, Cell, (x, y) => Tile(x / Cell, x % Cell, y)),
        ["things.png"] = () => Paint(10 * Cell, Cell, (x, y) => Thing(x / Cell, x % Cell, y)),
        ["sky.png"] = () => Paint(BackdropWidth, BackdropHeight, Sky),
        ["mountains.png"] = () => Paint(BackdropWidth, BackdropHeight, Mountains),
        ["hills.png"] = () => Paint(BackdropWidth, BackdropHeight, Hills),
    };

    public override IEnumerable<string> Names => _pictures.Keys.Append("level.tmx");

    private static Color Clear => new(0, 0, 0, 0);

    /// <summary>Makes this the source of the pictures and the map, and names the sounds.</summary>
    public static void AddTo(AssetLibrary assets)
    {
        assets.Source = new PlatformerArt();
        assets.TextureSampler = Sampler.NearestClamp;
        assets.GeneratesMipmaps = false;
        assets.Add("jump", Make(0.16, time => 0.2 * Bright(Slide(time, 260, 720, 0.08), 0.2) * Decay(time, 0.1)));
        assets.Add("coin", Tune(0.06, 83, 88));
        assets.Add("fanfare", Tune(0.1, 72, 76, 79, 84));
        assets.Add("splash", Tune(0.09, 55, 50, 43));
    }

    protected override bool Contains(string name) => Names.Contains(name);

    protected override byte[] Read(string name) => _pictures.TryGetValue(name, out var paint)
        ? paint().Encode(ImageFileFormat.Png)
        : Embedded(typeof(PlatformerArt).Assembly).ReadBytes(name);

    private static Color Rgb(int rgb) => new((rgb >> 16) / 255f, ((rgb >> 8) & 255) / 255f, (rgb & 255) / 255f);

    private static int Speckle(int x, int y) =>
        (int)(((uint)((x * 73) + (y * 151) + (x * y * 31)) * 2654435761u) >> 28);

    private static float Wave(int x, int turns, float phase = 0) =>
        MathF.Sin((x * turns * MathF.Tau / BackdropWidth) + phase);

    private static Image Paint(int width, int height, Func<int, int, Color> colorAt)
    {
        var image = new Image(width, height);
        for (var y = 0; y < height; y++)
        {
            for (var x = 0; x < width; x++)
            {
                image.SetPixel(x, y, colorAt(x, y));
            }
        }

        return image;
    }

    private static Color Tile(int number, int x, int y) => number switch
    {
        0 => Earth(x, y, depth: y),
        1 => Earth(x, y, depth: Cell),
        2 => Plank(x, y),
        3 => Earth(x, y, depth: y + x - 15),
        4 => Earth(x, y, depth: y - x),
        5 or 6 => Water(y - 3 - (((x + (4 * number)) / 4) % 2)),
        7 => Water(Cell),
        8 when IsWithin(x, y, 5, 14, 5) || IsWithin(x, y, 10, 13, 5.5f) => Speckle(x, y) < 4 ? _grass : _leaf,
        9 when IsWithin(x, y, 7, 9, 2.3f) => x == 7 && y == 9 ? _gold : Rgb(0xFF7EB6),
        9 when x == 7 && y > 10 => _leaf,
        10 when x % 3 == 1 && y > 11 + (Speckle(x, 0) % 4) => _grass,
        11 => Earth(x, y, depth: y + x + 1),
        12 => Earth(x, y, depth: y + 16 - x),
        13 => IsWithin(x, 2 * y, 8, 16, 5) ? Rgb(y < 8 ? 0xB5A597 : 0x8C7B70) : Earth(x, y, depth: Cell),
        _ => Clear,
    };

    private static bool IsWithin(int x, int y, float centerX, float centerY, float radius) =>
        Vector2.Distance(new(x, y), new(centerX, centerY)) <= radius;

    private static Color Earth(int x, int y, int depth) => (depth - (depth > 2 ? Speckle(x, 0) % 2 : 0)) switch
    {
        < 0 => Clear,
        0 => Rgb(0xA4E65C),
        < 4 => _grass,
        4 => _leaf,
        5 => Rgb(0x6B4030),
        _ => Rgb(Speckle(x, y) switch { 0 => 0x7A4A35, 1 => 0xA8714D, _ => 0x93603F }),
    };

    private static Color Plank(int x, int y) => y switch
    {
        0 => Rgb(0xF0C078),
        < 4 => Rgb(x == 0 ? 0x8A5530 : 0xC98A4B),
        4 => Rgb(0x6B4030),
        _ => Clear,
    };

    private static Color Water(int depth) => depth switch
    {
        < 0 => Clear,
        0 => Color.White,
        _ => Rgb(0x2E86DE) with { A = 0.85f },
    };

    // Three of the fox, four of a turning coin, two of a flag, and the lift.
    private static Color Thing(int number, int x, int y) => number switch
    {
        < 3 => FoxColor(y < _fox.Length ? _fox[y][x] : _legs[number][y - _fox.Length][x]),
        < 7 => CoinColor(new((x - 7.5f) / (5.5f - (2 * (2 - Math.Abs(number - 5)))), (y - 7.5f) / 5.5f)),
        < 9 when x is 3 or 4 => _ink,
        < 9 => x > 4 && Math.Abs(y - 4 - (x / 5 % 2 * (number - 7))) < 4.5f - ((x - 4) * 0.4f) ? Color.White : Clear,
        _ => y is >= 5 and < 11 ? Rgb(y == 5 ? 0xD9E2EC : 0x829AB1) : Clear,
    };

    private static Color FoxColor(char letter) => letter switch
    {
        '#' => _ink,
        'o' => Rgb(0xF5822D),
        'w' => Rgb(0xFFF4E0),
        'b' => Rgb(0x3D7BE0),
        _ => Clear,
    };

    private static Color CoinColor(Vector2 at) => at.Length() switch
    {
        > 1 => Clear,
        > 0.72f => Rgb(0xC77D12),
        _ => at.X + at.Y < -0.4f ? Rgb(0xFFF6B8) : _gold,
    };

    private static Color Sky(int x, int y)
    {
        foreach (var (cloudX, cloudY) in (ReadOnlySpan<(int, int)>)[(60, 50), (190, 28), (300, 68)])
        {
            var isPuff = IsWithin(x, y, cloudX, cloudY - 4, 14) || IsWithin(x, y, cloudX - 18, cloudY + 2, 10)
                || IsWithin(x, y, cloudX + 19, cloudY + 1, 11);
            if (isPuff && y < cloudY + 7)
            {
                return y < cloudY + 4 ? Color.White : Rgb(0xDCEEFB);
            }
        }

        return Color.Lerp(Rgb(0x8FD3F4), Rgb(0xFDF0D5), y / 12 * 12 / 200f);
    }

    private static Color Mountains(int x, int y)
    {
        var ridge = 62 + (42 * MathF.Abs(MathF.Asin(Wave(x, 1, 0.4f)))) + (9 * MathF.Asin(Wave(x, 5)));
        var isSnow = y < 88 + (3 * Wave(x, 24));
        return y < ridge
            ? Clear
            : Color.Lerp(Rgb(isSnow ? 0xF4F9FF : 0x8FA9D6), Rgb(0xC9E4EE), Math.Clamp((y - 95) / 10 / 8f, 0, 1));
    }

    private static Color Hills(int x, int y)
    {
        var near = 168 + (12 * Wave(x, 3, 2)) + (4 * Wave(x, 7));
        var far = 142 + (14 * Wave(x, 2)) - (4 * MathF.Abs(Wave(x, 16)));
        return y < Math.Min(near, far) ? Clear : Rgb(y < near ? 0x8FCFA6 : 0x6DB894);
    }
}
