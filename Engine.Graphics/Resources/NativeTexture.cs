namespace Engine.Graphics.Resources;

/// <summary>A texture as OpenGL knows it, in one renderer's context.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Target">
/// What it is bound to: <c>GL_TEXTURE_2D</c>, <c>_CUBE_MAP</c>, <c>_2D_ARRAY</c> or <c>_3D</c>.
/// </param>
public readonly record struct NativeTexture(uint Name, uint Target)
{
    /// <summary>OpenGL's target for each kind of texture, in the order of <see cref="Devices.TextureKind"/>.</summary>
    internal static ReadOnlySpan<uint> Targets => [0x0DE1, 0x8513, 0x8C1A, 0x806F];
}
