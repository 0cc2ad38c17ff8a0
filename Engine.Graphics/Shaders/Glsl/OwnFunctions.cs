namespace Engine.Graphics.Shaders.Glsl;

/// <summary>
/// Renames a shader's functions where the name is taken: by one of its variables, or by a built-in function of the
/// version that the engine writes. Overloads that it does not define still reach the built-in.
/// </summary>
internal static class OwnFunctions
{
    public const string Prefix = "engine_own_";

    public static void Rename(List<Declaration> declarations, int version)
    {
        var variables = declarations.OfType<Variable>().Select(variable => variable.Name).ToHashSet();
        foreach (var overloads in declarations.OfType<Function>().GroupBy(function => function.Name).ToList())
        {
            var name = overloads.Key;
            var own = overloads.Select(function => function.Parameters().ConvertAll(TypeOf)).ToList();
            var builtIn = BuiltInFunctions.Find(name);
            var signatures = builtIn?.Signatures ?? [];
            var others = Array.FindAll(
                signatures, known => !own.Exists(types => types.SequenceEqual(known.Parameters)));
            var isTaken = builtIn?.Since > version || others.Length < signatures.Length || variables.Contains(name);
            if (!isTaken || name == "main")
            {
                continue;
            }

            var counts = own.Select(types => types.Count).ToHashSet();
            for (var i = 0; i < declarations.Count; i++)
            {
                RenameCalls(declarations[i].Tokens, name, counts);
                if (declarations[i] is Function function && function.Name == name)
                {
                    declarations[i] = function with { Name = Prefix + name };
                }
            }

            var forwarded = others.Where(
                known => builtIn!.Since <= version && counts.Contains(known.Parameters.Length));
            declarations.InsertRange(0, forwarded.Select(known => Forwarder(name, known, overloads.First().Origin)));
        }
    }

    private static string TypeOf(Token[] parameter) => parameter.FirstOrDefault(token => !token.IsQualifier).Text ?? "";

    private static void RenameCalls(Span<Token> tokens, string name, HashSet<int> argumentCounts)
    {
        for (var at = 0; at < tokens.Length; at++)
        {
            var isCall = tokens[at].GlobalName == name && tokens.TextAt(at + 1) == "(";
            if (isCall && argumentCounts.Contains(tokens.ListAt(at + 1).Count))
            {
                tokens[at] = tokens[at] with { Text = Prefix + name };
            }
        }
    }

    private static Function Forwarder(string name, BuiltInFunctions.Signature signature, Origin origin)
    {
        var parameters = string.Join(", ", signature.Parameters.Select((type, i) => $"{type} engine_p{i}"));
        var arguments = string.Join(", ", signature.Parameters.Select((_, i) => $"engine_p{i}"));
        var text = $"{signature.Result} {Prefix}{name}({parameters}) {{ return {name}({arguments}); }}";
        return new(Prefix + name, origin, Tokens.Generated(text, origin));
    }
}
