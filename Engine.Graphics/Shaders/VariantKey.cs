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

    /// <summary>A feature of any program: it adds what was lost to rounding to the places of some nodes.</summary>
    public const int RefinesPlaces = 1 << 30;

    /// <summary>
    /// The row of values that says where those are: the first of their rows, its node, and their number.
    /// </summary>
    public const int RefinementRow = 1;

    /// <summary>
    /// A feature of quads: their pictures are bound with colours multiplied by alpha, which filter with no fringe.
    /// </summary>
    public const int PremultipliesPictures = 1 << 29;
}
