using Engine.Core.Maths;

namespace Engine.Graphics.Shaders;

/// <summary>A uniform or attribute that a registry knows.</summary>
/// <param name="Name">Its name in shaders.</param>
/// <param name="Type">Its type, or that of its elements.</param>
/// <param name="Description">What it is for.</param>
public sealed record ShaderInput(string Name, UniformType Type, string Description);

internal delegate void CombineRows(ReadOnlySpan<UInt4> inherited, ReadOnlySpan<UInt4> own, Span<UInt4> result);

internal delegate void GenerateRows(ReadOnlySpan<UInt4> source, Span<UInt4> result);

/// <summary>A uniform, with how its value is inherited or derived.</summary>
internal sealed class UniformSpec(ShaderInput input)
{
    public ShaderInput Input => input;

    public string Name => input.Name;

    public UniformType Type => input.Type;

    public CombineRows? Combine { get; init; }

    public GenerateRows? Generate { get; init; }

    /// <summary>What <see cref="Generate"/> reads.</summary>
    public UniformSpec? Source { get; init; }
}
