using Engine.Graphics.Shaders;

namespace Engine.Tiles.Drawing;

/// <summary>The programs that draw maps. They work in a layer's pixels, with y down.</summary>
internal static class TileShaders
{
    /// <summary>The values of uTileMapping.x that follow those of <see cref="Storage.SlotMapping"/>.</summary>
    public const int Picture = 3;

    /// <inheritdoc cref="Picture"/>
    public const int Objects = 4;

    public const string Block = "uTileBlock";

    /// <summary>A camera sets this to put layers on whole pixels, with no parallax.</summary>
    public const string IsExport = "uTileIsExport";

    private const string LayerPlane = """
        uniform mat4 uProjectionMatrix, uModelviewMatrix;
        uniform ivec2 uViewportSize;
        uniform bool uSnapsToPixels = false;
        uniform bool uTileIsExport = false;
        uniform vec2 uTileOffset;
        uniform vec4 uTileParallax; // How far the layer follows the view, and from which point.

        // The layer's axes and origin in clip space.
        vec4 across, down, origin;

        // How far the layer is from its entity.
        vec2 shift;

        // The point of the layer that is seen at a point of the view. It is behind the camera unless z is positive.
        vec3 seenAt(vec2 view) {
            vec3 point = inverse(mat3(across.xyw, down.xyw, origin.xyw)) * vec3(view, 1.0);
            return vec3(point.xy / point.z, point.z);
        }

        void placeLayer() {
            mat4 toClip = uProjectionMatrix * uModelviewMatrix;
            across = toClip[0];
            down = -toClip[1];
            origin = toClip[3];
            shift = uTileIsExport ? floor(uTileOffset + 0.5) : uTileOffset;
            if (!uTileIsExport && uTileParallax.xy != vec2(0.0)) {
                vec3 middle = seenAt(vec2(0.0));
                shift += middle.z > 0.0 ? (middle.xy - uTileParallax.zw) * uTileParallax.xy : vec2(0.0);
            }

            origin += across * shift.x + down * shift.y;
            if (uSnapsToPixels && uProjectionMatrix[2][3] == 0.0) {
                vec2 size = 0.5 * vec2(uViewportSize);
                vec2 pixel = (origin.xy + 1.0) * size;
                origin.xy += (floor(pixel + 0.51) - pixel) / size;
            }
        }

        vec4 toClip(vec2 point) { return origin + across * point.x + down * point.y; }

        vec3 toView(vec2 point) { return (uModelviewMatrix * vec4((point + shift) * vec2(1.0, -1.0), 0.0, 1.0)).xyz; }

        // Two triangles, from six vertices in a row.
        bvec2 quadCorner() {
            int vertex = gl_VertexID % 6;
            return bvec2(((0x32 >> vertex) & 1) != 0, ((0x2C >> vertex) & 1) != 0);
        }

        """;

    // This reads what CellStore, Lattice and EntryTable lay out.
    private const string Cells = """
        uniform sampler2D uTileCells, uTilePages, uTileEntries;
        uniform ivec4 uTileMapping; // The kind of lattice, its parity, and the directions of drawing.
        uniform ivec2 uTileFirstPage;
        uniform vec4 uTileLattice; // The steps between slots and rows, and the starts of even and odd rows.

        int entryOfCell(ivec2 cell) {
            ivec2 page = (cell >> 5) - uTileFirstPage;
            ivec2 onTable = clamp(page, ivec2(0), textureSize(uTilePages, 0) - 1);
            int chunk = int(texelFetch(uTilePages, onTable, 0).r) - 1;
            int index = max(chunk, 0) * 1024 + (cell.y & 31) * 32 + (cell.x & 31);
            bool isNarrow = textureSize(uTileCells, 0).x == 1024;
            ivec2 texel = isNarrow ? ivec2(index & 1023, index >> 10) : ivec2(index & 8191, index >> 13);
            int entry = int(texelFetch(uTileCells, texel, 0).r * 65535.0 + 0.5);
            return chunk >= 0 && page == onTable ? entry : 0;
        }

        int entryAt(ivec2 slot) {
            int parity = uTileMapping.y;
            ivec2 cell = slot;
            if (uTileMapping.x == 1) {
                cell = ivec2(slot.x + ((slot.y + 1) >> 1), (slot.y >> 1) - slot.x);
            } else if (uTileMapping.x == 2) {
                cell = ivec2(2 * slot.x + ((slot.y + parity) & 1), slot.y >> 1);
            } else if (uTileMapping.x == 3) {
                // A picture's parity tells along which axes it repeats.
                return (slot.x == 0 || (parity & 1) != 0) && (slot.y == 0 || (parity & 2) != 0) ? 1 : 0;
            }

            return entryOfCell(cell);
        }

        vec2 cornerOf(ivec2 slot) {
            return ceil(vec2(slot) * uTileLattice.xy) + vec2((slot.y & 1) == 0 ? uTileLattice.z : uTileLattice.w, 0.0);
        }

        vec4 entryPart(int entry, int part) {
            return texelFetch(uTileEntries, ivec2((entry & 255) * 4 + part, entry >> 8), 0);
        }

        """;

