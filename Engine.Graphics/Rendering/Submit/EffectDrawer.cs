using System.Runtime.InteropServices;
using Engine.Core.Data;
using Engine.Core.Maths;
using Engine.Graphics.Devices;
using Engine.Graphics.Rendering.Tools;
using Engine.Graphics.Resources;
using Engine.Graphics.Shaders;

namespace Engine.Graphics.Rendering.Submit;

/// <summary>Draws one triangle over a whole view, with a program that takes all its uniforms from that view.</summary>
internal sealed class EffectDrawer(ResourceCache cache, ProgramCache programs, DevicePass pass) : IDisposable
{
    private static readonly VertexLayout _noVertices = new([], []);

    private readonly UInt4[] _block = new UInt4[256];
    private readonly Buffer<(int Slot, TextureMirror Texture)> _textures = new();
    private DeviceGeometry? _geometry;

    /// <param name="scene">The tables to bind, of which it reads nothing.</param>
    /// <param name="view">Where to draw, and the uniforms.</param>
    /// <param name="program">The program.</param>
    /// <param name="pictures">Textures by sampler name, which override the view's.</param>
    /// <param name="blend">How it mixes with the target.</param>
    /// <param name="clears">What to clear first.</param>
    public void Draw(
        DeviceScene scene,
        View view,
        ShaderProgram program,
        Dictionary<string, Texture> pictures,
        Blend blend,
        in ViewClears clears)
    {
        if (pass.WarmUp is { } warmUp)
        {
            Warm(warmUp, scene, view, program, pictures, blend);
        }
        else
        {
            DrawTriangle(scene, view, program, pictures, blend, clears);
        }
    }

    public void Dispose() => _geometry?.Dispose();

    private void Warm(
        WarmUp warmUp,
        DeviceScene scene,
        View view,
        ShaderProgram program,
        Dictionary<string, Texture> pictures,
        Blend blend) =>
        warmUp.WarmEffect(
            program, view, blend, () => DrawTriangle(scene, view, program, pictures, blend, default), cache.Device);

    private void DrawTriangle(
        DeviceScene scene,
        View view,
        ShaderProgram program,
        Dictionary<string, Texture> pictures,
        Blend blend,
        in ViewClears clears)
    {
        var device = cache.Device;
        (device as DeviceFilter)?.OnEffect(view, program);
        var target = view.TargetOnDevice.Layout;
        var variant = programs.VariantFor(program, new(PerInstance: 0, target.Colors.Length));
        var state = new PipelineState
        {
            Blend = blend,
            ColorMask = ColorChannels.All,
            FrontStencil = Stencil.Off,
            BackStencil = Stencil.Off,
            LineWidth = 1,
            Multisample = true,
        };
        var pipeline = programs.PipelineFor(new(variant.Program, _noVertices, Topology.Triangles, state, target));
        try
        {
            GatherInputs(view, program, variant.Translated, pictures);
            pass.Start(scene, view, clears);
            pass.Open(view, null);
            device.SetViewport(view.Viewport, 0, 1);
            device.SetScissor(view.Viewport);
            device.SetPipeline(pipeline);
            device.SetUniforms(MemoryMarshal.AsBytes(_block.AsSpan())[..variant.Translated.BlockSize]);
            foreach (var (slot, texture) in _textures)
            {
                device.SetTexture(slot, texture.Texture, texture.Sampler);
            }

            _geometry ??= device.CreateGeometry(_noVertices, [], null, 0);
            device.SetGeometry(_geometry);
            device.Draw(new(0, 3, 1, 0, 0));
            Count();
            pass.Finish(view);
        }
        finally
        {
            pass.Close();
            _textures.Clear();
        }
    }

    private static GraphicsException Missing(ProgramUniform uniform) => new(uniform.Type.IsTexture
        ? $"nothing gives {uniform.Name} a texture. " +
            $"Set it in the effect's Uniforms, or have an earlier pass draw into a PassTarget of that name."
        : $"nothing sets uniform {uniform.Name}. Set it in the Uniforms of the effect, its camera or the world.");

    private void Count()
    {
        pass.Counts.DrawCalls++;
        pass.Counts.Primitives++;
        pass.Counts.Vertices += 3;
        pass.Counts.PipelineBinds++;
        pass.Counts.UniformUploads++;
        pass.Counts.TextureBinds += _textures.Count;
    }

    private void GatherInputs(
        View view, ShaderProgram program, TranslatedProgram translated, Dictionary<string, Texture> pictures)
    {
        var uniforms = program.Interface.Uniforms;
        for (var i = 0; i < uniforms.Length; i++)
        {
            var uniform = uniforms[i];
            var nameId = UniformNames.IdOf(uniform.Name);
            if (uniform.Type.IsTexture)
            {
                GatherTextures(view, uniform, nameId, pictures.GetValueOrDefault(uniform.Name));
            }
            else if (ViewInputs.Gives(view, uniform, nameId))
            {
                var rows = _block.AsSpan(translated.BlockOffsets[i] / 16, uniform.TotalRows);
                ViewInputs.Write(view, view.Viewport, ignoresCamera: false, uniform, nameId, rows);
            }
            else
            {
                throw Missing(uniform);
            }
        }

        _block[translated.Description.BlockRows - 1] = default;
    }

    private void GatherTextures(View view, ProgramUniform uniform, int nameId, Texture? picture)
    {
        if (picture is not null && uniform is not { Type: UniformType.Texture, ArrayLength: 0 })
        {
            throw new GraphicsException(
                $"{uniform.Name} is the picture of an earlier pass, so declare it as one sampler2D.");
        }

        for (var element = 0; element < Math.Max(1, uniform.ArrayLength); element++)
        {
            var texture = picture ?? view.Uniforms.FindTexture(nameId, uniform.Type, element) ?? throw Missing(uniform);
            _textures.Add((uniform.TextureSlot + element, ViewInputs.PrepareTexture(view, uniform, texture, cache)));
        }
    }
}
