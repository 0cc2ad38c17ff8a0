using System.Collections.Concurrent;
using Engine.Graphics.Shaders.Glsl;

namespace Engine.Graphics.Shaders.Lighting;

/// <summary>
/// The stand-ins of a program that includes <c>&lt;lighting&gt;</c>, one for each set of features that concerns it.
/// </summary>
internal sealed class LitVariants(ShaderProgram original)
{
    private readonly ConcurrentDictionary<LightingFeatures, ShaderProgram> _variants = [];

    /// <summary>Null for a program that uses nothing of the include that depends on the world.</summary>
    public static Func<int, ShaderProgram>? Of(ShaderProgram program) =>
        FeaturesUsedBy(program.Linked) == 0 ? null : new LitVariants(program).For;

    private static LightingFeatures FeaturesUsedBy(LinkedProgram program)
    {
        if (!program.Vertex.Preprocessed.IncludesLighting && !program.Fragment.Preprocessed.IncludesLighting)
        {
            return LightingFeatures.None;
        }

        bool Calls(string function) =>
            program.Vertex.Used.Contains(function) || program.Fragment.Used.Contains(function);
        var features = Calls("lighting_direct") ? ~(LightingFeatures.Fog | LightingFeatures.Tone) : 0;
        features |= Calls("sunShadow") ? LightingFeatures.OfSunShadows : 0;
        features |= Calls("toneMap") ? LightingFeatures.Tone | LightingFeatures.Fog : 0;
        features |= Calls("lighting_fogAt") || Calls("addFog") ? LightingFeatures.Fog : 0;
        return features;
    }

    private ShaderProgram For(int features)
    {
        var used = (LightingFeatures)features & FeaturesUsedBy(original.Linked);
        return used == 0 ? original : _variants.GetOrAdd(used, Create, original);
    }

    private static ShaderProgram Create(LightingFeatures features, ShaderProgram original) =>
        original.Specialized($"{original.Label} ({string.Join(", ", LightingInclude.Each(features))})", features);
}
