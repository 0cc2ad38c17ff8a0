namespace Engine.Graphics.Materials;

/// <summary>
/// The vertex stage of every surface. It works in view space, and does all that need not be done for each pixel.
/// </summary>
internal static class SurfaceVertexShader
{
    /// <summary>The most morph targets that move a mesh at one time.</summary>
    public const int ActiveMorphs = 8;

    /// <summary>The width of the texture that holds morph targets.</summary>
    public const int MorphMapWidth = 2048;

    /// <summary>What comes before the GLSL of <see cref="SurfaceMaps"/>.</summary>
    public static string Declarations { get; } = $$"""
        uniform mat4 uProjectionMatrix, uModelviewMatrix;
        uniform vec4 uBaseColor = vec4(1.0), uColorFactor, uEmissive;
        uniform float uEmissiveStrength, uThickness;
        in vec3 aVertex, aNormal;
        in vec4 aColor, aTangent, aJoints, aWeights, aJoints1, aWeights1;
        in vec2 aTexCoords, aTexCoords1;
        out vec4 vPosition, vNormal, vTangent, vVertexColor;
        out vec3 vLocalPosition, vInCascade;
        out vec2 vTexCoords;
        flat out vec4 vColor;
        flat out vec3 vEmissive;
        flat out float vThickness;

        #ifdef HasVertexCode
        #include "VertexCode"
        #endif

        // Three rows to a joint.
        #if defined(Joints32)
        uniform vec4 uJoints[96];
        #elif defined(Joints128)
        uniform vec4 uJoints[384];
        #elif defined(Joints1024)
        uniform vec4 uJoints[3072];
        #endif

        #if defined(Joints32) || defined(Joints128) || defined(Joints1024)
        #define Skinned
        vec4 jointRow(int row, vec4 joints, vec4 weights) {
            ivec4 at = ivec4(joints) * 3 + row;
            return uJoints[at.x] * weights.x + uJoints[at.y] * weights.y + uJoints[at.z] * weights.z +
                uJoints[at.w] * weights.w;
        }
        vec4 skinRow(int row) {
        #ifdef EightWeights
            return jointRow(row, aJoints, aWeights) + jointRow(row, aJoints1, aWeights1);
        #else
            return jointRow(row, aJoints, aWeights);
        #endif
        }
        #endif

        // Each is a target's number and its weight. The map has a position and a normal for each target of each vertex.
        uniform vec2 uMorphs[{{ActiveMorphs}}];
        uniform int uMorphCount;
        uniform sampler2D uMorphMap;
        vec3 morphTexel(int at) {
            return texelFetch(uMorphMap, ivec2(at % {{MorphMapWidth}}, at / {{MorphMapWidth}}), 0).xyz;
        }

        vec2 mapped(vec4 across, vec4 down) {
        #ifdef SecondCoordinates
            vec3 at = vec3(across.w > 0.5 ? aTexCoords1 : aTexCoords, 1.0);
        #else
            vec3 at = vec3(aTexCoords, 1.0);
        #endif
            return vec2(dot(across.xyz, at), dot(down.xyz, at));
        }

        """;

    public static string Main { get; } = $$"""
        vec3 surface_unit(vec3 v) { return v * inversesqrt(max(dot(v, v), 1e-36)); }

        void surface_turnNormal(mat3 axes, vec3 normal) {
            // The cofactors turn normals as the inverse transpose does, with no division. Any scale is taken out first.
            vec3 sizes = abs(axes[0]) + abs(axes[1]) + abs(axes[2]);
            axes /= max(sizes.x + sizes.y + sizes.z, 1e-30);
            mat3 cofactors = mat3(cross(axes[1], axes[2]), cross(axes[2], axes[0]), cross(axes[0], axes[1]));
            float volume = dot(cofactors[2], axes[2]);
            float handedness = volume < 0.0 ? -1.0 : 1.0;

            // A scale of zero leaves a flat shape with no inside. Each cofactor is then its plane's normal, or zero.
            vec3 toEye = mix(vec3(0.0, 0.0, 1.0), -vPosition.xyz, vPosition.w);
            vec3 plane = cofactors * sign(toEye * cofactors);
            float area = dot(plane, plane);
            bool isFlat = volume * volume < 1e-13 * area * sqrt(area);
            vNormal = vec4(surface_unit(mix(cofactors * normal * handedness, plane, bvec3(isFlat))), float(isFlat));
        #ifdef Tangents
            vTangent = vec4(surface_unit(axes * aTangent.xyz), aTangent.w * handedness);
        #endif
        }

        void main() {
            vec3 vertex = aVertex, normal = vec3(0.0);
        #if defined(Lit) && !defined(Faceted)
            normal = aNormal;
        #endif
        #ifdef Morphs
            for (int i = 0; i < {{ActiveMorphs}} && uMorphs[i].y != 0.0; i++) {
                int at = 2 * (gl_VertexID * uMorphCount + int(uMorphs[i].x));
                vertex += uMorphs[i].y * morphTexel(at);
                normal += uMorphs[i].y * morphTexel(at + 1);
            }
        #endif
        #ifdef SendsLocalPosition
            vLocalPosition = vertex;
        #endif
        #ifdef SendsTexCoords
            vTexCoords = aTexCoords;
        #endif
        #ifdef HasVertexCode
            changeVertex(vertex, normal);
        #endif
            mat4 modelview = uModelviewMatrix;
        #ifdef Skinned
            modelview *= transpose(mat4(skinRow(0), skinRow(1), skinRow(2), vec4(0.0, 0.0, 0.0, 1.0)));
        #endif
            vec4 position = modelview * vec4(vertex, 1.0);
            gl_Position = uProjectionMatrix * position;
        #ifdef Points
            gl_PointSize = 2.0;
        #endif

            // W is 1 where the eye is a point, and 0 where it looks along parallel lines.
            vPosition = vec4(position.xyz, uProjectionMatrix[2][3] == 0.0 ? 0.0 : 1.0);
        #if defined(Lit) && !defined(Faceted)
            surface_turnNormal(mat3(modelview), normal);
        #endif
        #ifdef SendsShadowPosition
            vInCascade = lighting_inCascade(position.xyz, vNormal.xyz, uCascades[0]);
        #endif
        #ifdef Transmits
            vec3 scales = vec3(length(modelview[0].xyz), length(modelview[1].xyz), length(modelview[2].xyz));
            vThickness = max(uThickness, 0.0) * (scales.x + scales.y + scales.z) / 3.0;
        #endif

            vColor = vec4(toLinear(uBaseColor.rgb), uBaseColor.a);
        #if defined(Factor) && (defined(Masked) || defined(Blended))
            vColor *= uColorFactor;
        #elif defined(Factor)
            vColor.rgb *= uColorFactor.rgb;
        #endif
        #ifdef VertexColors
            vVertexColor = aColor;
        #endif
        #ifdef Emissive
            vEmissive = toLinear(uEmissive.rgb) * max(uEmissiveStrength, 0.0);
        #endif
            placeMaps();
        }
        """;
}