    private const string Pictures = """
        #include <lighting>
        in vec3 vInView;
        uniform sampler2DArray uTileAtlas;
        uniform vec4 uTileTint;
        uniform bool uTileIsSmooth;

        // Rounding makes later sums exact. The nudge keeps noise from choosing between two texels.
        vec2 settle(vec2 point) { return floor(point * 256.0 + 0.5) / 256.0 + (uTileIsSmooth ? 0.0 : 1.0 / 128.0); }

        vec4 fogged(vec4 color) {
            bool isClear = fogAmount(vInView) <= 0.0;
            return isClear ? color : vec4(addFog(color.rgb / max(color.a, 1e-4), vInView) * color.a, color.a);
        }

        // The part is from -0.5 to 0.5, across and down the picture.
        vec4 picturePart(vec2 part, vec4 look, vec4 region) {
            bool isOutside = look.z > 0.5 && max(abs(part.x), abs(part.y)) > 0.5;

            // Staying half a texel inside keeps its neighbours in the sheet from bleeding in.
            vec2 texel = region.xy + min(max((part + 0.5) * region.zw, 0.5), region.zw - 0.5);
            texel = uTileIsSmooth ? texel : floor(texel) + 0.5;
            vec4 picture = textureLod(uTileAtlas, vec3(texel / vec2(textureSize(uTileAtlas, 0).xy), look.x), 0.0);
            return isOutside ? vec4(0.0) : picture * look.y * uTileTint;
        }

        vec4 pictureAt(vec2 fromMiddle, vec4 toPicture, vec4 look, vec4 region) {
            return picturePart(toPicture.xy * fromMiddle.x + toPicture.zw * fromMiddle.y, look, region);
        }

        """;

    private const string WindowVertex = LayerPlane + """
        uniform vec4 uTileArea, uTileLattice;
        out vec2 vPoint;
        out vec3 vInView;
        flat out ivec2 vFirstSlot;
        void main() {
            placeLayer();
            vec2 least = vec2(1e30), most = vec2(-1e30);
            bool seesHorizon = false;
            for (int i = 0; i < 4; i++) {
                vec3 seen = seenAt(vec2(i & 1, i >> 1) * 2.02 - 1.01);
                seesHorizon = seesHorizon || !(seen.z > 0.0);
                least = min(least, seen.xy);
                most = max(most, seen.xy);
            }

            // Up to the horizon, all of the layer is drawn, or much of one that has no end.
            vec4 area = mix(uTileArea, sign(uTileArea) * 65536.0, greaterThan(abs(uTileArea), vec4(1e9)));
            least = seesHorizon ? area.xy : max(floor(least), uTileArea.xy);
            most = seesHorizon ? area.zw : max(least, min(ceil(most), uTileArea.zw));

            // Pixels count from a slot near the view, so that they are as exact far from the origin as near it.
            vFirstSlot = ivec2(floor(least / uTileLattice.xy)) & ivec2(-1, -2);
            vec2 start = vec2(vFirstSlot) * uTileLattice.xy;
            vPoint = mix(least, most, quadCorner()) - start;
            vInView = toView(start + vPoint);
            origin = toClip(start);
            gl_Position = toClip(vPoint);
        }
        """;

