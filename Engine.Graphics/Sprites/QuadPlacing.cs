namespace Engine.Graphics.Sprites;

/// <summary>
/// The part of the quad shader that takes a point of an entity to clip space, for each <see cref="Placement"/>.
/// </summary>
internal static class QuadPlacing
{
    /// <summary>In it, <c>place</c> is the placement's mode and its anchor.</summary>
    public const string Glsl = """
        uniform mat4 uProjectionMatrix, uViewMatrix, uModelviewMatrix, uModelMatrix;
        uniform ivec2 uViewportSize;
        uniform float uScreenScale = 1.0;
        uniform bool uSnapsToPixels = false;

        // For a billboard below another: its offset from that one in the world, and in the plane that faces the camera.
        uniform vec4 uQuadOffsets[2] = vec4[2](vec4(0.0), vec4(0.0));

        // A mirrored billboard is upside down if its Y points down, and else flipped across.
        vec3 billboardScale() {
            mat3 axes = mat3(uModelMatrix), seen = mat3(uModelviewMatrix);
            vec3 scale = vec3(length(seen[0]), length(seen[1]), length(seen[2]));
            vec3 normal = cross(axes[0], axes[1]);
            bool isMirrored = (scale.z > 0.0 ? dot(normal, axes[2]) : normal.z) < 0.0;
            return isMirrored ? scale * (axes[1].y < 0.0 ? vec3(1.0, -1.0, 1.0) : vec3(-1.0, 1.0, 1.0)) : scale;
        }

        // From a billboard's node to a point of it, in the view's space.
        vec3 acrossBillboard(vec3 point) {
            return point * billboardScale() + uQuadOffsets[1].xyz - mat3(uViewMatrix) * uQuadOffsets[0].xyz;
        }

        vec4 placed(vec3 point, vec3 place) {
            if (place.x > 1.5) {
                vec2 size = vec2(uViewportSize);
                vec2 anchor = floor(place.yz * size + 0.5);
                vec2 pixel = vec2(anchor.x, size.y - anchor.y) + uScreenScale * (uModelMatrix * vec4(point, 1.0)).xy;
                return vec4(pixel / size * 2.0 - 1.0, 0.5, 1.0);
            }
            if (place.x > 0.5) {
                return uProjectionMatrix * (uModelviewMatrix[3] + vec4(acrossBillboard(point), 0.0));
            }
            return uProjectionMatrix * (uModelviewMatrix * vec4(point, 1.0));
        }

        // Perspective has no grid of pixels that holds for all distances.
        bool snaps(vec3 place) { return place.x > 1.5 || (uSnapsToPixels && uProjectionMatrix[2][3] == 0.0); }

        // In pixels from the anchor or the world's origin. Each lies on a pixel's corner, so the camera's place is left out.
        vec2 pixelOf(vec2 point, vec3 place) {
            vec3 inWorld = (uModelMatrix * vec4(place.x == 1.0 ? vec2(0.0) : point, 0.0, 1.0)).xyz;
            vec3 inView = mat3(uViewMatrix) * inWorld + (place.x == 1.0 ? acrossBillboard(vec3(point, 0.0)) : vec3(0.0));
            vec2 pixelsPerUnit = 0.5 * vec2(uViewportSize) * vec2(uProjectionMatrix[0][0], uProjectionMatrix[1][1]);
            return place.x > 1.5 ? uScreenScale * inWorld.xy : pixelsPerUnit * inView.xy;
        }

        // In clip space. A little more than half keeps rounding from deciding a tie.
        vec2 stepToPixel(vec2 pixel, vec2 bias) { return (floor(pixel + 0.51 + bias) - pixel) * 2.0 / vec2(uViewportSize); }

        // The box is two corners, and the corner is 0 or 1 on each axis.
        vec4 placedCorner(vec4 box, vec2 corner, vec3 place, bool snapsEachCorner) {
            vec2 point = mix(box.xy, box.zw, corner), opposite = mix(box.zw, box.xy, corner);
            if (!snaps(place)) {
                // Neighbours reach their common edge by different sums. Growing by what those can lose leaves no crack.
                float lost = 2e-7 * (length(uModelMatrix[3].xyz) + length(uModelviewMatrix[3].xyz));
                vec2 scale = vec2(length(uModelMatrix[0].xyz), length(uModelMatrix[1].xyz));
                vec2 growth = min(lost / max(scale, 1e-20), 0.01 * abs(point - opposite));
                return placed(vec3(point + sign(point - opposite) * growth, 0.0), place);
            }

            // An upright quad snaps each edge, outwards if in doubt, so that tiles meet at any scale. A turned one shifts whole.
            vec2 pixel = pixelOf(point, place), outward = pixel - pixelOf(opposite, place);
            vec2 edge = abs(pixel - pixelOf(vec2(opposite.x, point.y), place));
            vec2 doubt = 1e-4 + 3e-7 * abs(pixel);
            bool isUpright = edge.x <= doubt.x || edge.y <= doubt.y;
            vec2 shift = isUpright || snapsEachCorner
                ? stepToPixel(pixel, sign(outward) * doubt)
                : stepToPixel(pixelOf(box.xy, place), vec2(0.0));
            return placed(vec3(point, 0.0), place) + vec4(shift, 0.0, 0.0);
        }

        """;
}
