using System.Text;
using System.Text.RegularExpressions;

namespace Engine.Tiles.Tests;

public class FuzzTests
{
    private static readonly string[] _oddValues =
    [
        "0", "-1", "1", "2", "7", "255", "32767", "-32768", "65536", "2147483647", "-2147483648", "4294967295",
        "1e9", "1e30", "1e99", "0.5", "-0.0", "NaN", "null", "true", "[]", "{}", "\"\"", "\"x\"", "[[1]]", "[{}]",
        "", "..", "map.tmx", "isometric", "hexagonal",
    ];

    [Theory, Fuzzed]
    [InlineData("objects"), InlineData("ldtk"), InlineData("sheet"), InlineData("json"), InlineData("random")]
    [InlineData("xml"), InlineData("csv"), InlineData("gzip"), InlineData("zlib"), InlineData("zstd")]
    public void ADamagedFileLoadsOrIsRefusedByName(string kind)
    {
        var original = Sample(kind);
        var names = original.Names.Where(name => !name.EndsWith(".png", StringComparison.Ordinal)).ToArray();
        var refused = 0;
        for (var seed = 0; seed < Fuzzing.Runs(150); seed++)
        {
            var random = new Random(seed);
            var files = new MemoryAssets();
            original.Files.ToList().ForEach(file => files.With(file.Key, file.Value));
            for (var edits = random.Next(1, 4); edits > 0; edits--)
            {
                var name = names[random.Next(names.Length)];
                files.With(name, Damage(Encoding.UTF8.GetString(files.Files[name]), random));
            }

            var options = new MapOptions { MaxCells = 1 << 20, MaxBytes = 1 << 22, MaxElements = 1 << 16 };
            var error = Record.Exception(
                () => kind == "sheet" ? SpriteSheet.Load(files, "art/hero.json", options) : files.Load(options));
            Assert.True(error is null or MapException, $"Seed {seed}: {error}");
            refused += error is null ? 0 : 1;
        }

        Assert.InRange(refused, 1, Fuzzing.Runs(150) - 1);
    }

    private static MemoryAssets Sample(string kind) => kind switch
    {
        "objects" => TiledTests.WithObjects(),
        "ldtk" => LdtkTests.Project(),
        "sheet" => SpriteSheetTests.Sheet(),
        "random" => new RandomMap(3, "hexagonal").Files,
        "json" => new MemoryAssets().With("sheet.png", Fixtures.PlainSheet().Encode()).With("map.tmj", """
            { "orientation": "staggered", "width": 2, "height": 1, "tilewidth": 8, "tileheight": 8, "infinite": true,
              "tilesets": [{ "firstgid": 1, "tiles": [{ "id": 3, "image": "sheet.png", "x": 1, "width": 8, "animation": [{ "tileid": 3, "duration": 5 }] }] }],
              "properties": [{ "name": "a", "type": "class", "value": { "b": [1, { "type": "object", "value": 1 }] } }],
              "layers": [{ "type": "group", "layers": [
                { "type": "tilelayer", "chunks": [{ "x": -16, "y": 0, "width": 2, "height": 1, "data": [4, 0] }] },
                { "type": "imagelayer", "image": "sheet.png", "transparentcolor": "#ff0000", "repeatx": true },
                { "type": "objectgroup", "objects": [{ "gid": 4, "x": 1 }, { "polyline": [{ "x": 1, "y": 2 }] }, { "text": { "text": "a" } }] }] }] }
            """),
        _ => TiledTests.Layer(TiledTests.Data(kind)),
    };

    private static string Damage(string text, Random random)
    {
        var words = Regex.Matches(
            text, random.Next(2) == 0 ? @"-?\d+(\.\d+)?" : @"[\w.#/]+|""[^""]*""|\[[^\[\]]*\]|\{[^{}]*\}|<[^<>]*/>");
        if (words.Count == 0)
        {
            return text;
        }

        var word = words[random.Next(words.Count)];
        var at = random.Next(text.Length);
        return random.Next(10) switch
        {
            0 => text[..at],
            1 => text.Remove(at, 1).Insert(at, ((char)random.Next(32, 127)).ToString()),
            2 or 3 => text.Remove(word.Index, word.Length).Insert(word.Index, words[random.Next(words.Count)].Value),
            _ => text.Remove(word.Index, word.Length).Insert(word.Index, _oddValues[random.Next(_oddValues.Length)]),
        };
    }
}
