using Engine.Core.Data;
using Engine.Core.Maths;
using Engine.Graphics.Imaging;

namespace Engine.Text.Fonts.Bitmaps;

/// <summary>
/// An AngelCode BMFont. Plain characters are traced, so that they take colours and outlines as any text does; those
/// with colours of their own are pictures. Its em is the size at which it was exported.
/// </summary>
internal sealed class BitmapFace : KernedFace
{
    private const int MaxCharacterSide = 2048;

    private readonly BmFontFile _file;
    private readonly Dictionary<int, BitmapPage> _pages;
    private readonly Dictionary<int, int> _glyphOfCodePoint = [];

    // The first is the missing sign, and is null if the font has none.
    private readonly List<Glyph?> _glyphs = [null];
    private readonly float _pixelsPerEm;

    private BitmapFace(BmFontFile file, Dictionary<int, BitmapPage> pages, string name)
        : base(name)
    {
        _file = file;
        _pages = pages;
        _pixelsPerEm = file.Size >= 1 ? file.Size : file.LineHeight;
        Ascent = file.Base / _pixelsPerEm;
        Descent = (file.LineHeight - file.Base) / _pixelsPerEm;
        LineHeight = file.LineHeight / _pixelsPerEm;
        HasColor = pages.Values.Any(page => page.HasColors);
        foreach (var (codePoint, character) in file.Characters)
        {
            RequireOnPage(codePoint, character);
            var glyph = new Glyph(codePoint, character);
            if (codePoint == BmFontFile.MissingCharacter)
            {
                _glyphs[Missing] = glyph;
            }
            else
            {
                _glyphOfCodePoint[codePoint] = _glyphs.Count;
                _glyphs.Add(glyph);
            }
        }
    }

    public override string Family => _file.Family.Length > 0 ? _file.Family : Name;

    /// <param name="bytes">The contents of the description.</param>
    /// <param name="source">What holds it and its pages.</param>
    /// <param name="name">Its name there.</param>
    /// <param name="label">Its name in errors.</param>
    public static BitmapFace Load(byte[] bytes, AssetSource source, string name, string label)
    {
        try
        {
            var file = bytes.AsSpan().StartsWith("BMF"u8)
                ? BmFontFile.ReadBinary(bytes)
                : BmFontText.Read(source.ReadText(name));
            if (file.LineHeight < 1 || file.Characters.Count == 0)
            {
                throw new InvalidDataException("it is truncated or damaged: it has no line height, or no characters.");
            }

            return new(file, LoadPages(file, source, name[..(name.LastIndexOfAny(['/', '\\']) + 1)]), label);
        }
        catch (Exception cause) when (cause is InvalidDataException or ImageException)
        {
            throw new InvalidDataException($"Cannot load the BMFont '{label}': {cause.Message}", cause);
        }
    }

    public override int[] GetCodePoints() => [.. _glyphOfCodePoint.Keys.Order()];

    public override Vector4 GetInk(int glyph)
    {
        if (_glyphs[glyph] is not { } own)
        {
            return MissingInk;
        }

        if (!HasInk(own))
        {
            return default;
        }

        var corner = CornerOf(own.Character);
        var area = own.Character.Area;
        return new Vector4(corner.X, -corner.Y - area.Height, corner.X + area.Width, -corner.Y) / _pixelsPerEm;
    }

    public override void Trace(int glyph, Outline outline)
    {
        outline.MayOverlap = false;
        if (_glyphs[glyph] is not { Character: var character })
        {
            TraceMissingSign(outline);
            return;
        }

        var page = _pages[character.Page];
        var coverage = page.ReadCoverage(character);
        var edges = page.IsPixelArt ? coverage.TraceSquares() : coverage.TraceSameArea();
        CoverageBitmap.AddTo(edges, CornerOf(character), 1 / _pixelsPerEm, outline);
    }

