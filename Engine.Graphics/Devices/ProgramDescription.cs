using Engine.Graphics.Imaging;

namespace Engine.Graphics.Devices;

/// <summary>The GLSL that a device compiles.</summary>
internal enum GlslDialect
{
    /// <summary>OpenGL whose clip depth runs from -1 to 1.</summary>
    OpenGL33,

    /// <summary>OpenGL with clip depth set to run from 0 to 1.</summary>
    OpenGL45,

    /// <summary>As <see cref="OpenGL45"/>, where a vertex shader also knows the first instance of its draw.</summary>
    OpenGLMultiDraw,
    Vulkan,
}

/// <summary>One translated stage.</summary>
/// <param name="Name">"vertex" or "fragment".</param>
/// <param name="Source">Its text.</param>
/// <param name="Origins">By line from 0: the author's file and line, or null for one that the engine added.</param>
/// <param name="TextureSlots">The slots of the textures that it reads, in the order of their bindings.</param>
internal sealed record StageDescription(string Name, string Source, string?[] Origins, int[] TextureSlots);

/// <summary>A program already translated to the device's dialect.</summary>
/// <param name="Label">Its name in errors.</param>
/// <param name="Vertex">The vertex stage.</param>
/// <param name="Fragment">The fragment stage.</param>
/// <param name="TextureNames">By slot: the sampler's name in the translated text.</param>
/// <param name="BlockRows">
/// The 16-byte rows of shared uniforms, in the array <c>engine_rows</c>. The last starts with a zero.
/// </param>
/// <param name="ColorOutputs">A bit for each colour attachment that it writes.</param>
/// <param name="SetsPointSize">Whether the author sets <c>gl_PointSize</c>.</param>
internal sealed record ProgramDescription(
    string Label,
    StageDescription Vertex,
    StageDescription Fragment,
    string[] TextureNames,
    int BlockRows,
    int ColorOutputs,
    bool SetsPointSize)
{
    /// <summary>With <c>engine_draw</c>, this many fit in what OpenGL 3.3 promises.</summary>
    public const int MostOpenGLRows = 255;

    /// <summary>The texels in each row of a table, in the Vulkan dialect.</summary>
    public const int TableWidth = 1 << TableWidthBits, TableWidthBits = 11;

    /// <summary>By colour attachment: what it writes there. Those past the end are floats.</summary>
    public NumberKind[] OutputKinds { get; init; } = [];

    /// <summary>In the order of <see cref="Device.SetTables"/>.</summary>
    public static readonly string[] TableNames = ["engine_instances", "engine_transforms", "engine_values"];

    /// <summary>Drivers would store garbage where floats are written to integers, or the reverse.</summary>
    public void RequireOutputsFit(TargetLayout target)
    {
        for (var i = 0; i < target.Colors.Length; i++)
        {
            var written = i < OutputKinds.Length ? OutputKinds[i] : NumberKind.Float;
            var wanted = target.Colors[i].Traits.Numbers;
            if ((ColorOutputs & (1 << i)) != 0 && written != wanted)
            {
                throw new GraphicsException(
                    $"Output {i} of program \"{Label}\" is a {written.GlslPrefix}vec, but that attachment is " +
                    $"{target.Colors[i]}. Declare the output as a {wanted.GlslPrefix}vec4, " +
                    "or draw into another format.");
            }
        }
    }

    /// <summary>How many of <c>gl_ClipDistance</c> the vertex stage sets.</summary>
    public int ClipDistances { get; init; }
}
