using System.Runtime.CompilerServices;
using Engine.Graphics.Devices;
using Engine.Graphics.Rendering;
using Engine.Graphics.Resources;
using Engine.Graphics.Shaders;

namespace Engine.Graphics.Streaming;

/// <summary>Where frames meet renderers and materials.</summary>
public static class StreamingExtensions
{
    private const string Vertex = """
        uniform mat4 uProjectionMatrix, uModelviewMatrix;
        in vec3 aVertex;
        in vec2 aTexCoords;
        out vec2 vTexCoords;
        void main() {
            vTexCoords = aTexCoords;
            gl_Position = uProjectionMatrix * (uModelviewMatrix * vec4(aVertex, 1.0));
        }
        """;

    private const string Fragment = """
        #include <frame>
        uniform vec4 uBaseColor = vec4(1.0);
        in vec2 vTexCoords;
        out vec4 color;
        void main() { color = uBaseColor * frameColor(vTexCoords); }
        """;

    private static readonly ShaderProgram _video = new("video", Vertex, Fragment) { KeepsVerticesInPlace = true };
    private static readonly ConditionalWeakTable<Renderer, FramePool> _pools = [];
    private static readonly ConditionalWeakTable<Material, ShownFrame> _shown = [];

    /// <param name="renderer">The renderer.</param>
    extension(Renderer renderer)
    {
        /// <summary>
        /// The pool that its own depth and multisample buffers come from too. Get it on the renderer's thread.
        /// </summary>
        public FramePool Pool => _pools.GetValue(renderer, static renderer => new(renderer, renderer.Cache.Pool));

        /// <summary>
        /// Uploads what has changed in a texture and gives its OpenGL name, leaving the renderer's context current. The
        /// name holds until the texture is disposed, collected or reloaded. Row 0 is the picture's top.
        /// </summary>
        /// <exception cref="NotSupportedException">
        /// <see cref="DeviceCapabilities.CanWrapTextures"/> is false.
        /// </exception>
        public NativeTexture GetNativeTexture(Texture texture)
        {
            ArgumentNullException.ThrowIfNull(texture);
            renderer.Activate();
            if (!renderer.Capabilities.CanWrapTextures)
            {
                throw new NotSupportedException(
                    $"{renderer.Capabilities.Backend} has no name to give for the {texture}. " +
                    "Check Capabilities.CanWrapTextures, and read its pixels instead.");
            }

            var name = renderer.Device.NativeNameOf(TextureMirror.Sync(texture, renderer.Cache).Texture);
            return new(name, NativeTexture.Targets[(int)texture.Kind]);
        }
    }

    /// <param name="material">The material.</param>
    extension(Material material)
    {
        /// <summary>
        /// An unlit material that draws the frame given to <see cref="Show"/>, in any format. Until then it is black.
        /// </summary>
        /// <param name="effect">
        /// A fragment shader to use instead of the plain one. It is given <c>in vec2 vTexCoords</c>, and after
        /// <c>#include &lt;frame&gt;</c> can call <c>frameColor(at)</c> and <c>frameSize()</c>.
        /// </param>
        public static Material Video(ShaderSource? effect = null)
        {
            var video = new Material(
                effect is null ? _video : new("video effect", Vertex, effect) { KeepsVerticesInPlace = true });
            video.Show(null);
            return video;
        }

        /// <summary>
        /// Makes it draw a frame's area, the right way up and with no copy. It holds its own view of the frame until
        /// the next call, or until it is collected; null shows black.
        /// </summary>
        /// <exception cref="InvalidOperationException">Its program does not <c>#include &lt;frame&gt;</c>.</exception>
        public void Show(Frame? frame) => _shown.GetValue(material, static material => Array.Exists(
            material.Program.Interface.Uniforms, uniform => uniform.Name == FrameUniforms.Planes)
            ? new(material)
            : throw new InvalidOperationException(
                $"The {material} cannot show a frame. " +
                $"Use Material.Video(), or a shader that has #include <frame> and calls frameColor."))
                .Show(frame);
    }
}
