using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Engine.Core.Diagnostics;
using Engine.Graphics.Imaging;
using Engine.Text.Fonts;
using Engine.Text.Layout;

namespace Engine.Text.Atlas;

/// <summary>
/// Pages of glyphs from any number of fonts: signed distance fields, and pictures for colour glyphs. Glyphs are added
/// as labels need them, unless the atlas is static. Use it from one thread at a time.
/// </summary>
public sealed class GlyphAtlas
{
    // Waking other threads costs about as much as painting this many glyphs.
    private const int ParallelThreshold = 8;
    private const int ColorPadding = 4;

    private readonly List<AtlasPage> _pages = [];
    private readonly List<AtlasGlyph> _glyphs = [];

    // For each face, one more than the index of each of its glyphs, or zero.
    private readonly Dictionary<Typeface, int[]> _indices = [];
    private Typeface? _lastFace;
    private int[] _lastIndices = [];
    private int _painted;
    private long _bytesInUse;

    /// <summary>An empty atlas that grows a page at a time.</summary>
    public GlyphAtlas(AtlasOptions? options = null)
    {
        Options = options ?? new();
        if (Options.PageSize < 4 * Options.Padding)
        {
            throw new ArgumentException(
                $"Pages of {Options.PageSize} pixels leave no room inside a padding of {Options.Padding}. " +
                "Make them at least four times as large as it.",
                nameof(options));
        }
    }

    /// <summary>Its sizes.</summary>
    public AtlasOptions Options { get; }

    /// <summary>Whether its set of glyphs is fixed.</summary>
    public bool IsStatic { get; private set; }

    /// <summary>How many glyphs it holds.</summary>
    public int GlyphCount => _glyphs.Count;

    /// <summary>The size of its pages in bytes.</summary>
    public long ByteCount { get; private set; }

    /// <summary>
    /// Its pages: R8 fields that pass 0.5 at the outline and rise inwards, or premultiplied Rgba8 pictures.
    /// </summary>
    public IReadOnlyList<Image> Pages => _pages.ConvertAll(page => page.Image);

    /// <summary>Rises whenever glyphs are dropped, which voids every index and page given out before.</summary>
    internal int Generation { get; private set; }

    /// <summary>
    /// Whether to <see cref="Clear"/> and add back what is in use. If that alone breaks the budget, it waits until the
    /// atlas has doubled, lest it repaint everything on every frame.
    /// </summary>
    internal bool NeedsTrimming =>
        !IsStatic &&
        ByteCount > Options.MemoryBudget &&
        (_bytesInUse <= Options.MemoryBudget || ByteCount >= 2 * _bytesInUse);

    internal int PageCount => _pages.Count;

    internal ref readonly AtlasGlyph this[int index] => ref _glyphs.AsSpan()[index];

    /// <summary>
    /// An atlas of these characters and their ligatures and joined forms, with pages cut to fit. It never changes:
    /// any other glyph is reported to the log and drawn as the missing-glyph sign.
    /// </summary>
    /// <param name="font">The font and its fallbacks.</param>
    /// <param name="characters">The characters, in any order.</param>
    /// <param name="options">The sizes.</param>
    /// <param name="layout">The language and features that the text will have.</param>
    public static GlyphAtlas CreateStatic(
        Font font, ReadOnlySpan<char> characters, AtlasOptions? options = null, LayoutOptions? layout = null)
    {
        var atlas = new GlyphAtlas(options);
        atlas.Reserve(font, characters, layout, withMissingSign: true);
        atlas._pages.ForEach(page => page.ShrinkToFit());
        atlas.ByteCount = atlas._pages.Sum(page => (long)page.ByteCount);
        atlas.IsStatic = true;
        atlas.Paint();
        return atlas;
    }

    /// <summary>
    /// Adds characters, with their ligatures and joined forms, now and not when a label first shows them.
    /// </summary>
    /// <inheritdoc cref="CreateStatic" path="/param"/>
    public void Add(Font font, ReadOnlySpan<char> characters, LayoutOptions? layout = null)
    {
        if (IsStatic)
        {
            throw new InvalidOperationException(
                "Nothing can be added to a static atlas. " +
                "Give the characters to CreateStatic, or use new GlyphAtlas().");
        }

        Reserve(font, characters, layout, withMissingSign: false);
        Paint();
    }

    internal AtlasPage GetPage(int index) => _pages[index];

    /// <summary>
    /// The index of a glyph that has ink, or -1 if it cannot be had. A new one is blank until <see cref="Paint"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal int Reserve(Typeface face, int id) =>
        face == _lastFace && (uint)id < (uint)_lastIndices.Length && _lastIndices[id] > 0
            ? _lastIndices[id] - 1
            : Find(face, id);

    /// <summary>Fills the cells of the glyphs reserved since the last call.</summary>
    internal void Paint()
    {
        var first = _painted;
        _painted = _glyphs.Count;
        if (_painted - first >= ParallelThreshold)
        {
            _pages.ForEach(static page => _ = page.Image);
            Parallel.For(first, _painted, PaintGlyph);
            return;
        }

        for (var i = first; i < _painted; i++)
        {
            PaintGlyph(i);
        }
    }

