using Engine.Core.Maths;
using Engine.Graphics.Imaging;

namespace Engine.Graphics.Shaders.Glsl;

/// <summary>A uniform, or a member of one, as one stage reads it.</summary>
/// <param name="Index">The place, among the program's uniforms, of the one that holds its value.</param>
/// <param name="Root">The uniform as it was declared.</param>
/// <param name="Variable">The same, or the member, named by its whole path.</param>
/// <param name="FirstElement">
/// Where its value starts in a uniform that gathers the members of an array of structs.
/// </param>
/// <param name="IsIndexed">
/// Whether the root is an array whose elements can be fetched one by one, with no copy of the whole.
/// </param>
internal readonly record struct UniformUse(
    int Index, Variable Root, Variable Variable, int FirstElement, bool IsIndexed);

/// <summary>
/// Gathers the uniforms of both stages into one list, and checks them against each other and the registry.
/// </summary>
internal sealed class UniformLinker
{
    private const int MaxUniforms = 64;
    private const int MaxTextures = 13;

    private readonly ShaderInputRegistry _registry;
    private readonly List<Variable> _firstSeen = [];

    // Where members would be too many, the same member of every element of an array becomes one array.
    private readonly bool _gathers;

    public UniformLinker(ShaderInputRegistry registry, Stage vertex, Stage fragment)
    {
        _registry = registry;
        var vertexLeaves = UniformLeaves.Of(vertex);
        var fragmentLeaves = UniformLeaves.Of(fragment);
        var paths = vertexLeaves.Concat(fragmentLeaves).Select(leaf => leaf.Variable.Path);
        _gathers = paths.Select(path => FollowsTransform(path) ? "uViewMatrix" : path).Distinct().Count() > MaxUniforms;
        VertexUses = Add(vertex, vertexLeaves);
        FragmentUses = Add(fragment, fragmentLeaves);
    }

    public List<ProgramUniform> Uniforms { get; } = [];

    public List<UniformUse> VertexUses { get; }

    public List<UniformUse> FragmentUses { get; }

    public int TextureCount { get; private set; }

    /// <summary>Whether the shader computes it from the entity's transform.</summary>
    public static bool FollowsTransform(string name) => name is "uModelMatrix" or "uModelviewMatrix" or "uNormalMatrix";

    public static bool ComesFromCamera(string name) =>
        name is "uViewMatrix" or "uProjectionMatrix" or "uViewportSize" or "uCameraPosition";

    private static UInt4[]? DefaultOf(Stage stage, UniformLeaf leaf, UniformType type)
    {
        var variable = leaf.Variable;
        var elements = Math.Max(1, variable.ArrayLength);
        if (variable.Tokens.Length == 0)
        {
            // As in any array, only the first element needs a value.
            return leaf.IsInFirstElement || type.IsTexture ? null : new UInt4[elements * type.Rows];
        }

        var rows = type.IsTexture ? null : stage.Reader.TryEvaluate(variable.Tokens)?.ToRows(type, elements);
        return rows ?? throw variable.Origin.Fault(
            $"the initialiser of {variable.Path} must be a {variable.TypeWithLength} made of numbers, " +
            "constants and constructors");
    }

    private List<UniformUse> Add(Stage stage, List<UniformLeaf> leaves)
    {
        var uses = new List<UniformUse>();
        foreach (var family in leaves.GroupBy(leaf => IsGathered(leaf) ? leaf.Family : leaf.Variable.Path))
        {
            var leaf = family.First();
            var (root, variable, _, _) = leaf;
            var spec = SpecOf(variable);
            var isIndexed = root.ArrayLength > 0 && !stage.UsedWhole.Contains(root.Name);
            if (FollowsTransform(variable.Path))
            {
                // The tree's own view matrix, or lack of one, is tracked through this uniform even where only the
                // model's is read.
                var view = variable with { Path = "uViewMatrix", Type = "mat4" };
                IndexOf(stage, view, _registry.FindUniform(view.Path)!);
            }
            else if (IsGathered(leaf))
            {
                var index = AddGathered(stage, [.. family]);
                var length = Math.Max(1, variable.ArrayLength);
                uses.AddRange(
                    family.Select((member, i) => new UniformUse(index, root, member.Variable, i * length, isIndexed)));
            }
            else
            {
                var index = IndexOf(stage, variable, spec);
                Uniforms[index].Default ??= DefaultOf(stage, leaf, spec.Type);
                uses.Add(new(index, root, variable, 0, isIndexed && root == variable));
            }
        }

        return uses;
    }

