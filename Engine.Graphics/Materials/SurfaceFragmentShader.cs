namespace Engine.Graphics.Materials;

/// <summary>
/// The fragment stage of every surface: it reads the maps, and hands the result to the lighting include.
/// </summary>
internal static class SurfaceFragmentShader
{
    public const string Glsl = """
        uniform float uMetallic, uRoughness, uAlphaCutoff, uNormalScale, uOcclusionStrength;
        uniform float uClearcoat, uClearcoatRoughness, uClearcoatNormalScale, uTransmission;
        uniform vec4 uReflectance, uAbsorption;
        uniform mat4 uProjectionMatrix;
        uniform sampler2D uBackdrop;
        in vec4 vPosition, vNormal, vTangent, vVertexColor;
        in vec3 vLocalPosition, vInCascade;
        in vec2 vTexCoords;
        flat in vec4 vColor;
        flat in vec3 vEmissive;
        flat in float vThickness;
        out vec4 surface_color;

        #ifdef HasColorCode
        #include "ColorCode"
        #endif

        // The shares by which the cutoff is higher at mip levels 1 to 4, and 5 to 8.
        uniform vec4 uNearCutoffs, uFarCutoffs;
        float surface_cutoff() {
        #ifdef ColorMap
            vec2 texel = ColorMapAt * vec2(textureSize(uColorMap, 0));
            float level = min(0.5 * log2(max(length(dFdx(texel)) * length(dFdy(texel)), 1.0)), 8.0);
            vec4 near = max(1.0 - abs(level - vec4(1.0, 2.0, 3.0, 4.0)), 0.0);
            vec4 far = max(1.0 - abs(level - vec4(5.0, 6.0, 7.0, 8.0)), 0.0);
            return uAlphaCutoff * (1.0 + dot(near, uNearCutoffs) + dot(far, uFarCutoffs));
        #else
            return uAlphaCutoff;
        #endif
        }

        // 1 for a front face and -1 for a back face. A flattened shape's normal already faces the eye.
        float surface_side() {
        #ifdef Faceted
            return gl_FrontFacing ? 1.0 : -1.0;
        #else
            return gl_FrontFacing || vNormal.w > 0.5 ? 1.0 : -1.0;
        #endif
        }

        // The normal of the side that is seen, before any map bends it.
        vec3 surface_facet() {
        #ifdef Faceted
            vec3 normal = normalize(cross(normalize(dFdx(vPosition.xyz)), normalize(dFdy(vPosition.xyz))));
            return dot(normal, lighting_toEye(vPosition)) < 0.0 ? -normal : normal;
        #else
            return vNormal.xyz * (surface_side() * inversesqrt(max(dot(vNormal.xyz, vNormal.xyz), 1e-20)));
        #endif
        }

        vec3 surface_bend(vec3 facet, vec3 texel, vec2 at, float scale) {
            vec3 normal = facet * surface_side();
        #ifdef Tangents
            vec3 right = vTangent.xyz, up = cross(normal, right) * vTangent.w;
        #else
            // How the position changes with the map's coordinates, whichever way the screen's Y runs.
            vec3 dx = dFdx(vPosition.xyz), dy = dFdy(vPosition.xyz);
            vec2 sx = dFdx(at), sy = dFdy(at);
            float side = sx.x * sy.y - sx.y * sy.x < 0.0 ? -1.0 : 1.0;
            vec3 right = (dx * sy.y - dy * sx.y) * side, up = (dx * sy.x - dy * sx.x) * side;
            right -= normal * dot(normal, right);
            up -= normal * dot(normal, up);
        #endif
            vec3 slope = texel * 2.0 - 1.0;
            slope.xy *= scale * inversesqrt(max(vec2(dot(right, right), dot(up, up)), 1e-36));
            return normalize(right * slope.x + up * slope.y + normal * slope.z) * surface_side();
        }

        float surface_sunShare(vec3 facet) {
        #ifdef SendsShadowPosition
            return lighting_cascadeShadow(vInCascade, vec2(0.0));
        #else
            return sunShadow(vPosition.xyz, facet);
        #endif
        }

        lighting_Gloss surface_coat(vec3 facet) {
            lighting_Gloss coat = lighting_Gloss(facet, vec3(0.04), 1.0, clamp(uClearcoatRoughness, 0.0, 1.0));
        #ifdef ClearcoatRoughnessMap
            coat.roughness *= readClearcoatRoughnessMap().g;
        #endif
        #ifdef ClearcoatNormalMap
            coat.normal = surface_bend(
                facet, readClearcoatNormalMap().xyz, ClearcoatNormalMapAt, uClearcoatNormalScale);
        #endif
            return coat;
        }

        // What is seen through the surface, after its way through the inside.
        vec3 surface_behind(lighting_Point point) {
            float thickness = vThickness;
        #ifdef ThicknessMap
            thickness *= readThicknessMap().g;
        #endif
            vec3 bent = refract(-point.toEye, point.gloss.normal, uAbsorption.w);
            vec4 leaving = uProjectionMatrix * vec4(vPosition.xyz + bent * thickness, 1.0);
            vec2 at = leaving.xy / max(leaving.w, 1e-6) * vec2(0.5, -0.5) + 0.5;

            // The blur is a share of the picture's height. An index near 1 bends nothing, so it blurs nothing.
            float blur = 0.4 * point.gloss.roughness * point.gloss.roughness * min(3.0 - 3.0 * uAbsorption.w, 1.0);
            vec2 size = vec2(textureSize(uBackdrop, 0));
            float level = log2(1.0 + blur * size.y);

            // Four reads hide the squares of a small mip level.
            vec2 a = vec2(0.5, 0.25) * blur * size.y / size, b = vec2(-0.25, 0.5) * blur * size.y / size;
            vec3 shown = textureLod(uBackdrop, at + a, level).rgb + textureLod(uBackdrop, at - a, level).rgb;
            shown += textureLod(uBackdrop, at + b, level).rgb + textureLod(uBackdrop, at - b, level).rgb;
            vec3 light = toLinear(0.25 * shown);
            return light * exp(-uAbsorption.rgb * thickness);
        }

        vec3 surface_physical(vec3 color, vec3 facet, vec3 normal, float occlusion, out vec3 behind) {
            lighting_Material material = lighting_Material(
                color, clamp(uMetallic, 0.0, 1.0), occlusion, uReflectance, 0.0, 0.0);
            lighting_Gloss gloss = lighting_Gloss(normal, vec3(0.0), 0.0, clamp(uRoughness, 0.0, 1.0));
        #ifdef MetallicRoughnessMap
            vec4 finish = readMetallicRoughnessMap();
            material.metallic *= finish.b;
            gloss.roughness *= finish.g;
        #endif
        #ifdef SpecularColorMap
            material.reflectance.rgb *= readSpecularColorMap().rgb;
        #endif
        #ifdef SpecularMap
            material.reflectance.a *= readSpecularMap().a;
        #endif
            vec3 toEye = lighting_toEye(vPosition);
            lighting_Point point = lighting_Point(1, vPosition, facet, surface_sunShare(facet), toEye, gloss, gloss);
        #ifdef Coated
            point.layers = 2;
            point.coat = surface_coat(facet);
            material.clearcoat = clamp(uClearcoat, 0.0, 1.0);
        #endif
        #ifdef ClearcoatMap
            material.clearcoat *= readClearcoatMap().r;
        #endif
        #ifdef Transmits
            material.transmission = clamp(uTransmission, 0.0, 1.0);
        #endif
        #ifdef TransmissionMap
            material.transmission *= readTransmissionMap().r;
        #endif
            vec3 light = lighting_physical(point, material, behind);
        #ifdef Transmits
            behind *= surface_behind(point);
        #endif
            return light;
        }

        vec3 surface_shade(vec3 color) {
            vec3 facet = surface_facet(), normal = facet, behind = vec3(0.0);
            float occlusion = 1.0;
        #ifdef NormalMap
            normal = surface_bend(facet, readNormalMap().xyz, NormalMapAt, uNormalScale);
        #endif
        #ifdef OcclusionMap
            occlusion = mix(1.0, readOcclusionMap().r, uOcclusionStrength);
        #endif
        #ifdef Physical
            vec3 light = surface_physical(color, facet, normal, occlusion, behind);
        #else
            vec3 light = lighting_matte(vPosition, facet, surface_sunShare(facet), normal, color, occlusion);
        #endif
        #if defined(EmissiveMap)
            light += vEmissive * readEmissiveMap().rgb;
        #elif defined(Emissive)
            light += vEmissive;
        #endif
        #ifdef Transmits
            // What is behind has had its tones mapped.
            return toneMap(light) + behind;
        #else
            return toneMap(light);
        #endif
        }

        void main() {
            vec4 base = vColor;
        #ifdef VertexColors
            base *= vVertexColor;
        #endif
        #ifdef ColorMap
            base *= readColorMap();
        #endif
        #ifdef HasColorCode
            changeColor(base);
        #endif
        #ifdef Lit
            base.rgb = surface_shade(base.rgb);
        #endif
        #ifdef Additive
            base.rgb *= 1.0 - lighting_fogAt(vPosition);
        #else
            base.rgb = lighting_fogged(base.rgb, lighting_fogAt(vPosition));
        #endif
        #if defined(Masked)
            if (base.a < surface_cutoff()) discard;
            base.a = 1.0;
        #elif !defined(Blended)
            base.a = vColor.a;
        #endif
            surface_color = vec4(toSrgb(base.rgb), base.a);
        }
        """;
}
