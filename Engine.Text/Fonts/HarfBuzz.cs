using System.Runtime.InteropServices;

namespace Engine.Text.Fonts;

/// <summary>
/// The native library of the HarfBuzzSharp package, called directly: its managed classes do not wrap outlines or
/// glyph closures.
/// </summary>
internal static unsafe partial class HarfBuzz
{
    public const int LeftToRight = 4, RightToLeft = 5;
    public const int CopyMemory = 0;
    public const int BeginsText = 1, EndsText = 2, RemoveIgnorables = 8;

    private const string Library = "libHarfBuzzSharp";

    public static uint Tag(ReadOnlySpan<char> name) => (uint)(name[0] << 24 | name[1] << 16 | name[2] << 8 | name[3]);

    public static string TagName(uint tag) =>
        new([(char)(tag >> 24), (char)(tag >> 16 & 255), (char)(tag >> 8 & 255), (char)(tag & 255)]);

    /// <summary>Empties a set into an array and frees it.</summary>
    public static int[] TakeSet(nint set)
    {
        var members = new int[hb_set_get_population(set)];
        var member = -1;
        for (var i = 0; hb_set_next(set, ref member) != 0; i++)
        {
            members[i] = member;
        }

        hb_set_destroy(set);
        return members;
    }

    [LibraryImport(Library)]
    public static partial nint hb_blob_create(byte* data, int length, int mode, nint user, nint destroy);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial nint hb_blob_create_from_file(string path);

    [LibraryImport(Library), SuppressGCTransition]
    public static partial byte* hb_blob_get_data(nint blob, out int length);

    [LibraryImport(Library)]
    public static partial void hb_blob_destroy(nint blob);

    [LibraryImport(Library)]
    public static partial nint hb_face_create(nint blob, int index);

    [LibraryImport(Library)]
    public static partial void hb_face_destroy(nint face);

    [LibraryImport(Library)]
    public static partial int hb_face_get_upem(nint face);

    [LibraryImport(Library)]
    public static partial int hb_face_get_glyph_count(nint face);

    [LibraryImport(Library)]
    public static partial void hb_face_collect_unicodes(nint face, nint set);

    [LibraryImport(Library)]
    public static partial nint hb_font_create(nint face);

    [LibraryImport(Library)]
    public static partial void hb_font_destroy(nint font);

    [LibraryImport(Library)]
    public static partial void hb_font_set_variation(nint font, uint tag, float value);

    [LibraryImport(Library)]
    public static partial int hb_font_get_h_extents(nint font, FontExtents* extents);

    [LibraryImport(Library)]
    public static partial int hb_font_get_nominal_glyph(nint font, int codePoint, out int glyph);

    [LibraryImport(Library)]
    public static partial int hb_font_get_glyph_extents(nint font, int glyph, GlyphExtents* extents);

    [LibraryImport(Library)]
    public static partial void hb_font_draw_glyph(nint font, int glyph, nint functions, nint data);

    [LibraryImport(Library)]
    public static partial float hb_style_get_value(nint font, uint tag);

    [LibraryImport(Library)]
    public static partial int hb_ot_name_get_utf16(nint face, int name, nint language, ref int length, char* text);

    [LibraryImport(Library)]
    public static partial int hb_ot_var_get_axis_count(nint face);

    [LibraryImport(Library)]
    public static partial int hb_ot_var_get_axis_infos(nint face, int first, ref int count, AxisInfo* axes);

    [LibraryImport(Library)]
    public static partial int hb_ot_color_has_png(nint face);

    [LibraryImport(Library)]
    public static partial nint hb_ot_color_glyph_reference_png(nint font, int glyph);

    [LibraryImport(Library)]
    public static partial void hb_ot_shape_glyphs_closure(
        nint font, nint buffer, Feature* features, int count, nint set);

    [LibraryImport(Library)]
    public static partial nint hb_draw_funcs_create();

    [LibraryImport(Library)]
    public static partial void hb_draw_funcs_set_move_to_func(nint functions, void* callback, nint user, nint destroy);

    [LibraryImport(Library)]
    public static partial void hb_draw_funcs_set_line_to_func(nint functions, void* callback, nint user, nint destroy);

    [LibraryImport(Library)]
    public static partial void hb_draw_funcs_set_quadratic_to_func(
        nint functions, void* callback, nint user, nint destroy);

    [LibraryImport(Library)]
    public static partial void hb_draw_funcs_set_cubic_to_func(nint functions, void* callback, nint user, nint destroy);

    [LibraryImport(Library)]
    public static partial nint hb_buffer_create();

    [LibraryImport(Library)]
    public static partial void hb_buffer_destroy(nint buffer);

    [LibraryImport(Library), SuppressGCTransition]
    public static partial void hb_buffer_clear_contents(nint buffer);

    [LibraryImport(Library)]
    public static partial void hb_buffer_add_utf16(nint buffer, char* text, int textLength, int start, int length);

    [LibraryImport(Library), SuppressGCTransition]
    public static partial void hb_buffer_set_flags(nint buffer, int flags);

    [LibraryImport(Library), SuppressGCTransition]
    public static partial void hb_buffer_set_segment_properties(nint buffer, SegmentProperties* properties);

    [LibraryImport(Library), SuppressGCTransition]
    public static partial GlyphInfo* hb_buffer_get_glyph_infos(nint buffer, int* count);

    [LibraryImport(Library), SuppressGCTransition]
    public static partial GlyphPosition* hb_buffer_get_glyph_positions(nint buffer, int* count);

    [LibraryImport(Library)]
    public static partial void hb_shape(nint font, nint buffer, Feature* features, int count);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int hb_feature_from_string(string text, int length, Feature* feature);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial nint hb_language_from_string(string text, int length);

    [LibraryImport(Library)]
    public static partial int hb_script_get_horizontal_direction(uint script);

    [LibraryImport(Library)]
    public static partial nint hb_unicode_funcs_get_default();

    [LibraryImport(Library), SuppressGCTransition]
    public static partial uint hb_unicode_script(nint functions, int codePoint);

    [LibraryImport(Library), SuppressGCTransition]
    public static partial int hb_unicode_mirroring(nint functions, int codePoint);

    [LibraryImport(Library)]
    public static partial nint hb_set_create();

    [LibraryImport(Library)]
    public static partial void hb_set_destroy(nint set);

    [LibraryImport(Library)]
    public static partial int hb_set_get_population(nint set);

    [LibraryImport(Library)]
    public static partial int hb_set_next(nint set, ref int member);

    public readonly record struct Feature(uint Tag, uint Value, uint Start, uint End);

    public readonly record struct SegmentProperties(
        int Direction, uint Script, nint Language, nint Reserved1 = 0, nint Reserved2 = 0);

    public readonly record struct GlyphInfo(int Id, uint Mask, int Cluster, uint Reserved1, uint Reserved2);

    public readonly record struct GlyphPosition(int AdvanceX, int AdvanceY, int OffsetX, int OffsetY, uint Reserved);

    public readonly record struct GlyphExtents(int Left, int Top, int Width, int Height);

    public readonly record struct AxisInfo(
        int Index, uint Tag, int Name, int Flags, float Min, float Default, float Max, int Reserved);

    [StructLayout(LayoutKind.Sequential, Size = 48)]
    public readonly record struct FontExtents(int Ascender, int Descender, int LineGap);
}
