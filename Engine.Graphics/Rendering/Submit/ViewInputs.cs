using Engine.Core.Maths;
using Engine.Graphics.Devices;
using Engine.Graphics.Imaging;
using Engine.Graphics.Resources;
using Engine.Graphics.Shaders;

namespace Engine.Graphics.Rendering.Submit;

/// <summary>The values and textures that a view gives a program.</summary>
internal static class ViewInputs
{
    /// <summary>
    /// Whether the view, or else the shader's initialiser, gives a value. It throws for one of the wrong type.
    /// </summary>
    public static bool Gives(View view, ProgramUniform uniform, int nameId) =>
        view.Uniforms.Sets(nameId, uniform.Type, Math.Max(1, uniform.ArrayLength)) ||
        uniform.Default is not null ||
        UniformNames.ComesFromCamera(nameId);

    /// <param name="view">The view.</param>
    /// <param name="viewport">The pixels that the draw fills.</param>
    /// <param name="ignoresCamera">Whether an entity has set a view or projection of its own.</param>
    /// <param name="uniform">What to write.</param>
    /// <param name="nameId">Its name.</param>
    /// <param name="rows">Where to write it.</param>
    public static void Write(
        View view, PixelRect viewport, bool ignoresCamera, ProgramUniform uniform, int nameId, Span<UInt4> rows)
    {
        if (nameId == UniformNames.View)
        {
            UniformTypes.Pack(ignoresCamera ? Matrix4x4.Identity : view.ViewMatrix, rows);
            return;
        }

        if (nameId == UniformNames.Projection)
        {
            UniformTypes.Pack(view.Projection, rows);
            return;
        }

        if (nameId == UniformNames.ViewportSize)
        {
            UniformTypes.Pack(new Int2(viewport.Width, viewport.Height), rows);
        }
        else if (nameId == UniformNames.CameraPosition)
        {
            UniformTypes.Pack(ignoresCamera ? Vector3.Zero : view.Position, rows);
        }
        else if (uniform.Default is { } initial)
        {
            initial.CopyTo(rows);
        }
        else
        {
            rows.Clear();
        }

        view.Uniforms.Overlay(nameId, uniform.Type, rows);
    }

    /// <summary>Checks that a sampler can read a texture in this view, and uploads what has changed in it.</summary>
    public static TextureMirror PrepareTexture(View view, ProgramUniform uniform, Texture texture, ResourceCache cache)
    {
        texture = texture.StandIn ?? texture;
        if (view.Target.DrawsInto(texture))
        {
            throw Unreadable("the camera is drawing into it. Put the entity on a layer that this camera does not draw");
        }

        if (uniform.IsShadowSampler != texture.Sampler.Compare.HasValue)
        {
            throw Unreadable(uniform.IsShadowSampler
                ? "a shadow sampler needs a depth texture with Sampler.Compare set"
                : "its Sampler.Compare is set, which needs a shadow sampler");
        }

        var numbers = texture.Format.Traits.Numbers;
        if (numbers != uniform.SampledNumbers)
        {
            throw Unreadable($"{texture.Format} needs a {numbers.GlslPrefix}{uniform.Type.GlslName}");
        }

        if (texture.Format == PixelFormat.Stencil8)
        {
            throw Unreadable("a stencil cannot be sampled");
        }

        return TextureMirror.Sync(texture, cache);

        GraphicsException Unreadable(string reason) => new($"{uniform.Name} cannot read {texture}: {reason}.");
    }
}
