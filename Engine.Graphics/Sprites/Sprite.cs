using System.Runtime.CompilerServices;
using Engine.Core.Ecs;
using Engine.Core.Maths;
using Engine.Graphics.Devices;
using Engine.Graphics.Resources;

namespace Engine.Graphics.Sprites;

/// <summary>
/// A component that draws a texture, or part of one, as a flat picture. Sprites that follow one another in drawing
/// order share a draw call, whatever their textures.
/// </summary>
/// <example><code>
/// world.Create(Camera.PixelExact(zoom: 3));
/// var hero = world.Create(new Sprite(app.Assets.Load&lt;Texture&gt;("hero.png")), Transform.At(0, -20));
/// hero.Get&lt;Sprite&gt;().FlipX = true;
/// </code></example>
public record struct Sprite : IStartsPlugin
{
    private const int MostTexels = ushort.MaxValue;

    // Packed, since a world may have a million of these. A width of 0 means no region.
    private ushort _left, _top, _width, _height;
    private Vector2 _size, _pivot;
    private Blend _blend;
    private bool _hasSize, _hasPivot, _hasBlend;

    /// <summary>The whole of a 2D texture, or a region of it.</summary>
    public Sprite(Texture texture, PixelRect? region = null)
    {
        Texture = texture;
        Region = region;
        Color = Color.White;
    }

    /// <summary>What it shows.</summary>
    public Texture Texture
    {
        get;
        set => field = (value ?? throw new ArgumentNullException(nameof(value))).Kind == TextureKind.Flat
            ? value
            : throw new ArgumentException(
                $"The {value} is a {value.Kind} texture, and a sprite needs a 2D one.", nameof(value));
    }

    /// <summary>The part of the texture that it shows, in pixels from the top left; null for all.</summary>
    public PixelRect? Region
    {
        readonly get => _width == 0 ? null : new(_left, _top, _width, _height);
        set
        {
            var whole = new PixelRect(
                0,
                0,
                Math.Min(Texture?.Width ?? MostTexels, MostTexels),
                Math.Min(Texture?.Height ?? MostTexels, MostTexels));
            if (value is { } given && (given.IsEmpty || !whole.Contains(given)))
            {
                throw new ArgumentOutOfRangeException(
                    nameof(value),
                    $"The region {value} is empty or does not fit {Texture}, which is " +
                    $"{Texture?.Width}x{Texture?.Height}.");
            }

            var region = value ?? default;
            _left = (ushort)region.X;
            _top = (ushort)region.Y;
            _width = (ushort)region.Width;
            _height = (ushort)region.Height;
        }
    }

    /// <summary>Its size in its entity's units; null for one unit to each pixel of the region.</summary>
    public Vector2? Size
    {
        readonly get => _hasSize ? _size : null;
        set => (_hasSize, _size) = (value.HasValue, value.GetValueOrDefault());
    }

    /// <summary>
    /// The point at its entity's origin, in fractions from its top left. Null is the middle or, on the screen, the side
    /// of its anchor.
    /// </summary>
    public Vector2? Pivot
    {
        readonly get => _hasPivot ? _pivot : null;
        set => (_hasPivot, _pivot) = (value.HasValue, value.GetValueOrDefault());
    }

    /// <summary>Multiplies its pixels.</summary>
    public Color Color { get; set; }

    /// <summary>Whether left and right are swapped.</summary>
    public bool FlipX { get; set; }

    /// <summary>Whether top and bottom are swapped.</summary>
    public bool FlipY { get; set; }

    /// <summary>
    /// Higher layers are drawn over lower ones, and equal ones in tree order. Billboards go by distance first.
    /// </summary>
    public int SortLayer { get; set; }

    /// <summary>Whether it lies in the world, faces the camera, or is fixed to the screen.</summary>
    public Placement Placement { get; set; }

    /// <summary>How it mixes with what is behind it; null for <see cref="Blend.Alpha"/>.</summary>
    public Blend? Blend
    {
        readonly get => _hasBlend ? _blend : null;
        set => (_hasBlend, _blend) = (value.HasValue, value.GetValueOrDefault());
    }

    /// <summary>Its rectangle in its entity's XY plane.</summary>
    public readonly Bounds Bounds => BoundsOf(CornersFor(Source));

    internal readonly bool HasBlend => _hasBlend;

    /// <summary>Its region, or all of its texture.</summary>
    internal readonly PixelRect Source
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _width == 0 && Texture is { } texture
            ? new(0, 0, texture.Width, texture.Height)
            : new(_left, _top, _width, _height);
    }

    internal static Bounds BoundsOf(Vector4 corners) => new(new(corners.X, corners.W, 0), new(corners.Z, corners.Y, 0));

    /// <summary>The top left and then the bottom right of a rectangle whose pivot is at the origin.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static Vector4 Corners(Vector2 size, Vector2 pivot)
    {
        var fractions = new Vector4(0, 0, 1, 1) - Vector4.Shuffle(pivot.AsVector4Unsafe(), 0, 1, 0, 1);
        return fractions * Vector4.Shuffle(size.AsVector4Unsafe(), 0, 1, 0, 1) * new Vector4(1, -1, 1, -1);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static Vector2 UsualPivot(in Placement placement) => placement.IsOnScreen ? placement.Anchor : new(0.5f);

    /// <summary>Its <see cref="Corners"/> when it shows a region.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal readonly Vector4 CornersFor(PixelRect region)
    {
        var size = _hasSize ? _size : new(region.Width, region.Height);
        var pivot = _hasPivot ? _pivot : UsualPivot(Placement);
        return Corners(size, pivot);
    }

    readonly void IStartsPlugin.StartPlugin(World world) => world.Use<SpriteEmitter>();
}
