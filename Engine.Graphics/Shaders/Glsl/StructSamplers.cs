namespace Engine.Graphics.Shaders.Glsl;

/// <summary>
/// Takes samplers out of structs, where Vulkan allows none. Each becomes a uniform of its own, and a function that
/// takes such a struct takes its samplers as further parameters.
/// </summary>
internal sealed class StructSamplers
{
    private const int MaxSamplers = 64;
    private const int MaxNesting = 8;

    private readonly DeclarationReader _reader;
    private readonly HashSet<string> _usedMembers = [];

    // The structs that hold samplers at any depth, with all their fields.
    private readonly Dictionary<string, List<Variable>> _holders = [];
    private readonly Dictionary<string, Variable> _uniforms = [];
    private readonly Dictionary<(bool IsParameter, string Path), string> _names = [];

    private StructSamplers(DeclarationReader reader)
    {
        _reader = reader;
        foreach (var (name, fields) in reader.Structs)
        {
            if (fields.Exists(field => field.IsSampler || _holders.ContainsKey(field.Type)))
            {
                _holders[name] = fields;
            }
        }
    }

    public static void Hoist(DeclarationReader reader)
    {
        var hoister = new StructSamplers(reader);
        if (hoister._holders.Count > 0)
        {
            hoister.Hoist(reader.Declarations);
        }
    }

    private void Hoist(List<Declaration> declarations)
    {
        foreach (var declaration in declarations)
        {
            var tokens = declaration.Tokens;
            _usedMembers.UnionWith(tokens.Where((_, at) => tokens.TextAt(at - 1) == ".").Select(token => token.Text));
            if (declaration is Variable { Storage: Storage.Uniform } uniform && _holders.ContainsKey(uniform.Type))
            {
                _uniforms[uniform.Name] = uniform;
            }
        }

        var rewritten = declarations.ConvertAll(declaration => declaration with { Tokens = Rewrite(declaration) });
        declarations.Clear();
        foreach (var uniform in _uniforms.Values)
        {
            declarations.AddRange(SamplersIn(uniform).Select(sampler => sampler with
            {
                Name = NameOf(false, uniform.Name + sampler.Name),
                Path = uniform.Path + sampler.Name,
                Origin = uniform.Origin,
                Storage = Storage.Uniform,
            }));
        }

        declarations.AddRange(rewritten);
        foreach (var (name, fields) in _holders)
        {
            _reader.Structs[name] = fields.FindAll(field => !field.IsSampler);
        }
    }

    private string NameOf(bool isParameter, string path)
    {
        _names.TryAdd((isParameter, path), $"engine_sampler{_names.Count}");
        return _names[(isParameter, path)];
    }

    /// <summary>The samplers in a variable that are read anywhere, each named by the rest of its path.</summary>
    private List<Variable> SamplersIn(Variable holder, int depth = 0)
    {
        var inEach = new List<Variable>();
        foreach (var field in _holders[holder.Type].Where(field => _usedMembers.Contains(field.Name)))
        {
            if (field.IsSampler)
            {
                inEach.Add(field with { Name = $".{field.Name}" });
            }
            else if (_holders.ContainsKey(field.Type) && depth < MaxNesting && inEach.Count <= MaxSamplers)
            {
                var inner = SamplersIn(field, depth + 1);
                inEach.AddRange(inner.Select(sampler => sampler with { Name = $".{field.Name}{sampler.Name}" }));
            }
        }

        if (inEach.Count * Math.Max(1, holder.ArrayLength) > MaxSamplers)
        {
            throw holder.Origin.Fault($"{holder.Name} holds more than {MaxSamplers} samplers. Use an array texture");
        }

        var indices = holder.ArrayLength == 0 ? [""] : Enumerable.Range(0, holder.ArrayLength).Select(i => $"[{i}]");
        return [.. indices.SelectMany(index => inEach.Select(sampler => sampler with { Name = index + sampler.Name }))];
    }

