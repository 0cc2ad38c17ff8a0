using System.Globalization;
using System.Xml.Linq;

namespace Engine.Text.Tests;

/// <summary>
/// Unicode's text-rendering-tests: each case gives a string's glyph outlines and positions at 1000 units per em.
/// </summary>
public class CorpusTests
{
    private static readonly XNamespace Test = "https://github.com/OpenType/fonttest";
    private static readonly XNamespace Link = "http://www.w3.org/1999/xlink";

    [Fact]
    public void GlyphsAndPositionsMatchEveryCase()
    {
        var root = TestData.Find("corpus/text");
        var cases = Directory.GetFiles(Path.Combine(root, "testcases"))
            .SelectMany(file => XDocument.Load(file).Descendants("td"))
            .Where(cell => cell.Attribute(Test + "render") is not null)
            .ToList();
        Assert.Equal(113, cases.Count);
        var failures = cases.Select(cell => (Id: cell.Attribute(Test + "id").Value, Fault: Compare(cell, root)))
            .Where(result => result.Fault is not null)
            .ToList();
        Assert.True(failures.Count == 0, string.Join('\n', failures));
    }

    private static string Compare(XElement cell, string root)
    {
        var layout = new TextLayout(
            cell.Attribute(Test + "render").Value,
            Font.Load(Path.Combine(root, "fonts", cell.Attribute(Test + "font").Value)),
            1000);
        var uses = cell.Descendants("use").ToList();
        if (uses.Count != layout.Glyphs.Length)
        {
            return $"{layout.Glyphs.Length} glyphs, not {uses.Count}";
        }

        for (var i = 0; i < uses.Count; i++)
        {
            var glyph = layout.Glyphs[i];
            var position = new Vector2((float)uses[i].Attribute("x"), (float)uses[i].Attribute("y"));
            if (Math.Abs(position.X - glyph.Position.X) > 1 || Math.Abs(position.Y - glyph.Position.Y) > 1)
            {
                return $"glyph {i} is at {glyph.Position}, not {position}";
            }

            var symbol = cell.Descendants("symbol").First(element =>
                "#" + element.Attribute("id").Value == uses[i].Attribute(Link + "href").Value);
            Outline expected = Parse(symbol.Element("path").Attribute("d").Value), actual = new();
            actual.Reset(default, 1000);
            layout.FaceOf(glyph).Trace(glyph.Id, actual);

            // The cases' coordinates are cut to whole units, after rounding to 1/64.
            if (Math.Max(Farthest(expected, actual), Farthest(actual, expected)) is > 1.6f and var gap)
            {
                return $"glyph {i} ({glyph.Id}) strays {gap} from its outline";
            }
        }

        var advance = Number(cell.Element("svg").Attribute("viewBox").Value.Split(' ')[2]);
        return Math.Abs(advance - layout.Bounds.Size.X) > 1
            ? $"the advance is {layout.Bounds.Size.X}, not {advance}"
            : null;
    }

    private static float Number(string text) => float.Parse(text, CultureInfo.InvariantCulture);

    private static float Farthest(Outline from, Outline to)
    {
        var edges = to.Edges.ToArray();
        return from.Edges.ToArray().Select(edge => FieldTests.Distance(edge.To, edges)).DefaultIfEmpty().Max();
    }

    private static Outline Parse(string path)
    {
        var outline = new Outline();
        outline.Reset(default, 1);
        var words = new Queue<string>(path.Split(' ', StringSplitOptions.RemoveEmptyEntries));
        Vector2 start = default;
        while (words.TryDequeue(out var word))
        {
            switch (word[0])
            {
                case 'M':
                    outline.MoveTo(start = Point(word[1..]));
                    break;
                case 'Q':
                    outline.QuadraticTo(Point(word[1..]), Point(words.Dequeue()));
                    break;
                case 'C':
                    outline.CubicTo(Point(word[1..]), Point(words.Dequeue()), Point(words.Dequeue()));
                    break;
                default:
                    outline.LineTo(word == "Z" ? start : Point(word[1..]));
                    break;
            }
        }

        return outline;

        static Vector2 Point(string text) => new(Number(text.Split(',')[0]), Number(text.Split(',')[1]));
    }
}
