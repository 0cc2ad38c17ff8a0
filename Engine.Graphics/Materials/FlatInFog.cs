using Engine.Graphics.Shaders;

namespace Engine.Graphics.Materials;

/// <summary>Stands in for <see cref="ShaderProgram.Flat"/> in a world with fog. Other worlds keep that simpler program.</summary>
internal static class FlatInFog
{
    private static readonly Lazy<ShaderProgram> _unlit = new(() => SurfacePrograms.MaterialFor(new() { Shading = Shading.Unlit }).Program);

    public static ShaderProgram For(int features) =>
        ((LightingFeatures)features).HasFlag(LightingFeatures.Fog) ? _unlit.Value.Specialize!(features) : ShaderProgram.Flat;
}
