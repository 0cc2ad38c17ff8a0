namespace Engine.Graphics.Devices;

/// <summary>The arrangement of a texture's images.</summary>
public enum TextureKind
{
    /// <summary>One 2D image: <c>sampler2D</c>.</summary>
    Flat,

    /// <summary>Six square faces, in the order +X, -X, +Y, -Y, +Z, -Z: <c>samplerCube</c>.</summary>
    Cube,

    /// <summary>Layers of 2D images: <c>sampler2DArray</c>.</summary>
    Array,

    /// <summary>Slices of a 3D image: <c>sampler3D</c>.</summary>
    Volume,
}
