using Engine.Core.Maths;
using Engine.Graphics.Imaging;
using Engine.Graphics.Rendering;

namespace Engine.Graphics.Streaming;

/// <summary>The numbers that <c>#include &lt;frame&gt;</c> reads a frame with.</summary>
internal static class FrameUniforms
{
    public const string Planes = "uFramePlanes";

    /// <param name="uniforms">What to set.</param>
    /// <param name="description">The frame's buffer.</param>
    /// <param name="area">The picture in it.</param>
    /// <param name="isFlipped">Whether to read that from the bottom.</param>
    /// <param name="encodesSrgb">Whether to undo the decoding of an sRGB texture.</param>
    public static void Set(
        Uniforms uniforms, in FrameDescription description, PixelRect area, bool isFlipped, bool encodesSrgb)
    {
        var format = description.Format;
        var (x, y, width, height) = area;
        var step = new Vector4(format.ChromaStepX, format.ChromaStepY, format.ChromaStepX, format.ChromaStepY);
        var corners = new Vector4(x, y, x + width, y + height);
        var inset = new Vector4(0.5f, 0.5f, -0.5f, -0.5f);
        uniforms
            .Set(
                "uFrameArea", isFlipped ? new Vector4(x, y + height, width, -height) : new Vector4(x, y, width, height))
            .Set("uFrameLimits", corners + inset)
            .Set(
                "uFrameChromaLimits",
                Vector4.Truncate((corners + new Vector4(0, 0, step.X - 1, step.Y - 1)) / step) + inset)
            .Set(
                "uFrameLayout",
                new Vector4(
                    1 / step.X, 1 / step.Y, (int)format.Packing, encodesSrgb && format.InMemory(0).IsSrgb ? 1 : 0))
            .Set("uFrameColors", ToRgb(description));
    }

    /// <summary>From the sampled channels, with a 1 after them, to red, green and blue.</summary>
    private static Matrix4x4 ToRgb(in FrameDescription description)
    {
        var format = description.Format;
        if (!format.IsYuv)
        {
            return format == FrameFormat.Gray8
                ? Matrix4x4.Create(new(1, 1, 1, 0), default, default, Vector4.UnitW)
                : Matrix4x4.Identity;
        }

        var (red, blue) = description.Matrix switch
        {
            YuvMatrix.Bt601 => (0.299f, 0.114f),
            YuvMatrix.Bt709 => (0.2126f, 0.0722f),
            _ => (0.2627f, 0.0593f),
        };
        var green = 1 - red - blue;

        // The code that samples as 1, and the codes in one 8-bit step.
        var (one, unit) = format == FrameFormat.P010 ? (65535f / 64, 4f) : (255f, 1f);
        var (black, lumaSpan, chromaSpan) = description.Range == YuvRange.Limited
            ? (16 * unit, 219 * unit, 224 * unit)
            : (0, (256 * unit) - 1, (256 * unit) - 1);
        var luma = new Vector4(1, 1, 1, 0) / lumaSpan;
        var u = new Vector4(0, -blue / green, 1, 0) * 2 * (1 - blue) / chromaSpan;
        var v = new Vector4(1, -red / green, 0, 0) * 2 * (1 - red) / chromaSpan;
        return Matrix4x4.Create(
            luma * one,
            (format.HasVFirst ? v : u) * one,
            (format.HasVFirst ? u : v) * one,
            Vector4.UnitW - (luma * black) - ((u + v) * 128 * unit));
    }
}
