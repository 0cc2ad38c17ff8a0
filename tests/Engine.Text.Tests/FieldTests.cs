using FontStashSharp.Rasterizers.StbTrueTypeSharp;
using static Engine.Text.Tests.TestFonts;

namespace Engine.Text.Tests;

[HotLoops]
public class FieldTests
{
    // Half a step of the byte, and the flattening tolerance.
    private const float Accuracy = 8 / 255f + 1 / 32f;

    private static readonly (int X, int Y)[] Plus =
        [
            (300, 0), (300, 300), (0, 300), (0, 600), (300, 600), (300, 900), (600, 900), (600, 600), (900, 600),
            (900, 300), (600, 300), (600, 0),
        ];

    public static TheoryData<string> Constructions =>
        ["crossing", "reversed", "doubled", "abutting", "buried", "one contour"];

    [Theory]
    [MemberData(nameof(Constructions))]
    public void OverlappingContoursLeaveNoSeams(string construction)
    {
        (int, int)[] upright = Box(300, 0, 600, 900), bar = Box(0, 300, 900, 600);
        (int, int)[][] contours = construction switch
        {
            "crossing" => [upright, bar],
            "reversed" => [[.. upright.Reverse()], [.. bar.Reverse()]],
            "doubled" => [Plus, Plus],
            "abutting" => [upright, Box(0, 300, 300, 600), [.. Box(600, 300, 900, 600).Reverse()]],
            "buried" => [Plus, Box(400, 100, 500, 800)],
            _ => [[.. upright, upright[0], (450, 450), .. bar, bar[0], (450, 450)]],
        };
        var union = Paint(OneGlyph('a', Plus), "a");
        AssertField(Paint(OneGlyph('a', contours), "a"), point => SignedDistance(point, union.Edges), Accuracy);
    }

    [Fact]
    public void RandomTanglesMatchANonzeroRaster()
    {
        var random = new Random(5);
        for (var round = 0; round < 40; round++)
        {
            // A coarse grid makes many edges touch, coincide and cancel.
            var grid = round % 2 == 0 ? 1 : 150;
            var contours = Enumerable.Range(0, 3).Select(_ => Enumerable.Range(0, 5)
                .Select(_ => (random.Next(900 / grid) * grid, random.Next(900 / grid) * grid))
                .ToArray());
            AssertFillWithoutSeams(Paint(OneGlyph('a', [.. contours]), "a"));
        }
    }

    [Fact]
    public void VariableFontOverlapsLeaveNoSeams()
    {
        var font = Installed("Inter", "fonts-inter-variable").WithVariation("wght", 900);
        Assert.All("AtxR&#@4Ø", character => AssertFillWithoutSeams(Paint(font, $"{character}")));
    }

    [Fact]
    public void CubicCurvesGiveTrueDistances()
    {
        // Four cubics of this handle length follow a circle to 0.03%.
        const float radius = 20, handle = 0.5523f;
        var outline = new Outline();
        outline.Reset(new(-32, 32), 1);
        outline.MoveTo(new(radius, 0));
        for (Vector2 from = new(radius, 0), to = new(0, radius);
            outline.Edges.IsEmpty || from.X != radius;
            (from, to) = (to, -from))
        {
            outline.CubicTo(from + to * handle, to + from * handle, to);
        }

        var bytes = new DistanceField().Build(outline, 64, 64, 8, out var stride).ToArray();
        AssertField(
            new(bytes, stride, 64, 64, 8, []), point => radius - Vector2.Distance(point, new(32)), Accuracy + 0.006f);
    }

    [Theory]
    [InlineData(64, 8)]
    [InlineData(23, 3)]
    public void RealGlyphsGiveTrueDistancesAtAnySizeAndPadding(int size, int padding) => Assert.All("g@W%.", character =>
    {
        var field = Paint(DejaVu, $"{character}", new() { GlyphSize = size, Padding = padding });
        Assert.InRange(
            field.Height - 2 * padding - new TextLayout($"{character}", DejaVu, size).InkBounds.Size.Y, 0, 2);
        AssertField(field, point => SignedDistance(point, field.Edges), Accuracy);
    });