    private Token[] Rewrite(Declaration declaration)
    {
        if (declaration is Verbatim { Tokens: [{ Text: "struct" }, var name, ..] } &&
            _holders.TryGetValue(name.Text, out var fields))
        {
            // A struct cannot be empty.
            var kept = fields.Where(field => !field.IsSampler).Select(field => $"{field.Declarator};");
            var body = string.Concat(kept.DefaultIfEmpty("int engine_none;"));
            Token[] tokens = Tokens.Generated($"struct {name.Text} {{ {body} }};", declaration.Origin);
            Scopes.MarkLocals(tokens);
            return tokens;
        }

        var output = new List<Token>();
        var parameters = new Dictionary<string, Variable>();
        var start = declaration is Function function ? RewriteHeader(function, parameters, output) : 0;
        RewriteUses(declaration.Tokens.AsSpan(start), parameters, output);
        return [.. output];
    }

    /// <summary>Returns the place of the bracket that closes the parameters.</summary>
    private int RewriteHeader(Function function, Dictionary<string, Variable> holders, List<Token> output)
    {
        var open = function.ParameterList;
        output.AddRange(function.Tokens.AsSpan(0, open + 1));
        foreach (var (i, parameter) in function.Parameters().Index())
        {
            output.AddRange(Tokens.Generated(i == 0 ? "" : ",", function.Origin));
            output.AddRange(parameter);
            if (!Array.Exists(parameter, token => _holders.ContainsKey(token.GlobalName)))
            {
                continue;
            }

            var holder = _reader.ReadParameter(parameter, $"engine_unnamed{i}");
            holders[holder.Name] = holder;
            foreach (var sampler in _holders.ContainsKey(holder.Type) ? SamplersIn(holder) : [])
            {
                var added = sampler with { Name = NameOf(true, holder.Name + sampler.Name) };
                output.AddRange(Tokens.Generated($", {added.Declarator}", function.Origin));
            }
        }

        return function.Tokens.Closing(open);
    }

    private void RewriteUses(ReadOnlySpan<Token> tokens, Dictionary<string, Variable> parameters, List<Token> output)
    {
        for (var at = 0; at < tokens.Length; at++)
        {
            var token = tokens[at];
            var root = tokens.TextAt(at - 1) == "."
                ? null
                : (token.IsLocal ? parameters : _uniforms).GetValueOrDefault(token.Text);
            if (root is null)
            {
                output.Add(token);
                continue;
            }

            var (reached, end) = Follow(tokens, at, root);
            var isArgument = tokens.TextAt(at - 1) is "(" or "," && tokens.TextAt(end) is ")" or ",";
            var samplers = isArgument && _holders.ContainsKey(reached.Type) ? SamplersIn(reached) : [];
            if (!reached.IsSampler && samplers.Count == 0)
            {
                output.Add(token);
                continue;
            }

            var path = ConstantPath(tokens[at..end]);
            output.AddRange(reached.IsSampler ? [new(NameOf(token.IsLocal, path), token.Origin)] : tokens[at..end]);
            foreach (var sampler in samplers)
            {
                output.AddRange(Tokens.Generated($", {NameOf(token.IsLocal, path + sampler.Name)}", token.Origin));
            }

            at = end - 1;
        }
    }

    /// <summary>Follows indices and members for as long as samplers lie ahead.</summary>
    private (Variable Reached, int End) Follow(ReadOnlySpan<Token> tokens, int start, Variable reached)
    {
        var at = start + 1;
        while (_holders.TryGetValue(reached.Type, out var fields))
        {
            var member = tokens.TextAt(at) == "." ? tokens.TextAt(at + 1) : "";
            if (tokens.TextAt(at) == "[")
            {
                reached = reached with { ArrayLength = 0 };
                at = tokens.After(at);
            }
            else if (fields.Find(field => field.Name == member) is { } field)
            {
                reached = field;
                at += 2;
            }
            else
            {
                break;
            }
        }

        return (reached, at);
    }

    private string ConstantPath(ReadOnlySpan<Token> chain)
    {
        var what = $"an index on the way to a sampler in {chain[0].Text}";
        var path = "";
        for (var at = 0; at < chain.Length; at = chain.After(at))
        {
            path += chain[at].Text == "["
                ? $"[{_reader.Integer(chain[(at + 1)..chain.Closing(at)], chain[at].Origin, what, 0, MaxSamplers - 1)}]"
                : chain[at].Text;
        }

        return path;
    }
}
