using System.Runtime.InteropServices;
using Engine.Text.Fonts.Web;
using static Engine.Text.Fonts.HarfBuzz;

namespace Engine.Text.Fonts;

/// <summary>A TrueType or OpenType font at one point of its variation space, read by HarfBuzz.</summary>
internal sealed unsafe partial class OpenTypeFace : Typeface
{
    private const int FamilyName = 1, FullName = 4, TypographicFamilyName = 16;

    [ThreadStatic]
    private static Handle? _buffer;

    private readonly Handle _face, _font;
    private readonly (uint Tag, float Value)[] _variations;
    private readonly float _emsPerUnit;
    private readonly int _glyphCount;
    private CachedInk[]? _ink;

    private OpenTypeFace(Handle face, string name, (uint Tag, float Value)[] variations)
        : base(name)
    {
        _face = face;
        _variations = variations;
        _font = new(hb_font_create(face.Value), &hb_font_destroy);
        foreach (var (tag, value) in variations)
        {
            hb_font_set_variation(_font.Value, tag, value);
        }

        _emsPerUnit = 1f / hb_face_get_upem(face.Value);
        _glyphCount = hb_face_get_glyph_count(face.Value);
        FontExtents extents = default;
        _ = hb_font_get_h_extents(_font.Value, &extents);
        (Ascent, Descent) = extents.Ascender > extents.Descender
            ? (extents.Ascender * _emsPerUnit, -extents.Descender * _emsPerUnit)
            : (0.8f, 0.2f);
        LineHeight = Ascent + Descent + Math.Max(extents.LineGap, 0) * _emsPerUnit;
        var hasColorTable = hb_ot_color_has_layers(face.Value) != 0 || hb_ot_color_has_paint(face.Value) != 0;
        _hasLayers = hasColorTable && hb_ot_color_has_palettes(face.Value) != 0;
        _hasPngs = hb_ot_color_has_png(face.Value) != 0;
        HasColor = _hasLayers || _hasPngs;
    }

    public override string Family => Names.FirstOrDefault(Name);

    /// <summary>The names that it answers to, the most general first.</summary>
    public string[] Names =>
        field ??=
        [
            .. new[] { TypographicFamilyName, FamilyName, FullName }.Select(ReadName).Where(name => name.Length > 0),
        ];

    public override int MissingGlyph => 0;

    /// <summary>
    /// Whether it may stand in for other fonts. A last-resort font has a box for every character, and Apple's families
    /// that start with a dot are the system's own.
    /// </summary>
    public bool IsFitForFallback
    {
        get
        {
            const int FlagsOffset = 16, LastResortFlag = 0x40;
            var family = Family.Replace(" ", "", StringComparison.Ordinal);
            var isFlagged =
                (ReadTableStart("head", FlagsOffset + 1).ElementAtOrDefault(FlagsOffset) & LastResortFlag) != 0;
            return !isFlagged && !family.StartsWith('.')
                && !family.StartsWith("LastResort", StringComparison.OrdinalIgnoreCase);
        }
    }

    public FontAxis[] Axes
    {
        get
        {
            var count = hb_ot_var_get_axis_count(_face.Value);
            var axes = new AxisInfo[count];
            fixed (AxisInfo* pointer = axes)
            {
                _ = hb_ot_var_get_axis_infos(_face.Value, 0, ref count, pointer);
            }

            GC.KeepAlive(this);
            return Array.ConvertAll(axes, axis => new FontAxis(TagName(axis.Tag), axis.Min, axis.Default, axis.Max));
        }
    }

    public static OpenTypeFace Create(ReadOnlySpan<byte> file, string name, int index)
    {
        file = WebFont.Unwrap(file, name);
        file = FontRepairs.Apply(file, FontFile.Check(file, name, index));
        fixed (byte* bytes = file)
        {
            var blob = hb_blob_create(bytes, file.Length, CopyMemory, 0, 0);
            var face = new OpenTypeFace(new(hb_face_create(blob, index), &hb_face_destroy), name, []);
            hb_blob_destroy(blob);
            return face._glyphCount > 0
                ? face.WarnOfLostColors()
                : throw new InvalidDataException($"The font '{name}' is damaged: it has no glyphs.");
        }
    }

    /// <summary>The fonts of an installed file, which is mapped so that only the parts in use are read.</summary>
    public static OpenTypeFace[] Map(string path)
    {
        var blob = hb_blob_create_from_file(path);
        try
        {
            var file = new ReadOnlySpan<byte>(hb_blob_get_data(blob, out var length), length);
            var faces = new OpenTypeFace[FontFile.CountFaces(file, path)];
            for (var i = 0; i < faces.Length; i++)
            {
                _ = FontFile.Check(file, path, i);
                faces[i] = new(new(hb_face_create(blob, i), &hb_face_destroy), path, []);
            }

            return faces;
        }
        finally
        {
            hb_blob_destroy(blob);
        }
    }

    public OpenTypeFace WithVariation(string axis, float value) =>
        new(_face, Name, [.. _variations, (Tag(axis), value)]);

