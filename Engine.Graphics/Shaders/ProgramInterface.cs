using Engine.Core.Maths;
using Engine.Graphics.Devices;
using Engine.Graphics.Imaging;

namespace Engine.Graphics.Shaders;

/// <summary>The inputs that a program really reads. An edited program has a new one.</summary>
/// <param name="uniforms">At most 64, so that a set of them is a mask.</param>
/// <param name="attributes">In order of location.</param>
/// <param name="instanceableMask">The uniforms that can differ among the instances of one draw.</param>
internal sealed class ProgramInterface(ProgramUniform[] uniforms, ProgramAttribute[] attributes, ulong instanceableMask)
{
    public ProgramUniform[] Uniforms => uniforms;

    public ProgramAttribute[] Attributes => attributes;

    public ulong InstanceableMask => instanceableMask;

    /// <summary>By uniform: the samplers whose texture can differ among the instances of one draw.</summary>
    public ulong SwitchableTextures { get; init; }

    /// <summary>The slots that its samplers take, with one texture set.</summary>
    public int TextureCount { get; init; }

    public bool ReadsVertexId { get; init; }

    /// <summary>Whether the fragment stage can discard, or writes depth or coverage.</summary>
    public bool ShapesDepth { get; init; }
}

internal sealed class ProgramUniform
{
    public required UniformSpec Spec { get; init; }

    public string Name => Spec.Name;

    public UniformType Type => Spec.Type;

    /// <summary>0 if it is not an array.</summary>
    public int ArrayLength { get; init; }

    public int TotalRows => Math.Max(1, ArrayLength) * Type.Rows;

    /// <summary>The rows of its initialiser.</summary>
    public UInt4[]? Default { get; set; }

    public int TextureSlot { get; init; }

    public bool IsShadowSampler { get; init; }

    /// <summary>For a sampler: what its texture must hold.</summary>
    public NumberKind SampledNumbers { get; init; }

    /// <summary>
    /// Set if this array gathers one member from each element of an array of structs. The game sets these parts by
    /// their own names, such as <c>uLamps[1].color</c>, and their rows lie end to end.
    /// </summary>
    public ProgramUniform[]? Parts { get; set; }

    public bool IsReadByVertexStage { get; set; }
}

internal readonly record struct ProgramAttribute(string Name, UniformType Type, int Location)
{
    public int Columns => Type.Rows;

    public VertexScalar Scalar => Type switch
    {
        { IsInteger: false } => VertexScalar.Float,
        >= UniformType.UInt => VertexScalar.UInt,
        _ => VertexScalar.Int,
    };
}

/// <summary>
/// By uniform, <paramref name="BlockOffsets"/> gives its byte in the block, or -1 for a texture or one that is per
/// instance.
/// </summary>
internal sealed record TranslatedProgram(ProgramDescription Description, int[] BlockOffsets)
{
    public int BlockSize => Description.BlockRows * 16;
}
