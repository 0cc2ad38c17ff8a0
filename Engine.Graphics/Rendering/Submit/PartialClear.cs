using System.Runtime.InteropServices;
using Engine.Core.Maths;
using Engine.Graphics.Devices;
using Engine.Graphics.Shaders;

namespace Engine.Graphics.Rendering.Submit;

/// <summary>Clears part of a target by drawing over it, which works the same on every backend.</summary>
internal sealed class PartialClear(ProgramCache programs) : IDisposable
{
    private static readonly VertexLayout _noVertices = new([], []);
    private readonly Dictionary<int, ShaderProgram> _byOutputs = [];
    private DeviceGeometry? _geometry;

    /// <summary>Leaves the viewport, scissor, pipeline and geometry changed.</summary>
    public void Draw(View view, PixelRect area, in ClearValues clear)
    {
        var (device, target) = (programs.Device, view.TargetOnDevice.Layout);
        var program = ProgramFor(target.Colors.Length);
        var variant = programs.VariantFor(program, new(PerInstance: 0, target.Colors.Length));
        var stencil = clear.Stencil is { } value ? new(CompareFunction.Always, value, StencilOperation.Replace) : Stencil.Off;
        var state = new PipelineState
        {
            Blend = Blend.Opaque,
            ColorMask = clear.Color is null ? ColorChannels.None : ColorChannels.All,
            DepthTest = clear.Depth is not null,
            DepthWrite = clear.Depth is not null,
            DepthFunction = CompareFunction.Always,
            FrontStencil = stencil,
            BackStencil = stencil,
            LineWidth = 1,
            Multisample = true,
        };
        Span<Vector4> block = stackalloc Vector4[variant.Translated.BlockSize / 16];
        for (var i = 0; i < program.Interface.Uniforms.Length; i++)
        {
            block[variant.Translated.BlockOffsets[i] / 16] = (clear.Color ?? default).ToVector4();
        }

        // The depth range makes the depth exact, whatever rounding the vertices meet.
        device.SetViewport(view.WholeTarget, clear.Depth ?? 0, clear.Depth ?? 0);
        device.SetScissor(area);
        device.SetPipeline(programs.PipelineFor(new(variant.Program, _noVertices, Topology.Triangles, state, target)));
        device.SetUniforms(MemoryMarshal.AsBytes(block));
        device.SetGeometry(_geometry ??= device.CreateGeometry(_noVertices, [], null, 0));
        device.Draw(new(0, 3, 1, 0, 0));
    }

    public void Dispose() => _geometry?.Dispose();

    private ShaderProgram ProgramFor(int outputs) => _byOutputs.TryGetValue(outputs, out var known) ? known : _byOutputs[outputs] = new(
        "clear",
        "void main() { gl_Position = vec4(gl_VertexID == 1 ? 3.0 : -1.0, gl_VertexID == 2 ? 3.0 : -1.0, 0.5, 1.0); }",
        $"uniform vec4 uColor;\nvoid main() {{ {string.Concat(Enumerable.Range(0, outputs).Select(output => $"gl_FragData[{output}] = uColor; "))}}}");
}
