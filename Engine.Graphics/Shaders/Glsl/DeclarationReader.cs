namespace Engine.Graphics.Shaders.Glsl;

/// <summary>Splits a preprocessed stage into declarations. Statements are left to the compiler.</summary>
internal sealed class DeclarationReader(bool isVertex)
{
    private const int MaxArrayLength = 65536;

    public List<Declaration> Declarations { get; } = [];

    public Dictionary<string, List<Variable>> Structs { get; } = [];

    public Dictionary<string, Constant?> Constants { get; } = [];

    public void Read(ReadOnlySpan<Token> tokens)
    {
        for (int start = 0, at = 0; at < tokens.Length; at++)
        {
            var isBody = tokens[at].Text == "{" && tokens.TextAt(at - 1) == ")";
            at = tokens[at].Nesting > 0 ? tokens.Closing(at) : at;
            if (isBody || tokens[at].Text == ";")
            {
                Add(tokens[start..(at + 1)]);
                start = at + 1;
            }
            else if (at == tokens.Length - 1)
            {
                throw tokens[at].Origin.Fault($"the source ends in mid-declaration, after '{tokens[at].Text}'. Is a ';' missing, or a '}}' too many");
            }
        }
    }

    public Constant? TryEvaluate(Token[] tokens) => ConstantReader.TryRead(tokens, Constants.GetValueOrDefault);

    public int Integer(ReadOnlySpan<Token> tokens, Origin origin, string what, int least, int most) =>
        TryEvaluate([.. tokens]) is { IsInteger: true, Numbers: [var number] } && number >= least && number <= most
            ? (int)number
            : throw origin.Fault($"{what} must be a constant integer from {least} to {most}");

    private static int FunctionName(ReadOnlySpan<Token> tokens)
    {
        for (var at = 1; at < tokens.Length && tokens[at].Text is not ("=" or "{"); at = (tokens[at].Nesting > 0 ? tokens.Closing(at) : at) + 1)
        {
            if (tokens[at].Text == "(" && tokens[at - 1] is { IsName: true, Text: not "layout" })
            {
                return at - 1;
            }
        }

        return -1;
    }

    private void Add(ReadOnlySpan<Token> tokens)
    {
        if (tokens[0].Text is ";" or "precision")
        {
            return;
        }

        if (FunctionName(tokens) is var name and >= 0)
        {
            // Without this, a declaration that lacks its ';' would vanish into the function after it.
            var extra = Array.FindIndex(tokens[..name].ToArray(), token => token.Text is "uniform" or "in" or "out" or "attribute" or "varying");
            Declarations.Add(extra < 0 ? new Function(tokens[name].Text, tokens[name].Origin, [.. tokens]) : throw tokens[extra].Origin.Fault("this declaration lacks its ';'"));
            return;
        }

        var variables = ReadVariables(tokens[..^1]);
        Declarations.AddRange(variables);
        foreach (var constant in variables.Where(variable => variable.Storage == Storage.Constant))
        {
            Constants[constant.Name] = TryEvaluate(constant.Tokens) is { } value ? value with { IsInteger = UniformTypes.FromGlsl(constant.Type)?.IsInteger ?? false } : null;
        }
    }

