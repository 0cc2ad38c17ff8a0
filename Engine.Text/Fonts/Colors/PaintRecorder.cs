using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using static Engine.Text.Fonts.HarfBuzz;

namespace Engine.Text.Fonts.Colors;

/// <summary>
/// Receives HarfBuzz's calls as it walks a COLR glyph of either version. They are only noted here, because no exception
/// may pass through native code.
/// </summary>
internal static unsafe class PaintRecorder
{
    private const uint White = uint.MaxValue;

    // In all of a glyph's gradients, which can share one long line many times over.
    private const int MostStops = 65_536;

    private static readonly nint Functions = CreateFunctions();

    [ThreadStatic]
    private static List<Action<GlyphCanvas>>? _steps;

    [ThreadStatic]
    private static bool _usesTextColor;

    [ThreadStatic]
    private static long _stopCount;

    private static List<Action<GlyphCanvas>> Steps => _steps!;

    /// <summary>What to do to a canvas, in font units, to paint the glyph with the font's first palette.</summary>
    /// <param name="font">HarfBuzz's font.</param>
    /// <param name="glyph">The glyph.</param>
    /// <param name="usesTextColor">Whether some of it should have the colour of the text, and is white.</param>
    public static List<Action<GlyphCanvas>> Record(nint font, int glyph, out bool usesTextColor)
    {
        var steps = new List<Action<GlyphCanvas>>();
        _steps = steps;
        _usesTextColor = false;
        _stopCount = 0;
        hb_font_paint_glyph(font, glyph, Functions, 0, palette: 0, White);
        _steps = null;
        usesTextColor = _usesTextColor;
        return _stopCount <= MostStops
            ? steps
            : throw new InvalidDataException($"its gradients have more than {MostStops} stops.");
    }

    private static nint CreateFunctions()
    {
        delegate* unmanaged[Cdecl]<nint, nint, float, float, float, float, float, float, nint, void>
            pushTransform = &PushTransform;
        delegate* unmanaged[Cdecl]<nint, nint, nint, void> popTransform = &PopTransform;
        delegate* unmanaged[Cdecl]<nint, nint, int, nint, nint, void> clipToGlyph = &ClipToGlyph;
        delegate* unmanaged[Cdecl]<nint, nint, float, float, float, float, nint, void> clipToBox = &ClipToBox;
        delegate* unmanaged[Cdecl]<nint, nint, nint, void> popClip = &PopClip;
        delegate* unmanaged[Cdecl]<nint, nint, int, uint, nint, void> solid = &Solid;
        delegate* unmanaged[Cdecl]<nint, nint, nint, float, float, float, float, float, float, nint, void>
            linear = &Linear;
        delegate* unmanaged[Cdecl]<nint, nint, nint, float, float, float, float, float, float, nint, void>
            radial = &Radial;
        delegate* unmanaged[Cdecl]<nint, nint, nint, float, float, float, float, nint, void> sweep = &Sweep;
        delegate* unmanaged[Cdecl]<nint, nint, nint, void> pushGroup = &PushGroup;
        delegate* unmanaged[Cdecl]<nint, nint, int, nint, void> popGroup = &PopGroup;

        var functions = hb_paint_funcs_create();
        hb_paint_funcs_set_push_transform_func(functions, pushTransform, 0, 0);
        hb_paint_funcs_set_pop_transform_func(functions, popTransform, 0, 0);
        hb_paint_funcs_set_push_clip_glyph_func(functions, clipToGlyph, 0, 0);
        hb_paint_funcs_set_push_clip_rectangle_func(functions, clipToBox, 0, 0);
        hb_paint_funcs_set_pop_clip_func(functions, popClip, 0, 0);
        hb_paint_funcs_set_color_func(functions, solid, 0, 0);
        hb_paint_funcs_set_linear_gradient_func(functions, linear, 0, 0);
        hb_paint_funcs_set_radial_gradient_func(functions, radial, 0, 0);
        hb_paint_funcs_set_sweep_gradient_func(functions, sweep, 0, 0);
        hb_paint_funcs_set_push_group_func(functions, pushGroup, 0, 0);
        hb_paint_funcs_set_pop_group_func(functions, popGroup, 0, 0);
        return functions;
    }

