using Engine.Graphics.Rendering;

namespace Engine.Text.Rendering;

/// <summary>What all the glyphs of a label have in common, as the shader takes it.</summary>
internal readonly record struct LabelLook(Vector4 Place, Vector4 Edges)
{
    /// <summary>What materials hold, so that plain labels need no value of their own.</summary>
    public static LabelLook Plain { get; } = Of(default);

    /// <summary>How many ems beyond the outline it reads the field.</summary>
    public float Reach => Edges.X + Edges.Z;

    public static LabelLook Of(in Label label)
    {
        var (placement, outline) = (label.Placement, label.Outline.IsVisible ? label.Outline : default);
        return new(
            new(placement.Mode, placement.Anchor.X, placement.Anchor.Y, label.Smoothing),
            new(outline.InPixels ? 0 : outline.Width, outline.InPixels ? outline.Width : 0, label.Shadow.IsVisible ? label.Shadow.Softness : 0, 0));
    }

    public void WriteTo(Uniforms uniforms) => uniforms.SetArray<Vector4>(LabelPrograms.Look, [Place, Edges]);
}
