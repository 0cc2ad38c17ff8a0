namespace Engine.Graphics.Shaders.Lighting;

/// <summary>From light to the colour that is stored: tone mapping, then fog, then sRGB.</summary>
internal static class FinishGlsl
{
    // Lighting's uniforms are matrices whose columns hold unrelated vectors: Mesa's software Vulkan reads those faster.
    public const string Text = """
        uniform mat4 uLightView;
        uniform float uFogStrength = 1.0;
        #define lighting_up uLightView[0].xyz
        #define lighting_isPerspective uLightView[0].w
        #define lighting_exposure uLightView[1].x
        #define lighting_mapsTones uLightView[1].y
        #define lighting_horizonSine uLightView[1].z
        #define lighting_fogsSky uLightView[1].w
        #define lighting_fogColor uLightView[2].rgb
        #define lighting_fogDensity uLightView[3].x
        #define lighting_fogStart uLightView[3].y
        #define lighting_fogLevelAtEye uLightView[3].z
        #define lighting_fogLevelPerHeight uLightView[3].w

        vec3 toneMap(vec3 light) {
            vec3 exposed = light * lighting_exposure;
        #if defined(lighting_ToneNeutral)
            exposed = lighting_neutralCurve(exposed);
        #elif defined(lighting_ToneFilmic)
            exposed = lighting_filmicCurve(exposed);
        #endif
        #if defined(lighting_ToneNeutral) || defined(lighting_ToneFilmic) || defined(lighting_ToneClamp)
            // A camera with an HDR stage maps tones later.
            return mix(light, exposed, lighting_mapsTones);
        #else
            return light;
        #endif
        }

        // W is 1 where the eye is a point, and 0 where it looks along parallel lines.
        float lighting_fogAt(vec4 position) {
        #ifdef lighting_Fog
            vec3 ray = vec3(position.xy * position.w, mix(min(position.z, 0.0), position.z, position.w));
            float whole = max(length(ray), 1e-6);
            float inFog = max(whole - lighting_fogStart, 0.0);

            // A level is the logarithm of the density at a height. This is the mean density between two of them.
            float last = lighting_fogLevelAtEye + dot(position.xyz, lighting_up) * lighting_fogLevelPerHeight;
            float rise = dot(ray, lighting_up) * lighting_fogLevelPerHeight * (inFog / whole);
            float densest = min(max(last, last - rise), 40.0);
            float drop = max(abs(rise), 1e-2);
            float mean = exp(densest) * mix(1.0, (1.0 - exp(-drop)) / drop, step(1e-2, abs(rise)));
            return (1.0 - exp(-lighting_fogDensity * inFog * mean)) * clamp(uFogStrength, 0.0, 1.0);
        #else
            return 0.0;
        #endif
        }

        vec3 lighting_fogged(vec3 light, float amount) {
        #ifdef lighting_Fog
            return mix(light, lighting_fogColor, amount);
        #else
            return light;
        #endif
        }

        float fogAmount(vec3 position) { return lighting_fogAt(vec4(position, lighting_isPerspective)); }

        vec3 addFog(vec3 color, vec3 position) {
        #ifdef lighting_Fog
            return toSrgb(lighting_fogged(toLinear(color), fogAmount(position)));
        #else
            return color;
        #endif
        }

        vec3 finishLight(vec3 light, vec3 position) {
            return toSrgb(lighting_fogged(toneMap(light), fogAmount(position)));
        }

        """;
}
