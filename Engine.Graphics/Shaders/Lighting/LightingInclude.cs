using System.Text;

namespace Engine.Graphics.Shaders.Lighting;

/// <summary>
/// What <c>#include &lt;lighting&gt;</c> brings in, for the built-in materials and a game's shaders alike. Names that
/// a game has no use for start with <c>lighting_</c>.
/// </summary>
internal static class LightingInclude
{
    public const string Name = "<lighting>";

    public static string TextFor(LightingFeatures features)
    {
        var text = new StringBuilder();
        foreach (var feature in Each(features))
        {
            text.Append("#define lighting_").Append(feature.ToString()).Append('\n');
        }

        text.Append(ColorGlsl.Text).Append(FinishGlsl.Text);
        text.Append(LightTableGlsl.Text).Append(ShadowGlsl.Text).Append(SurroundingsGlsl.Text);
        return text.Append(LightingGlsl.Text).ToString();
    }

    public static IEnumerable<LightingFeatures> Each(LightingFeatures features)
    {
        for (var bit = 1; bit <= (int)features; bit <<= 1)
        {
            if (((int)features & bit) != 0)
            {
                yield return (LightingFeatures)bit;
            }
        }
    }
}
