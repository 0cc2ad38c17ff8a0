using static Engine.Text.Tests.TestFonts;

namespace Engine.Text.Tests;

/// <summary>Writes COLR and CPAL tables. A paint is its own bytes followed by those of what it points to.</summary>
internal static class ColorTables
{
    public const int Red = 0, Green = 1, Blue = 2, Orange = 3, Slate = 4, TextColor = 0xFFFF;

    private const int One = 1 << 14;

    public static (string, byte[]) Palette { get; } = ("CPAL",
    [
        .. Words(0, 5, 1, 5, 0, 14, 0),
        0, 0, 255, 255, 0, 255, 0, 255, 255, 0, 0, 255, 51, 153, 230, 255, 179, 102, 51, 255,
    ]);

    /// <summary>Version 0, for one glyph.</summary>
    public static (string, byte[]) Layers(int glyph, params (int Glyph, int Color)[] layers) => ("COLR",
    [
        .. Words(0, 1, 0, 14, 0, 20, layers.Length, glyph, 0, layers.Length),
        .. layers.SelectMany(layer => Words(layer.Glyph, layer.Color)),
    ]);

    /// <summary>Version 1, with a paint for each glyph from <paramref name="firstGlyph"/> on.</summary>
    public static (string, byte[]) Paints(int firstGlyph, params byte[][] paints)
    {
        int OffsetOf(int number) => 4 + (6 * paints.Length) + paints.Take(number).Sum(paint => paint.Length);
        return ("COLR",
        [
            .. Words(1, 0, 0, 0, 0, 0, 0, 0, 34), .. new byte[16], .. Words(0, paints.Length),
            .. paints.SelectMany((_, i) => Words(firstGlyph + i, 0, OffsetOf(i))), .. paints.SelectMany(paint => paint),
        ]);
    }

    public static byte[] Solid(int color, float alpha = 1) => [2, .. Words(color, (int)(alpha * One))];

    public static byte[] Linear(byte extend, params int[] points) => Parent(4, Words(points), RedToBlue(extend));

    public static byte[] Radial(byte extend, params int[] circles) => Parent(6, Words(circles), RedToBlue(extend));

    public static byte[] Sweep(byte extend, int x, int y, int startDegrees, int endDegrees) =>
        Parent(8, Words(x, y, (startDegrees - 180) * One / 180, (endDegrees - 180) * One / 180), RedToBlue(extend));

    public static byte[] Clipped(int glyph, byte[] paint) => Parent(10, Words(glyph), paint);

    public static byte[] Turned(int degrees, int x, int y, byte[] paint) =>
        Parent(26, Words(degrees * One / 180, x, y), paint);

    public static byte[] Composite(byte mode, byte[] source, byte[] backdrop) =>
        [32, 0, 0, 8, mode, 0, .. Words(8 + source.Length), .. source, .. backdrop];

    private static byte[] Parent(byte format, byte[] fields, byte[] child) =>
        [format, 0, .. Words(4 + fields.Length), .. fields, .. child];

    // Out of order, as a font may have them.
    private static byte[] RedToBlue(byte extend) =>
        [extend, .. Words(3, One, Blue, One, 0, Red, One, One / 2, Green, One)];
}
