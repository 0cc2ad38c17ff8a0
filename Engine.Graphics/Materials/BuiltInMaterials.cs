using Engine.Core.Maths;
using Engine.Graphics.Rendering;
using Engine.Graphics.Shaders;

namespace Engine.Graphics.Materials;

/// <summary>Materials that need no shader or asset file.</summary>
public static class BuiltInMaterials
{
    private static readonly Lazy<ShaderProgram> _matte = new(
        () => SurfacePrograms.MaterialFor(new() { Shading = Shading.Matte }).Program);

    extension(Material)
    {
        /// <summary>
        /// A matte surface, the cheapest that takes light. Without a colour it has the one that it inherits, or white.
        /// </summary>
        public static Material Lit(Color? color = null) => Colored(new(_matte.Value), color);

        /// <summary>One flat colour. Without one it takes the colour that it inherits, or white.</summary>
        public static Material Unlit(Color? color = null) => Colored(new(ShaderProgram.Flat), color);

        /// <summary>
        /// A material with maps, highlights, glow or transparency. Its shader has only the code that the surface needs.
        /// </summary>
        /// <exception cref="ShaderException">A declaration in the surface's own code is wrong.</exception>
        public static Material From(Surface surface)
        {
            ArgumentNullException.ThrowIfNull(surface);
            return SurfacePrograms.MaterialFor(surface);
        }
    }

    private static Material Colored(Material material, Color? color)
    {
        if (color is { } given)
        {
            material.Uniforms.Set("uBaseColor", given);
        }

        return material;
    }
}
