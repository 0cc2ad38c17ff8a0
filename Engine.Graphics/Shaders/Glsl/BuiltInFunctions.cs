namespace Engine.Graphics.Shaders.Glsl;

/// <summary>The functions of GLSL that a shader may have its own version of.</summary>
internal static class BuiltInFunctions
{
    /// <summary>For those that are gone from core GLSL, or that no driver implements.</summary>
    private const int Never = int.MaxValue;

    // In a signature the result comes first. F stands for float to vec4, I for int to ivec4, B for bool to bvec4,
    // and M for mat2 to mat4.
    private static readonly Dictionary<string, BuiltIn> _byName = Table(
        (100, "radians degrees sin cos tan asin acos exp log exp2 log2 sqrt inversesqrt", "F F"),
        (100, "floor ceil fract normalize", "F F"),
        (100, "abs sign", "F F, I I"),
        (100, "atan", "F F, F F F"),
        (100, "pow reflect", "F F F"),
        (100, "mod", "F F F, F F float"),
        (100, "min max", "F F F, F F float, I I I, I I int"),
        (100, "clamp", "F F F F, F F float float, I I I I, I I int int"),
        (100, "mix", "F F F F, F F F float"),
        (100, "step", "F F F, F float F"),
        (100, "smoothstep", "F F F F, F float float F"),
        (100, "length", "float F"),
        (100, "distance dot", "float F F"),
        (100, "cross", "vec3 vec3 vec3"),
        (100, "faceforward", "F F F F"),
        (100, "refract", "F F F float"),
        (120, "transpose", "M M"),
        (120, "outerProduct", "mat2 vec2 vec2, mat3 vec3 vec3, mat4 vec4 vec4"),
        (130, "round roundEven trunc sinh cosh tanh asinh acosh atanh", "F F"),
        (130, "isnan isinf", "B F"),
        (130, "texture", "vec4 sampler2D vec2, vec4 samplerCube vec3, vec4 sampler3D vec3, vec4 sampler2DArray vec3"),
        (130, "textureLod", "vec4 sampler2D vec2 float, vec4 samplerCube vec3 float"),
        (130, "textureGrad", "vec4 sampler2D vec2 vec2 vec2"),
        (130, "textureSize", "ivec2 sampler2D int"),
        (130, "texelFetch", "vec4 sampler2D ivec2 int"),
        (130, "modf textureProj textureOffset textureLodOffset texelFetchOffset textureProjLod", ""),
        (140, "inverse", "M M"),
        (150, "determinant", "float M"),
        (330, "floatBitsToInt floatBitsToUint intBitsToFloat uintBitsToFloat", ""),
        (400, "fma frexp ldexp bitCount bitfieldExtract bitfieldInsert bitfieldReverse findLSB findMSB", ""),
        (400, "uaddCarry usubBorrow umulExtended imulExtended textureGather textureGatherOffset textureQueryLod", ""),
        (400, "packUnorm2x16 unpackUnorm2x16 packUnorm4x8 unpackUnorm4x8 packSnorm4x8 unpackSnorm4x8", ""),
        (420, "packSnorm2x16 unpackSnorm2x16 packHalf2x16 unpackHalf2x16 imageLoad imageStore", ""),
        (430, "imageSize textureQueryLevels", ""),
        (450, "dFdxFine dFdyFine dFdxCoarse dFdyCoarse fwidthFine fwidthCoarse textureSamples", ""),
        (Never, "noise1 noise2 noise3 noise4 texture2D texture2DLod texture2DProj texture3D textureCube", ""),
        (Never, "textureCubeLod texture2DArray texture2DLodEXT textureCubeLodEXT texture2DGradEXT", ""));

    public static BuiltIn? Find(string name) => _byName.GetValueOrDefault(name);

    private static Dictionary<string, BuiltIn> Table(params (int Since, string Names, string Signatures)[] rows)
    {
        var table = new Dictionary<string, BuiltIn>();
        foreach (var (since, names, patterns) in rows)
        {
            var signatures = patterns.Split(", ", StringSplitOptions.RemoveEmptyEntries)
                .SelectMany(pattern => Enumerable.Range(1, 4).Select(size => Sized(pattern, size)))
                .Distinct()
                .Select(signature => signature.Split(' '));
            var builtIn = new BuiltIn(since, [.. signatures.Select(types => new Signature(types[0], types[1..]))]);
            foreach (var name in names.Split(' '))
            {
                table[name] = builtIn;
            }
        }

        return table;
    }

    private static string Sized(string pattern, int size) =>
        string.Join(' ', pattern.Split(' ').Select(type => type switch
    {
        "F" => size == 1 ? "float" : $"vec{size}",
        "I" => size == 1 ? "int" : $"ivec{size}",
        "B" => size == 1 ? "bool" : $"bvec{size}",
        "M" => $"mat{Math.Max(2, size)}",
        _ => type,
    }));

    /// <summary>The desktop version that brought a function, and its common overloads.</summary>
    public sealed record BuiltIn(int Since, Signature[] Signatures);

    public sealed record Signature(string Result, string[] Parameters);
}
