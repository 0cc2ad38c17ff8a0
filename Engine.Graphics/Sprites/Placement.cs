namespace Engine.Graphics.Sprites;

/// <summary>How something flat, such as a sprite or a label, is set before the camera.</summary>
public readonly record struct Placement
{
    private const int InWorld = 0, Facing = 1, Anchored = 2;

    private Placement(int mode, Vector2 anchor)
    {
        Mode = mode;
        Anchor = anchor;
    }

    /// <summary>In its entity's XY plane, seen from +Z. This is the default.</summary>
    public static Placement World => default;

    /// <summary>At its entity's position and scale, upright and facing whichever camera draws it.</summary>
    public static Placement Billboard => new(Facing, default);

    /// <summary>On the screen, at the top left.</summary>
    public static Placement TopLeft => Screen(0, 0);

    /// <summary>On the screen, at the middle of the top.</summary>
    public static Placement Top => Screen(0.5f, 0);

    /// <summary>On the screen, at the top right.</summary>
    public static Placement TopRight => Screen(1, 0);

    /// <summary>On the screen, in the middle.</summary>
    public static Placement Center => Screen(0.5f, 0.5f);

    /// <summary>On the screen, at the bottom left.</summary>
    public static Placement BottomLeft => Screen(0, 1);

    /// <summary>On the screen, at the middle of the bottom.</summary>
    public static Placement Bottom => Screen(0.5f, 1);

    /// <summary>On the screen, at the bottom right.</summary>
    public static Placement BottomRight => Screen(1, 1);

    /// <summary>Whether it is fixed to the screen.</summary>
    public bool IsOnScreen => Mode == Anchored;

    /// <summary>Whether it faces the camera.</summary>
    internal bool IsBillboard => Mode == Facing;

    /// <summary>On the screen: the origin, in fractions of the viewport from the top left.</summary>
    public Vector2 Anchor { get; }

    /// <summary>The number by which the shader knows it.</summary>
    internal int Mode { get; }

    /// <summary>
    /// Over the scene, at fractions of the viewport from its top left. Sizes and the entity's transform are then in
    /// pixels from that point, with y up.
    /// </summary>
    public static Placement Screen(float x, float y) => x is >= 0 and <= 1 && y is >= 0 and <= 1
        ? new(Anchored, new(x, y))
        : throw new ArgumentOutOfRangeException(
            nameof(x),
            $"A screen anchor is in fractions from 0 to 1, not ({x}, {y}). " +
            $"Give an offset in pixels with the entity's Transform.");

    /// <summary>Its kind and anchor.</summary>
    public override string ToString() =>
        Mode switch { InWorld => "World", Facing => "Billboard", _ => $"Screen {Anchor}" };
}
