namespace Engine.Graphics.Materials;

/// <summary>What a surface's shader must do. Each flag that is set is defined in the GLSL under its own name.</summary>
[Flags]
internal enum SurfaceFeatures
{
    None = 0,
    Lit = 1 << 0,
    Physical = 1 << 1,
    Faceted = 1 << 2,
    VertexColors = 1 << 3,
    Factor = 1 << 4,
    Emissive = 1 << 5,
    Masked = 1 << 6,
    Blended = 1 << 7,
    Additive = 1 << 8,
    Coated = 1 << 9,
    Tangents = 1 << 10,
    Transmits = 1 << 11,
    SendsLocalPosition = 1 << 12,
    SendsTexCoords = 1 << 13,
    SecondCoordinates = 1 << 17,
    Joints32 = 1 << 18,
    Joints128 = 1 << 19,
    Joints1024 = 1 << 20,
    EightWeights = 1 << 21,
    Morphs = 1 << 22,
    Points = 1 << 23,
    Skinned = Joints32 | Joints128 | Joints1024,
}
