using System.Runtime.CompilerServices;
using Engine.Core.Data;
using Engine.Core.Ecs;
using Engine.Graphics.Devices;
using Engine.Graphics.Imaging;
using Engine.Graphics.Rendering.Extract;
using Engine.Graphics.Resources;

namespace Engine.Graphics.Sprites;

/// <summary>Draws each panel as a quad for each cell of its nine-patch.</summary>
internal sealed class PanelEmitter : DrawableEmitter<Panel>
{
    private static readonly ConditionalWeakTable<NinePatch, Texture> _textures = [];

    private readonly Buffer<SpriteQuad> _cells = new();

    protected override int Order => -2;

    protected override void Emit(Entity entity, in Panel panel, DrawableWriter output)
    {
        var patch = panel.Patch ??
            throw new GraphicsException($"The Panel of {entity} has no nine-patch. Give its constructor one.");
        var origin = panel.Corners.AsVector2();
        _cells.Clear();
        for (var row = 0; row < patch.Rows.Slices.Length; row++)
        {
            var down = patch.Rows.Slices[row];
            var top = origin.Y - patch.Rows.Edge(row, panel.Size.Y);
            var bottom = origin.Y - patch.Rows.Edge(row + 1, panel.Size.Y);
            for (var column = 0; column < patch.Columns.Slices.Length; column++)
            {
                var across = patch.Columns.Slices[column];
                var left = origin.X + patch.Columns.Edge(column, panel.Size.X);
                var right = origin.X + patch.Columns.Edge(column + 1, panel.Size.X);
                _cells.Add(new(
                    new(left, top),
                    new(right, bottom),
                    new(across.Start, down.Start, across.Length, down.Length),
                    panel.Color));
            }
        }

        var style = new QuadStyle { Placement = panel.Placement, SortLayer = panel.SortLayer, SnapsEachCorner = true };
        output.AddQuads(TextureOf(patch), style, _cells.Span);
    }

    private static Texture TextureOf(NinePatch patch) =>
        _textures.GetValue(
            patch, static patch => new(patch.Image, Sampler.LinearClamp) { BuiltInLabel = "nine-patch" });
}
