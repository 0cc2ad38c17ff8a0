using Engine.Graphics.Devices;
using Engine.Graphics.Imaging;
using Engine.Graphics.Rendering;
using Engine.Graphics.Resources;
using Engine.Text.Atlas;

namespace Engine.Text.Rendering;

/// <summary>One world's materials for one atlas: a few for each sheet, so that labels on a sheet share draws.</summary>
internal sealed class AtlasMaterials(GlyphAtlas atlas)
{
    private const int Placed = 1, OnScreen = 2, Kinds = 4;

    private static readonly Texture NoPage = new(new Image(1, 1)) { BuiltInLabel = "no glyphs" };

    private readonly List<Material?> _materials = [];
    private int _pagesBound;

    public GlyphAtlas Atlas => atlas;

    /// <summary>The atlas's generation that the materials, and the labels that use them, are built for.</summary>
    public int Generation { get; private set; } = atlas.Generation;

    public int LabelCount { get; set; }

    public Material For(int sheet, in Label label)
    {
        var index = (sheet * Kinds) + (label.Placer is null ? 0 : Placed) + (label.Placement.IsOnScreen ? OnScreen : 0);
        while (_materials.Count <= index)
        {
            _materials.Add(null);
        }

        return _materials[index] ??= Create(index);
    }

    /// <summary>Gives the materials any pages that they lack.</summary>
    public void BindPages()
    {
        for (; _pagesBound < atlas.PageCount; _pagesBound++)
        {
            var page = atlas.GetPage(_pagesBound);
            for (var index = page.Sheet * Kinds; index < Math.Min((page.Sheet + 1) * Kinds, _materials.Count); index++)
            {
                _materials[index]?.Uniforms.Set(page.IsColor ? LabelPrograms.Pictures : LabelPrograms.Fields, page.Texture);
            }
        }
    }

    public void Reset()
    {
        _materials.Clear();
        (_pagesBound, Generation) = (0, atlas.Generation);
    }

    private Material Create(int index)
    {
        var state = new StateTable { Blend = Blend.Premultiplied, Cull = CullMode.None, DepthWrite = false };
        var material = new Material((index & Placed) != 0 ? LabelPrograms.Placed : LabelPrograms.Flat)
        {
            // The offset lets a label lie on a surface.
            State = (index & OnScreen) != 0 ? state with { DepthTest = false } : state with { PolygonOffset = (-1, -4) },
            Order = (index & OnScreen) != 0 ? DrawOrder.Overlay : DrawOrder.BackToFront,
            RepeatedUniform = LabelPrograms.Glyphs,
        };
        material.Uniforms.Set(LabelPrograms.Fields, NoPage).Set(LabelPrograms.Pictures, NoPage).Set(LabelPrograms.Padding, (float)atlas.Options.Padding);
        LabelLook.Plain.WriteTo(material.Uniforms);
        _pagesBound = 0;
        return material;
    }
}
