using Engine.Core.Maths;
using Engine.Graphics.Imaging;
using Engine.Graphics.Resources;
using Engine.Graphics.Shaders;

namespace Engine.Graphics.Streaming;

/// <summary>Gives one plane's bytes to another of a different shape, on the GPU.</summary>
internal static class FrameRespecifier
{
    // Each argument holds a plane's width, its channels, the bytes in each, and whether blue comes before red.
    private static readonly ShaderProgram _program = TexturePainter.NewProgram("respecify", """
        uniform sampler2D uSource;
        uniform ivec4 uArguments[2];
        out vec4 color;

        vec4 inMemoryOrder(vec4 texel, ivec4 plane) { return plane.w == 1 ? texel.bgra : texel; }
        float largest(ivec4 plane) { return plane.z == 1 ? 255.0 : 65535.0; }

        int sourceByte(int at) {
            ivec4 plane = uArguments[0];
            int number = at / plane.z;
            int pixel = number / plane.y;
            vec4 texel = inMemoryOrder(texelFetch(uSource, ivec2(pixel % plane.x, pixel / plane.x), 0), plane);
            return (int(texel[number % plane.y] * largest(plane) + 0.5) >> (8 * (at % plane.z))) & 255;
        }

        void main() {
            ivec4 plane = uArguments[1];
            int first = (int(gl_FragCoord.y) * plane.x + int(gl_FragCoord.x)) * plane.y * plane.z;
            vec4 texel = vec4(0.0);
            for (int i = 0; i < 4; i++) {
                int at = first + min(i, plane.y - 1) * plane.z;
                texel[i] = float(sourceByte(at) + (plane.z - 1) * 256 * sourceByte(at + plane.z - 1)) / largest(plane);
            }

            color = inMemoryOrder(texel, plane);
        }
        """);

    /// <summary>
    /// Whether a shader sees every bit of the plane's bytes. It need not for floats or sRGB, and Rgb is padded.
    /// </summary>
    public static bool IsExact(FramePlane plane) =>
        plane.Format.Traits is { Type: ChannelType.UNorm8 or ChannelType.UNorm16, Channels: not 3, LinearTwin: null };

    public static void Copy(FramePlane source, FramePlane target, ResourceCache cache)
    {
        var from = source.GetMirror();
        var to = target.GetMirror(discard: true);
        cache.Painter.Paint(_program, [Describe(source), Describe(target)], from, to, layer: 0, level: 0);
        to.RefreshMipmaps();
    }

    private static Int4 Describe(FramePlane plane)
    {
        var traits = plane.Format.Traits;
        var isBlueFirst = plane.Format == PixelFormat.Bgra8;
        return new(plane.Texels.Width, traits.Channels, traits.BlockBytes / traits.Channels, isBlueFirst ? 1 : 0);
    }
}
