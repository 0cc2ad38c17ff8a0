namespace Engine.Graphics.Shaders.Glsl;

/// <summary>What a shader's <c>#version</c> says.</summary>
internal readonly record struct GlslVersion(int Number, string Profile)
{
    /// <summary>For a shader that says nothing.</summary>
    public static GlslVersion Default => new(330, "");

    public bool IsEmbedded => Number == 100 || Profile == "es";

    /// <summary>The desktop version that has about the same functions.</summary>
    public int Desktop => Profile == "es" ? 330 : Number;

    /// <summary>The macros that it defines as 1.</summary>
    public IEnumerable<string> Macros()
    {
        if (IsEmbedded || Number >= 130)
        {
            yield return "GL_FRAGMENT_PRECISION_HIGH";
        }

        if (IsEmbedded)
        {
            yield return "GL_ES";
        }
        else if (Number >= 150)
        {
            yield return "GL_core_profile";
        }

        if (Profile is "es" or "compatibility")
        {
            yield return $"GL_{Profile}_profile";
        }

        if (Number == 100)
        {
            // These are part of every version that the engine writes.
            yield return "GL_OES_standard_derivatives";
            yield return "GL_EXT_shader_texture_lod";
            yield return "GL_EXT_frag_depth";
            yield return "GL_EXT_draw_buffers";
        }
    }
}
