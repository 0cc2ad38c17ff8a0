using Engine.Core.Maths;

namespace Engine.Graphics.Shaders.Glsl;

/// <summary>A uniform as one stage reads it. For a member of a struct, the name is the whole path.</summary>
/// <param name="Index">Its place among the program's uniforms.</param>
/// <param name="Variable">Its declaration.</param>
/// <param name="IsIndexed">Whether it is an array whose elements can be fetched one by one, with no copy of the whole.</param>
internal readonly record struct UniformUse(int Index, Variable Variable, bool IsIndexed);

/// <summary>Gathers the uniforms of both stages into one list, and checks them against each other and the registry.</summary>
internal sealed class UniformLinker(ShaderInputRegistry registry)
{
    private const int MaxUniforms = 64;
    private const int MaxTextures = 13;

    private readonly List<Variable> _firstSeen = [];

    public List<ProgramUniform> Uniforms { get; } = [];

    public int TextureCount { get; private set; }

    /// <summary>Whether the shader computes it from the entity's transform.</summary>
    public static bool FollowsTransform(string name) => name is "uModelMatrix" or "uModelviewMatrix" or "uNormalMatrix";

    public static bool ComesFromCamera(string name) => name is "uViewMatrix" or "uProjectionMatrix" or "uViewportSize" or "uCameraPosition";

    public List<UniformUse> Add(Stage stage)
    {
        var uses = new List<UniformUse>();
        foreach (var variable in stage.Variables(Storage.Uniform).SelectMany(declared => Flatten(stage, declared, 0)))
        {
            var spec = SpecOf(variable);
            if (FollowsTransform(variable.Name))
            {
                // The tree's own view matrix, or lack of one, is tracked through this uniform even where only the model's is read.
                IndexOf(stage, variable with { Name = "uViewMatrix", Type = "mat4", Tokens = [] }, registry.FindUniform("uViewMatrix")!);
            }
            else
            {
                uses.Add(new(IndexOf(stage, variable, spec), variable, variable.ArrayLength > 0 && !variable.Name.Contains('.') && !stage.UsedWhole.Contains(variable.Name)));
            }
        }

        return uses;
    }

    private static IEnumerable<Variable> Flatten(Stage stage, Variable variable, int depth)
    {
        if (!stage.Reader.Structs.TryGetValue(variable.Type, out var fields))
        {
            return [variable];
        }

        if (variable.Tokens.Length > 0 || depth > 4 || variable.ArrayLength > MaxUniforms || fields.Exists(field => field.Type.Contains("sampler", StringComparison.Ordinal)))
        {
            throw variable.Origin.Fault($"struct uniform {variable.Name} cannot have an initialiser or a sampler, nest over 4 deep or have over {MaxUniforms} elements. Use loose uniforms");
        }

        return Enumerable.Range(0, Math.Max(1, variable.ArrayLength))
            .Select(element => variable.ArrayLength > 0 ? $"{variable.Name}[{element}]" : variable.Name)
            .SelectMany(path => fields.Where(field => stage.UsedMembers.Contains(field.Name)).Select(field => field with { Name = $"{path}.{field.Name}", Origin = variable.Origin }))
            .SelectMany(member => Flatten(stage, member, depth + 1));
    }

    private static UInt4[]? DefaultOf(Stage stage, Variable variable, UniformType type) => variable.Tokens.Length == 0 ? null :
        (type.IsTexture ? null : stage.Reader.TryEvaluate(variable.Tokens)?.ToRows(type, Math.Max(1, variable.ArrayLength))) ??
        throw variable.Origin.Fault($"the initialiser of {variable.Name} must be a {variable.TypeWithLength} made of numbers, constants and constructors");

    private UniformSpec SpecOf(Variable variable)
    {
        var type = UniformTypes.FromGlsl(variable.Type) ?? throw variable.Origin.Fault(
            $"uniform {variable.Name} cannot be a {variable.Type}. Use a scalar, a vector, a square matrix, a struct of those, or sampler2D, 2DShadow, Cube, 2DArray or 3D");
        if (registry.Attributes.Any(attribute => attribute.Name == variable.Name))
        {
            throw variable.Origin.Fault($"{variable.Name} is a uniform here, but an attribute in the registry");
        }

        var spec = registry.FindUniform(variable.Name);
        if (spec is null)
        {
            registry.Add(spec = new(new(variable.Name, type, "")));
        }

        var isSingle = spec.Combine is not null || spec.Generate is not null || FollowsTransform(spec.Name) || ComesFromCamera(spec.Name);
        return spec.Type == type && !(isSingle && variable.ArrayLength > 0) ? spec : throw variable.Origin.Fault(
            $"uniform {variable.Name} is {variable.TypeWithLength} here, but {spec.Type.GlslName} in {_firstSeen.Find(other => other.Name == spec.Name)?.Origin.ToString() ?? "the registry"}. Change one to match the other");
    }

    private int IndexOf(Stage stage, Variable variable, UniformSpec spec)
    {
        var index = _firstSeen.FindIndex(other => other.Name == variable.Name);
        if (index >= 0 && (_firstSeen[index].ArrayLength != variable.ArrayLength || (spec.Type.IsTexture && _firstSeen[index].Type != variable.Type)))
        {
            throw variable.Origin.Fault($"uniform {variable.Name} is {variable.TypeWithLength} here, but {_firstSeen[index].TypeWithLength} in {_firstSeen[index].Origin}. Change one to match the other");
        }

        if (index < 0)
        {
            index = Uniforms.Count;
            _firstSeen.Add(variable);
            Uniforms.Add(new() { Spec = spec, ArrayLength = variable.ArrayLength, TextureSlot = TextureCount, IsShadowSampler = variable.Type == "sampler2DShadow" });
            TextureCount += spec.Type.IsTexture ? Math.Max(1, variable.ArrayLength) : 0;
        }

        Uniforms[index].IsReadByVertexStage |= stage.IsVertex;
        Uniforms[index].Default ??= DefaultOf(stage, variable, spec.Type);
        return Uniforms.Count <= MaxUniforms && TextureCount <= MaxTextures ? index : throw variable.Origin.Fault(
            $"{variable.Name} is one too many: a program reads at most {MaxUniforms} uniforms and {MaxTextures} textures. Gather values in arrays, or textures in an array texture");
    }
}
