using Engine.Graphics.Devices;

namespace Engine.Graphics.Shaders.Glsl;

/// <summary>
/// Where one translation of a program finds its uniforms. All are stored as rows of four words: shared ones in the
/// array <c>engine_rows</c>, and per-instance ones in the scene's value table, at a row that the instance's record
/// gives. The vertex stage packs the per-instance words that the fragment stage reads into flat varyings.
/// </summary>
internal sealed class Variant
{
    private const string Components = "xyzw";

    private readonly Dictionary<int, int> _firstForwardedWord = [];
    private readonly int _setWord;

    public Variant(LinkedProgram program, GlslDialect dialect, VariantKey key)
    {
        Program = program;
        Dialect = dialect;
        Key = key;
        BlockOffsets = new int[Uniforms.Length];
        foreach (var (i, uniform) in Uniforms.Index())
        {
            var isInBlock = !uniform.Type.IsTexture && !IsPerInstance(i);
            BlockOffsets[i] = isInBlock ? BlockRows * 16 : -1;
            BlockRows += isInBlock ? uniform.TotalRows : 0;
        }

        BlockRows++;
        if (HasEmptyFragment)
        {
            return;
        }

        for (var row = 0; row < (program.FragmentNeedsTransform ? 3 : 0); row++)
        {
            Forward(TransformRow(row), 4);
        }

        foreach (var index in program.FragmentUniforms.Select(use => use.Index).Where(IsPerInstance))
        {
            _firstForwardedWord[index] = ForwardedWords.Count;
            for (var row = 0; row < Uniforms[index].TotalRows; row++)
            {
                Forward(StoredRow(index, $"{row}"), Uniforms[index].Type.Width);
            }
        }

        if (key.TextureSets > 1)
        {
            _setWord = ForwardedWords.Count;
            ForwardedWords.Add($"engine_first >> {VariantKey.TextureSetShift}u");
        }
    }

    public LinkedProgram Program { get; }

    public GlslDialect Dialect { get; }

    public VariantKey Key { get; }

    public int[] BlockOffsets { get; }

    /// <summary>
    /// The rows of shared uniforms, and one with a zero and then the place that the view measures from.
    /// </summary>
    public int BlockRows { get; }

    /// <summary>On OpenGL the last row gives way if the uniforms need all the room.</summary>
    public int DeclaredRows => IsVulkan ? BlockRows : Math.Min(BlockRows, ProgramDescription.MostOpenGLRows);

    public bool IsVulkan => Dialect == GlslDialect.Vulkan;

    /// <summary>Whether only depth is drawn, and the author's fragment shader cannot change it.</summary>
    public bool HasEmptyFragment => Key.ColorTargets == 0 && !Program.Interface.ShapesDepth;

    /// <summary>A bit for each colour attachment that is written.</summary>
    public int Outputs => Program.Outputs.Keys.Where(location => location < Key.ColorTargets).Sum(at => 1 << at);

    /// <summary>The rows that the vertex stage fetches for the fragment stage, as <c>engine_sent0</c> and on.</summary>
    public List<string> ForwardedRows { get; } = [];

    /// <summary>What the vertex stage hands on, four words to each varying from <c>engine_flat0</c>.</summary>
    public List<string> ForwardedWords { get; } = [];

    public int ForwardedSlots => (ForwardedWords.Count + 3) / 4;

    /// <summary>The instance's texture set, in the fragment stage.</summary>
    public string TextureSet => ForwardedWord(_setWord);

    public int TextureCount => Program.Interface.TextureCount + ((Key.TextureSets - 1) * SwitchedCount);

    private int SwitchedCount => BitOperations.PopCount(Key.SwitchedTextures);

    private ProgramUniform[] Uniforms => Program.Interface.Uniforms;

    public bool IsPerInstance(int uniform) => (Key.PerInstance & (1UL << uniform)) != 0;

    public bool IsSwitched(int uniform) => (Key.SwitchedTextures & (1UL << uniform)) != 0;

    /// <summary>The slots of a sampler uniform: one for each element, or for each texture set.</summary>
    public int[] TextureSlots(int uniform)
    {
        if (!IsSwitched(uniform))
        {
            return [.. Enumerable.Range(Uniforms[uniform].TextureSlot, Uniforms[uniform].TotalRows)];
        }

        var second = Program.Interface.TextureCount + BitsBelow(Key.SwitchedTextures, uniform);
        var later = Enumerable.Range(0, Key.TextureSets - 1).Select(set => second + (set * SwitchedCount));
        return [Uniforms[uniform].TextureSlot, .. later];
    }

    /// <summary>A word of this instance's record.</summary>
    public string RecordWord(int word) => $"{Fetch("engine_instances", $"engine_record + {word}")}.x";

    public int RecordPlace(int uniform) => 1 + BitsBelow(Key.PerInstance, uniform);

    /// <summary>A row of the entity's world transform, as words.</summary>
    public string TransformRow(int row, bool isVertex = true) =>
        isVertex ? Fetch("engine_transforms", $"engine_node + {row}") : $"engine_flat{row}";

    /// <summary>A row of the scene's value table, as words.</summary>
    public string ValueRow(string row) => Fetch("engine_values", row);

    /// <summary>The value of a uniform, or of one element.</summary>
    public string Value(int uniform, string glslType, bool isVertex, int element = 0)
    {
        var type = Uniforms[uniform].Type;
        if (isVertex || !IsPerInstance(uniform))
        {
            return Value(uniform, glslType, $"{element}");
        }

        var count = type.Rows * type.Width;
        var words = Enumerable.Range(_firstForwardedWord[uniform] + (element * count), count).Select(ForwardedWord);
        return Construct(glslType, type, words);
    }

    /// <summary>An element that is chosen as the shader runs. Varyings cannot be read this way.</summary>
    public string Value(int uniform, string glslType, string element)
    {
        var type = Uniforms[uniform].Type;
        var rows = Enumerable.Range(0, type.Rows).Select(row => StoredRow(uniform, $"{element} * {type.Rows} + {row}"));
        return Construct(glslType, type, rows.Select(row => $"{row}.{Components[..type.Width]}"));
    }

    private static int BitsBelow(ulong mask, int bit) => BitOperations.PopCount(mask & ((1UL << bit) - 1));

    private static string ForwardedWord(int word) => $"engine_flat{word / 4}.{Components[word % 4]}";

    private static string Construct(string glslType, UniformType type, IEnumerable<string> words) =>
        $"{glslType}({string.Join(", ", words.Select(part => type.IsInteger ? part : $"uintBitsToFloat({part})"))})";

    private void Forward(string row, int width)
    {
        ForwardedWords.AddRange(Components[..width].Select(part => $"engine_sent{ForwardedRows.Count}.{part}"));
        ForwardedRows.Add(row);
    }

    private string Fetch(string table, string index) =>
        IsVulkan ? $"texelFetch({table}, engine_texel({index}), 0)" : $"texelFetch({table}, {index})";

    private string StoredRow(int uniform, string row)
    {
        if (IsPerInstance(uniform))
        {
            return Fetch("engine_values", $"engine_at{uniform} + {row}");
        }

        // Mesa 22's software Vulkan recompiles, and leaks, a shader for each draw if it branches on a uniform whose
        // place is a constant. Adding the last row's zero hides the place. Matrices decide no branches.
        var zero = IsVulkan && Uniforms[uniform].Type.Rows == 1 ? $"int(engine_rows[{BlockRows - 1}].x) + " : "";
        return $"engine_rows[{zero}{BlockOffsets[uniform] / 16} + {row}]";
    }
}