    /// <summary>Its weight (wght), width (wdth) or italic flag (ital).</summary>
    public float GetStyle(string tag) => Alive(hb_style_get_value(_font.Value, Tag(tag)));

    public override bool Contains(int codePoint) =>
        Alive(hb_font_get_nominal_glyph(_font.Value, codePoint, out _) != 0);

    public override int[] GetCodePoints()
    {
        var set = hb_set_create();
        hb_face_collect_unicodes(_face.Value, set);
        return Alive(TakeSet(set));
    }

    public override void Shape(
        ReadOnlySpan<char> text, int start, int length, in ShapeSettings settings, List<ShapedGlyph> glyphs)
    {
        var buffer = Fill(text, start, length, settings);
        fixed (Feature* features = settings.Features)
        {
            hb_shape(_font.Value, buffer, features, settings.Features.Length);
        }

        int count, first = glyphs.Count;
        var infos = hb_buffer_get_glyph_infos(buffer, &count);
        var positions = hb_buffer_get_glyph_positions(buffer, null);
        CollectionsMarshal.SetCount(glyphs, first + count);
        var shaped = CollectionsMarshal.AsSpan(glyphs)[first..];
        var scale = _emsPerUnit;
        for (var i = 0; i < shaped.Length; i++)
        {
            // A damaged font can name a glyph that it does not have.
            var id = (uint)infos[i].Id < (uint)_glyphCount ? infos[i].Id : 0;
            shaped[i] = new(
                id,
                infos[i].Cluster,
                positions[i].AdvanceX * scale,
                new(positions[i].OffsetX * scale, positions[i].OffsetY * scale));
        }

        GC.KeepAlive(this);
    }

    public override int[] GetReachableGlyphs(ReadOnlySpan<char> characters, in ShapeSettings settings)
    {
        var set = hb_set_create();
        fixed (Feature* features = settings.Features)
        {
            hb_ot_shape_glyphs_closure(
                _font.Value, Fill(characters, 0, characters.Length, settings), features, settings.Features.Length, set);
        }

        return Array.FindAll(TakeSet(set), glyph => (uint)glyph < (uint)_glyphCount);
    }

    public override Vector4 GetInk(int glyph)
    {
        ref var cached = ref (_ink ??= new CachedInk[Math.Max(_glyphCount, 1)])[glyph];
        if (!Volatile.Read(ref cached.IsKnown))
        {
            cached.Box = ReadInk(glyph);
            Volatile.Write(ref cached.IsKnown, true);
        }

        return cached.Box;
    }

    public override void Trace(int glyph, Outline outline)
    {
        OutlineReader.Read(_font.Value, glyph, _emsPerUnit, outline);
        GC.KeepAlive(this);
    }

    private static nint Fill(ReadOnlySpan<char> text, int start, int length, in ShapeSettings settings)
    {
        var buffer = (_buffer ??= new(hb_buffer_create(), &hb_buffer_destroy)).Value;
        hb_buffer_clear_contents(buffer);
        hb_buffer_set_flags(
            buffer, RemoveIgnorables | (start == 0 ? BeginsText : 0) | (start + length == text.Length ? EndsText : 0));
        var properties =
            new SegmentProperties(settings.RightToLeft ? RightToLeft : LeftToRight, settings.Script, settings.Language);
        hb_buffer_set_segment_properties(buffer, &properties);
        fixed (char* characters = text)
        {
            hb_buffer_add_utf16(buffer, characters, text.Length, start, length);
        }

        return buffer;
    }

    private Vector4 ReadInk(int glyph)
    {
        GlyphExtents box = default;
        _ = hb_font_get_glyph_extents(_font.Value, glyph, &box);
        return box.Width > 0 && box.Height < 0
            ? new Vector4(box.Left, box.Top + box.Height, box.Left + box.Width, box.Top) * _emsPerUnit
            : default;
    }

    private byte[] ReadTableStart(string tag, int length) =>
        TakeBlob(hb_face_reference_table(_face.Value, Tag(tag)), length);

    /// <summary>Copies a blob, or its start, and frees it.</summary>
    private byte[] TakeBlob(nint blob, int maxLength)
    {
        var bytes = new ReadOnlySpan<byte>(hb_blob_get_data(blob, out var length), Math.Min(length, maxLength))
            .ToArray();
        hb_blob_destroy(blob);
        return Alive(bytes);
    }

    private string ReadName(int id)
    {
        var length = 256;
        var text = stackalloc char[length];
        _ = hb_ot_name_get_utf16(_face.Value, id, 0, ref length, text);
        return Alive(new string(text, 0, length));
    }

    // The handles must not be finalised while a native call uses them.
    private T Alive<T>(T result)
    {
        GC.KeepAlive(this);
        return result;
    }

    private struct CachedInk
    {
        public Vector4 Box;
        public bool IsKnown;
    }

    private sealed class Handle(nint value, delegate*<nint, void> destroy)
    {
        ~Handle() => destroy(value);

        public nint Value => value;
    }
}