    private List<Variable> ReadVariables(ReadOnlySpan<Token> tokens)
    {
        var (common, at) = ReadQualifiers(tokens);
        var type = tokens.TextAt(at);
        if (at >= tokens.Length - 1)
        {
            // Such as "invariant gl_Position" and "layout(early_fragment_tests) in".
            if (type is "" or "gl_Position" || tokens[0].Text != "invariant")
            {
                Declarations.Add(new Verbatim(common.Origin, [.. tokens, tokens[^1] with { Text = ";" }]));
            }

            return [];
        }

        if (type == "struct" && tokens.TextAt(at + 2) == "{")
        {
            var close = tokens.Closing(at + 2);
            var fields = tokens[(at + 3)..close].SplitAt(";").Where(field => field.Length > 0);
            type = tokens[at + 1].Text;
            Structs[type] = [.. fields.SelectMany(field => field.Any(token => token.Text == "{") ? throw field[0].Origin.Fault("declare each struct on its own") : ReadVariables(field))];
            Declarations.Add(new Verbatim(common.Origin, [.. tokens[at..(close + 1)], tokens[close] with { Text = ";" }]));
            at = close;
        }
        else if (tokens.TextAt(at + 1) == "{")
        {
            return type == "gl_PerVertex" ? [] : throw common.Origin.Fault($"block {type} cannot be used. Declare its members one by one: the engine lays them out");
        }

        var rest = tokens[(at + 1)..];
        var typeLength = ReadLength(ref rest);
        return rest.IsEmpty ? [] : [.. rest.SplitAt(",").Select(declarator => ReadDeclarator(declarator, common with { Type = type, ArrayLength = typeLength }))];
    }

    private (Variable Common, int End) ReadQualifiers(ReadOnlySpan<Token> tokens)
    {
        var common = new Variable("", tokens[0].Origin, [], Storage.Global, "", 0);
        for (var at = 0; ; at++)
        {
            switch (tokens.TextAt(at))
            {
                case "const":
                    common = common with { Storage = Storage.Constant };
                    break;
                case "uniform":
                    common = common with { Storage = Storage.Uniform };
                    break;
                case "in" or "attribute" or "out" or "varying":
                    common = common with { Storage = tokens[at].Text == "out" || (tokens[at].Text == "varying" && isVertex) ? Storage.Output : Storage.Input };
                    break;
                case "flat" or "noperspective" or "centroid":
                    common = common with { Interpolation = $"{common.Interpolation}{tokens[at].Text} " };
                    break;
                case "layout" when tokens.TextAt(at + 1) == "(":
                    var close = tokens.Closing(at + 1);
                    var location = tokens[(at + 2)..close].SplitAt(",").Find(part => part is [{ Text: "location" }, { Text: "=" }, ..]);
                    (common, at) = (location is null ? common : common with { Location = Integer(location.AsSpan(2), common.Origin, "a location", 0, 1024) }, close);
                    break;
                case not ("smooth" or "invariant" or "highp" or "mediump" or "lowp"):
                    return (common, at);
            }
        }
    }

    private Variable ReadDeclarator(ReadOnlySpan<Token> tokens, Variable common)
    {
        if (tokens is not [{ IsName: true } name, .. var rest])
        {
            throw common.Origin.Fault($"a name must follow '{common.Type}'");
        }

        var length = ReadLength(ref rest) is var own and not 0 ? own : common.ArrayLength;
        if (rest is not ([] or [{ Text: "=" }, _, ..]))
        {
            throw name.Origin.Fault($"'{rest[0].Text}' cannot follow '{name.Text}'. Is a ';' missing");
        }

        Token[] initializer = rest.IsEmpty ? [] : [.. rest[1..]];
        if (length < 0)
        {
            var open = Array.FindIndex(initializer, token => token.Text is "(" or "{");
            length = open >= 0 ? initializer.AsSpan((open + 1)..initializer.Closing(open)).SplitAt(",").Count : throw name.Origin.Fault($"array {name.Text} needs a length");
        }

        return common with { Name = name.Text, Origin = name.Origin, Tokens = initializer, ArrayLength = length };
    }

    /// <summary>0 with no brackets, and -1 for empty ones.</summary>
    private int ReadLength(ref ReadOnlySpan<Token> tokens)
    {
        if (tokens.TextAt(0) != "[")
        {
            return 0;
        }

        var close = tokens.Closing(0);
        var length = close == 1 ? -1 : Integer(tokens[1..close], tokens[0].Origin, "an array's length", 1, MaxArrayLength);
        tokens = tokens[(close + 1)..];
        return length;
    }
}