    internal void Clear()
    {
        _pages.ForEach(static page => page.Release());
        _pages.Clear();
        _glyphs.Clear();
        _indices.Clear();
        _lastFace = null;
        _painted = 0;
        ByteCount = 0;
        Generation++;
    }

    /// <summary>Says that, since <see cref="Clear"/>, everything in use has been added back.</summary>
    internal void FinishTrimming()
    {
        if (ByteCount > Options.MemoryBudget && _bytesInUse <= Options.MemoryBudget)
        {
            Log.Write(
                LogLevel.Warning,
                $"The glyphs in use take {ByteCount} bytes, over the atlas's budget of {Options.MemoryBudget}. " +
                "Raise MemoryBudget or lower GlyphSize.");
        }

        _bytesInUse = ByteCount;
    }

    private void PaintGlyph(int index) => this[index].Paint(_pages[this[index].Page]);

    private void Reserve(Font font, ReadOnlySpan<char> characters, LayoutOptions? layout, bool withMissingSign)
    {
        var glyphs = GlyphSet.Collect(font, characters, layout ?? LayoutOptions.Default);
        if (withMissingSign)
        {
            glyphs.Add((font.Primary, font.Primary.MissingGlyph));
        }

        // Tallest first packs the shelves best.
        foreach (var (face, id, _) in glyphs.Select(glyph => (glyph.Face, glyph.Id, Ink: glyph.Face.GetInk(glyph.Id)))
            .Where(glyph => glyph.Ink != default).OrderBy(glyph => glyph.Ink.Y - glyph.Ink.W))
        {
            Reserve(face, id);
        }
    }

    private int Find(Typeface face, int id)
    {
        ref var indices = ref CollectionsMarshal.GetValueRefOrAddDefault(_indices, face, out _);
        if (indices is null || id >= indices.Length)
        {
            Array.Resize(ref indices, (int)BitOperations.RoundUpToPowerOf2((uint)id + 256));
        }

        _lastFace = face;
        _lastIndices = indices;
        if (indices[id] == 0)
        {
            indices[id] = IsStatic ? Substitute(face, id) : Allocate(face, id) + 1;
        }

        return Math.Max(indices[id] - 1, -1);
    }

    private int Substitute(Typeface face, int id)
    {
        Log.Write(
            LogLevel.Error,
            $"A static atlas lacks glyph {id} of '{face.Name}'. " +
            $"Give its character to GlyphAtlas.CreateStatic, or use new GlyphAtlas().");
        var sign = _glyphs.FindIndex(glyph => glyph.Id == glyph.Face.MissingGlyph);
        return sign >= 0 ? sign + 1 : -1;
    }

    private int Allocate(Typeface face, int id)
    {
        var isColor = face.IsPicture(id);
        var (side, padding) = isColor ? (Options.PageSize / 2, ColorPadding) : (Options.PageSize, Options.Padding);

        // A glyph too large for a page is kept at a lower resolution. Rounding outwards can add two pixels.
        var ink = face.GetInk(id);
        Vector2 min = new(ink.X, ink.Y), max = new(ink.Z, ink.W);
        var wanted = isColor ? face.GetPictureSize(Options.GlyphSize) : Options.GlyphSize;
        var pixelsPerEm = Math.Min(wanted, (side - 2 * padding - 2) / Math.Max(max.X - min.X, max.Y - min.Y));

        // A picture that ends on a pixel must not gain one from a rounding error.
        var slack = new Vector2(isColor ? 0.001f : 0);
        var low = Vector2.Round(min * pixelsPerEm + slack, MidpointRounding.ToNegativeInfinity);
        var high = Vector2.Max(
            Vector2.Round(max * pixelsPerEm - slack, MidpointRounding.ToPositiveInfinity), low + Vector2.One);
        int width = (int)(high.X - low.X) + 2 * padding, height = (int)(high.Y - low.Y) + 2 * padding;

        // A picture is stretched over whole pixels; a field lies on the pixel grid of its origin.
        var margin = isColor ? (max - min) / (high - low) * padding : new(padding / pixelsPerEm);
        (min, max) = isColor ? (min, max) : (low / pixelsPerEm, high / pixelsPerEm);
        for (var page = 0; ; page++)
        {
            if (page == _pages.Count)
            {
                _pages.Add(new(side, side, isColor, _pages.Count(other => other.IsColor == isColor)));
                ByteCount += _pages[page].ByteCount;
            }

            if (_pages[page].IsColor == isColor &&
                _pages[page].TryAllocate(Math.Min(width, side), Math.Min(height, side), out var cell))
            {
                _glyphs.Add(new(face, id, page, cell, new(min - margin, max + margin), padding));
                return _glyphs.Count - 1;
            }
        }
    }
}
