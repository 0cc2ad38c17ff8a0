using Engine.Core.Maths;
using Engine.Graphics.Devices;
using Engine.Graphics.Imaging;
using Engine.Graphics.Shaders;

namespace Engine.Graphics.Resources;

/// <summary>
/// Fills a texture from some levels of another, with channels rearranged. SDL's GPU API has neither image views nor
/// swizzles, so this is a copy on every backend.
/// </summary>
internal sealed class TextureView(
    Texture view, Texture source, int firstLevel, string swizzle, bool premultiplies = false) : ITextureFeed
{
    public const string Channels = "rgba01";

    private static readonly Dictionary<(TextureKind Kind, NumberKind Numbers), ShaderProgram> _programs = [];

    public void Refresh(ResourceCache cache)
    {
        var from = TextureMirror.Sync(source, cache);
        var to = TextureMirror.SyncEdits(view, cache);

        // Other code can write a native texture unseen.
        if (to.CopiedFrom == (from, from.Writes) && source.NativeName == 0)
        {
            return;
        }

        var levels = view.GeneratesMipmaps ? 1 : to.Texture.Description.MipLevels;
        if (source.SizeOf(firstLevel) != view.SizeOf(0) || firstLevel + levels > from.Texture.Description.MipLevels)
        {
            throw new GraphicsException(
                $"The {source} has no levels here that fit its {view.Width}x{view.Height} view from level " +
                $"{firstLevel} on. If it was reloaded at another size, make the view again.");
        }

        var program = ProgramFor(view.Kind, view.Format.Traits.Numbers);
        var picks = new Int4(PickOf(0), PickOf(1), PickOf(2), PickOf(3));
        for (var level = 0; level < levels; level++)
        {
            var (width, _, layers) = view.SizeOf(level);
            for (var layer = 0; layer < layers; layer++)
            {
                cache.Painter.Paint(
                    program, [picks, new(layer, firstLevel + level, width, premultiplies ? 1 : 0)], from, to, layer,
                    level);
            }
        }

        to.RefreshMipmaps();
        to.CopiedFrom = (from, from.Writes);
    }

    private static ShaderProgram ProgramFor(TextureKind kind, NumberKind numbers)
    {
        lock (_programs)
        {
            if (!_programs.TryGetValue((kind, numbers), out var program))
            {
                program = TexturePainter.NewProgram("texture view", FragmentFor(kind, numbers.GlslPrefix));
                _programs[(kind, numbers)] = program;
            }

            return program;
        }
    }

    private static string FragmentFor(TextureKind kind, string prefix)
    {
        var (sampler, lookup) = kind switch
        {
            TextureKind.Flat => ("sampler2D", "texelFetch(uSource, ivec2(gl_FragCoord.xy), level)"),
            TextureKind.Cube => ("samplerCube", "textureLod(uSource, towards(layer), float(level))"),
            TextureKind.Array => ("sampler2DArray", "texelFetch(uSource, ivec3(gl_FragCoord.xy, layer), level)"),
            _ => ("sampler3D", "texelFetch(uSource, ivec3(gl_FragCoord.xy, layer), level)"),
        };
        return $$"""
            uniform {{prefix}}{{sampler}} uSource;
            uniform ivec4 uArguments[2];
            out {{prefix}}vec4 color;

            vec3 towards(int face) {
                vec2 p = 2.0 * gl_FragCoord.xy / float(uArguments[1].z) - 1.0;
                vec3 faces[6] = vec3[6](
                    vec3(1.0, -p.y, -p.x), vec3(-1.0, -p.y, p.x), vec3(p.x, 1.0, p.y),
                    vec3(p.x, -1.0, -p.y), vec3(p.x, -p.y, 1.0), vec3(-p.x, -p.y, -1.0));
                return faces[face];
            }

            void main() {
                int layer = uArguments[1].x;
                int level = uArguments[1].y;
                {{prefix}}vec4 texel = {{lookup}};
                {{prefix}}vec4 constants = {{prefix}}vec4(0, 1, 0, 0);
                for (int i = 0; i < 4; i++) {
                    int pick = uArguments[0][i];
                    color[i] = pick < 4 ? texel[pick & 3] : constants[pick & 3];
                }
                color.rgb *= uArguments[1].w == 0 ? constants.y : color.a;
            }
            """;
    }

    private int PickOf(int channel) => Channels.IndexOf(swizzle[channel], StringComparison.Ordinal);
}
