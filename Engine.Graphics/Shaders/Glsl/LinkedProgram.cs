using System.Collections.Concurrent;
using Engine.Graphics.Devices;
using Engine.Graphics.Imaging;

namespace Engine.Graphics.Shaders.Glsl;

/// <summary>Two stages that fit together, with a place for every input and output.</summary>
internal sealed class LinkedProgram
{
    // What OpenGL 3.3 and Vulkan both promise.
    private const int MaxAttributeSlots = 16;
    private const int MaxVaryingSlots = 15;
    private const int MaxBlockRows = 255;
    private const int MaxOutputs = 8;

    // A longer array would crowd the block of shared uniforms.
    private const int MaxSharedRows = 32;

    private readonly string _label;
    private readonly ConcurrentDictionary<(GlslDialect Dialect, VariantKey Key), TranslatedProgram> _translated = [];

    public LinkedProgram(string label, Stage vertex, Stage fragment, ShaderInputRegistry? declared)
    {
        _label = label;
        Vertex = vertex;
        Fragment = fragment;
        Registry = declared is null ? new() : new ShaderInputRegistry().Include(declared);
        var linker = new UniformLinker(Registry, vertex, fragment);
        VertexUniforms = linker.VertexUses;
        FragmentUniforms = linker.FragmentUses;
        LinkVaryings();
        LinkOutputs();
        ProgramUniform[] uniforms = [.. linker.Uniforms];
        var freeWords = 4 * (MaxVaryingSlots - VaryingSlots - (FragmentNeedsTransform ? 3 : 0));
        var switchable = freeWords > 0 ? Switchable(uniforms) : 0;
        Interface = new(uniforms, LinkAttributes(), Instanceable(uniforms, freeWords - (switchable == 0 ? 0 : 1)))
        {
            SwitchableTextures = switchable,
            TextureCount = linker.TextureCount,
            ReadsVertexId = vertex.Used.Overlaps(["gl_VertexID", "gl_VertexIndex"]),
            ShapesDepth = fragment.Used.Overlaps(["discard", "gl_FragDepth", "gl_FragDepthEXT", "gl_SampleMask"]),
        };
        Registry.Seal();
        var blockRows = uniforms.Where((uniform, i) =>
            !uniform.Type.IsTexture && (AlwaysPerInstance(Interface) & (1UL << i)) == 0)
            .Sum(uniform => uniform.TotalRows);
        if (blockRows > MaxBlockRows)
        {
            throw new ShaderException(
                $"Program \"{label}\" has {blockRows} vectors of uniforms, and {MaxBlockRows} fit. " +
                $"Long arrays do not count if only the vertex shader reads them, by index; or use a texture.");
        }
    }

    public Stage Vertex { get; }

    public Stage Fragment { get; }

    public ShaderInputRegistry Registry { get; }

    public ProgramInterface Interface { get; }

    public List<UniformUse> VertexUniforms { get; }

    public List<UniformUse> FragmentUniforms { get; }

    /// <summary>What the fragment shader reads of the vertex shader's outputs, with locations.</summary>
    public Dictionary<string, Variable> Varyings { get; } = [];

    public int VaryingSlots { get; private set; }

    /// <summary>
    /// By colour attachment: the expression that the fragment shader leaves for it, and its number of channels.
    /// </summary>
    public SortedDictionary<int, (string Value, int Width)> Outputs { get; } = [];

    /// <summary>By colour attachment.</summary>
    public NumberKind[] OutputKinds { get; } = new NumberKind[MaxOutputs];

    public bool FragmentNeedsTransform =>
        Fragment.Variables(Storage.Uniform).Any(variable => UniformLinker.FollowsTransform(variable.Path));

    public static ulong AlwaysPerInstance(ProgramInterface program) =>
        program.InstanceableMask &
        program.Uniforms.Index().Aggregate(
            0UL, (mask, pair) => pair.Item.TotalRows > MaxSharedRows ? mask | (1UL << pair.Index) : mask);

    public TranslatedProgram Translate(GlslDialect dialect, ulong perInstance, int colorTargets) =>
        Translate(dialect, new VariantKey(perInstance, colorTargets));