    [Fact]
    public void FontStashSharpSourceGivesTheFieldOfTheOutline()
    {
        using var source = new StbTrueTypeSharpLoader(new()).Load(File.ReadAllBytes(DejaVu.ToString()));
        var font = Font.FromSource(source, "stb");
        var em = DejaVu.Ascent + DejaVu.Descent;
        var traced = Paint(font, "g", new() { GlyphSize = 64 });
        var outline = new Outline();
        outline.Reset(traced.TopLeft * em, 64 / em);
        DejaVu.Primary.Trace(new TextLayout("g", DejaVu).Glyphs[0].Id, outline);
        var edges = outline.Edges.ToArray();

        // One pixel of the source's rendering, which is four times as large.
        AssertField(traced, point => SignedDistance(point, edges), 0.25f);
    }

    internal static float Distance(Vector2 point, Edge[] edges)
    {
        var nearest = float.MaxValue;
        foreach (var (from, to) in edges)
        {
            var t = Math.Clamp(Vector2.Dot(point - from, to - from) / Vector2.DistanceSquared(from, to), 0, 1);
            nearest = Math.Min(nearest, Vector2.Distance(point, Vector2.Lerp(from, to, t)));
        }

        return nearest;
    }

    private static bool IsFilled(Vector2 point, Edge[] edges)
    {
        var winding = 0;
        foreach (var (from, to) in edges)
        {
            if (from.Y <= point.Y != to.Y <= point.Y &&
                from.X + (point.Y - from.Y) / (to.Y - from.Y) * (to.X - from.X) > point.X)
            {
                winding += Math.Sign(to.Y - from.Y);
            }
        }

        return winding != 0;
    }

    private static float SignedDistance(Vector2 point, Edge[] edges) =>
        Distance(point, edges) * (IsFilled(point, edges) ? 1 : -1);

    private static Field Paint(Font font, string character, AtlasOptions options = null)
    {
        var atlas = new GlyphAtlas((options ?? new()) with { PageSize = 128 });
        var glyph = atlas[atlas.Reserve(font.Primary, new TextLayout(character, font).Glyphs[0].Id)];
        atlas.Paint();
        var outline = new Outline();
        var topLeft = new Vector2(glyph.Plane.Min.X, glyph.Plane.Max.Y);
        outline.Reset(topLeft, atlas.Options.GlyphSize);
        glyph.Face.Trace(glyph.Id, outline);
        return new(
            atlas.Pages[0].Pixels.ToArray(), 128, glyph.Cell.Width, glyph.Cell.Height, glyph.Padding,
            outline.Edges.ToArray(), topLeft);
    }

    private static void AssertField(Field field, Func<Vector2, float> expected, float tolerance)
    {
        foreach (var (point, distance) in field.Samples())
        {
            var wanted = Math.Clamp(expected(point), -field.Padding, field.Padding);
            Assert.True(Math.Abs(distance - wanted) <= tolerance, $"At {point} the field is {distance}, not {wanted}.");
        }
    }

    // A seam is a small distance with no paper that near: the nearest edges must have paper on one side.
    private static void AssertFillWithoutSeams(Field field)
    {
        var shore = field.Edges.SelectMany(edge =>
        {
            var along = edge.To - edge.From;
            var steps = (int)(along.Length() * 16) + 1;
            var side = Vector2.Normalize(new(-along.Y, along.X)) * 0.0005f;
            return Enumerable.Range(0, steps).Select(i => edge.From + along * ((i + 0.5f) / steps))
                .Where(point => IsFilled(point + side, field.Edges) != IsFilled(point - side, field.Edges));
        }).ToArray();
        AssertField(field, point =>
        {
            var nearest = float.MaxValue;
            foreach (var other in shore)
            {
                nearest = Math.Min(nearest, Vector2.DistanceSquared(point, other));
            }

            // A pixel centre exactly on a buried edge is ambiguous to this raster, so it looks just beside it.
            return MathF.Sqrt(nearest) * (IsFilled(point + new Vector2(0.0007f, 0.0003f), field.Edges) ? 1 : -1);
        }, Accuracy + 1 / 8f);
    }

    private sealed record Field(
        byte[] Bytes, int Stride, int Width, int Height, int Padding, Edge[] Edges, Vector2 TopLeft = default)
    {
        public IEnumerable<(Vector2 Point, float Distance)> Samples() =>
            from y in Enumerable.Range(0, Height)
            from x in Enumerable.Range(0, Width)
            select (new Vector2(x + 0.5f, y + 0.5f), (Bytes[y * Stride + x] / 127.5f - 1) * Padding);
    }
}
