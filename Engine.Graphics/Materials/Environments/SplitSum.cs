using System.Runtime.CompilerServices;

namespace Engine.Graphics.Materials.Environments;

/// <summary>The half of image-based light that does not depend on the image.</summary>
internal static class SplitSum
{
    private const int Samples = 256;

    /// <summary>
    /// The share of even light that GGX reflects in one bounce is X times the reflectance head on, plus Y.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Vector2 Integrate(float eyeCosine, float roughness)
    {
        eyeCosine = MathF.Max(eyeCosine, 1e-3f);
        var spread = MathF.Pow(roughness, 4);
        var eyeSine = MathF.Sqrt(1 - (eyeCosine * eyeCosine));
        var sum = Vector2.Zero;
        for (var i = 0; i < Samples; i++)
        {
            // Halfway vectors on a golden spiral, as dense as the distribution.
            var share = (i + 0.5f) / Samples;
            var aligned = MathF.Sqrt((1 - share) / (1 + ((spread - 1) * share)));
            var sideways = MathF.Sqrt(MathF.Max(1 - (aligned * aligned), 0)) * MathF.Cos(i * 2.3999632f);
            var facing = (sideways * eyeSine) + (aligned * eyeCosine);
            var cosine = (2 * facing * aligned) - eyeCosine;
            if (cosine > 0)
            {
                var masking = cosine * MathF.Sqrt(float.Lerp(eyeCosine * eyeCosine, 1, spread));
                masking += eyeCosine * MathF.Sqrt(float.Lerp(cosine * cosine, 1, spread));
                var slant = 1 - facing;
                var fresnel = slant * slant * slant * slant * slant;
                sum += new Vector2(1 - fresnel, fresnel) * (2 * cosine * facing / (masking * aligned));
            }
        }

        // Sampling must not make a surface give back more than it gets.
        return sum / MathF.Max(Samples, sum.X + sum.Y);
    }
}
