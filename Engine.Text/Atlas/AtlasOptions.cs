using System.Runtime.CompilerServices;

namespace Engine.Text.Atlas;

/// <summary>The sizes in a <see cref="GlyphAtlas"/>.</summary>
public sealed record AtlasOptions
{
    /// <summary>
    /// Pixels per em, from 4 to 2048. Text of any size is drawn from it; more keeps corners and hairlines sharper.
    /// </summary>
    public int GlyphSize { get; init => field = InRange(value, 4, 2048); } = 64;

    /// <summary>
    /// How many pixels the field reaches beyond the outline, from 1 to 64. It limits outlines and soft shadows.
    /// </summary>
    public int Padding { get; init => field = InRange(value, 1, 64); } = 8;

    /// <summary>
    /// The width and height of a page, from 64 to 16384. Colour pages have half of it, and so as many bytes.
    /// </summary>
    public int PageSize { get; init => field = InRange(value, 64, 16384); } = 2048;

    /// <summary>The bytes of pages beyond which glyphs that no label uses are dropped.</summary>
    public long MemoryBudget { get; init => field = InRange(value, 1, long.MaxValue); } = 64 << 20;

    private static T InRange<T>(T value, T min, T max, [CallerMemberName] string name = "")
        where T : INumber<T> =>
            value >= min && value <= max
                ? value
                : throw new ArgumentOutOfRangeException(name, $"{name} must be from {min} to {max}, not {value}.");
}
