namespace Engine.Graphics.Shaders.Glsl;

/// <summary>A block of uniforms or varyings. Its members become loose variables.</summary>
/// <param name="Instance">The instance's name and length, if it has one.</param>
/// <param name="Members">By the name that follows the dot: the name of the loose variable.</param>
internal sealed record InterfaceBlock(Variable? Instance, Dictionary<string, string> Members)
{
    private const int MaxNesting = 128;

    /// <summary>
    /// Turns each <c>instance.member</c> into <c>variable</c>, and <c>instance[i].member</c> likewise.
    /// </summary>
    public Token[] Rewrite(ReadOnlySpan<Token> tokens, int depth = 0)
    {
        var output = new List<Token>(tokens.Length);
        for (var at = 0; at < tokens.Length; at++)
        {
            if (Instance is null || tokens[at].GlobalName != Instance.Name)
            {
                var bare = Instance is null ? Members.GetValueOrDefault(tokens[at].GlobalName) : null;
                output.Add(bare is null ? tokens[at] : tokens[at] with { Text = bare });
                continue;
            }

            var dot = tokens.TextAt(at + 1) == "[" && depth < MaxNesting ? tokens.After(at + 1) : at + 1;
            if (tokens.TextAt(dot) != "." || !Members.TryGetValue(tokens.TextAt(dot + 1), out var variable))
            {
                throw tokens[at].Origin.Fault(
                    $"block {Instance.Name} must be followed by one of its members: {string.Join(", ", Members.Keys)}");
            }

            output.Add(tokens[at] with { Text = variable });
            output.AddRange(Rewrite(tokens[(at + 1)..dot], depth + 1));
            at = dot + 1;
        }

        return [.. output];
    }
}