    // HarfBuzz packs blue, green, red and alpha, from the top.
    private static Vector4 ReadColor(int isForeground, uint packed)
    {
        _usesTextColor |= isForeground != 0;
        var opaque = new Vector4((byte)(packed >> 8), (byte)(packed >> 16), (byte)(packed >> 24), 255) / 255;
        return opaque * ((byte)packed / 255f);
    }

    private static Gradient ReadGradient(nint line)
    {
        var count = hb_color_line_get_color_stops(line, 0, null, null);
        _stopCount += count;
        count = _stopCount <= MostStops ? count : 0;
        var stops = new ColorStop[count];
        fixed (ColorStop* pointer = stops)
        {
            _ = hb_color_line_get_color_stops(line, 0, &count, pointer);
        }

        var read = Array.ConvertAll(
            stops, stop => new GradientStop(stop.Offset, ReadColor(stop.IsForeground, stop.Color)));
        return new(read, (GradientExtend)hb_color_line_get_extend(line));
    }

    [UnmanagedCallersOnly(CallConvs = [typeof(CallConvCdecl)])]
    private static void PushTransform(
        nint functions, nint data, float xx, float yx, float xy, float yy, float x, float y, nint user) =>
        Steps.Add(canvas => canvas.PushTransform(new(xx, yx, xy, yy, x, y)));

    [UnmanagedCallersOnly(CallConvs = [typeof(CallConvCdecl)])]
    private static void PopTransform(nint functions, nint data, nint user) =>
        Steps.Add(canvas => canvas.PopTransform());

    [UnmanagedCallersOnly(CallConvs = [typeof(CallConvCdecl)])]
    private static void ClipToGlyph(nint functions, nint data, int glyph, nint font, nint user) =>
        Steps.Add(canvas => canvas.PushClip(glyph));

    [UnmanagedCallersOnly(CallConvs = [typeof(CallConvCdecl)])]
    private static void ClipToBox(
        nint functions, nint data, float left, float bottom, float right, float top, nint user) =>
        Steps.Add(canvas => canvas.PushClip(new(left, bottom), new(right, top)));

    [UnmanagedCallersOnly(CallConvs = [typeof(CallConvCdecl)])]
    private static void PopClip(nint functions, nint data, nint user) => Steps.Add(canvas => canvas.PopClip());

    [UnmanagedCallersOnly(CallConvs = [typeof(CallConvCdecl)])]
    private static void Solid(nint functions, nint data, int isForeground, uint packed, nint user)
    {
        var color = ReadColor(isForeground, packed);
        Steps.Add(canvas => canvas.Fill(_ => color));
    }

    [UnmanagedCallersOnly(CallConvs = [typeof(CallConvCdecl)])]
    private static void Linear(
        nint functions, nint data, nint line, float x0, float y0, float x1, float y1, float x2, float y2, nint user)
    {
        var paint = ReadGradient(line).Linear(new(x0, y0), new(x1, y1), new(x2, y2));
        Steps.Add(canvas => canvas.Fill(paint));
    }

    [UnmanagedCallersOnly(CallConvs = [typeof(CallConvCdecl)])]
    private static void Radial(
        nint functions, nint data, nint line, float x0, float y0, float r0, float x1, float y1, float r1, nint user)
    {
        var paint = ReadGradient(line).Radial(new(x0, y0), r0, new(x1, y1), r1);
        Steps.Add(canvas => canvas.Fill(paint));
    }

    [UnmanagedCallersOnly(CallConvs = [typeof(CallConvCdecl)])]
    private static void Sweep(nint functions, nint data, nint line, float x, float y, float start, float end, nint user)
    {
        var paint = ReadGradient(line).Sweep(new(x, y), start, end);
        Steps.Add(canvas => canvas.Fill(paint));
    }

    [UnmanagedCallersOnly(CallConvs = [typeof(CallConvCdecl)])]
    private static void PushGroup(nint functions, nint data, nint user) => Steps.Add(canvas => canvas.PushGroup());

    [UnmanagedCallersOnly(CallConvs = [typeof(CallConvCdecl)])]
    private static void PopGroup(nint functions, nint data, int mode, nint user) =>
        Steps.Add(canvas => canvas.PopGroup((CompositeMode)mode));
}
