using Engine.Graphics.Resources;
using Engine.Graphics.Shaders;

namespace Engine.Graphics.Rendering.Drawing;

/// <summary>Where a light looks from, and the depth target that takes what it sees.</summary>
internal readonly record struct ShadowView(RenderTarget Target, Core.Maths.PixelRect Area, Matrix4x4 View, Matrix4x4 Projection);

/// <summary>What a renderer needs to know of a world's lights.</summary>
internal interface ILighting
{
    const string ShadowMap = "uShadowMap";

    /// <summary>Reads the lights, once world matrices are up to date. Returns the features for <see cref="ShaderProgram.Specialize"/>.</summary>
    int Update();

    /// <summary>Sets the view's <see cref="View.Supplied"/> uniforms, and returns the shadow map that they need, if any.</summary>
    ShadowView? Supply(View view);
}
