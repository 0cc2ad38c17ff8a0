using Engine.Core.Maths;
using Engine.Text.Layout;

namespace Engine.Text.Rendering;

/// <summary>
/// A stretch of a label's text in a colour of its own. Any part beyond the end of the text is ignored.
/// </summary>
/// <param name="Start">The index of its first character.</param>
/// <param name="Length">Its length in UTF-16 units.</param>
/// <param name="Color">Its colour.</param>
public readonly record struct ColorSpan(int Start, int Length, Color Color)
{
    /// <summary>The index of its first character.</summary>
    public int Start { get; } = Require.NotNegative(Start);

    /// <summary>Its length in UTF-16 units.</summary>
    public int Length { get; } = Require.NotNegative(Length);
}

/// <summary>A line round the outside of letters.</summary>
/// <param name="Color">Its colour.</param>
/// <param name="Width">Its width in ems, up to the atlas's padding: 0.125 em by default.</param>
/// <param name="InPixels">
/// Takes the width as screen pixels instead. It then thins where text is too small to hold it.
/// </param>
public readonly record struct TextOutline(Color Color, float Width, bool InPixels = false)
{
    /// <summary>Its width in ems, or in pixels.</summary>
    public float Width { get; init => field = Require.NotNegative(value); } = Require.NotNegative(Width);

    internal bool IsVisible => Width > 0 && Color.A > 0;
}

/// <summary>A copy of letters and their outline, drawn behind them. With no offset it is a glow.</summary>
/// <param name="Color">Its colour.</param>
/// <param name="Offset">How far it is moved, in ems, with y up.</param>
/// <param name="Softness">
/// How far its blur reaches, in ems. With the outline's width, it may come to the atlas's padding.
/// </param>
public readonly record struct TextShadow(Color Color, Vector2 Offset, float Softness = 0)
{
    /// <summary>How far it is moved, in ems, with y up.</summary>
    public Vector2 Offset { get; init => field = Require.Finite(value); } = Require.Finite(Offset);

    /// <summary>How far its blur reaches, in ems.</summary>
    public float Softness { get; init => field = Require.NotNegative(value); } = Require.NotNegative(Softness);

    internal bool IsVisible => Color.A > 0;
}
