using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Engine.Core.Data;
using Engine.Core.Maths;
using Engine.Graphics.Devices;
using Engine.Graphics.Rendering.Phases;
using Engine.Graphics.Rendering.Retained;
using Engine.Graphics.Resources;
using Engine.Graphics.Shaders;

namespace Engine.Graphics.Rendering.Submit;

/// <summary>Gathers the textures and shared uniforms that calls are drawn with in a view.</summary>
internal sealed class CallInputs(ResourceCache cache)
{
    private readonly UInt4[] _block = new UInt4[256];
    private readonly Buffer<(int Slot, TextureMirror Texture)> _textures = new();

    // What the view supplies for the state that was last checked, by slot.
    private readonly TextureMirror?[] _ofView = new TextureMirror?[TextureGroup.MaxSlots];

    public void Clear()
    {
        _textures.Clear();
        _ofView.AsSpan().Clear();
    }

    /// <summary>Uploads the calls' textures and checks what the view must supply. Call outside a pass.</summary>
    public void Prepare(Scene scene, CallList list, View view)
    {
        var commands = list.Phase.Commands;
        DrawState? checkedState = null;
        (TextureGroup? Group, ProgramVariant? Variant, int First) last = default;
        foreach (ref var call in list.Calls)
        {
            ref readonly var command = ref commands[call.Command];
            if (call.Pipelines is not { Variant: var variant })
            {
                continue;
            }

            try
            {
                if (!ReferenceEquals(checkedState, command.Batch.State))
                {
                    checkedState = command.Batch.State;
                    CheckView(checkedState, view);
                    _ofView.AsSpan().Clear();
                    last = default;
                }

                if (last.Group != command.Textures || !ReferenceEquals(last.Variant, variant))
                {
                    last = (command.Textures, variant, _textures.Count);
                    AddTextures(command, variant.Key, view);
                }
            }
            catch (Exception error) when (CallList.IsGamesFault(error))
            {
                throw CallList.Blame(scene, command, error);
            }

            call.FirstTexture = last.First;
            call.TextureCount = _textures.Count - last.First;
        }
    }

    public void BindTextures(in Call call)
    {
        var device = cache.Device;
        foreach (var (slot, texture) in _textures.Span.Slice(call.FirstTexture, call.TextureCount))
        {
            device.SetTexture(slot, texture.Texture, texture.Sampler);
        }
    }

    /// <summary>The uniforms that all instances of a command share.</summary>
    public ReadOnlySpan<byte> Block(
        Scene scene, in DrawCommand command, TranslatedProgram program, View view, PixelRect viewport)
    {
        var state = command.Batch.State;
        var use = state.Use!;
        var record = scene.Items.RecordOf(command.Sample);
        for (var i = 0; i < use.NameIds.Length; i++)
        {
            if (program.BlockOffsets[i] < 0)
            {
                continue;
            }

            var uniform = use.Interface.Uniforms[i];
            var rows = _block.AsSpan(program.BlockOffsets[i] / 16, uniform.TotalRows);
            if ((state.FromView & (1UL << i)) != 0)
            {
                ViewInputs.Write(view, viewport, state.IgnoresCamera, uniform, use.NameIds[i], rows);
            }
            else
            {
                var column = use.Columns[i];
                var row = column == ProgramUse.NoColumn ? state.SharedRows[i] : record[column];
                scene.Values.Read(row, rows.Length).CopyTo(rows);
            }
        }

        var eye = state.IgnoresCamera ? default : view.Eye;
        _block[program.Description.BlockRows - 1] = Unsafe.BitCast<Vector4, UInt4>(new(0, eye.X, eye.Y, eye.Z));
        return MemoryMarshal.AsBytes(_block.AsSpan())[..program.BlockSize];
    }

    private static GraphicsException NotSupplied(string name) =>
        new($"another camera sets uniform {name}, but this one does not. Set it here too, or in the world's Uniforms.");

    private static void CheckView(DrawState state, View view)
    {
        var use = state.Use!;
        for (var uniforms = state.FromView; uniforms != 0; uniforms &= uniforms - 1)
        {
            var index = BitOperations.TrailingZeroCount(uniforms);
            if (!ViewInputs.Gives(view, use.Interface.Uniforms[index], use.NameIds[index]))
            {
                throw NotSupplied(use.Interface.Uniforms[index].Name);
            }
        }

        if (state.NameNeededOfView >= 0 && view.Uniforms.Find(state.NameNeededOfView) is null)
        {
            throw NotSupplied(UniformNames.NameOf(state.NameNeededOfView));
        }
    }

    private void AddTextures(in DrawCommand command, VariantKey variant, View view)
    {
        var use = command.Batch.State.Use!;
        var group = command.Textures;
        if (variant.ColorTargets == 0 && !use.ReadsTexturesForDepth)
        {
            return;
        }

        for (var uniforms = use.Samplers; uniforms != 0; uniforms &= uniforms - 1)
        {
            var index = BitOperations.TrailingZeroCount(uniforms);
            var uniform = use.Interface.Uniforms[index];
            var premultiplies = (variant.Features & VariantKey.PremultipliesPictures) != 0 &&
                uniform.Name == use.Program.SwitchedTexture;
            for (var element = 0; element < Math.Max(1, uniform.ArrayLength); element++)
            {
                var slot = uniform.TextureSlot + element;
                for (var set = 0; set < (group.IsSwitched(slot) ? variant.TextureSets : 1); set++)
                {
                    var texture = group.TextureAt(slot, set) is { } own
                        ? ViewInputs.PrepareTexture(view, uniform, premultiplies ? own.Premultiplied() : own, cache)
                        : TextureOfView(view, uniform, use.NameIds[index], element);
                    _textures.Add((group.PlaceOf(slot, set), texture));
                }
            }
        }
    }

    private TextureMirror TextureOfView(View view, ProgramUniform uniform, int nameId, int element)
    {
        ref var known = ref _ofView[uniform.TextureSlot + element];
        if (known is null)
        {
            var texture = view.Uniforms.FindTexture(nameId, uniform.Type, element) ??
                throw NotSupplied(uniform.ArrayLength > 0 ? $"{uniform.Name}[{element}]" : uniform.Name);
            known = ViewInputs.PrepareTexture(view, uniform, texture, cache);
        }

        return known;
    }
}
