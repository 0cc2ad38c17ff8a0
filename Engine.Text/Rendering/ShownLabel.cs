using Engine.Core.Ecs;
using Engine.Graphics.Rendering;
using Engine.Graphics.Shapes;
using Engine.Text.Layout;

namespace Engine.Text.Rendering;

/// <summary>What was last emitted for one entity's label.</summary>
internal sealed class ShownLabel(Entity entity)
{
    private static readonly Shape Quad = new(Primitive.TriangleStrip, 4) { BuiltInLabel = "glyph" };

    private readonly List<Part> _parts = new(1);
    private int _firstPartRows;
    private LabelLook _look = LabelLook.Plain;

    public Entity Entity => entity;

    public Label Label { get; private set; }

    /// <summary>Null until it is first shown, and once it is removed.</summary>
    public AtlasMaterials? Materials { get; private set; }

    /// <summary>The generation of the atlas that its records refer to.</summary>
    public int Generation { get; private set; }

    /// <summary>Overwrites its glyphs in place, and tells the scene only if it needs other parts.</summary>
    public void Show(in Label label, in LabelLook look, GlyphWriter glyphs, AtlasMaterials materials)
    {
        var runs = glyphs.Runs;
        var hasNewParts = runs.Length != _parts.Count;
        for (var i = 0; i < runs.Length; i++)
        {
            var (material, isNew) = (materials.For(runs[i].Sheet, label), i == _parts.Count);
            if (isNew)
            {
                _parts.Add(new(Quad, material, new()));
            }
            else if (_parts[i].Material != material)
            {
                (_parts[i], hasNewParts) = (_parts[i] with { Material = material }, true);
            }

            var rows = glyphs.RowsOf(i, i == 0 && !hasNewParts ? _firstPartRows : 0);
            _firstPartRows = i == 0 ? rows.Length : _firstPartRows;
            var uniforms = _parts[i].Uniforms!.SetArray(LabelPrograms.Glyphs, rows);
            if (look != (isNew ? LabelLook.Plain : _look))
            {
                look.WriteTo(uniforms);
            }
        }

        if (hasNewParts)
        {
            EmittedParts.Set(entity, Emitter.Text, _parts.Resize(runs.Length));
        }

        (Label, _look, Generation) = (label, look, materials.Generation);
        Use(materials);
    }

    public void Remove()
    {
        Use(null);
        if (entity.IsAlive && _parts.Count > 0)
        {
            EmittedParts.Set(entity, Emitter.Text);
        }
    }

    private void Use(AtlasMaterials? materials)
    {
        Materials?.LabelCount -= 1;
        Materials = materials;
        materials?.LabelCount += 1;
    }
}
