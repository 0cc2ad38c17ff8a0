using System.Globalization;
using System.Text;
using Engine.Core.Data;
using Engine.Graphics.Assets;
using Engine.Text.Fonts.Bitmaps;
using FontStashSharp.Interfaces;

namespace Engine.Text.Fonts;

/// <summary>One way in which a variable font varies.</summary>
/// <param name="Tag">Its four-letter name, such as <c>wght</c>.</param>
/// <param name="Min">The least value.</param>
/// <param name="Default">The value unless another is set.</param>
/// <param name="Max">The greatest value.</param>
public readonly record struct FontAxis(string Tag, float Min, float Default, float Max);

/// <summary>
/// A typeface and its fallbacks. It has no size: one font serves text of every size. Fonts never change, are safe on
/// any thread and need no disposing.
/// </summary>
public sealed class Font
{
    private static Font? _default;

    private readonly Typeface[] _faces;
    private readonly InstalledFonts? _installed;

    internal Font(Typeface[] faces, InstalledFonts? installed = null)
    {
        _faces = faces;
        _installed = installed;
        HasAscii = Enumerable.Range(' ', 95).All(Primary.Contains);
    }

    /// <summary>The system's sans-serif font, with every other installed font as its fallback.</summary>
    /// <exception cref="FileNotFoundException">No font is installed.</exception>
    public static Font Default =>
        _default ??
            LazyInitializer.EnsureInitialized(
                ref _default, () => new([InstalledFonts.System.FindDefault()], InstalledFonts.System));

    /// <summary>How an asset library loads fonts. <c>UseText</c> registers it with its world's.</summary>
    public static AssetType AssetType { get; } = new AssetType<Font>(request => Load(request.Source, request.Name));

    /// <summary>The family name, such as <c>DejaVu Sans</c>.</summary>
    public string Family => Primary.Family;

    /// <summary>How far a line reaches above its baseline, in ems.</summary>
    public float Ascent => Primary.Ascent;

    /// <summary>How far a line reaches below its baseline, in ems.</summary>
    public float Descent => Primary.Descent;

    /// <summary>The distance between baselines, in ems.</summary>
    public float LineHeight => Primary.LineHeight;

    /// <summary>The axes of a variable font; empty for other fonts.</summary>
    public IReadOnlyList<FontAxis> Axes => (Primary as OpenTypeFace)?.Axes ?? [];

    internal Typeface Primary => _faces[0];

    /// <summary>Whether printable ASCII needs no fallback.</summary>
    internal bool HasAscii { get; }

    /// <summary>
    /// Reads a TrueType, OpenType, WOFF, WOFF2 or BMFont file; <paramref name="index"/> picks a font in a collection.
    /// A BMFont's pages can be in its own folder and below.
    /// </summary>
    /// <exception cref="InvalidDataException">The file is truncated, damaged or of another format.</exception>
    public static Font Load(string path, int index = 0)
    {
        var file = File.ReadAllBytes(path);
        if (!BmFontFile.Recognizes(file))
        {
            return Decode(file, path, index);
        }

        using var folder = AssetSource.Folder(Path.GetDirectoryName(Path.GetFullPath(path))!);
        return LoadBitmaps(file, folder, Path.GetFileName(path), path, index);
    }

    /// <summary>Reads a font of an asset source, as the other overload does from a path.</summary>
    /// <exception cref="InvalidDataException">The file is truncated, damaged or of another format.</exception>
    public static Font Load(AssetSource assets, string name, int index = 0)
    {
        ArgumentNullException.ThrowIfNull(assets);
        var file = assets.ReadBytes(name);
        return BmFontFile.Recognizes(file) ? LoadBitmaps(file, assets, name, name, index) : Decode(file, name, index);
    }

    /// <summary>Reads a copy of a font file's contents. <paramref name="name"/> is for error messages.</summary>
    /// <exception cref="InvalidDataException">The file is truncated, damaged, of another format, or a
    /// BMFont.</exception>
    public static Font Decode(ReadOnlySpan<byte> file, string name, int index = 0) => BmFontFile.Recognizes(file)
        ? throw new InvalidDataException(
            $"'{name}' is a BMFont description, whose pages are other files. Read it with Font.Load.")
        : new([OpenTypeFace.Create(file, name, index)]);

