using System.Runtime.InteropServices;
using Engine.Core.Maths;
using Engine.Graphics.Rendering;
using Engine.Graphics.Resources;
using Engine.Graphics.Shaders;

namespace Engine.Graphics.Hosting.Saved;

internal record struct SavedUniforms()
{
    public bool IsEnabled { get; init; } = true;

    public SavedUniform[] Values { get; init; } = [];

    public static SavedUniforms Of(Uniforms uniforms) =>
        new() { IsEnabled = uniforms.IsEnabled, Values = [.. uniforms.Entries.Select(SavedUniform.Of)] };

    public readonly Uniforms Restore()
    {
        var uniforms = new Uniforms();
        CopyTo(uniforms);
        return uniforms;
    }

    public readonly void CopyTo(Uniforms uniforms)
    {
        uniforms.IsEnabled = IsEnabled;
        foreach (var value in Values)
        {
            value.SetIn(uniforms);
        }
    }
}

/// <summary>One uniform, or a run of an array's elements. Only the list that suits its type is used.</summary>
internal readonly record struct SavedUniform(
    string Name, UniformType Type, int First, float[]? Floats, long[]? Integers, Texture[]? Textures)
{
    private bool IsUnsigned => Type is UniformType.UInt or UniformType.UInt2 or UniformType.UInt3 or UniformType.UInt4;

    private bool IsSigned => Type is UniformType.Int or UniformType.Int2 or UniformType.Int3 or UniformType.Int4;

    public static SavedUniform Of(UniformEntry entry)
    {
        var saved = new SavedUniform(entry.Name, entry.Type, entry.First, null, null, null);
        if (entry.Type.IsTexture)
        {
            return saved with { Textures = entry.Textures[..entry.Count] };
        }

        // Each row is padded to four words.
        var words = MemoryMarshal.Cast<UInt4, uint>(entry.Rows).ToArray().Where((_, i) => i % 4 < entry.Type.Width);
        return saved switch
        {
            { IsUnsigned: true } => saved with { Integers = [.. words.Select(word => (long)word)] },
            { IsSigned: true } => saved with { Integers = [.. words.Select(word => (long)(int)word)] },
            _ => saved with { Floats = [.. words.Select(BitConverter.UInt32BitsToSingle)] },
        };
    }

    public void SetIn(Uniforms uniforms)
    {
        int? first = First == 0 && !uniforms.Contains(Name) ? null : First;
        if (Enum.IsDefined(Type) && Type.IsTexture)
        {
            uniforms.SetArray(Name, Textures, first);
            return;
        }

        Action<SavedUniform, Uniforms, int?> set = Type switch
        {
            UniformType.Float => Set<float>,
            UniformType.Float2 => Set<Vector2>,
            UniformType.Float3 => Set<Vector3>,
            UniformType.Float4 => Set<Vector4>,
            UniformType.Int => Set<int>,
            UniformType.Int2 => Set<Int2>,
            UniformType.Int3 => Set<Int3>,
            UniformType.Int4 => Set<Int4>,
            UniformType.UInt => Set<uint>,
            UniformType.UInt2 => Set<UInt2>,
            UniformType.UInt3 => Set<UInt3>,
            UniformType.UInt4 => Set<UInt4>,
            UniformType.Matrix2 => Set<Matrix2x2>,
            UniformType.Matrix3 => Set<Matrix3x3>,
            UniformType.Matrix4 => Set<Matrix4x4>,
            _ => throw new InvalidDataException($"Uniform {Name} has the unknown type {Type}."),
        };
        set(this, uniforms, first);
    }

    private static void Set<T>(SavedUniform saved, Uniforms uniforms, int? first)
        where T : unmanaged
    {
        var words = saved.IsSigned || saved.IsUnsigned
            ? saved.Integers?.Select(number => (uint)number).ToArray()
            : saved.Floats?.Select(BitConverter.SingleToUInt32Bits).ToArray();
        var wordsEach = saved.Type.Rows * saved.Type.Width;
        if (words is null || words.Length % wordsEach != 0)
        {
            throw new InvalidDataException($"Uniform {saved.Name} needs {wordsEach} numbers for each {saved.Type}.");
        }

        uniforms.SetArray<T>(saved.Name, MemoryMarshal.Cast<uint, T>(words), first);
    }
}
