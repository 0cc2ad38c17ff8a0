using Engine.Text.Layout;

namespace Engine.Text.Rendering;

/// <summary>How a <see cref="Label"/> is set before the camera.</summary>
public readonly record struct LabelPlacement
{
    private const int InWorld = 0, Facing = 1, Anchored = 2;

    private static readonly LayoutOptions Centered = new() { HorizontalAlignment = HorizontalAlignment.Center };

    private static readonly LayoutOptions[] InsideAnchor =
    [
        .. Enumerable.Range(0, 9).Select(cell => new LayoutOptions { HorizontalAlignment = (HorizontalAlignment)(cell % 3), VerticalAlignment = VerticalAlignment.Top + (cell / 3) }),
    ];

    private LabelPlacement(int mode, Vector2 anchor) => (Mode, Anchor) = (mode, anchor);

    /// <summary>In its entity's XY plane, read from +Z. This is the default.</summary>
    public static LabelPlacement World => default;

    /// <summary>At its entity's position and scale, upright and facing whichever camera draws it.</summary>
    public static LabelPlacement Billboard => new(Facing, default);

    /// <summary>On the screen, at the top left.</summary>
    public static LabelPlacement TopLeft => Screen(0, 0);

    /// <summary>On the screen, at the middle of the top.</summary>
    public static LabelPlacement Top => Screen(0.5f, 0);

    /// <summary>On the screen, at the top right.</summary>
    public static LabelPlacement TopRight => Screen(1, 0);

    /// <summary>On the screen, in the middle.</summary>
    public static LabelPlacement Center => Screen(0.5f, 0.5f);

    /// <summary>On the screen, at the bottom left.</summary>
    public static LabelPlacement BottomLeft => Screen(0, 1);

    /// <summary>On the screen, at the middle of the bottom.</summary>
    public static LabelPlacement Bottom => Screen(0.5f, 1);

    /// <summary>On the screen, at the bottom right.</summary>
    public static LabelPlacement BottomRight => Screen(1, 1);

    /// <summary>Whether it is fixed to the screen.</summary>
    public bool IsOnScreen => Mode == Anchored;

    /// <summary>For a label on the screen, its origin in fractions of the viewport from the top left.</summary>
    public Vector2 Anchor { get; }

    /// <summary>The number by which the shader knows it.</summary>
    internal int Mode { get; }

    internal LayoutOptions DefaultLayout => IsOnScreen ? InsideAnchor[Third(Anchor.X) + (3 * Third(Anchor.Y))] : Centered;

    /// <summary>
    /// Over the scene, at fractions of the viewport from its top left. The label's size and its entity's transform are
    /// then in pixels from that point, with y up.
    /// </summary>
    public static LabelPlacement Screen(float x, float y) => x is >= 0 and <= 1 && y is >= 0 and <= 1
        ? new(Anchored, new(x, y))
        : throw new ArgumentOutOfRangeException(nameof(x), $"A screen anchor is in fractions from 0 to 1, not ({x}, {y}). Give an offset in pixels with the entity's Transform.");

    /// <summary>Its kind and anchor.</summary>
    public override string ToString() => Mode switch { InWorld => "World", Facing => "Billboard", _ => $"Screen {Anchor}" };

    private static int Third(float fraction) => Math.Min((int)(fraction * 3), 2);
}
