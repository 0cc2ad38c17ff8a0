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

internal sealed record Function(string Name, Origin Origin, Token[] Tokens) : Declaration(Name, Origin, Tokens);

/// <summary>A struct, or anything else that is passed on as it stands.</summary>
internal sealed record Verbatim(Origin Origin, Token[] Tokens) : Declaration("", Origin, Tokens);

/// <summary>One variable; its tokens are those of its initialiser. An array length of 0 means that it is not an array.</summary>
internal sealed record Variable(string Name, Origin Origin, Token[] Tokens, Storage Storage, string Type, int ArrayLength) : Declaration(Name, Origin, Tokens)
{
    /// <summary>Such as "flat ".</summary>
    public string Interpolation { get; init; } = "";

    public int? Location { get; init; }

    public string TypeWithLength => ArrayLength > 0 ? $"{Type}[{ArrayLength}]" : Type;

    /// <summary>The locations that it takes as an input or output.</summary>
    public int Slots => Math.Max(1, ArrayLength) * (Type is ['m', 'a', 't', var columns, ..] ? columns - '0' : 1);
}
