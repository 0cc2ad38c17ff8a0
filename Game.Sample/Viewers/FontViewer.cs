using System.Globalization;
using System.Text;

namespace Game.Sample.Viewers;

/// <summary>A specimen: the font's name, a line at several sizes and a table of its characters.</summary>
internal static class FontViewer
{
    private const string Pangram = "Sphinx of black quartz, judge my vow";
    private const int Columns = 24, Rows = 8;
    private const float Cell = 50, Margin = 30;

    /// <summary>Also true of formats that cannot be read, so that the error is about the font.</summary>
    public static bool Accepts(string path)
    {
        using var file = File.OpenRead(path);
        Span<byte> start = stackalloc byte[4];
        var signature =
            Encoding.Latin1.GetString(start[..file.ReadAtLeast(start, start.Length, throwOnEndOfStream: false)]);

        // A TGA picture can begin like a TrueType font.
        var extension = Path.GetExtension(path).ToUpperInvariant();
        return (signature is "\0\u0001\0\0" or "OTTO" or "true" or "ttcf" or "wOFF" or "wOF2" && extension != ".TGA") ||
            extension is ".TTF" or ".OTF" or ".TTC" or ".OTC" or ".WOFF" or ".WOFF2" or ".FNT";
    }

    public static void Build(App app, string path)
    {
        var world = app.UseText().World;
        var font = Font.Load(path);
        var all = font.GetCharacters();
        var shown = all.Where(rune =>
            !Rune.IsWhiteSpace(rune) &&
            Rune.GetUnicodeCategory(rune) is not (UnicodeCategory.Control or UnicodeCategory.Format))
            .Take(Columns * Rows)
            .ToArray();
        var page = new Bounds(Vector3.Zero, Vector3.Zero);
        var y = 0f;
        AddLine(new($"{font.Family}: {all.Length} characters") { Size = 26, Color = Color.Orange });
        var sample = Pangram.EnumerateRunes().All(font.Contains) ? Pangram : string.Concat(shown.TakeLast(16));
        foreach (var size in new[] { 14, 24, 40, 60 })
        {
            AddLine(new(sample) { Font = font, Size = size });
        }

        for (var i = 0; i < shown.Length; i++)
        {
            Add(
                new(shown[i].ToString()) { Font = font, Size = 0.7f * Cell },
                new((i % Columns + 0.5f) * Cell, y - (i / Columns + 1) * Cell));
        }

        var extent = page.Max - page.Min + new Vector3(2 * Margin);
        world.Create(
            new Camera(size =>
            {
                var scale = Math.Max(extent.X / size.X, extent.Y / size.Y);
                return Matrix4x4.CreateOrthographic(size.X * scale, size.Y * scale, -1, 1);
            }),
            Transform.At(page.Center));

        void AddLine(Label label)
        {
            label.Layout = new() { VerticalAlignment = VerticalAlignment.Top };
            Add(label, new(0, y));
            y -= label.Measure().Bounds.Size.Y + 8;
        }

        void Add(Label label, Vector2 at)
        {
            var ink = label.Measure().InkBounds;
            page = new(Vector3.Min(page.Min, new(at + ink.Min, 0)), Vector3.Max(page.Max, new(at + ink.Max, 0)));
            world.Create(label, Transform.At(at.X, at.Y));
        }
    }
}
