using Engine.Core.Maths;
using Engine.Graphics.Shaders;
using Engine.Tiles.Storage;

namespace Engine.Tiles.Drawing;

/// <summary>Draws objects in runs, each with an entry of its own.</summary>
internal sealed class ObjectLayerDrawing(ObjectLayer layer, TileMaterials materials) : LayerDrawing(layer, materials)
{
    private const int LongestRun = 256;

    private (long Version, bool ShowsShapes, Color Color) _laidOut;
    private ShaderProgram? _runProgram;
    private int _runStart;
    private Box _runBox;

    protected override Vector2 Offset => layer.TotalOffset - layer.IncludedOffset;

    protected override bool RefreshContents(bool isFresh)
    {
        var layout = (layer.Version, layer.Map.ShowsShapes, layer.OutlineColor);
        if (!isFresh && layout == _laidOut)
        {
            return false;
        }

        _laidOut = layout;
        Entries.Clear();
        ClearPieces();
        Uniforms.Set("uTileMapping", new Int4(TileShaders.Objects, 0, 1, 1));
        var outlines = new ShapeOutlines(Entries, layer);
        var shown = layer.Objects.Where(item => item.IsVisible);
        foreach (var item in layer.SortsByY ? shown.OrderByDescending(item => item.Position.Y) : shown)
        {
            if (item.Tile.Type is { } type)
            {
                JoinRun(TileShaders.Quads);
                _runBox = _runBox.Including(Entries.Add(type, TilePlacement.OnObject(item), item.Opacity, Atlas!));
            }
            else if (layer.Map.ShowsShapes && item.Shape != ObjectShape.Text)
            {
                JoinRun(TileShaders.Outlines);
                _runBox = _runBox.Including(outlines.Add(item));
            }
        }

        JoinRun(null);
        outlines.AddLines();
        return true;
    }

    /// <summary>Ends the run so far, unless the next entry can join it.</summary>
    private void JoinRun(ShaderProgram? program)
    {
        var length = Entries.Count - _runStart;
        if (program == _runProgram && length < LongestRun)
        {
            return;
        }

        if (_runProgram is not null && !_runBox.IsEmpty)
        {
            AddPiece(_runProgram, new(_runStart, 0, 1, length), _runBox);
        }

        _runProgram = program;
        _runStart = Entries.Count;
        _runBox = Box.Empty;
    }
}
