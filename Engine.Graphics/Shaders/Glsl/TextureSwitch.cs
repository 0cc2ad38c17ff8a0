namespace Engine.Graphics.Shaders.Glsl;

/// <summary>
/// Lets one draw cross textures. OpenGL 3.3 cannot index samplers at run time, so each lookup becomes a function that
/// branches on the instance's texture set. A whole triangle takes one branch, which keeps derivatives right.
/// </summary>
internal static class TextureSwitch
{
    private static readonly Lookup[] _lookups =
    [
        new("texture", "vec4", ["vec2"]),
        new("texture", "vec4", ["vec2", "float"]),
        new("textureLod", "vec4", ["vec2", "float"]),
        new("textureGrad", "vec4", ["vec2", "vec2", "vec2"]),
        new("texelFetch", "vec4", ["ivec2", "int"]),
        new("textureSize", "ivec2", ["int"]),
    ];

    /// <summary>The lookups that a stage makes in a sampler, or null if it does anything else with it.</summary>
    public static List<Lookup>? LookupsOf(Stage stage, Variable sampler)
    {
        if (sampler.Type != "sampler2D" || sampler.ArrayLength > 0)
        {
            return null;
        }

        var found = new List<Lookup>();
        foreach (var tokens in stage.Declarations.Select(declaration => declaration.Tokens))
        {
            for (var at = 0; at < tokens.Length; at++)
            {
                if (tokens[at].GlobalName != sampler.Name || tokens.TextAt(at + 1) == "(")
                {
                    continue;
                }

                if (LookupAt(stage, tokens, at - 2) is not { } lookup)
                {
                    return null;
                }

                found.Add(lookup);
            }
        }

        return [.. found.Distinct()];
    }

    /// <summary>The built-in lookup that starts at a token and has one name as its first argument, if any.</summary>
    public static Lookup? LookupAt(Stage stage, ReadOnlySpan<Token> tokens, int at)
    {
        if (at < 0 || tokens.TextAt(at + 1) != "(" || tokens.TextAt(at + 3) != ",")
        {
            return null;
        }

        var written = tokens[at].Text;
        var name = GlslNames.Modern(written, isCalled: true, isVulkan: false);
        if (!Array.Exists(_lookups, lookup => lookup.Name == name) || stage.DeclaresFunction(written))
        {
            return null;
        }

        var arguments = tokens[(at + 4)..tokens.Closing(at + 1)].SplitAt(",").Count;
        return Array.Find(_lookups, lookup => lookup.Name == name && lookup.Parameters.Length == arguments);
    }

    /// <summary>A built-in function, with the types of the parameters that follow its sampler.</summary>
    public sealed record Lookup(string Name, string Result, string[] Parameters)
    {
        public string HelperName(int uniform) => $"engine_{Name}_{uniform}";

        /// <summary>The function that makes this lookup in the slot of the instance's set.</summary>
        public string Helper(int uniform, int[] slots)
        {
            var parameters = string.Join(", ", Parameters.Select((type, i) => $"{type} p{i}"));
            var arguments = string.Join(", ", Parameters.Select((_, i) => $"p{i}"));
            var body = Branch(slots, 0, slots.Length, arguments);
            return $"{Result} {HelperName(uniform)}({parameters}) {{ {Result} found; {body} return found; }}";
        }

        private string Branch(int[] slots, int first, int end, string arguments)
        {
            if (end - first == 1)
            {
                return $"found = {Name}(engine_texture{slots[first]}, {arguments});";
            }

            var middle = (first + end) / 2;
            var lower = Branch(slots, first, middle, arguments);
            var upper = Branch(slots, middle, end, arguments);
            return $"if (engine_set < {middle}u) {{ {lower} }} else {{ {upper} }}";
        }
    }
}
