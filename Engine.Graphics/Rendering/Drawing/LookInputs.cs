using System.Runtime.InteropServices;
using Engine.Core.Maths;
using Engine.Graphics.Devices;
using Engine.Graphics.Rendering.Scenes;
using Engine.Graphics.Resources;
using Engine.Graphics.Shaders;

namespace Engine.Graphics.Rendering.Drawing;

/// <summary>Gathers the textures and shared uniforms that a look is drawn with in a view.</summary>
internal sealed class LookInputs(ResourceCache cache)
{
    private readonly UInt4[] _block = new UInt4[256];

    /// <summary>Uploads the look's textures and checks what the view must supply. Call outside a pass.</summary>
    public void Prepare(Look look, View view)
    {
        var use = look.Key.Use!;
        for (var i = 0; i < use.NameIds.Length; i++)
        {
            var uniform = use.Interface.Uniforms[i];
            if ((look.Key.FromView & (1UL << i)) != 0)
            {
                CheckSupplied(use, i, view);
            }

            for (var element = 0; uniform.Type.IsTexture && element < Math.Max(1, uniform.ArrayLength); element++)
            {
                var texture = TextureOf(look, i, element, view);
                var fault =
                    view.Target.DrawsInto(texture) ? "the camera is drawing into it. Put the entity on a layer that this camera does not draw" :
                    uniform.IsShadowSampler && texture.Sampler.Compare is null ? "a shadow sampler needs a depth texture with Sampler.Compare set" :
                    !uniform.IsShadowSampler && texture.Sampler.Compare is not null ? "its Sampler.Compare is set, which needs a shadow sampler" : null;
                if (fault is not null)
                {
                    throw new GraphicsException($"{uniform.Name} cannot read {texture}: {fault}.");
                }

                TextureMirror.Sync(texture, cache);
            }
        }
    }

    /// <summary>Returns the number of textures bound.</summary>
    public int BindTextures(Look look, View view)
    {
        var use = look.Key.Use!;
        for (var i = 0; use.TextureCount > 0 && i < use.NameIds.Length; i++)
        {
            var uniform = use.Interface.Uniforms[i];
            for (var element = 0; uniform.Type.IsTexture && element < Math.Max(1, uniform.ArrayLength); element++)
            {
                var mirror = TextureOf(look, i, element, view).MirrorOn<TextureMirror>(cache);
                cache.Device.SetTexture(uniform.TextureSlot + element, mirror.Texture, mirror.Sampler);
            }
        }

        return use.TextureCount;
    }

    public ReadOnlySpan<byte> Block(in DrawCommand command, View view, PixelRect viewport, ValueTable values)
    {
        var (look, translated) = (command.Batch.Look, command.Prepared!.Variant.Translated);
        var use = look.Key.Use!;
        var record = command.Batch.Record(command.Sample);
        for (var i = 0; i < use.NameIds.Length; i++)
        {
            if (translated.BlockOffsets[i] < 0)
            {
                continue;
            }

            var uniform = use.Interface.Uniforms[i];
            var rows = _block.AsSpan(translated.BlockOffsets[i] / 16, Math.Max(1, uniform.ArrayLength) * uniform.Type.Rows);
            if ((look.Key.FromView & (1UL << i)) != 0)
            {
                FromView(look, i, view, viewport, rows);
            }
            else
            {
                values.Read(use.Columns[i] != 0 ? record[use.Columns[i]] : look.SharedRows[i], rows.Length).CopyTo(rows);
            }
        }

        _block[translated.Description.BlockRows - 1] = default;
        return MemoryMarshal.AsBytes(_block.AsSpan())[..translated.BlockSize];
    }

    private static Texture TextureOf(Look look, int uniform, int element, View view)
    {
        var texture = look.Textures[look.Key.Use!.Interface.Uniforms[uniform].TextureSlot + element] ?? view.Find(look.Key.Use.NameIds[uniform])!.Textures[element];
        return texture.StandIn ?? texture;
    }

    private static void CheckSupplied(ProgramUse use, int index, View view)
    {
        var uniform = use.Interface.Uniforms[index];
        var length = Math.Max(1, uniform.ArrayLength);
        var entry = view.Find(use.NameIds[index]);
        if (entry is null && uniform.Default is null && !UniformNames.ComesFromCamera(use.NameIds[index]))
        {
            throw new GraphicsException($"another camera sets uniform {uniform.Name}, but this one does not. Set it here too, or in the world's Uniforms.");
        }

        if (entry is not null && (entry.Type != uniform.Type || entry.First + entry.Count > length || (uniform.Type.IsTexture && entry.Count != length)))
        {
            throw new GraphicsException(
                $"uniform {uniform.Name} is {length} {uniform.Type.GlslName} in the shader, but the camera or world sets {entry.First + entry.Count} {entry.Type.GlslName}. Change one to match the other.");
        }
    }

    private static void FromView(Look look, int index, View view, PixelRect viewport, Span<UInt4> rows)
    {
        var nameId = look.Key.Use!.NameIds[index];
        if (nameId == UniformNames.View)
        {
            UniformTypes.Pack(look.Key.IgnoresCamera ? Matrix4x4.Identity : view.ViewMatrix, rows);
        }
        else if (view.Find(nameId) is { } entry)
        {
            rows.Clear();
            entry.Rows.CopyTo(rows[(entry.First * entry.Type.Rows)..]);
        }
        else if (nameId == UniformNames.Projection)
        {
            UniformTypes.Pack(view.Projection, rows);
        }
        else if (nameId == UniformNames.ViewportSize)
        {
            UniformTypes.Pack(new Int2(viewport.Width, viewport.Height), rows);
        }
        else if (nameId == UniformNames.CameraPosition)
        {
            UniformTypes.Pack(look.Key.IgnoresCamera ? Vector3.Zero : view.Position, rows);
        }
        else
        {
            look.Key.Use.Interface.Uniforms[index].Default.CopyTo(rows);
        }
    }
}