    /// <summary>
    /// The member of an installed family that is nearest in style. A weight of 400 is regular and 700 bold.
    /// </summary>
    /// <exception cref="FileNotFoundException">No such family is installed.</exception>
    public static Font FromSystem(string family, int weight = 400, bool italic = false)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(family);
        ArgumentOutOfRangeException.ThrowIfLessThan(weight, 1);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(weight, 1000);
        return new([InstalledFonts.System.Find(family.Trim(), weight, italic)]);
    }

    /// <summary>
    /// Uses a FontStashSharp source, which must stay undisposed. It gets kerning and reordering, but a source has no
    /// tables for ligatures or joining.
    /// </summary>
    public static Font FromSource(IFontSource source, string name)
    {
        ArgumentNullException.ThrowIfNull(source);
        return new([new RasterFace(source, name)]);
    }

    /// <summary>
    /// This font, taking the characters that it lacks from the first of <paramref name="fallbacks"/> that has them.
    /// </summary>
    public Font WithFallback(params ReadOnlySpan<Font> fallbacks)
    {
        var faces = _faces.AsEnumerable();
        var installed = _installed;
        foreach (var fallback in fallbacks)
        {
            ArgumentNullException.ThrowIfNull(fallback, nameof(fallbacks));
            faces = faces.Union(fallback._faces);
            installed ??= fallback._installed;
        }

        return new([.. faces], installed);
    }

    /// <summary>
    /// This variable font with one of its <see cref="Axes"/> set, as in <c>WithVariation("wght", 650)</c>.
    /// </summary>
    public Font WithVariation(string axis, float value)
    {
        ArgumentNullException.ThrowIfNull(axis);

        // A file pads a shorter tag with spaces.
        var tag = axis.PadRight(4);
        var axes = Axes;
        if (axes.FirstOrDefault(candidate => candidate.Tag == tag) is not { Tag: not null } range)
        {
            var known = axes.Count == 0
                ? "It is not a variable font."
                : $"Its axes are {string.Join(", ", axes.Select(other => other.Tag.TrimEnd()))}.";
            throw new ArgumentException($"The font '{this}' has no axis '{axis}'. {known}", nameof(axis));
        }

        return value >= range.Min && value <= range.Max
            ? new([((OpenTypeFace)Primary).WithVariation(tag, value), .. _faces.AsSpan(1)], _installed)
            : throw new ArgumentOutOfRangeException(
                nameof(value),
                $"The '{axis}' axis of '{this}' runs from {range.Min} to {range.Max}, so it cannot be {value}.");
    }

    /// <summary>Whether it or a fallback has a glyph for the character.</summary>
    public bool Contains(Rune character) => Find(character.Value, color: false) is not null;

    /// <summary>The characters of the font itself, without its fallbacks, in order.</summary>
    public Rune[] GetCharacters() =>
        [.. Primary.GetCodePoints().Where(Rune.IsValid).Select(codePoint => new Rune(codePoint))];

    /// <summary>The file or name that it was loaded from.</summary>
    public override string ToString() => Primary.Name;

    /// <summary>Joiners, direction marks and variation selectors, which need no glyph.</summary>
    internal static bool IsInvisible(int codePoint) =>
        codePoint is 0xAD or 0x34F or 0x61C or (>= 0x180B and <= 0x180F) or (>= 0xFE00 and <= 0xFE0F) or 0xFEFF or
            (>= 0xE0000 and <= 0xE0FFF) ||
        (codePoint is >= 0x200B and <= 0x206F &&
            CharUnicodeInfo.GetUnicodeCategory(codePoint) == UnicodeCategory.Format);

    /// <summary>
    /// The face for one grapheme: one that has all of it, or else its first character, or else the primary.
    /// </summary>
    internal Typeface ChooseFace(ReadOnlySpan<char> grapheme, bool color)
    {
        Rune.DecodeFromUtf16(grapheme, out var first, out var used);
        var face = (color ? Find(first.Value, color: true) : null) ?? Find(first.Value, color: false) ?? Primary;
        if (used == grapheme.Length || HasAll(face, grapheme[used..]))
        {
            return face;
        }

        foreach (var other in _faces)
        {
            if (HasAll(other, grapheme))
            {
                return other;
            }
        }

        Rune.DecodeFromUtf16(grapheme[used..], out var mark, out _);
        return Find(mark.Value, color: false) is { } markFace && HasAll(markFace, grapheme) ? markFace : face;
    }

    private static Font LoadBitmaps(byte[] file, AssetSource source, string name, string label, int index) => index == 0
        ? new([BitmapFace.Load(file, source, name, label)])
        : throw new ArgumentOutOfRangeException(
            nameof(index), $"'{label}' has no font number {index}: a BMFont holds one font.");

    private static bool HasAll(Typeface face, ReadOnlySpan<char> text)
    {
        foreach (var rune in text.EnumerateRunes())
        {
            if (!IsInvisible(rune.Value) && !face.Contains(rune.Value))
            {
                return false;
            }
        }

        return true;
    }

    private Typeface? Find(int codePoint, bool color)
    {
        foreach (var face in _faces)
        {
            if ((face.HasColor || !color) && face.Contains(codePoint))
            {
                return face;
            }
        }

        return _installed?.FindFallback(codePoint, color);
    }
}
