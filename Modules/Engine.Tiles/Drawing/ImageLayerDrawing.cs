using Engine.Core.Maths;
using Engine.Tiles.Storage;

namespace Engine.Tiles.Drawing;

/// <summary>Draws a picture as a lattice whose every slot holds the same tile.</summary>
internal sealed class ImageLayerDrawing(ImageLayer layer, TileMaterials materials) : LayerDrawing(layer, materials)
{
    // The shader takes anything this far for no end at all.
    private const float Endless = 2e9f;

    private int _repeats;

    protected override TileAtlas ChooseAtlas(TileAtlas ofTilesets) => TileAtlas.Of([layer.Image!]);

    protected override bool RefreshContents(bool isFresh)
    {
        var repeats = (layer.RepeatsX ? 1 : 0) | (layer.RepeatsY ? 2 : 0);
        if (!isFresh && repeats == _repeats)
        {
            return false;
        }

        _repeats = repeats;
        var size = Vector2.Clamp(Vector2.Round(layer.Size), Vector2.One, new(Check.MaxDistance));
        Entries.Clear();
        var box = Entries.Add(
            layer.Picture!, Matrix3x2.CreateScale(size / TilePlacement.SizeOf(layer.Picture!)), 1, Atlas!);
        var beyond = new Vector2(layer.RepeatsX ? Endless : 0, layer.RepeatsY ? Endless : 0);
        Uniforms.Set("uTileMapping", new Int4(TileShaders.Picture, repeats, 1, 1));
        Uniforms.Set("uTileLattice", new Vector4(size, 0, 0));
        Uniforms.Set("uTileReach", box.ToVector4());
        Uniforms.Set("uTileArea", new Box(box.Min - beyond, box.Max + beyond).ToVector4());
        ClearPieces();
        AddPiece(TileShaders.Window, new(0, 0, 1, 1), repeats == 0 ? box : null);
        return true;
    }
}