    public override bool IsPicture(int glyph) => _glyphs[glyph] is { } own && _pages[own.Character.Page].HasColors;

    /// <summary>A whole multiple of its own size, so that each of its pixels becomes as many as the next.</summary>
    public override float GetPictureSize(int glyphSize) =>
        _pixelsPerEm * Math.Max(1, MathF.Floor(glyphSize / _pixelsPerEm));

    public override Image PaintPicture(int glyph, int width, int height)
    {
        var character = _glyphs[glyph]!.Character;
        var page = _pages[character.Page];
        var picture = page.Image.Crop(character.Area);
        var resized = page.IsPixelArt
            ? picture.Resize(width, height, ResizeFilter.Nearest)
            : picture.Resize(width, height);
        return resized.Premultiply();
    }

    protected override int GetGlyph(int codePoint) => _glyphOfCodePoint.GetValueOrDefault(codePoint, Missing);

    protected override float GetAdvance(int glyph) =>
        _glyphs[glyph]?.Character.Advance / _pixelsPerEm ?? MissingAdvance;

    protected override float GetKerning(int left, int right) =>
        _file.Kerning.GetValueOrDefault((_glyphs[left]!.CodePoint, _glyphs[right]!.CodePoint)) / _pixelsPerEm;

    private static Dictionary<int, BitmapPage> LoadPages(BmFontFile file, AssetSource source, string folder)
    {
        var pages = new Dictionary<int, BitmapPage>();
        var limit = ImageLimits.Default.MaxBytes;
        var bytes = 0L;
        foreach (var (id, path) in file.Pages)
        {
            var image = Image.Decode(ReadPage(source, folder, path), path);
            bytes += 4L * image.Width * image.Height;
            if (bytes > limit)
            {
                throw new InvalidDataException(
                    $"its pages take more than {limit} bytes. Raise ImageLimits.MaxBytes to load it.");
            }

            pages[id] = new(image, file.IsPacked);
        }

        return pages;
    }

    private static byte[] ReadPage(AssetSource source, string folder, string path)
    {
        try
        {
            return source.ReadBytes(path is ['/' or '\\', ..] or [_, ':', ..] ? path : folder + path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InvalidDataException($"its page '{path}' cannot be read. {error.Message}", error);
        }
    }

    private void RequireOnPage(int codePoint, BmCharacter character)
    {
        var area = character.Area;
        if (area.IsEmpty)
        {
            return;
        }

        if (!_pages.TryGetValue(character.Page, out var page))
        {
            throw FontReader.Damaged($"character {codePoint} is on page {character.Page}, which it does not list");
        }

        if (!new PixelRect(0, 0, page.Image.Width, page.Image.Height).Contains(area))
        {
            throw FontReader.Damaged(
                $"character {codePoint}, at {area}, does not fit its {page.Image.Width}x{page.Image.Height} page");
        }

        if (Math.Max(area.Width, area.Height) > MaxCharacterSide)
        {
            throw new InvalidDataException(
                $"character {codePoint} is {area.Width}x{area.Height}, and the limit is {MaxCharacterSide} a side. " +
                "Export it smaller.");
        }
    }

    /// <summary>From the glyph's origin to its top left corner, in pixels with y down.</summary>
    private Vector2 CornerOf(BmCharacter character) => character.Offset - new Vector2(0, _file.Base);

    // Exporters give a space a few blank pixels.
    private bool HasInk(Glyph glyph)
    {
        if (!glyph.IsMeasured)
        {
            var character = glyph.Character;
            glyph.HasInk = !character.Area.IsEmpty
                && _pages[character.Page].ReadCoverage(character).Pixels.ContainsAnyExcept((byte)0);
            glyph.IsMeasured = true;
        }

        return glyph.HasInk;
    }

    private sealed record Glyph(int CodePoint, BmCharacter Character)
    {
        public volatile bool IsMeasured;
        public bool HasInk;
    }
}
