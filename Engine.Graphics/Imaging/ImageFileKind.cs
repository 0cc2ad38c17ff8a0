namespace Engine.Graphics.Imaging;

/// <summary>What the layers of an <see cref="ImageFile"/> are.</summary>
public enum ImageFileKind
{
    /// <summary>One picture.</summary>
    Flat,

    /// <summary>Faces in the order +X, -X, +Y, -Y, +Z, -Z: six for each cube.</summary>
    Cube,

    /// <summary>The layers of a texture array.</summary>
    Array,

    /// <summary>The slices of a 3D image. Each mip level has half as many as the one before.</summary>
    Volume,

    /// <summary>The frames of an animation, each one whole.</summary>
    Animation,
}
