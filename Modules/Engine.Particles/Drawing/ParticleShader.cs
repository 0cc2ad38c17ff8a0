using Engine.Graphics.Shaders;

namespace Engine.Particles.Drawing;

/// <summary>Works out where each particle is, and how it looks, from its record and the time.</summary>
internal static class ParticleShader
{
    public const string Values = "uParticles";

    private const string Vertex = """
        uniform mat4 uProjectionMatrix, uViewMatrix, uModelviewMatrix, uModelMatrix;
        uniform vec3 uCameraPosition;
        uniform ivec2 uViewportSize;
        uniform float uScreenScale = 1.0;
        uniform sampler2D uParticleHeap;

        // 0: the ring's first texel, its capacity, its head and its length.
        // 1: the first texels of the curves and of the order (or -1), the time, and the stretch.
        // 2: gravity and drag.
        // 3: the number of frames, their rate (or -1), and whether they start at random.
        // 4: the placement and its anchor, and whether particles are local.
        uniform vec4 uParticles[5];

        out vec2 vTexel;
        flat out vec4 vRegion, vTint;
        flat out vec3 vInView;

        vec4 heap(int texel) { return texelFetch(uParticleHeap, ivec2(texel & 2047, texel >> 11), 0); }

        // How far a unit of velocity, and a unit of gravity, move a particle.
        vec2 travel(float seconds, float drag) {
            float x = drag * seconds;
            if (x < 0.2) {
                float fall = 0.5 - x * (1.0 / 6.0 - x * (1.0 / 24.0 - x / 120.0));
                return vec2(seconds * (1.0 - x * fall), seconds * seconds * fall);
            }

            float glide = (1.0 - exp(-x)) / drag;
            return vec2(glide, (seconds - glide) / drag);
        }

        vec4 frameAt(float age, float life, float chance) {
            vec3 frames = uParticles[3].xyz;
            float played = frames.y < 0.0 ? min(age / life, 0.9999) * frames.x : age * frames.y;
            int frame = int(played + 1e-4) + int(frames.z * chance * frames.x);
            return heap(int(uParticles[1].x) + 128 + frame % int(frames.x));
        }

        // Turns a corner, or lays it along the particle's way with its streak behind.
        vec2 turned(vec2 corner, float angle, vec2 velocity) {
            vec2 along = vec2(cos(angle), sin(angle));
            float speed = length(velocity);
            if (uParticles[1].w > 0.0 && speed > 1e-9) {
                along = velocity / speed;
                corner.x -= corner.x < 0.0 ? speed * uParticles[1].w : 0.0;
            }

            return along * corner.x + vec2(-along.y, along.x) * corner.y;
        }

        vec4 placed(vec3 start, vec3 moved, vec3 velocity, vec2 corner, float angle) {
            vec4 place = uParticles[4];
            bool isLocal = place.w > 0.5;
            vInView = vec3(0.0);
            if (place.x > 1.5) {
                vec4 point = vec4(start + moved + vec3(turned(corner, angle, velocity.xy), 0.0), 1.0);
                vec2 size = vec2(uViewportSize);
                vec2 anchor = floor(place.yz * size + 0.5);
                vec2 pixel = vec2(anchor.x, size.y - anchor.y)
                    + (isLocal ? uModelMatrix * point : point).xy * uScreenScale;
                return vec4(pixel / size * 2.0 - 1.0, 0.5, 1.0);
            }

            // The camera's position goes first, so that small moves are not lost far from the origin.
            mat3 toView = mat3(isLocal ? uModelviewMatrix : uViewMatrix);
            vec3 middle = toView * ((isLocal ? start : start - uCameraPosition) + moved);
            middle += isLocal ? uModelviewMatrix[3].xyz : vec3(0.0);
            vInView = middle;
            if (place.x < 0.5) {
                return uProjectionMatrix * vec4(middle + toView * vec3(turned(corner, angle, velocity.xy), 0.0), 1.0);
            }

            float scale = max(length(toView[0]), max(length(toView[1]), length(toView[2])));
            return uProjectionMatrix * vec4(
                middle + vec3(turned(corner * scale, angle, (toView * velocity).xy), 0.0), 1.0);
        }

        void main() {
            ivec4 ring = ivec4(uParticles[0]);
            int index = gl_VertexID / 6;
            int vertex = gl_VertexID - 6 * index;
            bool isHeld = index < ring.w;
            index = isHeld ? index : 0;
            if (uParticles[1].y >= 0.0) {
                index = int(heap(int(uParticles[1].y) + (index >> 2))[index & 3]);
            }

            int record = ring.x + 4 * ((ring.z + index) & (ring.y - 1));
            vec4 start = heap(record), speed = heap(record + 1), tint = heap(record + 2), times = heap(record + 3);
            float now = uParticles[1].z;
            float age = now - times.x;
            vec2 gone = travel(now - start.w, uParticles[2].w);
            vec3 moved = speed.xyz * gone.x + uParticles[2].xyz * gone.y;
            vec3 velocity = speed.xyz + (uParticles[2].xyz - speed.xyz * uParticles[2].w) * gone.x;

            // Each curve has 64 samples, with the colour's and the size's in turn.
            float along = clamp(age / times.y, 0.0, 0.99999) * 63.0;
            int curves = int(uParticles[1].x) + 2 * int(along);
            float size = max(speed.w, 0.0) * max(mix(heap(curves + 1).x, heap(curves + 3).x, fract(along)), 0.0);
            float chance = floor(tint.a / 2.0);
            vTint = vec4(tint.rgb, tint.a - 2.0 * chance) * max(mix(heap(curves), heap(curves + 2), fract(along)), 0.0);
            vRegion = frameAt(age, times.y, chance / 1024.0);

            vec2 part = vec2((0x32 >> vertex) & 1, (0x2C >> vertex) & 1);
            vTexel = vRegion.xy + part * vRegion.zw;
            vec2 corner = (part - 0.5) * vec2(size, -size * vRegion.w / vRegion.z);
            gl_Position = placed(start.xyz, moved, velocity, corner, times.z + times.w * age);
            if (!isHeld || times.x + times.y <= now) {
                gl_Position = vec4(2.0, 2.0, 2.0, 1.0);
            }
        }
        """;

