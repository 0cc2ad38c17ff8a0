namespace Engine.Graphics.Shaders.Glsl;

/// <summary>A line of one of the author's files.</summary>
internal sealed record Origin(string File, int Line)
{
    public ShaderException Fault(string problem) => new($"{this}: {problem}.");

    public override string ToString() => $"{File}:{Line}";
}

/// <summary><paramref name="FollowsSpace"/> tells <c>F(x)</c> from <c>F (x)</c> in a macro's definition.</summary>
internal readonly record struct Token(string Text, Origin Origin, bool FollowsSpace = true)
{
    /// <summary>Whether it names a parameter, a local variable or a member.</summary>
    public bool IsLocal { get; init; }

    /// <summary>Its text, or nothing if it cannot stand for a top-level name.</summary>
    public string GlobalName => IsLocal ? "" : Text;

    /// <summary>Whether it is a word that may come before a parameter's type.</summary>
    public bool IsQualifier => Text is "const" or "in" or "out" or "inout" or "highp" or "mediump" or "lowp";

    public bool IsName => char.IsAsciiLetter(Text[0]) || Text[0] == '_';

    public bool IsNumber => char.IsAsciiDigit(Text[0]) || (Text.Length > 1 && Text[0] == '.');

    /// <summary>1 for an opening bracket of any kind, -1 for a closing one.</summary>
    public int Nesting => Text switch
    {
        "(" or "[" or "{" => 1,
        ")" or "]" or "}" => -1,
        _ => 0,
    };
}

internal static class Tokens
{
    private static readonly string[] _operators =
    [
        "<<=", ">>=", "<<", ">>", "<=", ">=", "==", "!=", "&&", "||", "^^", "++", "--", "+=", "-=", "*=", "/=", "%=",
        "&=", "|=", "^=", "##",
    ];

    /// <summary>The tokens of each line that has some. Comments are dropped, and continued lines joined.</summary>
    public static IEnumerable<List<Token>> Lines(string text, string file)
    {
        text = text.TrimStart('\uFEFF').ReplaceLineEndings("\n") + "\n";
        var origin = new Origin(file, 1);
        var line = new List<Token>();
        var followsSpace = true;
        for (var at = 0; at < text.Length;)
        {
            var (length, isToken) = Measure(text.AsSpan(at), origin);
            if (isToken)
            {
                line.Add(new(text.Substring(at, length), origin, followsSpace));
            }
            else if (text[at] == '\n' && line.Count > 0)
            {
                yield return line;
                line = [];
            }

            origin = text.AsSpan(at, length).Count('\n') is var passed and > 0
                ? new(file, origin.Line + passed)
                : origin;
            at = at + length;
            followsSpace = !isToken;
        }

        if (line.Count > 0)
        {
            yield return line;
        }
    }

    /// <summary>The place of the bracket that closes the one at <paramref name="open"/>.</summary>
    public static int Closing(this ReadOnlySpan<Token> tokens, int open)
    {
        for (int at = open, depth = 0; at < tokens.Length; at++)
        {
            if ((depth += tokens[at].Nesting) == 0)
            {
                return at;
            }
        }

        throw tokens[open].Origin.Fault($"this '{tokens[open].Text}' is never closed");
    }

    /// <summary>The place after a token or, if that opens a bracket, after the one that closes it.</summary>
    public static int After(this ReadOnlySpan<Token> tokens, int at) =>
        (tokens[at].Nesting > 0 ? tokens.Closing(at) : at) + 1;

    /// <summary>The arguments or parameters inside the bracket at <paramref name="open"/>.</summary>
    public static List<Token[]> ListAt(this ReadOnlySpan<Token> tokens, int open)
    {
        var inside = tokens[(open + 1)..tokens.Closing(open)];
        return inside is [] or [{ Text: "void" }] ? [] : inside.SplitAt(",");
    }

    /// <summary>The tokens of the engine's own text, as if the author had written it on one line.</summary>
    public static Token[] Generated(string text, Origin origin) =>
        [.. Lines(text, origin.File).SelectMany(line => line).Select(token => token with { Origin = origin })];

    /// <summary>Splits at each separator that is outside all brackets.</summary>
    public static List<Token[]> SplitAt(this ReadOnlySpan<Token> tokens, string separator)
    {
        var parts = new List<Token[]>();
        for (int at = 0, start = 0, depth = 0; at <= tokens.Length; at++)
        {
            if (at == tokens.Length || ((depth += tokens[at].Nesting) == 0 && tokens[at].Text == separator))
            {
                parts.Add([.. tokens[start..at]]);
                start = at + 1;
            }
        }

        return parts;
    }

    public static string TextAt(this ReadOnlySpan<Token> tokens, int at) =>
        (uint)at < tokens.Length ? tokens[at].Text : "";

    private static (int Length, bool IsToken) Measure(ReadOnlySpan<char> rest, Origin origin)
    {
        switch (rest)
        {
            case ['/', '/', ..]:
                return (rest.IndexOf('\n'), false);
            case ['/', '*', ..]:
                return rest[2..].IndexOf("*/") is var end and >= 0
                    ? (end + 4, false)
                    : throw origin.Fault("this comment is never closed");
            case ['\\', '\n', ..]:
                return (2, false);
            case ['"', ..] when rest[1..].IndexOfAny('"', '\n') is var quote && rest[quote + 1] == '"':
                return (quote + 2, true);
            case [var first, ..] when char.IsWhiteSpace(first):
                return (1, false);
        }

        var isNumber = char.IsAsciiDigit(rest[0]) || (rest[0] == '.' && char.IsAsciiDigit(rest[1]));
        var isDecimal = isNumber && rest[1] is not ('x' or 'X');
        var length = 0;
        while (char.IsAsciiLetterOrDigit(rest[length]) ||
            rest[length] == '_' ||
            (isDecimal && (rest[length] == '.' || (rest[length] is '+' or '-' && rest[length - 1] is 'e' or 'E'))))
        {
            length++;
        }

        foreach (var known in length == 0 ? _operators : [])
        {
            if (rest.StartsWith(known))
            {
                return (known.Length, true);
            }
        }

        return (Math.Max(1, length), true);
    }
}
