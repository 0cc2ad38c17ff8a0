namespace Engine.Graphics.Shaders.Lighting;

/// <summary>
/// Lights a point in view space. Light is scaled so that an intensity of 1, falling straight on white, gives white.
/// </summary>
internal static class LightingGlsl
{
    public const string Text = """
        // A rough mirror: the surface itself, or the varnish over it.
        struct lighting_Gloss {
            vec3 normal;
            vec3 headOn;
            float grazing;
            float roughness;
        };

        // `layers` is 0 for a matte surface, 1 with gloss and 2 with varnish. It is a constant, so what is unused goes.
        struct lighting_Point {
            int layers;
            vec4 position;
            vec3 facet;
            float sunShare;
            vec3 toEye;
            lighting_Gloss gloss;
            lighting_Gloss coat;
        };

        struct lighting_Sum {
            vec3 scattered;
            vec3 mirrored;
            vec3 coated;
        };

        struct lighting_Material {
            vec3 color;
            float metallic;
            float occlusion;
            vec4 reflectance;
            float clearcoat;
            float transmission;
        };

        vec3 lighting_toEye(vec4 position) { return normalize(mix(vec3(0.0, 0.0, 1.0), -position.xyz, position.w)); }

        float lighting_eyeCosine(vec3 normal, vec3 toEye) { return clamp(dot(normal, toEye), 1e-3, 1.0); }

        // GGX microfacets, height-correlated Smith masking and Schlick's Fresnel term.
        vec3 lighting_highlight(lighting_Gloss gloss, vec3 toEye, vec3 toLight) {
            float width = max(gloss.roughness * gloss.roughness, 0.004);
            float spread = width * width;
            float cosine = max(dot(gloss.normal, toLight), 0.0);
            float eyeCosine = lighting_eyeCosine(gloss.normal, toEye);
            vec3 halfway = toLight + toEye;
            halfway *= inversesqrt(max(dot(halfway, halfway), 1e-12));
            float aligned = clamp(dot(gloss.normal, halfway), 0.0, 1.0);
            float lobe = aligned * aligned * (spread - 1.0) + 1.0;
            float masking = cosine * sqrt(mix(eyeCosine * eyeCosine, 1.0, spread));
            masking += eyeCosine * sqrt(mix(cosine * cosine, 1.0, spread));
            float slant = 1.0 - max(dot(toEye, halfway), 0.0);
            float squared = slant * slant;
            vec3 fresnel = mix(gloss.headOn, vec3(gloss.grazing), squared * squared * slant);
            return fresnel * (cosine * 0.5 * spread / (lobe * lobe * masking));
        }

        void lighting_add(inout lighting_Sum sum, lighting_Point point, vec3 toLight, vec3 light) {
            sum.scattered += light * max(dot(point.gloss.normal, toLight), 0.0);
            if (point.layers > 0) sum.mirrored += light * lighting_highlight(point.gloss, point.toEye, toLight);
            if (point.layers > 1) sum.coated += light * lighting_highlight(point.coat, point.toEye, toLight);
        }

        // Light falls with distance squared, and eases to nothing at the range and at the edge of the cone.
        void lighting_addLamp(inout lighting_Sum sum, lighting_Point point, int lamp) {
            vec4 place = lighting_texel(lamp), light = lighting_texel(lamp + 1), cone = lighting_texel(lamp + 2);
            vec3 offset = place.xyz - point.position.xyz;
            float squared = max(dot(offset, offset), 1e-4);
            float reach = squared * place.w;
            float nearness = inversesqrt(squared);
            vec3 toLight = offset * nearness;
            float window = max(1.0 - reach * reach, 0.0) * clamp(dot(cone.xyz, toLight) + cone.w, 0.0, 1.0) * nearness;
            float share = window * window;
        #ifdef lighting_LampShadows
            if (light.w * share > 0.0) share *= lighting_lampShadow(int(light.w), offset, point.facet);
        #endif
            lighting_add(sum, point, toLight, light.rgb * share);
        }

        lighting_Sum lighting_direct(lighting_Point point) {
            lighting_Sum sum = lighting_Sum(vec3(0.0), vec3(0.0), vec3(0.0));
            lighting_add(sum, point, lighting_toSun, lighting_sunLight * point.sunShare);

            // The test is at the end because a software rasteriser finishes the turn in which it leaves a loop.
            ivec2 link = ivec2(0, lighting_cluster(point.position));
            do {
                link = lighting_link(link.y);
                if (link.x != 0) lighting_addLamp(sum, point, link.x);
            } while (link.y != 0);
            return sum;
        }

        vec3 lighting_mirroredSurroundings(lighting_Gloss gloss, vec3 toEye) {
            float width = gloss.roughness * gloss.roughness;
            vec3 towards = mix(reflect(-toEye, gloss.normal), gloss.normal, width * width);
            return lighting_reflection(towards, gloss.roughness);
        }

        // The share of even light that leaves after more bounces than one among the microfacets (Fdez-Aguera).
        vec3 lighting_laterBounces(vec3 firstBounce, vec3 headOn, float grazing, float trapped) {
            vec3 mean = mix(headOn, vec3(grazing), 1.0 / 21.0);
            return firstBounce * mean * trapped / (1.0 - mean * trapped);
        }

        vec3 lighting_matte(vec4 position, vec3 facet, float sunShare, vec3 normal, vec3 color, float occlusion) {
            lighting_Gloss none = lighting_Gloss(normal, vec3(0.0), 0.0, 1.0);
            lighting_Sum sum = lighting_direct(lighting_Point(0, position, facet, sunShare, normal, none, none));
            return color * (sum.scattered + lighting_irradiance(normal) * occlusion);
        }

        // Returns the light that is reflected. `through` is the share of the light from behind that comes out.
        vec3 lighting_physical(lighting_Point point, lighting_Material material, out vec3 through) {
            float grazing = material.reflectance.a;
            vec3 headOn = min(material.reflectance.rgb, 1.0) * grazing;
            vec3 metal = min(material.color, 1.0);
            point.gloss.headOn = mix(headOn, material.color, material.metallic);
            point.gloss.grazing = mix(grazing, 1.0, material.metallic);
            lighting_Sum sum = lighting_direct(point);

            vec2 split = lighting_splitSum(lighting_eyeCosine(point.gloss.normal, point.toEye), point.gloss.roughness);
            float trapped = max(1.0 - split.x - split.y, 0.0);
            vec3 first = headOn * split.x + grazing * split.y;
            vec3 later = lighting_laterBounces(first, headOn, grazing, trapped);
            vec3 metalFirst = material.color * split.x + split.y;
            vec3 metalLater = lighting_laterBounces(metalFirst, metal, 1.0, trapped);

            // What the gloss does not reflect enters the body, which scatters it or lets it through.
            vec3 reflected = first + later;
            float entering = 1.0 - max(reflected.r, max(reflected.g, reflected.b));
            vec3 body = material.color * (1.0 - material.metallic);
            through = body * entering * material.transmission;
            body *= 1.0 - material.transmission;

            vec3 spread = body * entering + mix(later, metalLater, material.metallic);
            vec3 ambient = lighting_irradiance(point.gloss.normal) * spread;
            ambient += lighting_mirroredSurroundings(point.gloss, point.toEye) *
                mix(first, metalFirst, material.metallic);
            vec3 light = sum.scattered * body * (1.0 - max(headOn.r, max(headOn.g, headOn.b))) + sum.mirrored;
            light += ambient * material.occlusion;
            if (point.layers > 1) {
                float coatCosine = lighting_eyeCosine(point.coat.normal, point.toEye);
                float coatShare = dot(lighting_splitSum(coatCosine, point.coat.roughness), vec2(0.04, 1.0));
                vec3 mirrored = lighting_mirroredSurroundings(point.coat, point.toEye) *
                    (coatShare * material.occlusion);
                float underneath = 1.0 - coatShare * material.clearcoat;
                light = light * underneath + (sum.coated + mirrored) * material.clearcoat;
                through *= underneath;
            }
            return light;
        }

        vec3 lightMatte(vec3 position, vec3 normal, vec3 color) {
            normal = normalize(normal);
            return lighting_matte(
                vec4(position, lighting_isPerspective), normal, sunShadow(position, normal), normal, color, 1.0);
        }

        vec3 lightPhysical(vec3 position, vec3 normal, vec3 color, float metallic, float roughness) {
            lighting_Gloss gloss = lighting_Gloss(normalize(normal), vec3(0.0), 0.0, clamp(roughness, 0.0, 1.0));
            vec4 place = vec4(position, lighting_isPerspective);
            float sunShare = sunShadow(position, gloss.normal);
            lighting_Point point = lighting_Point(
                1, place, gloss.normal, sunShare, lighting_toEye(place), gloss, gloss);
            lighting_Material material = lighting_Material(color, metallic, 1.0, vec4(vec3(0.04), 1.0), 0.0, 0.0);
            vec3 through;
            return lighting_physical(point, material, through);
        }

        """;
}