    private const string Fragment = """
        #include <lighting>
        uniform sampler2D uParticleTexture;
        uniform bool uParticleIsSrgb, uParticleIsPremultiplied, uParticleMendsEdges, uParticleAddsLight;
        flat in vec3 vInView;
        in vec2 vTexel;
        flat in vec4 vRegion, vTint;
        out vec4 color;

        vec4 weighted(ivec2 texel) {
            vec4 value = texelFetch(uParticleTexture, min(texel, textureSize(uParticleTexture, 0) - 1), 0);
            return vec4(value.rgb * value.a, value.a);
        }

        void main() {
            // Staying half a texel inside a frame keeps its neighbours from bleeding in.
            vec2 texel = clamp(vTexel, vRegion.xy + 0.5, vRegion.xy + vRegion.zw - 0.5);
            color = texture(uParticleTexture, texel / vec2(textureSize(uParticleTexture, 0)));
            if (uParticleMendsEdges && color.a > 0.0 && color.a < 1.0) {
                // The filter has mixed in the colour of clear texels, which would show as a dark fringe.
                ivec2 first = ivec2(texel - 0.5);
                vec2 part = fract(texel - 0.5);
                vec4 upper = mix(weighted(first), weighted(first + ivec2(1, 0)), part.x);
                vec4 lower = mix(weighted(first + ivec2(0, 1)), weighted(first + 1), part.x);
                vec4 sum = mix(upper, lower, part.y);
                color.rgb = sum.a > 0.0 ? sum.rgb / sum.a : color.rgb;
            }

            if (uParticleIsSrgb) {
                color.rgb = mix(
                    12.92 * color.rgb, 1.055 * pow(color.rgb, vec3(1.0 / 2.4)) - 0.055, step(0.0031308, color.rgb));
            }

            color.rgb *= vTint.rgb * (uParticleIsPremultiplied ? 1.0 : color.a);
            color *= min(vTint.a, 1.0);

            // Light that is added fades in fog, and anything else takes the fog's colour. The screen has none.
            float fog = fogAmount(vInView);
            if (fog > 0.0 && vInView != vec3(0.0)) {
                color.rgb = uParticleAddsLight
                    ? color.rgb * (1.0 - fog)
                    : addFog(color.rgb / max(color.a, 1e-4), vInView) * color.a;
            }
        }
        """;

    /// <summary>Its colours come out multiplied by their alpha.</summary>
    public static ShaderProgram Program => field ??= new("particles", Vertex, Fragment);
}
