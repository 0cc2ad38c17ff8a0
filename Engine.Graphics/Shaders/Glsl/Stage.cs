namespace Engine.Graphics.Shaders.Glsl;

/// <summary>
/// One shader, with its blocks and sampler members made loose, cut down to what its <c>main</c> reaches.
/// </summary>
internal sealed class Stage
{
    private Stage(ShaderSource source, string name, bool isVertex)
    {
        Source = source;
        Name = name;
        IsVertex = isVertex;
        Preprocessed = new(source, name);
        Preprocessed.Output.ForEach(RequireUnreserved);
        ReadsFeatures = Preprocessed.Output.Exists(token => token.Text == GlslNames.Features);
        Reader = new(isVertex);
        Reader.Read([.. Preprocessed.Output]);
        Simplify();
        Declarations = Reached();
        ClipDistanceCount = ClipDistances.CountIn(this);
    }

    public ShaderSource Source { get; }

    public string Name { get; }

    public bool IsVertex { get; }

    public bool ReadsFeatures { get; }

    public int ClipDistanceCount { get; }

    public Preprocessor Preprocessed { get; }

    public DeclarationReader Reader { get; }

    public List<Declaration> Declarations { get; }

    /// <summary>The top-level names, built-in names and keywords that it uses.</summary>
    public HashSet<string> Used { get; } = [];

    /// <summary>The names that follow a dot somewhere.</summary>
    public HashSet<string> UsedMembers { get; } = [];

    /// <summary>The names that are somewhere used without an index.</summary>
    public HashSet<string> UsedWhole { get; } = [];

    public static Stage Parse(ShaderSource source, string label, bool isVertex) =>
        new(source, source.Name ?? $"{label}.{(isVertex ? "vert" : "frag")}", isVertex);

    public IEnumerable<Variable> Variables(Storage storage) =>
        Declarations.OfType<Variable>().Where(variable => variable.Storage == storage);

    public bool DeclaresFunction(string name) => Declarations.OfType<Function>().Any(function => function.Name == name);

    private static void RequireUnreserved(Token token)
    {
        if (token.Text.StartsWith("engine_", StringComparison.Ordinal) && token.Text != GlslNames.Features)
        {
            throw token.Origin.Fault($"{token.Text} cannot be used: names that start with engine_ are the engine's");
        }
    }

    private void Simplify()
    {
        var declarations = Reader.Declarations;
        declarations.ForEach(declaration => Scopes.MarkLocals(declaration.Tokens));
        OwnFunctions.Rename(declarations, Preprocessed.StatedVersion.Desktop);
        foreach (var block in Reader.Blocks)
        {
            for (var i = 0; i < declarations.Count; i++)
            {
                declarations[i] = declarations[i] with { Tokens = block.Rewrite(declarations[i].Tokens) };
            }
        }

        StructSamplers.Hoist(Reader);
    }

    private List<Declaration> Reached()
    {
        var byName = Reader.Declarations.ToLookup(declaration => declaration.Name);
        if (!byName["main"].Any(declaration => declaration is Function { Tokens: [.., { Text: "}" }] }))
        {
            throw new Origin(Name, 1).Fault(
                "there is no 'void main()'. Pass the GLSL itself, or use ShaderSource.Load for a file");
        }

        if (byName.FirstOrDefault(same => same.Count() > 1 && same.Any(one => one is Variable)) is { } repeated)
        {
            throw repeated.Last().Origin.Fault($"{repeated.Key} is already declared at {repeated.First().Origin}");
        }

        var pending = new Stack<string>(["main", ""]);
        Used.UnionWith(pending);
        while (pending.TryPop(out var next))
        {
            foreach (var declaration in byName[next])
            {
                NoteUses(declaration.Tokens, pending);
            }
        }

        return Reader.Declarations.FindAll(declaration =>
            !declaration.Name.StartsWith("gl_", StringComparison.Ordinal) &&
            (Used.Contains(declaration.Name) ||
                declaration is Variable { Storage: Storage.Output or Storage.Constant }));
    }

    private void NoteUses(ReadOnlySpan<Token> tokens, Stack<string> pending)
    {
        for (var at = 0; at < tokens.Length; at++)
        {
            var (text, origin, _) = tokens[at];
            if (text[0] is > '~' or < ' ' or '"' or '#' or '\\')
            {
                throw origin.Fault($"GLSL has no character '{text[0]}' (U+{(int)text[0]:X4}) outside comments");
            }

            if (tokens.TextAt(at - 1) == ".")
            {
                UsedMembers.Add(text);
            }
            else if (tokens[at] is { IsName: true, IsLocal: false })
            {
                if (Used.Add(text))
                {
                    pending.Push(text);
                }

                var isMeasured = tokens.TextAt(at + 1) == "." && tokens.TextAt(at + 2) == "length";
                if (tokens.TextAt(at + 1) != "[" && !isMeasured)
                {
                    UsedWhole.Add(text);
                }
            }
        }
    }
}
