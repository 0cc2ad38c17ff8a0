namespace Engine.Graphics.Shaders.Glsl;

/// <summary>Tells parameters, local variables and members from the top-level names that they may hide.</summary>
internal static class Scopes
{
    private const int MaxNesting = 256;

    /// <summary>Sets <see cref="Token.IsLocal"/> throughout one top-level declaration.</summary>
    public static void MarkLocals(Span<Token> tokens)
    {
        var open = new Stack<int>();
        var nextDeclarators = new HashSet<int>();
        for (var at = 0; at < tokens.Length; at++)
        {
            if (tokens[at].Nesting > 0)
            {
                open.Push(at);
            }
            else if (tokens[at].Nesting < 0)
            {
                open.TryPop(out _);
            }
            else if (tokens.TextAt(at - 1) == ".")
            {
                tokens[at] = tokens[at] with { IsLocal = true };
            }
            else if (open.Count > 0 && tokens[at].IsName && (nextDeclarators.Contains(at) || FollowsType(tokens, at)))
            {
                // A name comes into scope after its initialiser.
                var end = DeclaratorEnd(tokens, at);
                tokens[at] = tokens[at] with { IsLocal = true };
                Mark(tokens[end..Math.Max(end, ScopeEnd(tokens, open.Peek()))], tokens[at].Text);
                if (tokens.TextAt(end) == "," && !IsParameterList(tokens, open.Peek()))
                {
                    nextDeclarators.Add(end + 1);
                }
            }
        }
    }

    private static bool FollowsType(ReadOnlySpan<Token> tokens, int at)
    {
        var before = tokens[at - 1];
        var isKeyword = before.Text is "return" or "else" or "do" or "case" or "struct" or "precision";
        var isType = before.Text == "]" || (before.IsName && !before.IsQualifier && !isKeyword);
        return isType && tokens.TextAt(at + 1) != "(";
    }

    private static bool IsParameterList(ReadOnlySpan<Token> tokens, int open) =>
        tokens[open].Text == "(" && tokens.TextAt(open - 1) is not ("for" or "while");

    private static void Mark(Span<Token> scope, string name)
    {
        for (var at = 0; at < scope.Length; at++)
        {
            if (scope[at].Text == name && scope.TextAt(at + 1) != "(")
            {
                scope[at] = scope[at] with { IsLocal = true };
            }
        }
    }

    private static int DeclaratorEnd(ReadOnlySpan<Token> tokens, int at)
    {
        while (at < tokens.Length && tokens[at].Text is not ("," or ";") && tokens[at].Nesting >= 0)
        {
            at = tokens.After(at);
        }

        return at;
    }

    private static int ScopeEnd(ReadOnlySpan<Token> tokens, int open)
    {
        if (IsParameterList(tokens, open))
        {
            // Those of a prototype inside a function end with its brackets.
            var close = tokens.Closing(open);
            return tokens.TextAt(close + 1) == "{" ? tokens.Closing(close + 1) : close;
        }

        return tokens[open].Text == "(" ? AfterStatement(tokens, open - 1, 0) : tokens.Closing(open);
    }

    private static int AfterStatement(ReadOnlySpan<Token> tokens, int at, int depth)
    {
        if (depth > MaxNesting)
        {
            throw tokens[Math.Min(at, tokens.Length - 1)].Origin.Fault($"statements nest more than {MaxNesting} deep");
        }

        switch (tokens.TextAt(at))
        {
            case "{":
                return tokens.After(at);
            case "for" or "while" or "switch" or "if" when tokens.TextAt(at + 1) == "(":
                var end = AfterStatement(tokens, tokens.After(at + 1), depth + 1);
                var hasElse = tokens[at].Text == "if" && tokens.TextAt(end) == "else";
                return hasElse ? AfterStatement(tokens, end + 1, depth + 1) : end;
            case "do":
                return AfterStatement(tokens, AfterStatement(tokens, at + 1, depth + 1), depth + 1);
        }

        while (at < tokens.Length && tokens[at].Text != ";")
        {
            at = tokens.After(at);
        }

        return Math.Min(at + 1, tokens.Length);
    }
}
