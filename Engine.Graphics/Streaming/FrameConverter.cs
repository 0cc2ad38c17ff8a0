using System.Runtime.InteropServices;
using Engine.Core.Maths;
using Engine.Graphics.Devices;
using Engine.Graphics.Rendering;
using Engine.Graphics.Resources;
using Engine.Graphics.Shaders;

namespace Engine.Graphics.Streaming;

/// <summary>Draws a frame straight into a texture, with no world: for the copies that a blit cannot do.</summary>
internal sealed class FrameConverter
{
    private static readonly VertexLayout _noVertices = new([], []);
    private static readonly PipelineState _state = new()
    {
        Blend = Blend.Opaque,
        ColorMask = ColorChannels.All,
        FrontStencil = Stencil.Off,
        BackStencil = Stencil.Off,
        LineWidth = 1,
        Multisample = true,
    };
    private static readonly ShaderProgram _program = new(
        "frame copy",
        """
        out vec2 vAt;
        void main() {
            vAt = vec2(gl_VertexID == 1 ? 2.0 : 0.0, gl_VertexID == 2 ? 2.0 : 0.0);
            gl_Position = vec4(vAt.x * 2.0 - 1.0, 1.0 - vAt.y * 2.0, 0.5, 1.0);
        }
        """,
        "#include <frame>\nin vec2 vAt;\nout vec4 color;\nvoid main() { color = frameColor(vAt); }");

    private readonly Renderer _renderer;
    private readonly DeviceGeometry _geometry;
    private readonly DeviceBuffer _table;
    private readonly Uniforms _uniforms = new();
    private readonly Dictionary<TargetLayout, (DeviceProgram Program, DevicePipeline Pipeline)> _pipelines =
        new(ReferenceEqualityComparer.Instance);

    public FrameConverter(Renderer renderer)
    {
        (_renderer, _geometry) = (renderer, renderer.Device.CreateGeometry(_noVertices, [], null, 0));
        renderer.Cache.Closing += _geometry.Dispose;

        // Every vertex shader declares the tables, even one that fetches nothing.
        _table = renderer.Device.CreateBuffer(BufferKind.RowTable, 16, BufferUsage.Static, "frame copy");
        renderer.Cache.Closing += _table.Dispose;
    }

    public void Draw(Frame source, TargetMirror target, PixelRect area, Filter filter, bool flipsRows)
    {
        var device = _renderer.Device;
        var planes = source.Store.Planes;
        ReadOnlySpan<TextureMirror> textures =
        [
            planes[0].GetMirror(),
            planes[Math.Min(1, planes.Length - 1)].GetMirror(),
            planes[^1].GetMirror(),
        ];
        var variant = _renderer.Programs.VariantFor(_program, new(PerInstance: 0, ColorTargets: 1));
        var pipeline = PipelineFor(variant.Program, target.Layout);
        var sampler = _renderer.Cache.SamplerFor(filter == Filter.Linear ? Sampler.LinearClamp : Sampler.NearestClamp);
        FrameUniforms.Set(_uniforms, source.Description, source.Area, flipsRows, encodesSrgb: false);
        Span<UInt4> block = stackalloc UInt4[variant.Translated.BlockSize / 16];
        for (var i = 0; i < _program.Interface.Uniforms.Length; i++)
        {
            foreach (var entry in _uniforms.Entries)
            {
                if (entry.Name == _program.Interface.Uniforms[i].Name)
                {
                    entry.Rows.CopyTo(block[(variant.Translated.BlockOffsets[i] / 16)..]);
                }
            }
        }

        device.BeginPass(target.Framebuffer, default);
        device.SetTables(_table, _table, _table);
        device.SetViewport(area, 0, 1);
        device.SetScissor(area);
        device.SetPipeline(pipeline);
        device.SetUniforms(MemoryMarshal.AsBytes(block));
        for (var slot = 0; slot < textures.Length; slot++)
        {
            device.SetTexture(slot, textures[slot].Texture, sampler);
        }

        device.SetGeometry(_geometry);
        device.Draw(new(0, 3, 1, 0, 0));
        device.EndPass();
    }

    // The cache's own look-up boxes its key until the JIT has optimised it.
    private DevicePipeline PipelineFor(DeviceProgram program, TargetLayout layout)
    {
        if (!_pipelines.TryGetValue(layout, out var known) || known.Program != program)
        {
            _pipelines[layout] = known = (
                program, _renderer.Programs.PipelineFor(new(program, _noVertices, Topology.Triangles, _state, layout)));
        }

        return known.Pipeline;
    }
}
