using System.Runtime.InteropServices;
using Engine.Core.Maths;
using Engine.Graphics.Devices;
using Engine.Graphics.Imaging;
using Engine.Graphics.Resources;
using Engine.Graphics.Shaders;

namespace Engine.Graphics.Rendering.Submit;

/// <summary>Clears part of a target by drawing over it, which works the same on every backend.</summary>
internal sealed class PartialClear(ProgramCache programs) : IDisposable
{
    private static readonly VertexLayout _noVertices = new([], []);
    private readonly Dictionary<TargetLayout, ShaderProgram> _byTarget = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<string, ShaderProgram> _bySource = [];
    private DeviceGeometry? _geometry;

    /// <summary>Leaves the viewport, scissor, pipeline and geometry changed.</summary>
    public void Draw(View view, PixelRect area, in ClearValues clear)
    {
        var device = programs.Device;
        var target = view.TargetOnDevice.Layout;
        var program = ProgramFor(target);
        var variant = programs.VariantFor(program, new(PerInstance: 0, target.Colors.Length));
        var stencil = clear.Stencil is { } value
            ? new(CompareFunction.Always, value, StencilOperation.Replace)
            : Stencil.Off;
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

        // The colours are the program's only uniform, so they start the block.
        Span<UInt4> block = stackalloc UInt4[variant.Translated.BlockSize / 16];
        for (var i = 0; i < target.Colors.Length; i++)
        {
            block[i] = clear.ColorWords(target.Colors[i]);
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

    private static string FragmentFor(TargetLayout target)
    {
        var declarations = target.Colors.Length > 0 ? $"uniform uvec4 uColors[{target.Colors.Length}];\n" : "";
        var statements = "";
        for (var i = 0; i < target.Colors.Length; i++)
        {
            var format = target.Colors[i];
            var type = $"{format.Traits.Numbers.GlslPrefix}vec4";
            declarations += $"layout(location = {i}) out {type} color{i};\n";
            statements += $"color{i} = {(format.IsInteger ? type : "uintBitsToFloat")}(uColors[{i}]); ";
        }

        return $"#version 330 core\n{declarations}void main() {{ {statements}}}";
    }

    private ShaderProgram ProgramFor(TargetLayout target)
    {
        if (!_byTarget.TryGetValue(target, out var program))
        {
            var fragment = FragmentFor(target);
            program = _bySource.GetValueOrDefault(fragment) ?? TexturePainter.NewProgram("clear", fragment);
            _bySource[fragment] = program;
            _byTarget[target] = program;
        }

        return program;
    }
}
