using Engine.Graphics.Devices;
using Silk.NET.OpenGL;

namespace Engine.Graphics.Backends.OpenGL;

/// <summary>
/// Puts the pieces of a <see cref="ScatterList"/> into a buffer, with a compute shader of OpenGL 4.3.
/// </summary>
internal sealed class GLScatter(GL gl) : IDisposable
{
    private const string Source = """
        #version 430 core
        layout(local_size_x = 64) in;
        layout(std430, binding = 0) readonly buffer Upload { uvec4 upload[]; };
        layout(std430, binding = 1) writeonly buffer Table { uvec4 table[]; };
        void main() {
            // The first piece lies just after the last header.
            if (gl_GlobalInvocationID.x < upload[0].y) {
                uvec4 piece = upload[gl_GlobalInvocationID.x];
                for (uint i = 0u; i < piece.z; i++) {
                    table[piece.x + i] = upload[piece.y + i];
                }
            }
        }
        """;

    private const MemoryBarrierMask Readers = MemoryBarrierMask.TextureFetchBarrierBit |
        MemoryBarrierMask.CommandBarrierBit | MemoryBarrierMask.BufferUpdateBarrierBit |
        MemoryBarrierMask.ShaderStorageBarrierBit;

    private uint _program;

    /// <summary>The largest buffer that a shader can reach.</summary>
    public long MostBytes { get; } = gl.GetInteger64(GLEnum.MaxShaderStorageBlockSize);

    public void Run(GLTransfer list, int offset, int bytes, int pieces, GLBuffer table)
    {
        if (_program == 0)
        {
            _program = Compile();
        }

        gl.UseProgram(_program);
        gl.BindBufferRange(GLEnum.ShaderStorageBuffer, 0, list.Name, offset, (nuint)bytes);
        gl.BindBufferBase(GLEnum.ShaderStorageBuffer, 1, table.Name);

        // A shader's writes do not otherwise wait for earlier draws, which may still be reading the table.
        gl.MemoryBarrier(MemoryBarrierMask.ShaderStorageBarrierBit);
        gl.DispatchCompute(ScatterList.GroupsFor(pieces), 1, 1);
        gl.MemoryBarrier(Readers);
    }

    public void Dispose() => gl.DeleteProgram(_program);

    private uint Compile()
    {
        var shader = gl.CreateShader(GLEnum.ComputeShader);
        gl.ShaderSource(shader, Source);
        gl.CompileShader(shader);
        var program = gl.CreateProgram();
        gl.AttachShader(program, shader);
        gl.LinkProgram(program);
        gl.DeleteShader(shader);
        return gl.GetProgram(program, GLEnum.LinkStatus) != 0
            ? program
            : throw new GraphicsException(
                $"OpenGL refuses the shader that updates tables: {gl.GetProgramInfoLog(program)}");
    }
}
