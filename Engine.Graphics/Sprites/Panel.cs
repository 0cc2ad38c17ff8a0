using Engine.Core.Ecs;
using Engine.Core.Maths;
using Engine.Graphics.Imaging;

namespace Engine.Graphics.Sprites;

/// <summary>
/// A component that draws a nine-patch at any size: its corners keep theirs, one unit to a pixel, and the rest
/// stretches.
/// </summary>
public record struct Panel : IStartsPlugin
{
    /// <summary>A panel of a size, in its entity's units.</summary>
    public Panel(NinePatch patch, float width, float height)
    {
        Patch = patch;
        Size = new(width, height);
        Color = Color.White;
    }

    /// <summary>What it shows.</summary>
    public NinePatch Patch
    {
        get;
        set => field = value ?? throw new ArgumentNullException(nameof(value));
    }

    /// <summary>Its size in its entity's units. A side below zero counts as zero, which draws nothing.</summary>
    public Vector2 Size
    {
        get;
        set => field = float.IsFinite(value.X + value.Y)
            ? Vector2.Max(value, Vector2.Zero)
            : throw new ArgumentOutOfRangeException(
                nameof(value), $"A panel cannot be {value}: its width and height are finite.");
    }

    /// <inheritdoc cref="Sprite.Pivot"/>
    public Vector2? Pivot { get; set; }

    /// <inheritdoc cref="Sprite.Color"/>
    public Color Color { get; set; }

    /// <inheritdoc cref="Sprite.SortLayer"/>
    public int SortLayer { get; set; }

    /// <inheritdoc cref="Sprite.Placement"/>
    public Placement Placement { get; set; }

    /// <inheritdoc cref="Sprite.Bounds"/>
    public readonly Bounds Bounds => Sprite.BoundsOf(Corners);

    internal readonly Vector4 Corners => Sprite.Corners(Size, Pivot ?? Sprite.UsualPivot(Placement));

    readonly void IStartsPlugin.StartPlugin(World world) => world.Use<PanelEmitter>();
}
