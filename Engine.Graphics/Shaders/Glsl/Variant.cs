using Engine.Graphics.Devices;

namespace Engine.Graphics.Shaders.Glsl;

/// <summary>
/// Where one translation of a program finds its uniforms. All are stored as rows of four words: shared ones in the array
/// <c>engine_rows</c>, and per-instance ones in the scene's value table, at a row that the instance's record gives.
/// </summary>
internal sealed record Variant(LinkedProgram Program, GlslDialect Dialect, ulong PerInstance, int[] BlockOffsets, int BlockRows, int Outputs)
{
    public bool IsVulkan => Dialect == GlslDialect.Vulkan;

    /// <summary>The per-instance rows that the vertex shader hands on to the fragment shader.</summary>
    public IEnumerable<(string Varying, string Fetch)> Forwarded =>
        Enumerable.Range(0, Program.FragmentNeedsTransform ? 3 : 0).Select(row => ($"engine_model{row}", TransformRow(row)))
            .Concat(Program.FragmentUniforms.Where(use => IsPerInstance(use.Index)).SelectMany(use =>
                Enumerable.Range(0, Program.Interface.Uniforms[use.Index].TotalRows).Select(row => ($"engine_flat{use.Index}_{row}", Row(use.Index, $"{row}", isVertex: true)))));

    // The last row is always zero. Mesa 22's software Vulkan recompiles, and leaks, a shader for each draw if it branches
    // on a uniform whose place is a constant; adding this zero hides the place. Matrices decide no branches, and are read faster without it.
    private string Zero(int uniform) => IsVulkan && Program.Interface.Uniforms[uniform].Type.Rows == 1 ? $"int(engine_rows[{BlockRows - 1}].x) + " : "";

    public bool IsPerInstance(int uniform) => (PerInstance & (1UL << uniform)) != 0;

    public string Fetch(string table, string index) => IsVulkan ? $"texelFetch({table}, engine_texel({index}), 0)" : $"texelFetch({table}, {index})";

    /// <summary>A word of this instance's record.</summary>
    public string RecordWord(int word) => $"int({Fetch("engine_instances", $"engine_record + {word}")}.x)";

    public int RecordPlace(int uniform) => 1 + BitOperations.PopCount(PerInstance & ((1UL << uniform) - 1));

    public string TransformRow(int row) => Fetch("engine_transforms", $"engine_node + {row}");

    /// <summary>The value of a uniform, or of one element. Only a constant element can be read from varyings.</summary>
    public string Value(int uniform, string glslType, bool isVertex, int element = 0, string? runtimeElement = null)
    {
        var type = Program.Interface.Uniforms[uniform].Type;
        var rows = Enumerable.Range(0, type.Rows)
            .Select(row => Row(uniform, runtimeElement is null ? $"{(element * type.Rows) + row}" : $"{runtimeElement} * {type.Rows} + {row}", isVertex))
            .Select(row => $"{row}.{"xyzw"[..type.Width]}")
            .Select(words => type.IsInteger ? words : $"uintBitsToFloat({words})");
        return $"{glslType}({string.Join(", ", rows)})";
    }

    private string Row(int uniform, string row, bool isVertex) =>
        !IsPerInstance(uniform) ? $"engine_rows[{Zero(uniform)}{BlockOffsets[uniform] / 16} + {row}]" :
        isVertex ? Fetch("engine_values", $"engine_at{uniform} + {row}") : $"engine_flat{uniform}_{row}";
}