    private const string WindowFragment = Cells + Pictures + """
        uniform vec4 uTileReach; // The box around all that a slot's tile may cover.
        in vec2 vPoint;
        flat in ivec2 vFirstSlot;
        out vec4 color;

        // The first and last of some evenly spaced things that reach a point.
        ivec2 reaching(float point, vec2 reach, float spacing) {
            // Edges lie on half pixels, so from between two of those a rough division is still right.
            float between = (floor(point * 2.0) + 0.5) / 2.0;
            return ivec2(floor((between - reach.yx) / spacing)) + ivec2(1, 0);
        }

        void main() {
            vec2 point = settle(vPoint);
            vec4 sum = vec4(0.0);
            ivec2 rows = reaching(point.y, uTileReach.yw + vec2(0.0, fract(uTileLattice.y)), uTileLattice.y);
            for (int j = 0; j <= min(rows.y - rows.x, 8); j++) {
                int row = uTileMapping.w > 0 ? rows.x + j : rows.y - j;
                ivec2 slots = reaching(point.x - cornerOf(ivec2(0, row)).x, uTileReach.xz, uTileLattice.x);
                for (int i = 0; i <= min(slots.y - slots.x, 8); i++) {
                    ivec2 slot = ivec2(uTileMapping.z > 0 ? slots.x + i : slots.y - i, row);
                    int entry = entryAt(vFirstSlot + slot);
                    vec4 box = entryPart(entry, 0);
                    vec2 at = point - cornerOf(slot);
                    if (all(greaterThanEqual(at, box.xy)) && all(lessThan(at, box.zw))) {
                        vec2 fromMiddle = at - 0.5 * (box.xy + box.zw);
                        vec4 tile = pictureAt(
                            fromMiddle, entryPart(entry, 1), entryPart(entry, 2), entryPart(entry, 3));
                        sum = tile + sum * (1.0 - tile.a);
                    }
                }
            }

            color = fogged(sum);
        }
        """;

    private const string GridFragment = Cells + Pictures + """
        in vec2 vPoint;
        flat in ivec2 vFirstSlot;
        out vec4 color;
        void main() {
            vec2 point = settle(vPoint);
            vec2 slot = floor((floor(point) + 0.5) / uTileLattice.xy);
            int entry = entryOfCell(vFirstSlot + ivec2(slot));
            vec4 look = entryPart(entry, 2);
            int flips = int(look.w);
            vec2 part = (point - slot * uTileLattice.xy) / uTileLattice.xy - 0.5;
            part *= vec2(1 - 2 * (flips & 1), 1 - (flips & 2));
            color = fogged(picturePart((flips & 4) != 0 ? part.yx : part, look, entryPart(entry, 3)));
        }
        """;

    private const string QuadVertex = LayerPlane + Cells + """
        uniform ivec4 uTileBlock; // Its first slot, the slots in one of its rows, and all its slots.
        uniform vec2 uTileSkew;
        out vec2 vFromMiddle;
        out vec3 vInView;
        flat out vec4 vToPicture, vLook, vRegion;
        void main() {
            int quad = gl_VertexID / 6;
            int entry = uTileBlock.x + quad;
            vec2 corner = vec2(0.0);
            if (uTileMapping.x != 4) {
                ivec2 slot = uTileBlock.xy + ivec2(quad % uTileBlock.z, quad / uTileBlock.z) * uTileMapping.zw;
                entry = entryAt(slot);
                corner = cornerOf(slot) + vec2(slot.y + 1, slot.x) * uTileSkew;
            }

            // Entry 0 has no size. Neighbours work out a corner that they share from equal numbers, so they meet.
            entry = quad < uTileBlock.w ? entry : 0;
            vec4 box = entryPart(entry, 0);
            vec2 at = mix(box.xy, box.zw, quadCorner());
            placeLayer();
            gl_Position = toClip(corner + at);
            vInView = toView(corner + at);
            vFromMiddle = at - 0.5 * (box.xy + box.zw);
            vToPicture = entryPart(entry, 1);
            vLook = entryPart(entry, 2);
            vRegion = entryPart(entry, 3);
        }
        """;

