using Engine.Core.Maths;
using Engine.Graphics.Devices;
using Engine.Graphics.Rendering;
using Engine.Graphics.Shaders;

namespace Engine.Graphics.Materials;

/// <summary>Materials that need no shader or asset file.</summary>
public static class BuiltInMaterials
{
    extension(Material)
    {
        /// <summary>A matte surface, the cheapest that takes light. Without a colour it has the one that it inherits, or white.</summary>
        public static Material Lit(Color? color = null) => Colored(new(SurfacePrograms.For(SurfaceFeatures.Lit)), color);

        /// <summary>One flat colour. Without one it takes the colour that it inherits, or white.</summary>
        public static Material Unlit(Color? color = null) => Colored(new(ShaderProgram.Flat), color);

        /// <summary>A material with maps, highlights, glow or transparency. Its shader has only the code that the surface needs.</summary>
        public static Material From(Surface surface)
        {
            ArgumentNullException.ThrowIfNull(surface);
            var isBlended = surface.AlphaMode is AlphaMode.Blend or AlphaMode.Add;
            var features = SurfacePrograms.FeaturesOf(surface);
            var material = new Material(SurfacePrograms.For(features))
            {
                Order = isBlended ? DrawOrder.BackToFront : DrawOrder.Tree,
                State = new()
                {
                    Cull = surface.IsDoubleSided ? CullMode.None : null,
                    Blend = !isBlended ? null : surface.AlphaMode == AlphaMode.Add ? Blend.Additive : Blend.Alpha,
                    DepthWrite = isBlended ? false : null,
                },
            };
            SurfacePrograms.SetUniforms(material.Uniforms, surface, features);
            return Colored(material, surface.Color);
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
