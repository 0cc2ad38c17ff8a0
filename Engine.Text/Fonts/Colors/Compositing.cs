namespace Engine.Text.Fonts.Colors;

/// <summary>How a group of paints joins what is under it, numbered as in COLR.</summary>
internal enum CompositeMode
{
    Clear,
    Source,
    Destination,
    SourceOver,
    DestinationOver,
    SourceIn,
    DestinationIn,
    SourceOut,
    DestinationOut,
    SourceAtop,
    DestinationAtop,
    Xor,
    Plus,
    Screen,
    Overlay,
    Darken,
    Lighten,
    ColorDodge,
    ColorBurn,
    HardLight,
    SoftLight,
    Difference,
    Exclusion,
    Multiply,
    Hue,
    Saturation,
    Color,
    Luminosity,
}

/// <summary>The operators and blend modes of the W3C's Compositing and Blending, on premultiplied colours.</summary>
internal static class Compositing
{
    public static Vector4 Apply(CompositeMode mode, Vector4 source, Vector4 backdrop) => mode switch
    {
        CompositeMode.Source => source,
        CompositeMode.Destination => backdrop,
        CompositeMode.SourceOver => source + (backdrop * (1 - source.W)),
        CompositeMode.DestinationOver => backdrop + (source * (1 - backdrop.W)),
        CompositeMode.SourceIn => source * backdrop.W,
        CompositeMode.DestinationIn => backdrop * source.W,
        CompositeMode.SourceOut => source * (1 - backdrop.W),
        CompositeMode.DestinationOut => backdrop * (1 - source.W),
        CompositeMode.SourceAtop => (source * backdrop.W) + (backdrop * (1 - source.W)),
        CompositeMode.DestinationAtop => (backdrop * source.W) + (source * (1 - backdrop.W)),
        CompositeMode.Xor => Apart(source, backdrop),
        CompositeMode.Plus => Vector4.Min(source + backdrop, Vector4.One),

        // COLR asks that a mode which is not known clears.
        _ when mode == CompositeMode.Clear || !Enum.IsDefined(mode) => Vector4.Zero,
        _ => Apart(source, backdrop) + Overlap(mode, source, backdrop),
    };

    private static Vector4 Apart(Vector4 source, Vector4 backdrop) =>
        (source * (1 - backdrop.W)) + (backdrop * (1 - source.W));

    private static Vector4 Overlap(CompositeMode mode, Vector4 source, Vector4 backdrop)
    {
        var alpha = source.W * backdrop.W;
        if (alpha <= 0)
        {
            return Vector4.Zero;
        }

        var over = source.AsVector3() / source.W;
        var under = backdrop.AsVector3() / backdrop.W;
        var mixed = mode switch
        {
            CompositeMode.Hue => WithLuminosity(WithSaturation(over, Saturation(under)), Luminosity(under)),
            CompositeMode.Saturation => WithLuminosity(WithSaturation(under, Saturation(over)), Luminosity(under)),
            CompositeMode.Color => WithLuminosity(over, Luminosity(under)),
            CompositeMode.Luminosity => WithLuminosity(under, Luminosity(over)),
            _ => new(Mix(mode, over.X, under.X), Mix(mode, over.Y, under.Y), Mix(mode, over.Z, under.Z)),
        };
        return new Vector4(mixed, 1) * alpha;
    }

    private static float Mix(CompositeMode mode, float over, float under) => mode switch
    {
        CompositeMode.Screen => over + under - (over * under),
        CompositeMode.Overlay => Mix(CompositeMode.HardLight, under, over),
        CompositeMode.Darken => Math.Min(over, under),
        CompositeMode.Lighten => Math.Max(over, under),
        CompositeMode.ColorDodge => Math.Min(1, under / Math.Max(1 - over, 1e-6f)),
        CompositeMode.ColorBurn => 1 - Math.Min(1, (1 - under) / Math.Max(over, 1e-6f)),
        CompositeMode.HardLight when over <= 0.5f => 2 * over * under,
        CompositeMode.HardLight => Mix(CompositeMode.Screen, (2 * over) - 1, under),
        CompositeMode.SoftLight when over <= 0.5f => under - ((1 - (2 * over)) * under * (1 - under)),
        CompositeMode.SoftLight => float.Lerp(under, Brighten(under), (2 * over) - 1),
        CompositeMode.Difference => Math.Abs(over - under),
        CompositeMode.Exclusion => over + under - (2 * over * under),
        _ => over * under,
    };

    private static float Brighten(float value) => value <= 0.25f
        ? ((((16 * value) - 12) * value) + 4) * value
        : MathF.Sqrt(value);

    private static float Least(Vector3 color) => Math.Min(color.X, Math.Min(color.Y, color.Z));

    private static float Greatest(Vector3 color) => Math.Max(color.X, Math.Max(color.Y, color.Z));

    private static float Saturation(Vector3 color) => Greatest(color) - Least(color);

    private static float Luminosity(Vector3 color) => Vector3.Dot(color, new(0.3f, 0.59f, 0.11f));

    private static Vector3 WithSaturation(Vector3 color, float saturation) =>
        (color - new Vector3(Least(color))) * saturation / Math.Max(Saturation(color), 1e-6f);

    private static Vector3 WithLuminosity(Vector3 color, float luminosity)
    {
        // The colour is drawn towards grey as far as it must be to stay within 0 and 1.
        var tint = color - new Vector3(Luminosity(color));
        var roomBelow = luminosity / Math.Max(-Least(tint), 1e-6f);
        var roomAbove = (1 - luminosity) / Math.Max(Greatest(tint), 1e-6f);
        return new Vector3(luminosity) + (tint * Math.Min(1, Math.Min(roomBelow, roomAbove)));
    }
}
