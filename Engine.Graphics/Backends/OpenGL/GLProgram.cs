using Engine.Graphics.Devices;
using Engine.Graphics.Shaders;
using Silk.NET.OpenGL;

namespace Engine.Graphics.Backends.OpenGL;

internal sealed class GLProgram : DeviceProgram
{
    /// <summary>The texture unit of the first table; the author's textures take those below.</summary>
    public const int FirstTableUnit = 16;

    private readonly GL _gl;

    /// <summary>Leaves it in use.</summary>
    public GLProgram(GL gl, ProgramDescription description)
    {
        _gl = gl;
        Description = description;
        Name = gl.CreateProgram();
        Compile(GLEnum.VertexShader, description.Vertex);
        Compile(GLEnum.FragmentShader, description.Fragment);
        gl.LinkProgram(Name);
        if (gl.GetProgram(Name, GLEnum.LinkStatus) == 0)
        {
            var log = gl.GetProgramInfoLog(Name).Trim();
            Dispose();
            throw new ShaderException($"Program \"{description.Label}\" does not link:\n{log}");
        }

        gl.UseProgram(Name);
        RowsLocation = gl.GetUniformLocation(Name, "engine_rows");
        DrawLocation = gl.GetUniformLocation(Name, "engine_draw");
        foreach (var (slot, texture) in description.TextureNames.Index())
        {
            gl.Uniform1(gl.GetUniformLocation(Name, texture), slot);
        }

        foreach (var (i, table) in ProgramDescription.TableNames.Index())
        {
            gl.Uniform1(gl.GetUniformLocation(Name, table), FirstTableUnit + i);
        }
    }

    public ProgramDescription Description { get; }

    public uint Name { get; }

    public int RowsLocation { get; }

    public int DrawLocation { get; }

    /// <summary>The value that <c>engine_draw</c> holds.</summary>
    public (int FirstWord, int RecordWords) Draw { get; set; }

    public override void Dispose() => _gl.DeleteProgram(Name);

    private void Compile(GLEnum type, StageDescription stage)
    {
        var shader = _gl.CreateShader(type);
        _gl.ShaderSource(shader, stage.Source);
        _gl.CompileShader(shader);
        var log = _gl.GetShader(shader, GLEnum.CompileStatus) == 0 ? _gl.GetShaderInfoLog(shader) : null;
        _gl.AttachShader(Name, shader);
        _gl.DeleteShader(shader);
        if (log is not null)
        {
            Dispose();
            throw ShaderException.FromLog(Description.Label, stage, log);
        }
    }
}

/// <summary>OpenGL has no such object: this is only what to set.</summary>
internal sealed class GLPipeline(in PipelineDescription description) : DevicePipeline
{
    public readonly GLProgram Program = (GLProgram)description.Program;
    public readonly PipelineState State = description.EffectiveState;
    public readonly GLEnum Mode = description.Topology.ToGL();

    /// <summary>A bit for each attachment that the program does not write, and that must so be masked.</summary>
    public readonly int Unwritten =
        ((1 << description.Target.Colors.Length) - 1) & ~((GLProgram)description.Program).Description.ColorOutputs;

    public override void Dispose()
    {
    }
}
