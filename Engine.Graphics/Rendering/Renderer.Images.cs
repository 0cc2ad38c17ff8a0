using Engine.Core.Ecs;
using Engine.Graphics.Devices;
using Engine.Graphics.Imaging;
using Engine.Graphics.Resources;
using Engine.Graphics.Shaders;
using Engine.Graphics.Shapes;

namespace Engine.Graphics.Rendering;

public sealed partial class Renderer
{
    private readonly Dictionary<string, ShaderProgram> _samplingPrograms = [];

    /// <summary>
    /// Draws one image of a texture at any size, through the texture's own sampler, and waits for the result. The
    /// screen is left as it is.
    /// </summary>
    /// <param name="texture">A texture of any kind.</param>
    /// <param name="width">The width of the result.</param>
    /// <param name="height">The height of the result.</param>
    /// <param name="layer">The layer or slice, or the face in the order +X, -X, +Y, -Y, +Z, -Z.</param>
    /// <returns>
    /// Srgba8 for an sRGB texture, Rgba32Float for depth, integers or more than 8 bits a channel, and otherwise Rgba8.
    /// </returns>
    public Image RenderToImage(Texture texture, int width, int height, int layer = 0)
    {
        ArgumentNullException.ThrowIfNull(texture);
        Activate();
        texture.CheckImage(layer, 0, 1);
        if (texture.Sampler.Compare is not null)
        {
            throw new ArgumentException(
                $"The {texture} compares depths, so it has no picture to draw. " +
                $"Give it a sampler with no Compare, or call Read.",
                nameof(texture));
        }

        var image = DrawAndRead(texture, width, height, layer);

        // A tool may make many images and never draw a frame.
        Cache.EndFrame();
        return image;
    }

    private Image DrawAndRead(Texture texture, int width, int height, int layer)
    {
        var format = texture.Format switch
        {
            { IsSrgb: true } => PixelFormat.Srgba8,
            { Traits.IsDeep: true } => PixelFormat.Rgba32Float,
            _ => PixelFormat.Rgba8,
        };
        using var target = new RenderTarget(width, height, format, depth: false);
        using var quad = Shape.Rectangle(2, 2);
        using var world = new World();
        var material = new Material(SamplingProgram(texture.Kind, layer, texture.Format.Traits.Numbers));
        material.Uniforms.Set("uTexture", texture).Set(
            "uLayer", texture.Kind == TextureKind.Volume ? (layer + 0.5f) / texture.Layers : layer);
        var camera = new Camera(_ => Matrix4x4.Identity) { Target = target };
        world.Create(camera);
        world.Create(quad, material);

        var scene = Scene.Of(world);
        scene.Update();
        DrawCameras(scene, drawsScreen: false);
        return Read(target.Texture);
    }

    private ShaderProgram SamplingProgram(TextureKind kind, int face, NumberKind numbers)
    {
        // p runs from (-1, -1) at the top left to (1, 1).
        ReadOnlySpan<string> directions =
        [
            "1.0, -p.y, -p.x", "-1.0, -p.y, p.x", "p.x, 1.0, p.y", "p.x, -1.0, -p.y", "p.x, -p.y, 1.0",
            "-p.x, -p.y, -1.0",
        ];
        var (sampler, position) = kind switch
        {
            TextureKind.Flat => ("sampler2D", "p * 0.5 + 0.5"),
            TextureKind.Cube => ("samplerCube", $"vec3({directions[face]})"),
            _ => (kind == TextureKind.Volume ? "sampler3D" : "sampler2DArray", "vec3(p * 0.5 + 0.5, uLayer)"),
        };
        var fragment = $$"""
            uniform {{numbers.GlslPrefix}}{{sampler}} uTexture;
            uniform float uLayer;
            in vec2 p;
            out vec4 color;
            void main() { color = vec4(texture(uTexture, {{position}})); }
            """;
        return _samplingPrograms.GetValueOrDefault(fragment) ?? (_samplingPrograms[fragment] = new(
            "texture to image",
            """
            in vec3 aVertex;
            out vec2 p;
            void main() {
                p = vec2(aVertex.x, -aVertex.y);
                gl_Position = vec4(aVertex.xy, 0.5, 1.0);
            }
            """,
            fragment));
    }
}