    private const string QuadFragment = Pictures + """
        in vec2 vFromMiddle;
        flat in vec4 vToPicture, vLook, vRegion;
        out vec4 color;
        void main() { color = fogged(pictureAt(settle(vFromMiddle), vToPicture, vLook, vRegion)); }
        """;

    private const string OutlineVertex = LayerPlane + Cells + """
        uniform ivec4 uTileBlock;
        out vec2 vPoint;
        flat out int vEntry;
        void main() {
            int quad = gl_VertexID / 6;
            vEntry = quad < uTileBlock.w ? uTileBlock.x + quad : 0;
            vec4 box = entryPart(vEntry, 0);
            vPoint = mix(box.xy, box.zw, quadCorner());
            placeLayer();
            gl_Position = toClip(vPoint);
        }
        """;

    // A shape as Tiled shows it: a faint fill, and a line of two pixels over its black shadow.
    private const string OutlineFragment = Cells + """
        uniform vec4 uTileTint;
        in vec2 vPoint;
        flat in int vEntry;
        out vec4 color;

        float distanceToLine(vec2 point, vec4 line) {
            vec2 along = line.zw - line.xy;
            float part = clamp(dot(point - line.xy, along) / max(dot(along, along), 1e-9), 0.0, 1.0);
            return distance(point, line.xy + part * along);
        }

        void main() {
            // The entry with its lines, their count, its fill, and its first dot's radius.
            vec4 shape = entryPart(vEntry, 1);
            vec4 paint = entryPart(vEntry, 2);
            vec4 shadowOffset = entryPart(vEntry, 3);
            float pixel = length(dFdx(vPoint));
            vec2 shadowPoint = vPoint - shadowOffset.xy * pixel;
            vec2 first = entryPart(int(shape.x), 0).xy;
            vec2 nearest = vec2(distance(vPoint, first), distance(shadowPoint, first)) - (shape.w - 1.0) * pixel;
            bool isInside = false;
            for (int i = 0; i < int(shape.y); i++) {
                vec4 line = entryPart(int(shape.x) + i / 4, i & 3);
                nearest = min(nearest, vec2(distanceToLine(vPoint, line), distanceToLine(shadowPoint, line)));
                if ((line.y > vPoint.y) != (line.w > vPoint.y)) {
                    isInside = isInside != (vPoint.x < mix(line.x, line.z, (vPoint.y - line.y) / (line.w - line.y)));
                }
            }

            vec2 cover = clamp(1.5 - nearest / pixel, 0.0, 1.0);
            vec4 ink = vec4(paint.rgb, 1.0);
            float opacity = paint.a * uTileTint.a;
            color = vec4(0.0, 0.0, 0.0, cover.y * opacity);
            color = mix(color, ink, isInside ? shape.z * opacity : 0.0);
            color = mix(color, ink, cover.x * opacity);
        }
        """;

    /// <summary>
    /// One quad over what a camera sees of a layer. Each pixel looks up the few tiles that can cover it.
    /// </summary>
    public static ShaderProgram Window => field ??= new("tile layer", WindowVertex, WindowFragment);

    /// <summary>The same with less work, for an orthogonal layer whose tiles all fill their cells exactly.</summary>
    public static ShaderProgram Grid => field ??= new("tile grid", WindowVertex, GridFragment);

    /// <summary>A quad for each slot of a block, or for each of a run of objects.</summary>
    public static ShaderProgram Quads => field ??= new("tile quads", QuadVertex, QuadFragment);

    public static ShaderProgram Outlines => field ??= new("object outlines", OutlineVertex, OutlineFragment);
}
