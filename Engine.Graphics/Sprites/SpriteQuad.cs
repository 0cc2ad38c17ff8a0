using Engine.Core.Maths;
using Engine.Graphics.Devices;

namespace Engine.Graphics.Sprites;

/// <summary>A rectangle of a texture, in its entity's XY plane with y up.</summary>
/// <param name="TopLeft">Where the region's top left goes.</param>
/// <param name="BottomRight">Where its bottom right goes.</param>
/// <param name="Region">In pixels from the texture's top left. Its neighbours do not bleed in.</param>
/// <param name="Color">Multiplies its pixels.</param>
public readonly record struct SpriteQuad(Vector2 TopLeft, Vector2 BottomRight, PixelRect Region, Color Color)
{
    /// <summary>Whether left and right are swapped.</summary>
    public bool FlipX { get; init; }

    /// <summary>Whether top and bottom are swapped.</summary>
    public bool FlipY { get; init; }
}

/// <summary>Where and how some quads are drawn.</summary>
public readonly record struct QuadStyle
{
    /// <summary>Whether they lie in the world, face the camera, or are fixed to the screen.</summary>
    public Placement Placement { get; init; }

    /// <summary>
    /// Higher layers are drawn over lower ones. With null they stay just above the nearest quads that have a layer, on
    /// their entity or an ancestor, as a label does on its panel.
    /// </summary>
    public int? SortLayer { get; init; }

    /// <summary>How they mix with what is behind them; null for <see cref="Blend.Alpha"/>.</summary>
    public Blend? Blend { get; init; }

    /// <summary>
    /// Whether each corner snaps to a pixel alone even when they are turned, so that neighbours still meet.
    /// </summary>
    internal bool SnapsEachCorner { get; init; }
}