    private bool IsGathered(UniformLeaf leaf) => _gathers && leaf.Family != leaf.Variable.Path;

    private int AddGathered(Stage stage, UniformLeaf[] family)
    {
        var parts = Array.ConvertAll(family, leaf =>
        {
            var spec = SpecOf(leaf.Variable);
            var initial = DefaultOf(stage, leaf, spec.Type);
            return new ProgramUniform { Spec = spec, ArrayLength = leaf.Variable.ArrayLength, Default = initial };
        });
        var first = family[0].Variable;
        var whole =
            first with { Path = family[0].Family, ArrayLength = family.Length * Math.Max(1, first.ArrayLength) };
        var index = IndexOf(stage, whole, new(new(whole.Path, parts[0].Type, "")));
        Uniforms[index].Parts = parts;
        return index;
    }

    private UniformSpec SpecOf(Variable variable)
    {
        var name = variable.Path;
        var type = UniformTypes.FromGlsl(variable.Type) ?? throw variable.Origin.Fault(
            $"uniform {name} cannot be a {variable.Type}. Use a scalar, a vector, a square matrix, a struct " +
            "of those, or sampler2D, 2DShadow, Cube, 2DArray or 3D");
        if (_registry.Attributes.Any(attribute => attribute.Name == name))
        {
            throw variable.Origin.Fault($"{name} is a uniform here, but an attribute in the registry");
        }

        var spec = _registry.FindUniform(name);
        if (spec is null)
        {
            spec = new(new(name, type, ""));
            _registry.Add(spec);
        }

        var isSingle = spec.Combine is not null || spec.Generate is not null || FollowsTransform(name) ||
            ComesFromCamera(name);
        if (spec.Type != type || (isSingle && variable.ArrayLength > 0))
        {
            var elsewhere = _firstSeen.Find(other => other.Path == name)?.Origin.ToString() ?? "the registry";
            throw variable.Origin.Fault(
                $"uniform {name} is {variable.TypeWithLength} here, but {spec.Type.GlslName} in " +
                $"{elsewhere}. Change one to match the other");
        }

        return spec;
    }

    private int IndexOf(Stage stage, Variable variable, UniformSpec spec)
    {
        var index = _firstSeen.FindIndex(other => other.Path == variable.Path);
        var first = index < 0 ? variable : _firstSeen[index];
        if (first.ArrayLength != variable.ArrayLength || (spec.Type.IsTexture && first.Type != variable.Type))
        {
            throw variable.Origin.Fault(
                $"uniform {variable.Path} is {variable.TypeWithLength} here, but {first.TypeWithLength} in " +
                $"{first.Origin}. Change one to match the other");
        }

        if (index < 0)
        {
            index = Uniforms.Count;
            _firstSeen.Add(variable);
            Uniforms.Add(new()
            {
                Spec = spec,
                ArrayLength = variable.ArrayLength,
                TextureSlot = TextureCount,
                IsShadowSampler = variable.Type == "sampler2DShadow",
                SampledNumbers = NumberKinds.OfGlsl(variable.Type),
            });
            TextureCount += spec.Type.IsTexture ? Math.Max(1, variable.ArrayLength) : 0;
        }

        Uniforms[index].IsReadByVertexStage |= stage.IsVertex;
        return Uniforms.Count <= MaxUniforms && TextureCount <= MaxTextures ? index : throw variable.Origin.Fault(
            $"{variable.Path} is one too many: a program reads at most {MaxUniforms} uniforms and " +
            $"{MaxTextures} textures. Gather values in arrays, or textures in an array texture");
    }
}
