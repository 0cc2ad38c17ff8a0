namespace Engine.Graphics.Shaders.Glsl;

/// <summary>Splits a preprocessed stage into declarations. Statements are left to the compiler.</summary>
internal sealed class DeclarationReader(bool isVertex)
{
    private const int MaxArrayLength = 65536;

    public List<Declaration> Declarations { get; } = [];

    public Dictionary<string, List<Variable>> Structs { get; } = [];

    public List<InterfaceBlock> Blocks { get; } = [];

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
                throw tokens[at].Origin.Fault(
                    $"the source ends in mid-declaration, after '{tokens[at].Text}'. " +
                    $"Is a ';' missing, or a '}}' too many");
            }
        }
    }

    public Constant? TryEvaluate(Token[] tokens) => ConstantReader.TryRead(tokens, Constants.GetValueOrDefault);

    public int Integer(ReadOnlySpan<Token> tokens, Origin origin, string what, int least, int most) =>
        TryEvaluate([.. tokens]) is { IsInteger: true, Numbers: [var number] } && number >= least && number <= most
            ? (int)number
            : throw origin.Fault($"{what} must be a constant integer from {least} to {most}");

    /// <summary>Reads one parameter of a function. A prototype's may lack a name, and is then given one.</summary>
    public Variable ReadParameter(Token[] parameter, string nameIfNone)
    {
        Token[] tokens = [.. parameter.Where(token => !token.IsQualifier)];
        var isNamed = Array.Exists(tokens, token => token.IsLocal);
        Token[] named = isNamed ? tokens : [.. tokens, new(nameIfNone, tokens[0].Origin)];
        return ReadVariables(named) is [var only] ? only : throw tokens[0].Origin.Fault("this is not a parameter");
    }

    private void Add(ReadOnlySpan<Token> tokens)
    {
        if (tokens[0].Text is ";" or "precision")
        {
            return;
        }

        if (Function.NameAt(tokens) is var name and >= 0)
        {
            // Without this, a declaration that lacks its ';' would vanish into the function after it.
            var extra = Array.FindIndex(
                tokens[..name].ToArray(),
                token => token.Text is "uniform" or "in" or "out" or "attribute" or "varying");
            Declarations.Add(
                extra < 0
                    ? new Function(tokens[name].Text, tokens[name].Origin, [.. tokens])
                    : throw tokens[extra].Origin.Fault("this declaration lacks its ';'"));
            return;
        }

        var variables = ReadVariables(tokens[..^1]);
        Declarations.AddRange(variables);
        foreach (var constant in variables.Where(variable => variable.Storage == Storage.Constant))
        {
            Constants[constant.Name] = TryEvaluate(constant.Tokens) is { } value
                ? value with { IsInteger = UniformTypes.FromGlsl(constant.Type)?.IsInteger ?? false }
                : null;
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

        if (type == "struct" && (tokens.TextAt(at + 1) == "{" || tokens.TextAt(at + 2) == "{"))
        {
            var isNamed = tokens.TextAt(at + 1) != "{";
            var open = at + (isNamed ? 2 : 1);
            type = isNamed ? tokens[at + 1].Text : $"engine_struct{Structs.Count}";
            at = tokens.Closing(open);
            Structs[type] = ReadMembers(tokens[open..(at + 1)]);
            var origin = common.Origin;
            Declarations.Add(
                new Verbatim(
                    origin, [new("struct", origin), new(type, origin), .. tokens[open..(at + 1)], new(";", origin)]));
        }
        else if (type == "buffer" && tokens.TextAt(at + 2) == "{")
        {
            throw common.Origin.Fault("buffer blocks cannot be used. Pass the data in a uniform array or a texture");
        }
        else if (tokens.TextAt(at + 1) == "{")
        {
            return ReadBlock(tokens[at..], common);
        }

        var rest = tokens[(at + 1)..];
        var typeLength = ReadLength(ref rest);
        return rest.IsEmpty
            ? []
            :
            [
                .. rest.SplitAt(",")
                    .Select(declarator =>
                        ReadDeclarator(declarator, common with { Type = type, ArrayLength = typeLength })),
            ];
    }

    private List<Variable> ReadMembers(ReadOnlySpan<Token> braced)
    {
        var members = new List<Variable>();
        foreach (var line in braced[1..^1].SplitAt(";").Where(line => line.Length > 0))
        {
            if (Array.Exists(line, token => token.Text == "{"))
            {
                throw line[0].Origin.Fault("declare each struct on its own");
            }

            members.AddRange(ReadVariables(line));
        }

        return members;
    }

    /// <summary>Takes a block from its name on, and returns its members as loose variables.</summary>
    private List<Variable> ReadBlock(ReadOnlySpan<Token> tokens, Variable common)
    {
        var name = tokens[0].Text;
        var isVarying = common.Storage == (isVertex ? Storage.Output : Storage.Input);
        if (!isVarying && common.Storage != Storage.Uniform)
        {
            throw common.Origin.Fault($"block {name} must hold uniforms or varyings. Declare its members one by one");
        }

        var end = tokens.After(1);
        var instance = end < tokens.Length ? ReadDeclarator(tokens[end..], common with { Type = name }) : null;
        var members = new List<Variable>();
        var variables = new Dictionary<string, string>();
        foreach (var member in ReadMembers(tokens[1..end]))
        {
            if (instance?.ArrayLength > 0 && member.ArrayLength > 0)
            {
                throw member.Origin.Fault(
                    $"{member.Name} cannot be an array inside an array of blocks. Use an array of structs");
            }

            // Names follow OpenGL's, except that the engine's own inputs are found in any block.
            var isBare =
                !isVarying && (instance is null || ShaderInputRegistry.Global.FindUniform(member.Name) is not null);

            // OpenGL matches loose varyings by name, so both stages must arrive at the same one.
            var keepsName = instance is null && (!isVarying || name == "gl_PerVertex");
            variables[member.Name] = keepsName ? member.Name : $"engine_{name}_{member.Name}";
            members.Add(member with
            {
                Name = variables[member.Name],
                Path = isBare ? member.Name : $"{name}.{member.Name}",
                Storage = common.Storage,
                ArrayLength = Math.Max(member.ArrayLength, instance?.ArrayLength ?? 0),
                Interpolation = member.Interpolation.Length > 0 ? member.Interpolation : common.Interpolation,
            });
        }

        Blocks.Add(new(instance, variables));
        return members;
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
                    common = common with
                    {
                        Storage = tokens[at].Text == "out" || (tokens[at].Text == "varying" && isVertex)
                            ? Storage.Output
                            : Storage.Input,
                    };
                    break;
                case "flat" or "noperspective" or "centroid":
                    common = common with { Interpolation = $"{common.Interpolation}{tokens[at].Text} " };
                    break;
                case "layout" when tokens.TextAt(at + 1) == "(":
                    var close = tokens.Closing(at + 1);
                    var location = tokens[(at + 2)..close].SplitAt(",")
                        .Find(part => part is [{ Text: "location" }, { Text: "=" }, ..]);
                    common = location is null
                        ? common
                        : common with { Location = Integer(location.AsSpan(2), common.Origin, "a location", 0, 1024) };
                    at = close;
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
            if (name.Text is ClipDistances.Name or "gl_CullDistance")
            {
                return common with { Name = name.Text };
            }

            length = open >= 0
                ? initializer.AsSpan((open + 1)..initializer.Closing(open)).SplitAt(",").Count
                : throw name.Origin.Fault($"array {name.Text} needs a length");
        }

        return common with
        {
            Name = name.Text,
            Path = name.Text,
            Origin = name.Origin,
            Tokens = initializer,
            ArrayLength = length,
        };
    }

    /// <summary>0 with no brackets, and -1 for empty ones.</summary>
    private int ReadLength(ref ReadOnlySpan<Token> tokens)
    {
        if (tokens.TextAt(0) != "[")
        {
            return 0;
        }

        var close = tokens.Closing(0);
        var length = close == 1
            ? -1
            : Integer(tokens[1..close], tokens[0].Origin, "an array's length", 1, MaxArrayLength);
        tokens = tokens[(close + 1)..];
        return length;
    }
}
