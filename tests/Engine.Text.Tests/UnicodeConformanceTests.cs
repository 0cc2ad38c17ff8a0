namespace Engine.Text.Tests;

public class UnicodeConformanceTests
{
    private readonly Bidi _bidi = new();

    [Fact]
    public void LevelsAndOrderMatchBidiCharacterTest()
    {
        var cases = Records("BidiCharacterTest.txt").Select(line => line.Split(';')).ToList();
        Assert.True(cases.Count > 90_000);
        foreach (var fields in cases)
        {
            var direction = fields[1] == "0"
                ? TextDirection.LeftToRight
                : fields[1] == "1" ? TextDirection.RightToLeft : TextDirection.Auto;
            var (levels, order) = Resolve([.. fields[0].Split(' ').Select(Character)], direction);
            Assert.True($"{_bidi.ParagraphLevel};{levels};{order}" == string.Join(';', fields[2..]), fields[0]);
        }
    }

    [Fact]
    public void LevelsAndOrderMatchBidiTest()
    {
        var samples = Enumerable.Range(0, 0x2100)
            .GroupBy(c => CharacterInfo.Of(c).Bidi)
            .ToDictionary(group => group.Key.ToString(), group => $"{(char)group.First()}");
        TextDirection[] directions = [TextDirection.Auto, TextDirection.LeftToRight, TextDirection.RightToLeft];
        var expected = (Levels: "", Order: "");
        var count = 0;
        foreach (var line in Records("BidiTest.txt"))
        {
            if (line[0] == '@')
            {
                var value = line.Split(':')[1].Trim();
                expected = line[1] == 'L' ? expected with { Levels = value } : expected with { Order = value };
                continue;
            }

            string[] characters = [.. line.Split(';')[0].Split(' ').Select(name => samples[name])];
            foreach (var direction in directions.Where((_, bit) => ((line[^1] - '0') >> bit & 1) != 0))
            {
                Assert.True(Resolve(characters, direction) == expected, line);
                count++;
            }
        }

        Assert.True(count > 700_000);
    }

    [Fact]
    public void BreaksMatchLineBreakTest()
    {
        var cases = Records("auxiliary/LineBreakTest.txt").ToList();
        Assert.True(cases.Count > 7000);
        Assert.All(cases, line =>
        {
            var pairs = line.Split(' ')[..^1]
                .Chunk(2)
                .Select(pair => (Breaks: pair[0] == "÷", Text: Character(pair[1])))
                .ToList();
            var text = string.Concat(pairs.Select(pair => pair.Text));
            var allowed = new bool[text.Length];
            LineBreaks.Find(text, allowed);
            Assert.Equal(pairs.SelectMany(pair => pair.Text.Select((_, i) => i == 0 && pair.Breaks)), allowed);
        });
    }

    private static IEnumerable<string> Records(string file) =>
        File.ReadLines(TestFonts.UnicodeFile(file))
            .Select(line => line.Split('#')[0].Trim())
            .Where(line => line.Length > 0);

    private static string Character(string hex) =>
        Convert.ToInt32(hex, 16) is var code && code < 0x10000 ? $"{(char)code}" : char.ConvertFromUtf32(code);

    private (string Levels, string Order) Resolve(string[] characters, TextDirection direction)
    {
        _bidi.Resolve(string.Concat(characters), direction);
        var shown = new string[characters.Length];
        var kept = new List<int>();
        var levels = new List<byte>();
        var index = 0;
        for (var i = 0; i < characters.Length; index += characters[i++].Length)
        {
            shown[i] = "x";
            if (!Bidi.IsRemoved(CharacterInfo.Of(CharacterInfo.Read(characters[i], 0, out _)).Bidi))
            {
                shown[i] = $"{_bidi.Levels[index]}";
                kept.Add(i);
                levels.Add(_bidi.Levels[index]);
            }
        }

        Bidi.Reorder(kept.AsSpan(), levels.AsSpan());
        return (string.Join(' ', shown), string.Join(' ', kept));
    }
}
