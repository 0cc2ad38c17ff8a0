namespace Engine.Graphics.Materials;

/// <summary>The fragment stage of every surface: it reads the maps, and hands the result to <see cref="LightingShader"/>.</summary>
internal static class SurfaceFragmentShader
{
    public const string Glsl = """
        uniform sampler2D uColorMap, uMetallicRoughnessMap, uNormalMap, uOcclusionMap, uEmissiveMap;
        uniform float uMetallic, uRoughness, uAlphaCutoff, uNormalScale, uOcclusionStrength;
        in vec4 vTangent, vVertexColor;
        in vec3 vNormal;
        flat in vec4 vColor;
        flat in vec3 vEmissive;
        out vec4 color;

        #ifdef MapTransforms
        in vec2 vColorAt, vMetallicRoughnessAt, vNormalAt, vOcclusionAt, vEmissiveAt;
        #else
        in vec2 vAt;
        #define vColorAt vAt
        #define vMetallicRoughnessAt vAt
        #define vNormalAt vAt
        #define vOcclusionAt vAt
        #define vEmissiveAt vAt
        #endif

        vec3 bend(vec3 normal) {
        #ifdef Tangents
            vec3 right = vTangent.xyz, up = cross(normal, right) * vTangent.w;
        #else
            // How the position changes with the map's coordinates, whichever way the screen's Y runs.
            vec3 dx = dFdx(vPosition.xyz), dy = dFdy(vPosition.xyz);
            vec2 sx = dFdx(vNormalAt), sy = dFdy(vNormalAt);
            float side = sx.x * sy.y - sx.y * sy.x < 0.0 ? -1.0 : 1.0;
            vec3 right = (dx * sy.y - dy * sx.y) * side, up = (dx * sy.x - dy * sx.x) * side;
            right -= normal * dot(normal, right);
            up -= normal * dot(normal, up);
        #endif
            vec3 slope = texture(uNormalMap, vNormalAt).xyz * 2.0 - 1.0;
            slope.xy *= uNormalScale * inversesqrt(max(vec2(dot(right, right), dot(up, up)), 1e-36));
            return normalize(right * slope.x + up * slope.y + normal * slope.z);
        }

        vec3 surfaceNormal() {
            float side = gl_FrontFacing ? 1.0 : -1.0;
        #ifdef Faceted
            vec3 normal = normalize(cross(normalize(dFdx(vPosition.xyz)), normalize(dFdy(vPosition.xyz))));
            facet = dot(normal, eyeDirection()) < 0.0 ? -normal : normal;
            normal = facet * side;
        #else
            vec3 normal = normalize(vNormal);
        #endif
        #ifdef NormalMap
            normal = bend(normal);
        #endif
            return normal * side;
        }

        void main() {
            vec4 base = vColor;
        #ifdef VertexColors
            base *= vVertexColor;
        #endif
        #ifdef ColorMap
            vec4 texel = texture(uColorMap, vColorAt);
        #ifdef DecodesColor
            texel.rgb = toLinear(texel.rgb);
        #endif
            base *= texel;
        #endif

        #ifdef Lit
            vec2 finish = vec2(0.0, 1.0);
            float occlusion = 1.0;
        #ifdef Physical
            finish = vec2(uMetallic, uRoughness);
        #endif
        #ifdef MetallicRoughnessMap
            finish *= texture(uMetallicRoughnessMap, vMetallicRoughnessAt).bg;
        #endif
        #ifdef OcclusionMap
            occlusion = mix(1.0, texture(uOcclusionMap, vOcclusionAt).r, uOcclusionStrength);
        #endif
            vec3 light = shade(base.rgb, surfaceNormal(), finish.x, finish.y, occlusion);
        #if defined(DecodesEmissive)
            light += vEmissive * toLinear(texture(uEmissiveMap, vEmissiveAt).rgb);
        #elif defined(EmissiveMap)
            light += vEmissive * texture(uEmissiveMap, vEmissiveAt).rgb;
        #elif defined(Emissive)
            light += vEmissive;
        #endif
            base.rgb = toneMap(light);
        #endif

        #if defined(Masked)
            if (base.a < uAlphaCutoff) discard;
            base.a = 1.0;
        #elif !defined(Blended)
            base.a = vColor.a;
        #endif
            color = vec4(toSrgb(base.rgb), base.a);
        }
        """;
}
