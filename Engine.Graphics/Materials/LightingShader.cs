namespace Engine.Graphics.Materials;

/// <summary>Lights a point in view space. Light is scaled so that an intensity of 1, falling straight on white, gives white.</summary>
internal static class LightingShader
{
    public const string Glsl = """
        uniform mat4 uViewMatrix, uShadowMatrix;
        uniform sampler2DShadow uShadowMap;
        uniform samplerCube uEnvironment;
        in vec4 vPosition;
        in vec3 vShadow;

        vec3 facing, facet, toEye, reflectance, scattered, mirrored;
        float spread, eyeCosine;

        vec3 eyeDirection() { return normalize(mix(vec3(0.0, 0.0, 1.0), -vPosition.xyz, vPosition.w)); }

        void addLight(vec3 toLight, vec3 light) {
            float cosine = max(dot(facing, toLight), 0.0);
            scattered += light * cosine;
        #ifdef Physical
            // GGX microfacets, height-correlated Smith masking and Schlick's Fresnel term.
            vec3 halfway = toLight + toEye;
            halfway *= inversesqrt(max(dot(halfway, halfway), 1e-12));
            float aligned = max(dot(facing, halfway), 0.0), lobe = aligned * aligned * (spread - 1.0) + 1.0;
            float masking = cosine * sqrt(mix(eyeCosine * eyeCosine, 1.0, spread)) + eyeCosine * sqrt(mix(cosine * cosine, 1.0, spread));
            float grazing = 1.0 - max(dot(toEye, halfway), 0.0), squared = grazing * grazing;
            mirrored += light * mix(reflectance, vec3(1.0), squared * squared * grazing) * (cosine * 0.5 * spread / (lobe * lobe * masking));
        #endif
        }

        void addDirectional(vec4 toLight, vec4 light) { addLight(toLight.xyz, light.rgb); }

        // The place's W is 1 over the range squared. Light falls with distance squared, and eases to nothing at the range.
        void addPoint(vec4 place, vec4 light) {
            vec3 offset = place.xyz - vPosition.xyz;
            float squared = max(dot(offset, offset), 1e-4), reach = squared * place.w, nearness = inversesqrt(squared);
            float window = max(1.0 - reach * reach, 0.0) * nearness;
            addLight(offset * nearness, light.rgb * (window * window));
        }

        #ifdef Shadows
        float sunShare() {
        #ifdef Faceted
            vec3 at = (uShadowMatrix * vec4(vPosition.xyz + facet * uLights[2].w, 1.0)).xyz;
        #else
            vec3 at = vShadow;
        #endif
        #ifdef SoftShadows
            vec3 a = vec3(0.9, 0.4, 0.0) * uLights[3].w, b = vec3(-0.4, 0.9, 0.0) * uLights[3].w;
            float share = 0.25 * (texture(uShadowMap, at + a) + texture(uShadowMap, at - a) + texture(uShadowMap, at + b) + texture(uShadowMap, at - b));
        #else
            float share = texture(uShadowMap, at);
        #endif
            vec2 fromMiddle = abs(at.xy - 0.5);
            return max(share, clamp(max(fromMiddle.x, fromMiddle.y) * 50.0 - 24.0, 0.0, 1.0));
        }
        #endif

        vec3 surroundings(vec3 direction, float blur) {
        #if defined(Environment)
            vec3 light = textureLod(uEnvironment, (direction * mat3(uViewMatrix)) * vec3(1.0, 1.0, -1.0), sqrt(blur) * uLights[1].w).rgb;
        #ifdef DecodesEnvironment
            light = toLinear(light);
        #endif
            return light * uLights[0].rgb;
        #elif defined(Lights)
            return mix(uLights[1].rgb, uLights[0].rgb, clamp(0.5 + dot(direction, uLights[2].xyz) * mix(4.0, 0.5, blur), 0.0, 1.0));
        #else
            return vec3(0.15 + 0.1 * direction.y);
        #endif
        }

        vec3 shade(vec3 base, vec3 normal, float metallic, float roughness, float occlusion) {
            facing = normal;
            scattered = surroundings(normal, 1.0) * occlusion;
        #ifdef Physical
            toEye = eyeDirection();
            eyeCosine = clamp(dot(normal, toEye), 1e-3, 1.0);
            reflectance = mix(vec3(0.04), base, metallic);
            spread = max(roughness * roughness, 0.004);
            spread *= spread;
            float grazing = 1.0 - eyeCosine, squared = grazing * grazing;
            vec3 sheen = mix(reflectance, max(vec3(1.0 - roughness), reflectance), squared * squared * grazing);
            mirrored = surroundings(mix(reflect(-toEye, normal), normal, spread), roughness) * sheen * occlusion;
        #endif
        #ifdef Lights
            EACH_LIGHT
        #else
            addLight(normalize(vec3(-0.3, 0.6, 0.75)), vec3(0.8));
        #endif
        #ifdef Physical
            return scattered * base * (0.96 * (1.0 - metallic)) + mirrored;
        #else
            return scattered * base;
        #endif
        }

        """;
}
