namespace Engine.Graphics.Shaders.Lighting;

/// <summary>
/// The share of a light that reaches a point. Each lookup is made a little way off the surface, on the light's side,
/// which keeps the surface from shading itself.
/// </summary>
internal static class ShadowGlsl
{
    public const string Text = """
        uniform sampler2DShadow uShadowMap;
        uniform mat4 uShadowMatrix, uCascades, uCascadeTiles, uViewToWorld;

        float lighting_depthTest(vec2 at, float depth) { return textureLod(uShadowMap, vec3(at, depth), 0.0); }

        // Where a point lies in a cascade's tile, from -1 to 1, and its depth there.
        vec3 lighting_inCascade(vec3 position, vec3 normal, vec4 cascade) {
            float lift = dot(normal, lighting_toSun) < 0.0 ? -cascade.w : cascade.w;
            vec3 fromSun = (uShadowMatrix * vec4(position + normal * lift, 1.0)).xyz;
            return vec3(fromSun.xy * cascade.z + cascade.xy, fromSun.z);
        }

        // `tile` is its column and row. Shadows fade out at a tile's edge.
        float lighting_cascadeShadow(vec3 inTile, vec2 tile) {
            vec2 halfTile = uCascadeTiles[1].xy;
            vec2 at = (2.0 * tile + 1.0 + vec2(inTile.x, -inTile.y)) * halfTile;
        #ifdef lighting_SoftShadows
            vec2 texel = halfTile * uCascadeTiles[1].z;
            vec2 a = vec2(0.9, 0.4) * texel, b = vec2(-0.4, 0.9) * texel;
            float share = lighting_depthTest(at + a, inTile.z) + lighting_depthTest(at - a, inTile.z);
            share = 0.25 * (share + lighting_depthTest(at + b, inTile.z) + lighting_depthTest(at - b, inTile.z));
        #else
            float share = lighting_depthTest(at, inTile.z);
        #endif
            return max(share, clamp(max(abs(inTile.x), abs(inTile.y)) * 25.0 - 24.0, 0.0, 1.0));
        }

        float sunShadow(vec3 position, vec3 normal) {
        #if defined(lighting_Cascades)
            // One component is 1: that of the cascade that the point's depth lies in.
            vec3 hasStarted = step(uCascadeTiles[0].yzw, vec3(-position.z));
            vec4 choice = vec4(1.0, hasStarted) - vec4(hasStarted, 0.0);
            vec2 tile = vec2(choice.y + choice.w, hasStarted.y);
            return lighting_cascadeShadow(lighting_inCascade(position, normal, uCascades * choice), tile);
        #elif defined(lighting_SunShadows)
            return lighting_cascadeShadow(lighting_inCascade(position, normal, uCascades[0]), vec2(0.0));
        #else
            return 1.0;
        #endif
        }

        // The three texels from `record` on are those that LampShadow writes.
        float lighting_lampShadow(int record, vec3 toLamp, vec3 normal) {
            vec4 turn = lighting_texel(record), tile = lighting_texel(record + 1), lens = lighting_texel(record + 2);
            float lift = length(toLamp) * (dot(normal, toLamp) < 0.0 ? -lens.w : lens.w);
            vec3 ray = mat3(uViewToWorld) * (normal * lift - toLamp);
            ray += 2.0 * cross(turn.xyz, cross(turn.xyz, ray) + turn.w * ray);

            // A cube's faces are three columns, for Z, X and Y, of two rows. A cone has only the first, along -Z.
            vec3 size = abs(ray);
            bool isCube = lens.x < 0.0;
            bool alongX = isCube && size.x > size.z && size.x >= size.y;
            bool alongY = isCube && !alongX && size.y > size.z;
            ray = mix(mix(ray, ray.yzx, bvec3(alongX)), ray.zxy, bvec3(alongY));
            float isBehind = float(isCube && ray.z > 0.0);
            float depth = max(abs(ray.z), 1e-6);
            vec2 inTile = clamp(ray.xy * vec2(1.0 - 2.0 * isBehind, -1.0) * (abs(lens.x) / depth), -1.0, 1.0);
            vec2 face = vec2(float(alongX) + 2.0 * float(alongY), isBehind);
            vec2 texel = tile.xy + (face + 0.5 + 0.5 * inTile) * tile.zw;
            return lighting_depthTest(texel * uViewToWorld[3].xy, lens.y + lens.z / depth);
        }

        """;
}
