namespace Engine.Graphics.Shaders;

/// <summary>The type of a uniform, or of each element of an array. A GLSL <c>bool</c> counts as an integer.</summary>
public enum UniformType
{
    /// <summary><c>float</c>.</summary>
    Float,

    /// <summary><c>vec2</c>, set from a <see cref="Vector2"/>.</summary>
    Float2,

    /// <summary><c>vec3</c>, set from a <see cref="Vector3"/>.</summary>
    Float3,

    /// <summary><c>vec4</c>, set from a <see cref="Vector4"/>, a colour or a quaternion.</summary>
    Float4,

    /// <summary><c>int</c>.</summary>
    Int,

    /// <summary><c>ivec2</c>.</summary>
    Int2,

    /// <summary><c>ivec3</c>.</summary>
    Int3,

    /// <summary><c>ivec4</c>.</summary>
    Int4,

    /// <summary><c>uint</c>.</summary>
    UInt,

    /// <summary><c>uvec2</c>.</summary>
    UInt2,

    /// <summary><c>uvec3</c>.</summary>
    UInt3,

    /// <summary><c>uvec4</c>.</summary>
    UInt4,

    /// <summary><c>mat2</c>.</summary>
    Matrix2,

    /// <summary><c>mat3</c>.</summary>
    Matrix3,

    /// <summary><c>mat4</c>.</summary>
    Matrix4,

    /// <summary><c>sampler2D</c> or <c>sampler2DShadow</c>.</summary>
    Texture,

    /// <summary><c>samplerCube</c>.</summary>
    CubeTexture,

    /// <summary><c>sampler2DArray</c>.</summary>
    ArrayTexture,

    /// <summary><c>sampler3D</c>.</summary>
    VolumeTexture,
}
