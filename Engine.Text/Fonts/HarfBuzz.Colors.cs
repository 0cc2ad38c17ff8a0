using System.Runtime.InteropServices;

namespace Engine.Text.Fonts;

internal static unsafe partial class HarfBuzz
{
    [LibraryImport(Library)]
    public static partial nint hb_face_reference_table(nint face, uint tag);

    [LibraryImport(Library)]
    public static partial int hb_ot_color_has_layers(nint face);

    [LibraryImport(Library)]
    public static partial int hb_ot_color_has_paint(nint face);

    [LibraryImport(Library)]
    public static partial int hb_ot_color_has_palettes(nint face);

    [LibraryImport(Library)]
    public static partial int hb_ot_color_glyph_has_paint(nint face, int glyph);

    [LibraryImport(Library)]
    public static partial int hb_ot_color_glyph_get_layers(
        nint face, int glyph, int first, int* count, void* layers);

    [LibraryImport(Library)]
    public static partial void hb_font_paint_glyph(
        nint font, int glyph, nint functions, nint data, int palette, uint foreground);

    [LibraryImport(Library)]
    public static partial int hb_color_line_get_color_stops(nint line, int first, int* count, ColorStop* stops);

    [LibraryImport(Library)]
    public static partial int hb_color_line_get_extend(nint line);

    [LibraryImport(Library)]
    public static partial nint hb_paint_funcs_create();

    [LibraryImport(Library)]
    public static partial void hb_paint_funcs_set_push_transform_func(
        nint functions, void* callback, nint user, nint destroy);

    [LibraryImport(Library)]
    public static partial void hb_paint_funcs_set_pop_transform_func(
        nint functions, void* callback, nint user, nint destroy);

    [LibraryImport(Library)]
    public static partial void hb_paint_funcs_set_push_clip_glyph_func(
        nint functions, void* callback, nint user, nint destroy);

    [LibraryImport(Library)]
    public static partial void hb_paint_funcs_set_push_clip_rectangle_func(
        nint functions, void* callback, nint user, nint destroy);

    [LibraryImport(Library)]
    public static partial void hb_paint_funcs_set_pop_clip_func(
        nint functions, void* callback, nint user, nint destroy);

    [LibraryImport(Library)]
    public static partial void hb_paint_funcs_set_color_func(nint functions, void* callback, nint user, nint destroy);

    [LibraryImport(Library)]
    public static partial void hb_paint_funcs_set_linear_gradient_func(
        nint functions, void* callback, nint user, nint destroy);

    [LibraryImport(Library)]
    public static partial void hb_paint_funcs_set_radial_gradient_func(
        nint functions, void* callback, nint user, nint destroy);

    [LibraryImport(Library)]
    public static partial void hb_paint_funcs_set_sweep_gradient_func(
        nint functions, void* callback, nint user, nint destroy);

    [LibraryImport(Library)]
    public static partial void hb_paint_funcs_set_push_group_func(
        nint functions, void* callback, nint user, nint destroy);

    [LibraryImport(Library)]
    public static partial void hb_paint_funcs_set_pop_group_func(
        nint functions, void* callback, nint user, nint destroy);

    public readonly record struct ColorStop(float Offset, int IsForeground, uint Color);
}
