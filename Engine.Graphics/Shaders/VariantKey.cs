namespace Engine.Graphics.Shaders;

/// <summary>Chooses one translation of a program.</summary>
/// <param name="PerInstance">By uniform: those that the instance's record points to.</param>
/// <param name="ColorTargets">
/// With none, the fragment stage is left empty unless it <see cref="ProgramInterface.ShapesDepth"/>.
/// </param>
/// <param name="SwitchedTextures">
/// Some of <see cref="ProgramInterface.SwitchableTextures"/>. Of these n uniforms, set 0 has the usual slots, and
/// set s of the j-th has slot <c>TextureCount + (s - 1) * n + j</c>.
/// </param>
/// <param name="TextureSets">
/// The samplers of each switched uniform. An instance chooses with its first word: <c>node | set &lt;&lt; 28</c>.
/// </param>
/// <param name="Features">What both stages read as the constant <c>engine_features</c>.</param>
internal readonly record struct VariantKey(
    ulong PerInstance, int ColorTargets, ulong SwitchedTextures = 0, int TextureSets = 1, int Features = 0)
{
    /// <summary>Where the texture set starts in the first word of an instance's record.</summary>
    public const int TextureSetShift = 28;
}
