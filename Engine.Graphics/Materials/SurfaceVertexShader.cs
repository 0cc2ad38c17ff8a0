namespace Engine.Graphics.Materials;

/// <summary>The vertex stage of every surface. It works in view space, and does all that need not be done for each pixel.</summary>
internal static class SurfaceVertexShader
{
    /// <summary>The most morph targets that move a mesh at one time.</summary>
    public const int ActiveMorphs = 8;

    /// <summary>The width of the texture that holds morph targets.</summary>
    public const int MorphMapWidth = 2048;

    public static string Glsl { get; } = $$"""
        uniform mat4 uProjectionMatrix, uModelviewMatrix, uShadowMatrix;
        uniform vec4 uBaseColor = vec4(1.0), uColorFactor, uEmissive;
        uniform float uEmissiveStrength;
        in vec3 aVertex, aNormal;
        in vec4 aColor, aTangent, aJoints, aWeights, aJoints1, aWeights1;
        in vec2 aTexCoords, aTexCoords1;
        out vec4 vPosition, vTangent;
        out vec3 vNormal, vShadow;
        flat out vec4 vColor;
        flat out vec3 vEmissive;
        out vec4 vVertexColor;
        out vec2 vAt, vColorAt, vMetallicRoughnessAt, vNormalAt, vOcclusionAt, vEmissiveAt;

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
            return uJoints[at.x] * weights.x + uJoints[at.y] * weights.y + uJoints[at.z] * weights.z + uJoints[at.w] * weights.w;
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
        vec3 morphTexel(int at) { return texelFetch(uMorphMap, ivec2(at % {{MorphMapWidth}}, at / {{MorphMapWidth}}), 0).xyz; }

        uniform vec4 uColorMapTransform[2], uMetallicRoughnessMapTransform[2], uNormalMapTransform[2], uOcclusionMapTransform[2], uEmissiveMapTransform[2];
        vec2 mapped(vec4 across, vec4 down) {
        #ifdef SecondCoordinates
            vec3 at = vec3(across.w > 0.5 ? aTexCoords1 : aTexCoords, 1.0);
        #else
            vec3 at = vec3(aTexCoords, 1.0);
        #endif
            return vec2(dot(across.xyz, at), dot(down.xyz, at));
        }

        void placeMaps() {
        #ifdef MapTransforms
        #ifdef ColorMap
            vColorAt = mapped(uColorMapTransform[0], uColorMapTransform[1]);
        #endif
        #ifdef MetallicRoughnessMap
            vMetallicRoughnessAt = mapped(uMetallicRoughnessMapTransform[0], uMetallicRoughnessMapTransform[1]);
        #endif
        #ifdef NormalMap
            vNormalAt = mapped(uNormalMapTransform[0], uNormalMapTransform[1]);
        #endif
        #ifdef OcclusionMap
            vOcclusionAt = mapped(uOcclusionMapTransform[0], uOcclusionMapTransform[1]);
        #endif
        #ifdef EmissiveMap
            vEmissiveAt = mapped(uEmissiveMapTransform[0], uEmissiveMapTransform[1]);
        #endif
        #elif defined(ColorMap) || defined(MetallicRoughnessMap) || defined(NormalMap) || defined(OcclusionMap) || defined(EmissiveMap)
            vAt = aTexCoords;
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
            // The cofactors turn normals as the inverse transpose does, with no division.
            vec3 x = modelview[0].xyz, y = modelview[1].xyz, z = modelview[2].xyz;
            float handedness = dot(cross(x, y), z) < 0.0 ? -1.0 : 1.0;
            normal = normalize(mat3(cross(y, z), cross(z, x), cross(x, y)) * normal) * handedness;
            vNormal = normal;
        #ifdef Tangents
            vTangent = vec4(normalize(mat3(modelview) * aTangent.xyz), aTangent.w * handedness);
        #endif
        #ifdef Shadows
            // Looking a little way off the surface, on the sun's side, keeps it from shading itself.
            vShadow = (uShadowMatrix * vec4(position.xyz + normal * (dot(normal, uLights[3].xyz) < 0.0 ? -uLights[2].w : uLights[2].w), 1.0)).xyz;
        #endif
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
            vEmissive = toLinear(uEmissive.rgb) * uEmissiveStrength;
        #endif
            placeMaps();
        }
        """;
}