    public TranslatedProgram Translate(GlslDialect dialect, VariantKey key) =>
        _translated.GetOrAdd((dialect, Simplest(key)), static (pair, self) => self.Write(pair.Dialect, pair.Key), this);

    /// <summary>Keys that would give the same text become the same key.</summary>
    private VariantKey Simplest(VariantKey key)
    {
        if ((key.SwitchedTextures & ~Interface.SwitchableTextures) != 0 || key.TextureSets < 1)
        {
            throw new ArgumentException($"Program \"{_label}\" cannot switch the textures of {key}.", nameof(key));
        }

        var switches = key.SwitchedTextures != 0 && key.TextureSets > 1;
        switches &= key.ColorTargets > 0 || Interface.ShapesDepth;
        return key with
        {
            ColorTargets = Math.Min(key.ColorTargets, Outputs.Keys.LastOrDefault() + 1),
            SwitchedTextures = switches ? key.SwitchedTextures : 0,
            TextureSets = switches ? key.TextureSets : 1,
            Features = Vertex.ReadsFeatures || Fragment.ReadsFeatures
                ? key.Features
                : key.Features & VariantKey.RefinesPlaces,
        };
    }

    private TranslatedProgram Write(GlslDialect dialect, VariantKey key)
    {
        var variant = new Variant(this, dialect, key);
        if (variant.BlockRows - 1 > MaxBlockRows)
        {
            throw new ShaderException(
                $"Program \"{_label}\" has {variant.BlockRows - 1} vectors of uniforms that a camera sets, and " +
                $"{MaxBlockRows} fit. Set long arrays on an entity or the world.");
        }

        var description = new ProgramDescription(
            _label,
            StageWriter.Write(variant, Vertex),
            StageWriter.Write(variant, Fragment),
            [.. Enumerable.Range(0, variant.TextureCount).Select(slot => $"engine_texture{slot}")],
            variant.BlockRows,
            variant.Outputs,
            SetsPointSize: Vertex.Used.Contains("gl_PointSize"))
        {
            OutputKinds = OutputKinds,
            ClipDistances = Vertex.ClipDistanceCount,
        };
        return new(description, variant.BlockOffsets);
    }

    private ulong Switchable(ProgramUniform[] uniforms)
    {
        var mask = 0UL;
        foreach (var use in FragmentUniforms.Where(use => !uniforms[use.Index].IsReadByVertexStage))
        {
            mask |= TextureSwitch.LookupsOf(Fragment, use.Variable) is null ? 0 : 1UL << use.Index;
        }

        return mask;
    }

    private void LinkVaryings()
    {
        if (Fragment.ClipDistanceCount > 0 && Vertex.ClipDistanceCount == 0)
        {
            throw new Origin(Fragment.Name, 1).Fault(
                $"{ClipDistances.Name} is read here, but {Vertex.Name} does not set it");
        }

        foreach (var input in Fragment.Variables(Storage.Input))
        {
            var output = Vertex.Variables(Storage.Output).FirstOrDefault(other => other.Path == input.Path) ??
                throw input.Origin.Fault(
                    $"{input.Path} is read here, but {Vertex.Name} has no output of that name. " +
                    $"Stages are matched by name");
            if (output.TypeWithLength != input.TypeWithLength || Fragment.Reader.Structs.ContainsKey(input.Type))
            {
                throw input.Origin.Fault(
                    $"{input.Path} is {input.TypeWithLength} here and {output.TypeWithLength} in {output.Origin}. " +
                    $"Both must be the same scalar, vector or matrix");
            }

            var declared = input.Interpolation.Length > 0 ? input.Interpolation : output.Interpolation;
            var interpolation = input.Type[0] is 'i' or 'u' ? "flat " : declared;
            Varyings[input.Path] = input with { Location = VaryingSlots, Interpolation = interpolation };
            VaryingSlots += input.Slots;
            if (VaryingSlots + (FragmentNeedsTransform ? 3 : 0) > MaxVaryingSlots)
            {
                throw input.Origin.Fault(
                    $"{input.Path} is one too many: at most {MaxVaryingSlots} vectors pass between stages, and " +
                    $"reading a model matrix here takes 3. Pack them into vec4s");
            }
        }
    }

