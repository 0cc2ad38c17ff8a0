using System.Text.RegularExpressions;

namespace Engine.Graphics.Shaders.Glsl;

/// <summary>Brings names from any GLSL since 1.00 to the versions that the engine writes.</summary>
internal static partial class GlslNames
{
    /// <summary>The one name of the engine's that a shader may read.</summary>
    public const string Features = "engine_features";

    public static string Modern(string name, bool isCalled, bool isVulkan) => name switch
    {
        "main" => "engine_main",
        "texture2D" or "texture3D" or "textureCube" or "texture2DArray" or "shadow2DEXT" when isCalled => "texture",
        "texture2DLod" or "texture3DLod" or "textureCubeLod" or "texture2DLodEXT" or "textureCubeLodEXT" when isCalled =>
            "textureLod",
        "texture2DProj" or "texture3DProj" when isCalled => "textureProj",
        "texture2DGradEXT" or "textureCubeGradEXT" when isCalled => "textureGrad",
        "gl_FragColor" => "engine_FragData[0]",
        "gl_FragData" => "engine_FragData",
        ClipDistances.Name => "engine_ClipDistance",
        "gl_FragDepthEXT" => "gl_FragDepth",
        "gl_InstanceID" or "gl_InstanceIndex" => "engine_instance",
        "gl_VertexID" or "gl_VertexIndex" => isVulkan ? "gl_VertexIndex" : "gl_VertexID",

        // Free in older versions, and keywords or functions in later ones.
        _ when !isCalled && (name == "clamp" || BuiltInFunctions.Find(name)?.Since > 100) => name + "_",
        "smooth" or "flat" or "noperspective" or "layout" or "texture1D" or "textureBuffer" when !isCalled =>
            name + "_",
        "subroutine" or "coherent" or "restrict" or "readonly" or "writeonly" or "common" or "partition" => name + "_",
        "samplerShadow" or "subpassInput" or "image1D" or "image2D" or "image3D" or "imageCube" => name + "_",
        "sample" or "sampler" or "buffer" or "shared" or "patch" or "resource" or "precise" or "active" or "filter" =>
            name + "_",
        _ => name,
    };

    /// <summary>For a variable, or a path to a member of one.</summary>
    public static string Modern(string path)
    {
        // Most paths are one name, so most games never wait for regular expressions to load.
        if (path.All(letter => char.IsAsciiLetterOrDigit(letter) || letter == '_'))
        {
            return Modern(path, isCalled: false, isVulkan: false);
        }

        return Name().Replace(path, match => Modern(match.Value, isCalled: false, isVulkan: false));
    }

    [GeneratedRegex(@"[A-Za-z_]\w*")]
    private static partial Regex Name();
}
