using Engine.Core.Maths;

namespace Engine.Graphics.Shaders;

/// <summary>
/// Declares shader inputs. A game needs one only to combine or generate uniforms, or to have programs checked against
/// agreed types: all else is read from the shader source. Fill it before creating the programs that use it.
/// </summary>
public sealed class ShaderInputRegistry
{
    private readonly List<UniformSpec> _uniforms = [];
    private readonly List<ShaderInput> _attributes = [];
    private readonly List<ShaderInputRegistry> _included = [];
    private bool _isSealed;

    /// <summary>An empty registry that includes <see cref="Global"/>.</summary>
    public ShaderInputRegistry()
    {
        if (Global is not null)
        {
            _included.Add(Global);
        }
    }

    /// <summary>The inputs that the engine itself gives a meaning. It cannot be changed.</summary>
    public static ShaderInputRegistry Global { get; } = new ShaderInputRegistry()
        .AddAttribute<Vector3>("aVertex", "The position of a vertex.")
        .AddAttribute<Vector4>("aColor", "The colour of a vertex.")
        .AddAttribute<Vector3>("aNormal", "The direction that a vertex faces.")
        .AddAttribute<Vector2>("aTexCoords", "The place of a vertex in a texture, from the top left.")
        .AddUniform<Int2>("uViewportSize", "The viewport's size in pixels.")
        .AddUniform<Matrix4x4>("uProjectionMatrix", "From view space to clip space.")
        .AddUniform<Matrix4x4>(
            "uModelviewMatrix", "From the entity's space to view space. It accumulates down the tree.")
        .AddUniform<Matrix4x4>("uModelMatrix", "From the entity's space to the world's.")
        .AddUniform<Matrix4x4>("uViewMatrix", "From the world's space to view space.")
        .AddUniform<Matrix3x3>("uNormalMatrix", "Takes normals from the entity's space to view space.")
        .AddUniform<Vector3>("uCameraPosition", "The camera's place in the world.")
        .AddUniform<Vector4>("uBaseColor", "The colour of a surface.")
        .Seal();

    /// <summary>Its uniforms, and those of the registries that it includes.</summary>
    public IEnumerable<ShaderInput> Uniforms => Specs.Select(spec => spec.Input);

    /// <summary>Its attributes, and those of the registries that it includes.</summary>
    public IEnumerable<ShaderInput> Attributes => Closure().SelectMany(registry => registry._attributes);

    private IEnumerable<UniformSpec> Specs => Closure().SelectMany(registry => registry._uniforms);

    /// <summary>Declares a uniform.</summary>
    /// <param name="name">Its name in shaders.</param>
    /// <param name="description">What it is for.</param>
    /// <param name="combine">
    /// Gives the value for a subtree from the inherited one and the entity's own. Without it, the own value wins.
    /// </param>
    /// <returns>This registry.</returns>
    public ShaderInputRegistry AddUniform<T>(string name, string description = "", Func<T, T, T>? combine = null)
        where T : unmanaged => Add(new UniformSpec(new(name, UniformTypes.Of<T>(), description))
        {
            Combine = combine is null
                ? null
                : (inherited, own, result) =>
                    UniformTypes.Pack(combine(UniformTypes.Unpack<T>(inherited), UniformTypes.Unpack<T>(own)), result),
        });

    /// <summary>Declares a uniform of any type, a texture for example.</summary>
    /// <returns>This registry.</returns>
    public ShaderInputRegistry AddUniform(string name, UniformType type, string description = "") =>
        Add(
            new UniformSpec(new(
                name,
                Enum.IsDefined(type)
                    ? type
                    : throw new ArgumentOutOfRangeException(nameof(type), type, "This is not a uniform type."),
                description)));

    /// <summary>Declares a uniform that follows from the final value of another, wherever no entity sets it.</summary>
    /// <param name="name">Its name in shaders.</param>
    /// <param name="source">A uniform that this registry already has.</param>
    /// <param name="generate">Gives its value. It is called when the source's has changed.</param>
    /// <param name="description">What it is for.</param>
    /// <returns>This registry.</returns>
    public ShaderInputRegistry AddGeneratedUniform<TSource, T>(
        string name, string source, Func<TSource, T> generate, string description = "")
        where TSource : unmanaged
        where T : unmanaged
    {
        ArgumentNullException.ThrowIfNull(generate);
        var from = FindUniform(source);
        return from?.Type != UniformTypes.Of<TSource>()
            ? throw new ArgumentException(
                $"Cannot generate {name}: " +
                $"the registry has no {UniformTypes.Of<TSource>().GlslName} uniform {source}. Add that first.",
                nameof(source))
            : Add(new UniformSpec(new(name, UniformTypes.Of<T>(), description))
            {
                Source = from,
                Generate = (rows, result) => UniformTypes.Pack(generate(UniformTypes.Unpack<TSource>(rows)), result),
            });
    }

    /// <summary>Declares an attribute. Shaders may read it as a longer or shorter vector.</summary>
    /// <returns>This registry.</returns>
    public ShaderInputRegistry AddAttribute<T>(string name, string description = "")
        where T : unmanaged => AddAttribute(new(name, UniformTypes.Of<T>(), description));

    /// <summary>Makes another registry's inputs part of this one.</summary>
    /// <returns>This registry.</returns>
    /// <exception cref="ArgumentException">Both declare a name; nothing is then included.</exception>
    public ShaderInputRegistry Include(ShaderInputRegistry other)
    {
        ArgumentNullException.ThrowIfNull(other);
        RequireOpen();
        if (other.Closure().Contains(this))
        {
            throw new ArgumentException("A registry cannot include itself, or one that includes it.", nameof(other));
        }

        foreach (var registry in other.Closure().Except(Closure()))
        {
            foreach (var input in registry._attributes.Concat(registry._uniforms.Select(spec => spec.Input)))
            {
                RequireNew(input.Name);
            }
        }

        _included.Add(other);
        return this;
    }

    internal UniformSpec? FindUniform(string name) => Specs.FirstOrDefault(spec => spec.Name == name);

    internal ShaderInputRegistry Add(UniformSpec spec)
    {
        RequireNew(spec.Name);
        _uniforms.Add(spec);
        return this;
    }

    internal ShaderInputRegistry AddAttribute(ShaderInput attribute)
    {
        RequireNew(attribute.Name);
        _attributes.Add(attribute);
        return this;
    }

    internal ShaderInputRegistry Seal()
    {
        _isSealed = true;
        return this;
    }

    private IEnumerable<ShaderInputRegistry> Closure() =>
        _included.SelectMany(registry => registry.Closure()).Append(this).Distinct();

    private void RequireOpen()
    {
        if (_isSealed)
        {
            throw new InvalidOperationException(
                "The global registry and a program's own cannot be changed. " +
                "Make a new registry, and pass it when creating the program.");
        }
    }

    private void RequireNew(string name)
    {
        ArgumentException.ThrowIfNullOrEmpty(name);
        RequireOpen();
        if (Uniforms.Concat(Attributes).FirstOrDefault(input => input.Name == name) is { } known)
        {
            throw new ArgumentException(
                $"The registry already has {known.Type.GlslName} {name}. " +
                $"Declare it once, or give one of them another name.",
                nameof(name));
        }
    }
}
