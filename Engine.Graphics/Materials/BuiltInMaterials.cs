using Engine.Core.Maths;
using Engine.Graphics.Rendering;
using Engine.Graphics.Shaders;

namespace Engine.Graphics.Materials;

/// <summary>Materials that need no shader or asset file.</summary>
public static class BuiltInMaterials
{
    private static readonly ShaderProgram _lit = new(
        "lit",
        """
        uniform mat4 uProjectionMatrix, uModelviewMatrix;
        uniform mat3 uNormalMatrix;
        in vec3 aVertex, aNormal;
        out vec3 vNormal;
        void main() {
            vNormal = uNormalMatrix * aNormal;
            gl_Position = uProjectionMatrix * (uModelviewMatrix * vec4(aVertex, 1.0));
        }
        """,
        """
        uniform vec4 uBaseColor = vec4(1.0);
        in vec3 vNormal;
        out vec4 color;
        void main() {
            vec3 normal = normalize(gl_FrontFacing ? vNormal : -vNormal);
            float light = 0.15 + 0.85 * max(dot(normal, normalize(vec3(-0.3, 0.6, 0.75))), 0.0);
            color = vec4(uBaseColor.rgb * pow(light, 1.0 / 2.2), uBaseColor.a);
        }
        """)
    { KeepsVerticesInPlace = true };

    extension(Material)
    {
        /// <summary>A shaded surface. Without a colour it takes the one that it inherits, or white.</summary>
        public static Material Lit(Color? color = null) => Colored(new(_lit), color);

        /// <summary>One flat colour. Without one it takes the colour that it inherits, or white.</summary>
        public static Material Unlit(Color? color = null) => Colored(new(ShaderProgram.Flat), color);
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
