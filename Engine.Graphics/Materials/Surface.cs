using Engine.Core.Maths;

namespace Engine.Graphics.Materials;

/// <summary>How a surface answers light.</summary>
public enum Shading
{
    /// <summary>glTF's metallic-roughness model, with highlights and reflections.</summary>
    Physical,

    /// <summary>Scattered light alone. It ignores metalness and roughness, and costs much less.</summary>
    Matte,

    /// <summary>Its colour and colour map as they are, with no light and no tone mapping.</summary>
    Unlit,
}

/// <summary>What a surface's alpha does.</summary>
public enum AlphaMode
{
    /// <summary>Nothing: it hides what is behind it.</summary>
    Opaque,

    /// <summary>It has holes where alpha is under <see cref="Surface.AlphaCutoff"/>, and so has its shadow.</summary>
    Mask,

    /// <summary>It is see-through, drawn from back to front, and casts no shadow.</summary>
    Blend,

    /// <summary>Like <see cref="Blend"/>, but it adds to what is behind it: for fire and sparks.</summary>
    Add,
}

/// <summary>The description that <c>Material.From</c> takes. Colours are sRGB, as they appear on the screen.</summary>
public sealed record Surface
{
    /// <summary>How it answers light.</summary>
    public Shading Shading { get; init => field = Require.Defined(value); }

    /// <summary>Its colour; null for the one that each entity inherits, or white.</summary>
    public Color? Color { get; init; }

    /// <summary>Multiplies its colour and alpha.</summary>
    public SurfaceMap? ColorMap { get; init; }

    /// <summary>Whether the shape's <c>aColor</c>, in linear light, multiplies its colour and alpha.</summary>
    public bool HasVertexColors { get; init; }

    /// <summary>0, the default, for plastic, wood or stone; 1 for bare metal.</summary>
    public float Metallic { get; init => field = Require.Fraction(value); }

    /// <summary>0 for a mirror, 1 for chalk; 0.5 unless set.</summary>
    public float Roughness { get; init => field = Require.Fraction(value); } = 0.5f;

    /// <summary>Its green multiplies <see cref="Roughness"/> and its blue <see cref="Metallic"/>.</summary>
    public SurfaceMap? MetallicRoughnessMap { get; init; }

    /// <summary>Bends its normals. Red points right in the picture, green up and blue out.</summary>
    public SurfaceMap? NormalMap { get; init; }

    /// <summary>Multiplies the slopes of <see cref="NormalMap"/>.</summary>
    public float NormalScale { get; init => field = Require.Finite(value); } = 1;

    /// <summary>Its red is the share of ambient light that reaches each point.</summary>
    public SurfaceMap? OcclusionMap { get; init; }

    /// <summary>How much of <see cref="OcclusionMap"/> applies, from 0 to 1.</summary>
    public float OcclusionStrength { get; init => field = Require.Fraction(value); } = 1;

    /// <summary>
    /// The light that it gives off, which lights nothing else. Null is none, or white with an
    /// <see cref="EmissiveMap"/>.
    /// </summary>
    public Color? Emissive { get; init => field = value is { } color ? Require.Light(color) : null; }

    /// <summary>Multiplies <see cref="Emissive"/>.</summary>
    public SurfaceMap? EmissiveMap { get; init; }

    /// <summary>Multiplies <see cref="Emissive"/> in linear light; it may be over 1.</summary>
    public float EmissiveStrength { get; init => field = Require.Strength(value); } = 1;

    /// <summary>
    /// How much it bends light, which also sets how much a non-metal reflects: 1.33 for water, 2.42 for diamond, and
    /// 1.5 unless set. As in glTF, 0 stands for infinity: it then reflects all of <see cref="SpecularColor"/>.
    /// </summary>
    public float IndexOfRefraction
    {
        get;
        init =>
            field = Require.That(value, value is 0 or (>= 1 and <= float.MaxValue), "be 0, or finite and at least 1");
    } = 1.5f;

    /// <summary>The strength of a non-metal's reflections, from 0 to 1; 1 unless set.</summary>
    public float Specular { get; init => field = Require.Fraction(value); } = 1;

