using System.Runtime.CompilerServices;
using Engine.Graphics.Imaging;
using Engine.Graphics.Resources;

namespace Engine.Graphics.Materials;

/// <summary>
/// Smaller mip levels average alpha, so less and less of it passes a cutoff and foliage thins with distance. This finds
/// for each level the cutoff that lets as much through as the first level does.
/// </summary>
internal static class CutoutCoverage
{
    /// <summary>
    /// The levels after the first that have a cutoff of their own. Smaller ones keep that of the last.
    /// </summary>
    public const int Levels = 8;

    private static readonly ConditionalWeakTable<Texture, float[][]> _coverages = [];

    /// <summary>
    /// By level from 1: the share by which its cutoff is higher. All are 0 if the texture's pixels cannot be read.
    /// </summary>
    public static float[] ChangesFor(Texture? texture, float cutoff)
    {
        var changes = new float[Levels];
        var canBeRead = texture is { MipLevels: > 1, Images.Length: > 0, Format: { HasAlpha: true, IsAstc: false } } &&
            Array.TrueForAll(texture.Images, level => !level[0].Data.IsWiped);
        if (!canBeRead || cutoff is not (> 0 and <= 1))
        {
            return changes;
        }

        var coverages = _coverages.GetValue(texture!, Measure);
        var first = (int)MathF.Ceiling(cutoff * 255);
        for (var level = 1; level <= Levels; level++)
        {
            var best = FindLeastAlpha(coverages[Math.Min(level, coverages.Length - 1)], coverages[0][first], first);
            changes[level - 1] = best == first ? 0 : ((best - 0.5f) / 255 / cutoff) - 1;
        }

        return changes;
    }

    /// <summary>
    /// Of those that are good enough, it takes the nearest to the first level's: another cutoff also moves the edges of
    /// smooth gradients, which were right. It never lets clear texels through.
    /// </summary>
    private static int FindLeastAlpha(float[] coverage, float wanted, int first)
    {
        var goodEnough = Math.Min(0.04f, wanted / 10);
        return Enumerable.Range(1, 255).MinBy(alpha =>
            (Math.Max(Cost(coverage[alpha], wanted), goodEnough), Math.Abs(alpha - first)));
    }

    // A level that is all one alpha is drawn whole or not at all, and something small had better show.
    private static float Cost(float coverage, float wanted) =>
        coverage == 0 && wanted > 0.1f ? 1 : MathF.Abs(coverage - wanted);

    /// <summary>By level, then by alpha: the share of texels that have at least that much.</summary>
    private static float[][] Measure(Texture texture)
    {
        var coverages = new float[Math.Min(texture.MipLevels, Levels + 1)][];
        byte[] alphas = [];
        for (var level = 0; level < coverages.Length; level++)
        {
            alphas = level < texture.Images.Length
                ? AlphasOf(texture.Images[level][0])
                : Shrink(alphas, texture, level);
            coverages[level] = CoverageOf(alphas);
        }

        return coverages;
    }

    private static byte[] AlphasOf(Image image)
    {
        var rgba = image.Format.Linear == PixelFormat.Rgba8 ? image : image.Convert(PixelFormat.Rgba8);
        var pixels = rgba.Pixels;
        var alphas = new byte[image.Width * image.Height];
        for (var i = 0; i < alphas.Length; i++)
        {
            alphas[i] = pixels[(4 * i) + 3];
        }

        GC.KeepAlive(rgba);
        return alphas;
    }

    private static byte[] Shrink(byte[] larger, Texture texture, int level)
    {
        var (largerWidth, largerHeight, _) = texture.SizeOf(level - 1);
        var (width, height, _) = texture.SizeOf(level);
        var alphas = new byte[width * height];
        for (var y = 0; y < height; y++)
        {
            var upper = larger.AsSpan(2 * y * largerWidth);
            var lower = larger.AsSpan(Math.Min((2 * y) + 1, largerHeight - 1) * largerWidth);
            for (var x = 0; x < width; x++)
            {
                var right = Math.Min((2 * x) + 1, largerWidth - 1);
                alphas[(y * width) + x] = (byte)((upper[2 * x] + upper[right] + lower[2 * x] + lower[right] + 2) / 4);
            }
        }

        return alphas;
    }

    private static float[] CoverageOf(byte[] alphas)
    {
        var counts = new int[256];
        foreach (var alpha in alphas)
        {
            counts[alpha]++;
        }

        var coverage = new float[256];
        var atLeast = 0;
        for (var alpha = 255; alpha >= 0; alpha--)
        {
            atLeast += counts[alpha];
            coverage[alpha] = (float)atLeast / alphas.Length;
        }

        return coverage;
    }
}
