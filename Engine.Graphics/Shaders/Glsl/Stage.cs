namespace Engine.Graphics.Shaders.Glsl;

/// <summary>One shader, cut down to what its <c>main</c> reaches.</summary>
internal sealed class Stage
{
    private Stage(ShaderSource source, string name, bool isVertex)
    {
        (Source, Name, IsVertex, Preprocessed, Reader) = (source, name, isVertex, new(source, name), new(isVertex));
        Reader.Read([.. Preprocessed.Output]);
        ReadsFeatures = Preprocessed.Output.Exists(token => token.Text == GlslNames.Features);
        var byName = Reader.Declarations.ToLookup(declaration => declaration.Name);
        if (!byName["main"].Any(declaration => declaration is Function { Tokens: [.., { Text: "}" }] }))
        {
            throw new Origin(name, 1).Fault("there is no 'void main()'. Pass the GLSL itself, or use ShaderSource.Load for a file");
        }

        if (byName.FirstOrDefault(same => same.Count() > 1 && same.Any(declaration => declaration is Variable)) is { } repeated)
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

        Declarations = Reader.Declarations.FindAll(declaration =>
            !declaration.Name.StartsWith("gl_", StringComparison.Ordinal) && (Used.Contains(declaration.Name) || declaration is Variable { Storage: Storage.Output or Storage.Constant }));
    }

    public ShaderSource Source { get; }

    public string Name { get; }

    public bool IsVertex { get; }

    public bool ReadsFeatures { get; }

    public Preprocessor Preprocessed { get; }

    public DeclarationReader Reader { get; }

    public List<Declaration> Declarations { get; }

    public HashSet<string> Used { get; } = [];

    /// <summary>The names that follow a dot somewhere.</summary>
    public HashSet<string> UsedMembers { get; } = [];

    /// <summary>The names that are somewhere used without an index.</summary>
    public HashSet<string> UsedWhole { get; } = [];

    public static Stage Parse(ShaderSource source, string label, bool isVertex) => new(source, source.Name ?? $"{label}.{(isVertex ? "vert" : "frag")}", isVertex);

    public IEnumerable<Variable> Variables(Storage storage) => Declarations.OfType<Variable>().Where(variable => variable.Storage == storage);

    public bool Declares(string name) => Declarations.Exists(declaration => declaration.Name == name);

    private void NoteUses(ReadOnlySpan<Token> tokens, Stack<string> pending)
    {
        for (var at = 0; at < tokens.Length; at++)
        {
            var (text, origin, _) = tokens[at];
            if ((text.StartsWith("engine_", StringComparison.Ordinal) && text != GlslNames.Features) || text[0] is > '~' or < ' ' or '"' or '#' or '\\')
            {
                throw origin.Fault(tokens[at].IsName ? $"{text} cannot be used: names that start with engine_ are the engine's" : $"GLSL has no character '{text[0]}' (U+{(int)text[0]:X4}) outside comments");
            }

            if (tokens.TextAt(at - 1) == ".")
            {
                UsedMembers.Add(text);
            }
            else if (tokens[at].IsName)
            {
                if (Used.Add(text))
                {
                    pending.Push(text);
                }

                if (tokens.TextAt(at + 1) != "[" && !(tokens.TextAt(at + 1) == "." && tokens.TextAt(at + 2) == "length"))
                {
                    UsedWhole.Add(text);
                }
            }
        }
    }
}