    private void LinkOutputs()
    {
        foreach (var output in Fragment.Variables(Storage.Output))
        {
            var width = UniformTypes.FromGlsl(output.Type) is { IsTexture: false, Rows: 1 } type &&
                output.Type[0] != 'b'
                ? type.Width
                : throw output.Origin.Fault(
                    $"output {output.Name} must be a float, an int, a uint or a vector of them");
            var first = output.Location ?? (Outputs.Count == 0 ? 0 : Outputs.Keys.Max() + 1);
            for (var element = 0; element < output.Slots; element++)
            {
                if (first + element >= MaxOutputs ||
                    !Outputs.TryAdd(
                        first + element, (output.ArrayLength > 0 ? $"{output.Name}[{element}]" : output.Name, width)))
                {
                    throw output.Origin.Fault(
                        $"output {output.Name} needs a location of its own, from 0 to {MaxOutputs - 1}");
                }

                OutputKinds[first + element] = NumberKinds.OfGlsl(output.Type);
            }
        }

        foreach (var tokens in Fragment.Declarations.Select(declaration => declaration.Tokens))
        {
            foreach (var (at, token) in tokens.Index().Where(pair => pair.Item.Text is "gl_FragColor" or "gl_FragData"))
            {
                var index = token.Text == "gl_FragColor" ? 0 : Fragment.Reader.Integer(
                    tokens.TextAt(at + 1) == "[" ? tokens.AsSpan((at + 2)..tokens.Closing(at + 1)) : [],
                    token.Origin,
                    "the index of gl_FragData",
                    0,
                    MaxOutputs - 1);
                Outputs[index] = ($"engine_FragData[{index}]", 4);
            }
        }
    }

    private ProgramAttribute[] LinkAttributes()
    {
        var attributes = new List<ProgramAttribute>();
        var location = 0;
        foreach (var input in Vertex.Variables(Storage.Input))
        {
            var type = UniformTypes.FromGlsl(input.Type) is { IsTexture: false } known &&
                input.ArrayLength == 0 &&
                input.Type[0] != 'b'
                ? known
                : throw input.Origin.Fault(
                    $"attribute {input.Name} cannot be {input.TypeWithLength}. " +
                    $"Use a number, a vector or a square matrix");
            attributes.Add(new(input.Name, type, location));
            var declared =
                Registry.Attributes.Concat(Registry.Uniforms).FirstOrDefault(other => other.Name == input.Name);
            if (declared is null)
            {
                Registry.AddAttribute(new(input.Name, type, ""));
            }
            else if (Registry.FindUniform(input.Name) is not null ||
                declared.Type.Rows != type.Rows ||
                declared.Type.IsInteger != type.IsInteger)
            {
                throw input.Origin.Fault(
                    $"attribute {input.Name} is {input.Type} here, but " +
                    $"{(Registry.FindUniform(input.Name) is null ? "" : "uniform ")}{declared.Type.GlslName} in the " +
                    $"registry");
            }

            location += type.Rows;
            if (location > MaxAttributeSlots)
            {
                throw input.Origin.Fault(
                    $"{input.Name} is one too many: a program has at most {MaxAttributeSlots} vectors of attributes");
            }
        }

        return [.. attributes];
    }

    // The fragment shader gets per-instance values as flat varyings, so the smallest take what room is left.
    private ulong Instanceable(ProgramUniform[] uniforms, int freeWords)
    {
        var mask = 0UL;
        foreach (var (i, uniform) in uniforms.Index().OrderBy(pair => pair.Item.TotalRows))
        {
            var words = FragmentUniforms.Exists(use => use.Index == i) ? uniform.TotalRows * uniform.Type.Width : 0;
            var isCopiedWhole = (uniform.TotalRows > MaxSharedRows || uniform.Parts is not null) &&
                (words > 0 || VertexUniforms.Exists(use => use.Index == i && !use.IsIndexed));
            if (!uniform.Type.IsTexture &&
                !UniformLinker.ComesFromCamera(uniform.Name) &&
                !isCopiedWhole &&
                words <= freeWords)
            {
                mask |= 1UL << i;
                freeWords -= words;
            }
        }

        return mask;
    }
}
