using Benchmarks.Peers;
using Benchmarks.Scenes;
using Benchmarks.Scoreboard;
using FontStashSharp;
using Microsoft.Xna.Framework.Graphics;
using static StbTrueTypeSharp.StbTrueType;
using Xna = Microsoft.Xna.Framework;

namespace Benchmarks.Rows;

internal static class TextRows
{
    private const int GlyphSize = 64, Padding = 8;

    private static readonly string _ascii = string.Concat(Enumerable.Range(' ', 95).Select(code => (char)code));

    public static Row[] All =>
    [
        new("text.atlas", 0.02, Atlas),
        Labels("text.static", 0.02, changes: false),
        Labels("text.changing", 0.35, changes: true),
    ];

    private static (Font Font, byte[] File) DejaVu()
    {
        try
        {
            var font = Font.FromSystem("DejaVu Sans");
            return (font, File.ReadAllBytes(font.ToString()));
        }
        catch (FileNotFoundException)
        {
            throw new MissingPeerException("DejaVu Sans was not found: sudo apt install fonts-dejavu-core");
        }
    }

    private static Measurement Atlas()
    {
        var (font, file) = DejaVu();
        using var peer = CreateFont(file, 0);
        var options = new AtlasOptions { GlyphSize = GlyphSize, Padding = Padding };
        var plain = new LayoutOptions { Features = "-liga -ccmp" };
        GlyphAtlas Ours() => GlyphAtlas.CreateStatic(font, _ascii, options, plain);

        // Ours also holds the missing-glyph sign, which is about a hundredth more ink.
        var inside = 0;
        StbFields(peer, field => inside += Inside(field));
        RequireNear("The texels inside glyphs", Ours().Pages.Sum(page => Inside(page.Pixels)), inside, 0.03);
        return Timing.Compare(new(() => Ours()), new(() => StbFields(peer, null)));

        static int Inside(ReadOnlySpan<byte> field) => field.ToArray().Count(value => value >= 128);
    }

    private static unsafe void StbFields(stbtt_fontinfo font, Action<ReadOnlySpan<byte>>? use)
    {
        var scale = stbtt_ScaleForMappingEmToPixels(font, GlyphSize);
        foreach (var character in _ascii)
        {
            int width = 0, height = 0, left, top;
            var field = stbtt_GetCodepointSDF(
                font, scale, character, Padding, 128, 128f / Padding, &width, &height, &left, &top);
            use?.Invoke(new(field, width * height));
            stbtt_FreeSDF(field, null);
        }
    }

    private static Row Labels(string name, double limit, bool changes) =>
        new(name, limit, () => Labels(changes, verifies: false)!)
        {
            NeedsDisplay = true,
            Verify = () => Labels(changes, verifies: true),
        };

    private static Measurement? Labels(bool changes, bool verifies)
    {
        var (font, file) = DejaVu();
        using var renderer = new Renderer(LabelBoard.Width, LabelBoard.Height);
        using var world = new World().UseText();
        using var peer = new MonoGameHost(LabelBoard.Width, LabelBoard.Height);

        // FontStashSharp sizes text from ascent to descent, not by the em.
        var baseline = StashLabels(peer, file, LabelBoard.Size * (font.Ascent + font.Descent), changes);
        var board = new LabelBoard();
        var ours = EngineLabels(renderer, world, font, board, changes);
        if (!verifies)
        {
            return Timing.Compare(ours, baseline);
        }

        Array.ForEach([ours, ours, baseline, baseline], side => side.Milliseconds());
        var picture = renderer.ReadScreen();
        var expected = peer.ReadScreen();
        for (var label = 0; label < LabelBoard.Count; label++)
        {
            // The sides rasterise and round advances differently, so it is the amount of ink in each label that is
            // compared.
            RequireNear($"The ink of label {label}", InkOf(picture, label), InkOf(expected, label), 0.05);
        }

        // One text has much the same ink as another, so each frame is also compared with a world that never had
        // another.
        Image Fresh()
        {
            using var fresh = new World().UseText();
            return EngineLabels(renderer, fresh, font, board, changes: false).Then(renderer.ReadScreen)();
        }

        Same.Pictures(changes ? 2 : 1, ours.Then(renderer.ReadScreen), Fresh, allowedPixels: 0);
        return null;
    }

    private static Side EngineLabels(Renderer renderer, World world, Font font, LabelBoard board, bool changes)
    {
        var camera = Camera.Orthographic(LabelBoard.Height);
        camera.Background = Color.Black;
        world.Create(camera, Transform.At(LabelBoard.Width / 2, -LabelBoard.Height / 2));
        var layout = new LayoutOptions { VerticalAlignment = VerticalAlignment.Top };
        Entity[] labels =
        [
            .. board.Texts.Select((text, i) => world.Create(
                new Label(text) { Font = font, Size = LabelBoard.Size, Layout = layout },
                Transform.At(LabelBoard.PlaceOf(i).X, -LabelBoard.PlaceOf(i).Y))),
        ];
        Action<int> update = label => labels[label].Get<Label>().Text = board.Texts[label];
        return new(() =>
        {
            if (changes)
            {
                board.Rewrite(update);
            }

            renderer.Draw(world);
            renderer.Wait();
        });
    }

    private static Side StashLabels(MonoGameHost peer, byte[] file, float size, bool changes)
    {
        var board = new LabelBoard();
        var fonts = new FontSystem();
        fonts.AddFont(file);
        var font = fonts.GetFont(size);
        var batch = peer.Invoke(() => new SpriteBatch(peer.Device, LabelBoard.Count * 21));
        return peer.Frame(() =>
        {
            if (changes)
            {
                board.Rewrite();
            }

            batch.Begin();
            for (var i = 0; i < LabelBoard.Count; i++)
            {
                batch.DrawString(font, board.Texts[i], LabelBoard.PlaceOf(i), Xna.Color.White);
            }

            batch.End();
        });
    }

    private static double InkOf(Image picture, int label)
    {
        var corner = LabelBoard.PlaceOf(label) - new Vector2(2);
        return Enumerable.Range(0, LabelBoard.CellWidth * LabelBoard.CellHeight)
            .Sum(i => picture.GetPixel(
                (int)corner.X + (i % LabelBoard.CellWidth), (int)corner.Y + (i / LabelBoard.CellWidth)).R);
    }

    private static void RequireNear(string what, double ours, double baseline, double share)
    {
        if (!(Math.Abs((ours / baseline) - 1) <= share))
        {
            throw new MismatchException($"{what}: ours is {ours} and the baseline's {baseline}.");
        }
    }
}
