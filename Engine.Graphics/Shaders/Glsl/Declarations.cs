namespace Engine.Graphics.Shaders.Glsl;

internal enum Storage
{
    Global,
    Constant,
    Uniform,
    Input,
    Output,
}

/// <summary>Something at the top level of a stage.</summary>
internal abstract record Declaration(string Name, Origin Origin, Token[] Tokens);

internal sealed record Function(string Name, Origin Origin, Token[] Tokens) : Declaration(Name, Origin, Tokens)
{
    /// <summary>The place of the bracket that opens its parameters.</summary>
    public int ParameterList => NameAt(Tokens) + 1;

    /// <summary>The place of the function's name in a declaration, or -1 if it declares something else.</summary>
    public static int NameAt(ReadOnlySpan<Token> tokens)
    {
        for (var at = 1; at < tokens.Length && tokens[at].Text is not ("=" or "{"); at = tokens.After(at))
        {
            if (tokens[at].Text == "(" && tokens[at - 1] is { IsName: true, Text: not "layout" })
            {
                return at - 1;
            }
        }

        return -1;
    }

    public List<Token[]> Parameters() => Tokens.ListAt(ParameterList);
}

/// <summary>A struct, or anything else that is passed on as it stands.</summary>
internal sealed record Verbatim(Origin Origin, Token[] Tokens) : Declaration("", Origin, Tokens);

/// <summary>
/// One variable; its tokens are those of its initialiser. An array length of 0 means that it is not an array.
/// </summary>
internal sealed record Variable(
    string Name, Origin Origin, Token[] Tokens, Storage Storage, string Type, int ArrayLength)
    : Declaration(Name, Origin, Tokens)
{
    /// <summary>
    /// What the game, or the other stage, knows it by. It differs from its name in a block or a struct.
    /// </summary>
    public string Path { get; init; } = Name;

    /// <summary>Such as "flat ".</summary>
    public string Interpolation { get; init; } = "";

    public int? Location { get; init; }

    public bool IsSampler =>
        Type.AsSpan().TrimStart("iu") is var rest && rest.StartsWith("sampler") && rest.Length > 8 &&
        (char.IsAsciiDigit(rest[7]) || rest[7..].StartsWith("Cube") || rest[7..] is "Buffer");

    public string TypeWithLength => ArrayLength > 0 ? $"{Type}[{ArrayLength}]" : Type;

    /// <summary>Its type, name and length, as GLSL.</summary>
    public string Declarator => ArrayLength > 0 ? $"{Type} {Name}[{ArrayLength}]" : $"{Type} {Name}";

    /// <summary>The locations that it takes as an input or output.</summary>
    public int Slots => Math.Max(1, ArrayLength) * (Type is ['m', 'a', 't', var columns, ..] ? columns - '0' : 1);
}
