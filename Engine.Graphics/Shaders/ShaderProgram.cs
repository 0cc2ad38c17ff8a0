using Engine.Core.Data;
using Engine.Graphics.Devices;
using Engine.Graphics.Shaders.Glsl;
using Engine.Graphics.Shaders.Lighting;

namespace Engine.Graphics.Shaders;

/// <summary>
/// A vertex and a fragment shader, in plain GLSL with loose uniforms, for every backend. Write them for one entity at a
/// time: the engine makes them instanced. It needs no device and can be created on any thread.
/// </summary>
public sealed partial class ShaderProgram
{
    private readonly ShaderInputRegistry? _declared;
    private LinkedProgram _linked;

    /// <summary>
    /// Reads the inputs of two stages. Faults in their statements are reported when it is first drawn.
    /// </summary>
    /// <param name="label">Its name in errors and in tools.</param>
    /// <param name="vertex">The vertex shader.</param>
    /// <param name="fragment">The fragment shader.</param>
    /// <param name="registry">Inputs that the game declares. The rest are taken from the source.</param>
    /// <exception cref="ShaderException">
    /// A declaration is wrong, or the stages do not fit each other or the registry.
    /// </exception>
    public ShaderProgram(string label, ShaderSource vertex, ShaderSource fragment, ShaderInputRegistry? registry = null)
    {
        ArgumentNullException.ThrowIfNull(label);
        ArgumentNullException.ThrowIfNull(vertex);
        ArgumentNullException.ThrowIfNull(fragment);
        Label = label;
        _declared = registry;
        _linked = Link(vertex, fragment);
        Specialize = LitVariants.Of(this);
    }

    /// <summary>What draws an entity that has no material: flat <c>uBaseColor</c>, white if that is not set.</summary>
    public static ShaderProgram Flat { get; } = new(
        "flat",
        "uniform mat4 uProjectionMatrix, uModelviewMatrix;\nin vec3 aVertex;\nvoid main() { gl_Position = " +
        "uProjectionMatrix * (uModelviewMatrix * vec4(aVertex, 1.0)); }",
        "uniform vec4 uBaseColor = vec4(1.0);\nout vec4 color;\nvoid main() { color = uBaseColor; }")
    { KeepsVerticesInPlace = true, Specialize = FlatInFog.For };

    /// <summary>Its name in errors and in tools.</summary>
    public string Label { get; }

    /// <summary>The inputs that the game declared, and those that its source adds.</summary>
    public ShaderInputRegistry Registry => _linked.Registry;

    /// <summary>
    /// A promise that the vertex shader only takes <c>aVertex</c> through the model-view and projection. Shapes are
    /// then culled by their own extent, and need no bounds from the game.
    /// </summary>
    public bool KeepsVerticesInPlace { get; init; }

    /// <summary>
    /// Gives the program that stands in for this one in a scene with certain features, such as its kinds of light.
    /// </summary>
    internal Func<int, ShaderProgram>? Specialize { get; init; }

    /// <summary>Whether a shadow map must be drawn before it is.</summary>
    internal bool ReceivesShadows { get; private init; }

    /// <summary>Whether the opaque part of the picture must be copied before it is drawn.</summary>
    internal bool ReadsBackdrop { get; init; }

    /// <summary>Uniforms that are per instance from the start, so that a second value compiles nothing.</summary>
    internal IReadOnlyList<string> AlwaysPerInstance { get; init; } = [];

    /// <summary>
    /// For a program that is written to share draws across textures: the one sampler that differs among instances.
    /// </summary>
    internal string? SwitchedTexture { get; init; }

    internal ProgramInterface Interface => _linked.Interface;

    /// <summary>Setting it puts an edited program in the place of this one.</summary>
    internal LinkedProgram Linked
    {
        get => _linked;
        set
        {
            _linked = value;
        }
    }

    /// <summary>Its label.</summary>
    public override string ToString() => $"ShaderProgram \"{Label}\"";

    /// <summary>The same program, with its <c>#include &lt;lighting&gt;</c> written for some kinds of light.</summary>
    internal ShaderProgram Specialized(string label, LightingFeatures features) =>
        new(label, _linked.Vertex.Source.With(features), _linked.Fragment.Source.With(features), _declared)
        {
            KeepsVerticesInPlace = KeepsVerticesInPlace,
            AlwaysPerInstance = AlwaysPerInstance,
            SwitchedTexture = SwitchedTexture,
            ReadsBackdrop = ReadsBackdrop,
            ReceivesShadows = (features & (LightingFeatures.SunShadows | LightingFeatures.LampShadows)) != 0,
            Specialize = null,
        };

    internal LinkedProgram Link(ShaderSource vertex, ShaderSource fragment)
    {
        var linked = new LinkedProgram(
            Label,
            Stage.Parse(vertex, Label, isVertex: true),
            Stage.Parse(fragment, Label, isVertex: false),
            _declared);

        // Some faults show only in writing it out, and they belong to this call.
        linked.Translate(GlslDialect.OpenGL45, LinkedProgram.AlwaysPerInstance(linked.Interface), 1);
        return linked;
    }

    internal TranslatedProgram Translate(GlslDialect dialect, ulong perInstance, int colorTargets) =>
        _linked.Translate(dialect, perInstance, colorTargets);

    internal TranslatedProgram Translate(GlslDialect dialect, VariantKey key) => _linked.Translate(dialect, key);
}
