using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Engine.Core.Maths;

namespace Engine.Graphics.Shaders;

/// <summary>
/// Maps between C# types, GLSL types and rows. A value takes one 16-byte row, or a matrix one for each column.
/// </summary>
internal static class UniformTypes
{
    private static readonly string[] _glslNames =
    [
        "float", "vec2", "vec3", "vec4", "int", "ivec2", "ivec3", "ivec4", "uint", "uvec2", "uvec3", "uvec4", "mat2",
        "mat3", "mat4",
        "sampler2D", "samplerCube", "sampler2DArray", "sampler3D",
    ];

    extension(UniformType type)
    {
        public int Rows =>
            type is >= UniformType.Matrix2 and <= UniformType.Matrix4 ? type - UniformType.Matrix2 + 2 : 1;

        /// <summary>The numbers in each row.</summary>
        public int Width => type >= UniformType.Matrix2 ? type.Rows : ((int)type % 4) + 1;

        public bool IsTexture => type >= UniformType.Texture;

        public bool IsInteger => type is >= UniformType.Int and <= UniformType.UInt4;

        public string GlslName => _glslNames[(int)type];
    }

    public static UniformType? FromGlsl(string name) => name switch
    {
        "bool" => UniformType.Int,
        "bvec2" or "bvec3" or "bvec4" => UniformType.Int + (name[4] - '1'),
        "mat2x2" or "mat3x3" or "mat4x4" => FromGlsl(name[..4]),
        "isampler2D" or "isamplerCube" or "isampler2DArray" or "isampler3D" => FromGlsl(name[1..]),
        "usampler2D" or "usamplerCube" or "usampler2DArray" or "usampler3D" => FromGlsl(name[1..]),
        "sampler2DShadow" => UniformType.Texture,
        _ => Array.IndexOf(_glslNames, name) is var index and >= 0 ? (UniformType)index : null,
    };

    public static UniformType Of<T>(string? uniform = null)
        where T : unmanaged => Known<T>.Type ?? throw new ArgumentException(
            $"{(uniform is null ? "A shader" : $"Uniform {uniform}")} cannot take a {typeof(T).Name}. " +
            (typeof(T) == typeof(double)
                ? "Cast it to float."
                : "Use float, int, uint or bool, a vector of them, a Color, or a square matrix."));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Pack<T>(in T value, Span<UInt4> rows)
        where T : unmanaged
    {
        if (typeof(T) == typeof(Matrix2x2) || typeof(T) == typeof(Matrix3x3))
        {
            var numbers = MemoryMarshal.Cast<T, uint>(new ReadOnlySpan<T>(in value));
            var width = Of<T>().Rows;
            for (var row = 0; row < width; row++)
            {
                rows[row] = default;
                numbers.Slice(row * width, width).CopyTo(MemoryMarshal.Cast<UInt4, uint>(rows[row..]));
            }
        }
        else
        {
            rows[0] = default;
            MemoryMarshal.Write(MemoryMarshal.AsBytes(rows), in value);
        }
    }

    public static T Unpack<T>(ReadOnlySpan<UInt4> rows)
        where T : unmanaged
    {
        if (typeof(T) != typeof(Matrix2x2) && typeof(T) != typeof(Matrix3x3))
        {
            return MemoryMarshal.Read<T>(MemoryMarshal.AsBytes(rows));
        }

        var value = default(T);
        var width = Of<T>().Rows;
        for (var row = 0; row < width; row++)
        {
            MemoryMarshal.Cast<UInt4, uint>(rows[row..])[..width]
                .CopyTo(MemoryMarshal.Cast<T, uint>(new Span<T>(ref value))[(row * width)..]);
        }

        return value;
    }

    private static class Known<T>
        where T : unmanaged
    {
        public static readonly UniformType? Type = default(T) switch
        {
            float => UniformType.Float,
            Vector2 => UniformType.Float2,
            Vector3 => UniformType.Float3,
            Vector4 or Color or Quaternion => UniformType.Float4,
            int or bool => UniformType.Int,
            Int2 => UniformType.Int2,
            Int3 => UniformType.Int3,
            Int4 => UniformType.Int4,
            uint => UniformType.UInt,
            UInt2 => UniformType.UInt2,
            UInt3 => UniformType.UInt3,
            UInt4 => UniformType.UInt4,
            Matrix2x2 => UniformType.Matrix2,
            Matrix3x3 => UniformType.Matrix3,
            Matrix4x4 => UniformType.Matrix4,
            _ => null,
        };
    }
}
