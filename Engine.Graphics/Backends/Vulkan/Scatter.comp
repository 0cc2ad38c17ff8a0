#version 450

// Copies the pieces of a ScatterList into a table. Games ship no compiler, so after an edit, rebuild both forms:
//   glslangValidator -V -g0 Scatter.comp -o ScatterRows.spv
//   glslangValidator -V -g0 -DWORDS Scatter.comp -o ScatterWords.spv
layout(local_size_x = 64) in;
layout(std430, set = 0, binding = 0) readonly buffer Upload { uvec4 upload[]; };
#ifdef WORDS
layout(r32ui, set = 1, binding = 0) writeonly uniform uimage2D table;
#else
layout(rgba32ui, set = 1, binding = 0) writeonly uniform uimage2D table;
#endif

// ProgramDescription.TableWidth texels make a line.
ivec2 texel(uint at) { return ivec2(at & 2047u, at >> 11); }

void main() {
    // The first piece lies just after the last header.
    if (gl_GlobalInvocationID.x >= upload[0].y) {
        return;
    }

    uvec4 piece = upload[gl_GlobalInvocationID.x];
    for (uint i = 0u; i < piece.z; i++) {
        uvec4 row = upload[piece.y + i];
#ifdef WORDS
        uint word = 4u * (piece.x + i);
        imageStore(table, texel(word), row.xxxx);
        imageStore(table, texel(word + 1u), row.yyyy);
        imageStore(table, texel(word + 2u), row.zzzz);
        imageStore(table, texel(word + 3u), row.wwww);
#else
        imageStore(table, texel(piece.x + i), row);
#endif
    }
}
