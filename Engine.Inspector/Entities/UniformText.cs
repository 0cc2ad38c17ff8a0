using System.Runtime.InteropServices;
using Engine.Core.Diagnostics;
using Engine.Core.Maths;
using Engine.Graphics.Rendering;
using Engine.Graphics.Shaders;

namespace Engine.Inspector.Entities;

/// <summary>Uniform values as numbers with commas between them.</summary>
internal static class UniformText
{
    private const int MaxRows = 16;

    public static string TypeName(UniformType type, int length) =>
        length > 1 ? $"{type.GlslName}[{length}]" : type.GlslName;

    public static string Format(UniformEntry entry) =>
        entry.Type.IsTexture ? string.Join(", ", entry.Textures.Take(MaxRows)) : Format(entry.Type, entry.Rows);

    public static string Format(UniformType type, ReadOnlySpan<UInt4> rows)
    {
        var words = MemoryMarshal.Cast<UInt4, uint>(rows[..Math.Min(rows.Length, MaxRows)])
            .ToArray()
            .Where((_, at) => at % 4 < type.Width);
        var numbers = words.Select(word => type switch
        {
            { IsInteger: false } => (IFormattable)BitConverter.UInt32BitsToSingle(word),
            >= UniformType.UInt => word,
            _ => (int)word,
        });
        return ValueText.Join(numbers) + (rows.Length > MaxRows ? ", …" : "");
    }

    public static Member MemberFor(UniformEntry entry) => new(
        entry.First == 0 ? entry.Name : $"{entry.Name}[{entry.First}]",
        typeof(string),
        _ => Format(entry),
        entry.Type.IsTexture || entry.Rows.Length is 0 or > MaxRows
            ? null
            : (owner, text) => Write((Uniforms)owner, entry, (string)text!),
        TypeName(entry.Type, entry.Count));

    private static void Write(Uniforms uniforms, UniformEntry entry, string text)
    {
        var count = entry.Rows.Length * entry.Type.Width;
        var words = entry.Type switch
        {
            { IsInteger: false } =>
                Array.ConvertAll(ValueText.Numbers<float>(text, count), BitConverter.SingleToUInt32Bits),
            >= UniformType.UInt => ValueText.Numbers<uint>(text, count),
            _ => Array.ConvertAll(ValueText.Numbers<int>(text, count), number => (uint)number),
        };

        Uniforms As<T>()
            where T : unmanaged =>
                uniforms.SetArray<T>(
                    entry.Name,
                    MemoryMarshal.Cast<uint, T>(words),
                    entry is { First: 0, Name: "uModelviewMatrix" } ? null : entry.First);

        _ = entry.Type switch
        {
            UniformType.Float => As<float>(),
            UniformType.Float2 => As<Vector2>(),
            UniformType.Float3 => As<Vector3>(),
            UniformType.Float4 => As<Vector4>(),
            UniformType.Int => As<int>(),
            UniformType.Int2 => As<Int2>(),
            UniformType.Int3 => As<Int3>(),
            UniformType.Int4 => As<Int4>(),
            UniformType.UInt => As<uint>(),
            UniformType.UInt2 => As<UInt2>(),
            UniformType.UInt3 => As<UInt3>(),
            UniformType.UInt4 => As<UInt4>(),
            UniformType.Matrix2 => As<Matrix2x2>(),
            UniformType.Matrix3 => As<Matrix3x3>(),
            _ => As<Matrix4x4>(),
        };
    }
}
