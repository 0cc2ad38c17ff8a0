using Engine.Core.Maths;
using Engine.Graphics.Resources;
using Engine.Graphics.Shaders;

namespace Engine.Graphics.Rendering;

/// <summary>Where a light looks from, and the area of a depth target that takes what it sees.</summary>
internal readonly record struct ShadowView(RenderTarget Target, PixelRect Area, Matrix4x4 View, Matrix4x4 Projection);

/// <summary>What a renderer needs to know of a world's lights.</summary>
internal interface ILighting
{
    const string ShadowMap = "uShadowMap";

    /// <summary>The sampler through which glass reads what is behind it.</summary>
    const string Backdrop = "uBackdrop";

    /// <summary>
    /// Reads the lights, once world matrices are up to date. Returns the features for
    /// <see cref="ShaderProgram.Specialize"/>.
    /// </summary>
    int Update();

    /// <summary>Sets the view's <see cref="View.Supplied"/> uniforms, and lists the shadows that they need.</summary>
    void Supply(View view, List<ShadowView> shadows);
}
