using Engine.Core.Maths;
using Engine.Graphics.Devices;
using Engine.Graphics.Rendering;
using Engine.Graphics.Rendering.Extract;
using Engine.Graphics.Shaders;
using Engine.Tiles.Storage;

namespace Engine.Tiles.Drawing;

/// <summary>What the GPU needs for one layer, kept in step with it.</summary>
internal abstract class LayerDrawing(MapLayer layer, TileMaterials materials)
{
    private readonly List<Piece> _pieces = [];
    private Look _look;
    private Placing _placing;

    public MapLayer Layer => layer;

    protected Uniforms Uniforms { get; } = new();

    protected EntryTable Entries { get; } = new();

    /// <summary>Null until its entries are first made, and when they must be made again.</summary>
    protected TileAtlas? Atlas { get; private set; }

    protected virtual Vector2 Offset => layer.TotalOffset;

    /// <summary>Has its entries made again, as when a tileset has changed.</summary>
    public void ForgetEntries() => Atlas = null;

    /// <summary>
    /// Takes in the layer's changes. Returns whether <see cref="Emit"/> would now add something else.
    /// </summary>
    public bool Refresh(TileAtlas atlas, double seconds)
    {
        var tint = layer.TotalTint;
        var isShown = layer.IsVisibleInTree && tint.A > 0;
        var parallax = layer.TotalParallax;
        var placing = new Placing(
            isShown, MapSpace.Flip(Offset), parallax != Vector2.One, layer.TotalSortLayer, layer.Blend);
        var hasChanged = placing != _placing;
        _placing = placing;
        if (!isShown)
        {
            return hasChanged;
        }

        var look = new Look(tint, placing.Offset, parallax, layer.Map.ParallaxOrigin, layer.Map.Filter);
        if (look != _look)
        {
            Apply(look);
        }

        var isFresh = Atlas is null;
        if (isFresh)
        {
            Atlas = ChooseAtlas(atlas);
            Uniforms.Set("uTileAtlas", Atlas.Texture);
            Entries.Clear();
        }

        var entries = isFresh ? null : Entries.Texture;
        hasChanged |= RefreshContents(isFresh);
        if (Entries.Texture != entries)
        {
            Uniforms.Set("uTileEntries", Entries.Texture);
        }

        Entries.Animate(seconds, Atlas!);
        return hasChanged;
    }

    public void Emit(DrawableWriter output)
    {
        if (!_placing.IsShown)
        {
            return;
        }

        foreach (var piece in _pieces)
        {
            // Where a layer with parallax lies depends on the camera, so only its shader can tell what is in view.
            var canCull = piece.Box is not null && !_placing.HasParallax;
            var drawable = new Drawable(materials.Quads(piece.Block.W), materials.For(piece.Program, _placing.Blend))
            {
                Uniforms = Uniforms,
                SortLayer = _placing.SortLayer,
                Bounds = canCull ? piece.Box!.Value.ToBounds(_placing.Offset) : null,
            };
            output.Add(drawable, TileShaders.Block, piece.Block);
        }
    }

    protected virtual TileAtlas ChooseAtlas(TileAtlas ofTilesets) => ofTilesets;

    /// <summary>Updates entries, uniforms and pieces. Returns whether the pieces changed.</summary>
    /// <param name="isFresh">Whether the entries have just been cleared.</param>
    protected abstract bool RefreshContents(bool isFresh);

    protected void ClearPieces() => _pieces.Clear();

    /// <summary>Adds a drawable, after the others.</summary>
    /// <param name="program">One of <see cref="TileShaders"/>.</param>
    /// <param name="block">Its first slot or entry, its slots in a row, and its number of quads.</param>
    /// <param name="box">What it covers; null if it has no end.</param>
    protected void AddPiece(ShaderProgram program, Int4 block, Box? box) => _pieces.Add(new(program, block, box));

    private void Apply(Look look)
    {
        _look = look;
        var origin = MapSpace.Flip(look.ParallaxOrigin);
        Uniforms.Set("uTileTint", (look.Tint with { A = 1 }).ToVector4() * look.Tint.A);
        Uniforms.Set("uTileOffset", look.Offset);
        Uniforms.Set("uTileParallax", new Vector4(Vector2.One - look.Parallax, origin.X, origin.Y));
        Uniforms.Set("uTileIsSmooth", look.Filter == Filter.Linear);
    }

    private readonly record struct Piece(ShaderProgram Program, Int4 Block, Box? Box);

    /// <summary>What only the uniforms depend on.</summary>
    private readonly record struct Look(
        Color Tint, Vector2 Offset, Vector2 Parallax, Vector2 ParallaxOrigin, Filter Filter);

    /// <summary>What the drawables depend on.</summary>
    private readonly record struct Placing(bool IsShown, Vector2 Offset, bool HasParallax, int SortLayer, Blend Blend);
}
