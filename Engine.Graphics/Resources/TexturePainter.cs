using System.Runtime.InteropServices;
using Engine.Core.Maths;
using Engine.Graphics.Devices;
using Engine.Graphics.Imaging;
using Engine.Graphics.Shaders;

namespace Engine.Graphics.Resources;

/// <summary>
/// Fills one image of a texture with a fragment shader that reads another. The shader's uniforms are one sampler and
/// one array of <c>ivec4</c>.
/// </summary>
internal sealed class TexturePainter(ResourceCache cache) : IDisposable
{
    private const string Vertex =
        "void main() { gl_Position = vec4(gl_VertexID == 1 ? 3.0 : -1.0, gl_VertexID == 2 ? 3.0 : -1.0, 0.5, 1.0); }";

    private static readonly VertexLayout _noVertices = new([], []);

    private static readonly PipelineState _overwrite = new()
    {
        Blend = Blend.Opaque,
        ColorMask = ColorChannels.All,
        FrontStencil = Stencil.Off,
        BackStencil = Stencil.Off,
        LineWidth = 1,
        Multisample = true,
    };

    private readonly Dictionary<ShaderProgram, DeviceProgram> _programs = [];
    private readonly Dictionary<(DeviceProgram Program, int Format), DevicePipeline> _pipelines = [];
    private DeviceGeometry? _geometry;

    // Every vertex shader declares the tables, even one that fetches nothing.
    private DeviceBuffer? _table;

    public static ShaderProgram NewProgram(string label, string fragment) => new(label, Vertex, fragment);

    /// <summary>Outside a pass.</summary>
    public void Paint(
        ShaderProgram program, ReadOnlySpan<Int4> arguments, TextureMirror source, TextureMirror target, int layer,
        int level)
    {
        var device = cache.Device;
        var description = target.Texture.Description;
        var (width, height) = description.SizeOf(level);
        var pipeline = PipelineFor(program, description.Format);
        var sampler = cache.SamplerFor(Sampler.NearestClamp);
        _geometry ??= device.CreateGeometry(_noVertices, [], null, 0);
        _table ??= device.CreateBuffer(BufferKind.RowTable, 16, BufferUsage.Static, "texture copy");

        // A block of uniforms ends with a row of zeros.
        Span<Int4> block = stackalloc Int4[arguments.Length + 1];
        block.Clear();
        arguments.CopyTo(block);

        device.BeginPass(target.FramebufferFor(layer, level), default);
        device.SetTables(_table, _table, _table);
        device.SetViewport(new(0, 0, width, height), 0, 1);
        device.SetScissor(new(0, 0, width, height));
        device.SetPipeline(pipeline);
        device.SetUniforms(MemoryMarshal.AsBytes(block));
        device.SetTexture(0, source.Texture, sampler);
        device.SetGeometry(_geometry);
        device.Draw(new(0, 3, 1, 0, 0));
        device.EndPass();
    }

    public void Dispose()
    {
        foreach (var created in _pipelines.Values.Concat<DeviceObject>(_programs.Values))
        {
            created.Dispose();
        }

        _geometry?.Dispose();
        _table?.Dispose();
    }

    private DevicePipeline PipelineFor(ShaderProgram program, PixelFormat format)
    {
        var device = cache.Device;
        if (!_programs.TryGetValue(program, out var compiled))
        {
            compiled = device.CreateProgram(program.Translate(device.Dialect, 0, 1).Description);
            _programs[program] = compiled;
        }

        if (!_pipelines.TryGetValue((compiled, (int)format), out var pipeline))
        {
            pipeline = device.CreatePipeline(
                new(compiled, _noVertices, Topology.Triangles, _overwrite, new([format], null, 1)));
            _pipelines[(compiled, (int)format)] = pipeline;
        }

        return pipeline;
    }
}