    /// <summary>Its alpha multiplies <see cref="Specular"/>.</summary>
    public SurfaceMap? SpecularMap { get; init; }

    /// <summary>Tints what a non-metal reflects head on; white unless set. Channels may be over 1.</summary>
    public Color SpecularColor { get; init => field = Require.Light(value); } = Core.Maths.Color.White;

    /// <summary>Multiplies <see cref="SpecularColor"/>.</summary>
    public SurfaceMap? SpecularColorMap { get; init; }

    /// <summary>The strength of a layer of clear varnish over it, from 0, the default, to 1.</summary>
    public float Clearcoat { get; init => field = Require.Fraction(value); }

    /// <summary>Its red multiplies <see cref="Clearcoat"/>.</summary>
    public SurfaceMap? ClearcoatMap { get; init; }

    /// <summary>The roughness of the varnish; 0 unless set.</summary>
    public float ClearcoatRoughness { get; init => field = Require.Fraction(value); }

    /// <summary>Its green multiplies <see cref="ClearcoatRoughness"/>.</summary>
    public SurfaceMap? ClearcoatRoughnessMap { get; init; }

    /// <summary>Bends the normals of the varnish, which <see cref="NormalMap"/> leaves smooth.</summary>
    public SurfaceMap? ClearcoatNormalMap { get; init; }

    /// <summary>Multiplies the slopes of <see cref="ClearcoatNormalMap"/>.</summary>
    public float ClearcoatNormalScale { get; init => field = Require.Finite(value); } = 1;

    /// <summary>
    /// The share of light that goes through a non-metal, tinted by its colour: 1 for glass; 0 unless set.
    /// </summary>
    public float Transmission { get; init => field = Require.Fraction(value); }

    /// <summary>Its red multiplies <see cref="Transmission"/>.</summary>
    public SurfaceMap? TransmissionMap { get; init; }

    /// <summary>How far light travels inside, in the shape's own units. At 0, the default, it is a thin wall.</summary>
    public float Thickness { get; init => field = Require.Amount(value); }

    /// <summary>Its green multiplies <see cref="Thickness"/>.</summary>
    public SurfaceMap? ThicknessMap { get; init; }

    /// <summary>
    /// The colour that white light has after <see cref="AttenuationDistance"/> inside; white unless set.
    /// </summary>
    public Color AttenuationColor { get; init => field = Require.Light(value); } = Core.Maths.Color.White;

    /// <summary>In world units. At infinity, the default, the inside absorbs nothing.</summary>
    public float AttenuationDistance { get; init => field = Require.Extent(value); } = float.PositiveInfinity;

    /// <summary>What its alpha does.</summary>
    public AlphaMode AlphaMode { get; init => field = Require.Defined(value); }

    /// <summary>The least alpha that <see cref="AlphaMode.Mask"/> draws.</summary>
    public float AlphaCutoff { get; init => field = Require.Amount(value); } = 0.5f;

    /// <summary>Whether back faces are drawn, and lit from their own side.</summary>
    public bool IsDoubleSided { get; init; }

    /// <summary>Whether each triangle is lit as flat. The shape then needs no normals.</summary>
    public bool IsFaceted { get; init; }

    /// <summary>
    /// GLSL that defines <c>void changeVertex(inout vec3 position, inout vec3 normal)</c>, in the shape's own space. It
    /// may
    /// declare uniforms, attributes and outputs of its own. Give the shape bounds to have it culled.
    /// </summary>
    public string? VertexCode { get; init; }

    /// <summary>
    /// GLSL that defines <c>void changeColor(inout vec4 color)</c>, which gets the linear colour before it is lit. It
    /// may
    /// read <c>vLocalPosition</c> and <c>vTexCoords</c>, and declare uniforms and inputs of its own.
    /// </summary>
    public string? ColorCode { get; init; }

    /// <summary>A model's own colour, in linear light. It leaves <see cref="Color"/> free to tint the model.</summary>
    internal Vector4? Factor { get; init; }

    /// <summary>What a model's mesh has for the vertex shader: tangents, joints and morph targets.</summary>
    internal SurfaceFeatures MeshFeatures { get; init; }
}
