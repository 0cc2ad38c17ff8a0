using Engine.Graphics.Devices;
using Engine.Graphics.Shaders;

namespace Engine.Graphics.Rendering.Passes;

/// <summary>
/// Runs a fragment shader on every pixel of a camera's view. The shader gets its place as <c>in vec2 vAt</c>, from
/// (0, 0) at the top left to (1, 1). It reads the picture so far as <c>uColor</c>, the scene's depth as <c>uDepth</c>,
/// and what an earlier pass drew into a <see cref="PassTarget"/> by that target's name.
/// </summary>
/// <example><code>
/// var camera = Camera.Perspective(Angle.Degrees(60));
/// camera.Passes.AddBeforeOverlay(new EffectPass("negative", """
///     uniform sampler2D uColor;
///     in vec2 vAt;
///     out vec4 color;
///     void main() { color = vec4(1.0 - texture(uColor, vAt).rgb, 1.0); }
///     """));
/// </code></example>
public sealed class EffectPass : RenderPass
{
    private const string Vertex = """
        out vec2 vAt;
        void main() {
            vAt = vec2(gl_VertexID & 1, gl_VertexID >> 1) * 2.0;
            gl_Position = vec4(vAt.x * 2.0 - 1.0, 1.0 - vAt.y * 2.0, 0.5, 1.0);
        }
        """;

    /// <summary>An effect from its fragment shader.</summary>
    /// <exception cref="ShaderException">A declaration in the shader is wrong.</exception>
    public EffectPass(string name, ShaderSource fragment)
        : base(name) => Program = new(name, Vertex, fragment);

    /// <summary>Another pass with the same shader, and uniforms of its own.</summary>
    public EffectPass(string name, EffectPass sameShaderAs)
        : base(name)
    {
        ArgumentNullException.ThrowIfNull(sameShaderAs);
        Program = sameShaderAs.Program;
    }

    /// <summary>Its shaders.</summary>
    public ShaderProgram Program { get; }

    /// <summary>Values that override the camera's and the world's.</summary>
    public Uniforms Uniforms { get; } = new();

    /// <summary>A picture of its own to draw into, which it may read too; null for the camera's.</summary>
    public PassTarget? Target { get; init; }

    /// <summary>How it mixes with what its target holds; it replaces that unless set.</summary>
    public Blend Blend { get; set; } = Blend.Opaque;

    /// <inheritdoc/>
    public override IReadOnlyList<string> Reads =>
        [.. Program.Interface.Uniforms.Where(uniform => uniform.Type.IsTexture).Select(uniform => uniform.Name)];

    /// <inheritdoc/>
    public override string Writes => Target?.Name ?? PassTarget.Color;

    internal bool ReadsPicture(string name)
    {
        foreach (var uniform in Program.Interface.Uniforms)
        {
            if (uniform.Type.IsTexture && uniform.Name == name)
            {
                return true;
            }
        }

        return false;
    }
}
