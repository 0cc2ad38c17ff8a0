using BenchmarkDotNet.Attributes;

namespace Benchmarks.Suites;

[MemoryDiagnoser]
public class TextSuite
{
    private readonly Font _font = Font.Default;
    private readonly string _page =
        string.Concat(Enumerable.Repeat("The quick brown fox jumps over the lazy dog. ", 100));
    private readonly string _mixed = string.Concat(Enumerable.Repeat("Score 12 שלום עולם and مرحبا بالعالم. ", 100));

    [Benchmark]
    public TextLayout WrapLatin() => new(_page, _font, 16, new() { WrapWidth = 400 });

    [Benchmark]
    public TextLayout WrapMixedDirections() => new(_mixed, _font, 16, new() { WrapWidth = 400 });

    [Benchmark]
    public GlyphAtlas BuildAtlas() => GlyphAtlas.CreateStatic(_font, "The quick brown fox jumps over the lazy dog.");
}
