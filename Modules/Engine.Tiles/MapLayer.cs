using Engine.Core.Maths;
using Engine.Graphics.Devices;

namespace Engine.Tiles;

/// <summary>One layer of a <see cref="TileMap"/>. Its look combines with that of its <see cref="Parent"/>.</summary>
public abstract class MapLayer
{
    /// <summary>Below sprites, which start at 0.</summary>
    internal const int DefaultSortLayer = -1;

    private protected MapLayer(TileMap map, string name, MapLayer? parent)
    {
        ArgumentNullException.ThrowIfNull(name);
        if (parent is not null && parent.Map != map)
        {
            throw new ArgumentException(
                $"The {parent} cannot hold '{name}': it belongs to another map.", nameof(parent));
        }

        Map = map;
        Name = name;
        Parent = parent;
    }

    /// <summary>The map that it belongs to.</summary>
    public TileMap Map { get; internal set; }

    /// <summary>Its name, which need not be unique.</summary>
    public string Name { get; }

    /// <summary>The group or other layer that it lies within, if any.</summary>
    public MapLayer? Parent { get; }

    /// <summary>The class that the editor gave it; empty for none.</summary>
    public string Class { get; set; } = "";

    /// <summary>Its custom properties.</summary>
    public MapProperties Properties { get; } = new();

    /// <summary>Whether it is drawn.</summary>
    public bool IsVisible { get; set; } = true;

    /// <summary>From 0 to 1. At or below 0 it draws nothing.</summary>
    public float Opacity { get; set; } = 1;

    /// <summary>Multiplies its pixels.</summary>
    public Color Tint { get; set; } = Color.White;

    /// <summary>How far it is moved, in pixels with y up.</summary>
    public Vector2 Offset
    {
        get;
        set => field = Check.Distance(value, "A layer's offset");
    }

    /// <summary>
    /// How fast it passes as a camera moves: 1 with the map, 0 fixed to the view, and less than 1 far away.
    /// </summary>
    public Vector2 Parallax
    {
        get;
        set => field = Check.Distance(value, "A layer's parallax");
    } = Vector2.One;

    /// <summary>Its place among sprites. Null takes its parent's, or else -1: behind sprites that set none.</summary>
    public int? SortLayer { get; set; }

    /// <summary>How its colours, which are already multiplied by their alpha, mix with what is behind.</summary>
    public Blend Blend { get; set; } = Blend.Premultiplied;

    /// <summary>Its offset and those of all its parents.</summary>
    public Vector2 TotalOffset => Offset + (Parent?.TotalOffset ?? default);

    /// <summary>Whether it and all its parents are visible.</summary>
    public bool IsVisibleInTree => IsVisible && (Parent?.IsVisibleInTree ?? true);

    /// <summary>Its tint and opacity, times those of all its parents.</summary>
    internal Color TotalTint
    {
        get
        {
            var own = Vector4.Max(Tint.ToVector4(), Vector4.Zero);
            own.W = MathF.Min(own.W, 1) * Math.Clamp(Opacity, 0, 1);
            return Color.FromVector4(own * (Parent?.TotalTint ?? Color.White).ToVector4());
        }
    }

    /// <summary>Rises whenever its tiles or objects change.</summary>
    public long Version { get; private protected set; }

    internal Vector2 TotalParallax => Parallax * (Parent?.TotalParallax ?? Vector2.One);

    internal int TotalSortLayer => SortLayer ?? Parent?.TotalSortLayer ?? DefaultSortLayer;

    /// <inheritdoc/>
    public override string ToString() => $"layer '{Name}'";
}

/// <summary>A layer that only holds others: a Tiled group, or an LDtk level.</summary>
public sealed class GroupLayer : MapLayer
{
    internal GroupLayer(TileMap map, string name, MapLayer? parent)
        : base(map, name, parent)
    {
    }
}
