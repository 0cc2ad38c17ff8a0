using Engine.Graphics.Devices;
using Engine.Graphics.Imaging;

namespace Engine.Graphics.Shaders.Glsl;

/// <summary>
/// Writes one stage in a device's dialect. The author's uniforms become plain variables, which a new <c>main</c> fills
/// before it calls the author's; so the same statements run whether a value is shared or per instance.
/// </summary>
internal sealed class StageWriter
{
    private const int MaxNesting = 128;

    private readonly Variant _variant;
    private readonly Stage _stage;
    private readonly SourceBuilder _text = new();
    private readonly List<UniformUse> _uses;
    private readonly Dictionary<string, UniformUse> _rewritten;
    private readonly List<int> _textureSlots = [];
    private readonly List<string> _initializers = [];

    private StageWriter(Variant variant, Stage stage)
    {
        _variant = variant;
        _stage = stage;
        _uses = stage.IsVertex ? variant.Program.VertexUniforms : variant.Program.FragmentUniforms;
        _rewritten = _uses
            .Where(use =>
                UniformOf(use).Type.IsTexture ||
                (use.IsIndexed && (stage.IsVertex || !variant.IsPerInstance(use.Index))))
            .DistinctBy(use => use.Root.Name)
            .ToDictionary(use => use.Root.Name);
    }

    private LinkedProgram Program => _variant.Program;

    // Vulkan counts instances from the first of a multi-draw command. OpenGL counts from 0, and gives the first apart.
    private bool HasBaseInstance => _stage.IsVertex && _variant.Dialect == GlslDialect.OpenGLMultiDraw;

    private string Direction => _stage.IsVertex ? "out" : "in";

    public static StageDescription Write(Variant variant, Stage stage)
    {
        var writer = new StageWriter(variant, stage);
        writer.WriteVersion();
        if (!stage.IsVertex && variant.HasEmptyFragment)
        {
            return new("fragment", "#version " + (variant.IsVulkan ? 450 : 330) + " core\nvoid main() {}\n", [], []);
        }

        writer.WritePrelude();
        stage.Declarations.ForEach(writer.Write);
        writer.WriteMain();
        return new(
            stage.IsVertex ? "vertex" : "fragment",
            writer._text.ToString(),
            [.. writer._text.Origins],
            [.. writer._textureSlots]);
    }

    private ProgramUniform UniformOf(UniformUse use) => Program.Interface.Uniforms[use.Index];

    private string VulkanLayout(string qualifiers) => _variant.IsVulkan ? $"layout({qualifiers}) " : "";

    private void WriteVersion()
    {
        var newestOpenGL = OperatingSystem.IsMacOS() ? 410 : 460;
        _text.Add($"#version {(_variant.IsVulkan ? 450 : Math.Min(newestOpenGL, _stage.Preprocessed.Version))} core");
        _text.Add(
            _variant.IsVulkan && _stage.IsVertex ? "#extension GL_EXT_samplerless_texture_functions : require" : "");
        _text.Add(HasBaseInstance ? "#extension GL_ARB_shader_draw_parameters : require" : "");
        _stage.Preprocessed.Extensions.ForEach(extension => _text.Add(extension));
    }

    private void WritePrelude()
    {
        _text.Add($"const int {GlslNames.Features} = {(_stage.ReadsFeatures ? _variant.Key.Features : 0)};");

        // SDL fixes the sets: 0 and 1 for the vertex stage's resources and uniforms, 2 and 3 for the fragment stage's.
        var set = _stage.IsVertex ? 0 : 2;

        var rows = $"uvec4 engine_rows[{_variant.DeclaredRows}];";
        _text.Add(
            _variant.IsVulkan
                ? $"layout(set = {set + 1}, binding = 0) uniform engine_Block {{ {rows} }};"
                : $"uniform {rows}");
        foreach (var use in _uses.Where(use => UniformOf(use).Type.IsTexture))
        {
            foreach (var slot in _variant.TextureSlots(use.Index))
            {
                _text.Add(
                    $"{VulkanLayout($"set = {set}, binding = {_textureSlots.Count}")}uniform {use.Variable.Type} " +
                    $"engine_texture{slot};");
                _textureSlots.Add(slot);
            }
        }

        for (var i = 0; i < _variant.ForwardedSlots; i++)
        {
            _text.Add(
                $"{VulkanLayout($"location = {Program.VaryingSlots + i}")}flat {Direction} uvec4 engine_flat{i};");
        }

        _text.Add(_stage.ClipDistanceCount > 0 ? $"float engine_ClipDistance[{_stage.ClipDistanceCount}];" : "");
        if (_stage.IsVertex)
        {
            WriteTables();
            return;
        }

        WriteTextureSwitches();
        _text.Add(
            _stage.Used.Overlaps(["gl_FragColor", "gl_FragData"])
                ? $"vec4 engine_FragData[{Program.Outputs.Keys.Max() + 1}];"
                : "");
        foreach (var location in Program.Outputs.Keys.Where(location => (_variant.Outputs & (1 << location)) != 0))
        {
            _text.Add(
                $"layout(location = {location}) out {Program.OutputKinds[location].GlslPrefix}vec4 " +
                $"engine_color{location};");
        }
    }

    private void WriteTextureSwitches()
    {
        _text.Add(_variant.Key.TextureSets > 1 ? "uint engine_set;" : "");
        foreach (var use in _uses.Where(use => _variant.IsSwitched(use.Index)))
        {
            foreach (var lookup in TextureSwitch.LookupsOf(_stage, use.Variable)!)
            {
                _text.Add(lookup.Helper(use.Index, _variant.TextureSlots(use.Index)));
            }
        }
    }

    private void WriteTables()
    {
        _text.Add(
            _variant.IsVulkan
                ? "layout(set = 1, binding = 1) uniform engine_Draw { ivec2 engine_draw; };"
                : "uniform ivec2 engine_draw;");
        foreach (var (i, table) in ProgramDescription.TableNames.Index())
        {
            _text.Add(
                _variant.IsVulkan
                    ? $"layout(set = 0, binding = {_textureSlots.Count + i}) uniform utexture2D {table};"
                    : $"uniform usamplerBuffer {table};");
        }

        _text.Add(
            _variant.IsVulkan
                ? $"ivec2 engine_texel(int at) {{ return ivec2(at & {ProgramDescription.TableWidth - 1}, at >> " +
                    $"{ProgramDescription.TableWidthBits}); }}"
                : "");
        _text.Add(
            $"int engine_instance{string.Concat(PerInstanceUniforms().Select(uniform => $", engine_at{uniform}"))};");
    }

    private IEnumerable<int> PerInstanceUniforms() =>
        Enumerable.Range(0, Program.Interface.Uniforms.Length).Where(_variant.IsPerInstance);

    private void Write(Declaration declaration)
    {
        if (declaration is not Variable variable)
        {
            Write(declaration.Tokens, 0);
            return;
        }

        var name = GlslNames.Modern(variable.Name);
        var plain =
            $"{GlslNames.Modern(variable.Type)} {name}{(variable.ArrayLength > 0 ? $"[{variable.ArrayLength}]" : "")}";
        switch (variable.Storage)
        {
            case Storage.Uniform when _rewritten.TryGetValue(variable.Name, out var use):
                _text.Add(UniformOf(use).Type.IsTexture ? "" : ElementFunction(use), variable.Origin);
                break;
            case Storage.Input when _stage.IsVertex:
                _text.Add(
                    $"layout(location = {Program.Interface.Attributes.First(attribute => attribute.Name == variable.Name).Location}) in {plain};",
                    variable.Origin);
                break;
            case Storage.Input or Storage.Output when (_stage.IsVertex || variable.Storage == Storage.Input) &&
                !_variant.HasEmptyFragment &&
                Program.Varyings.TryGetValue(variable.Path, out var varying):
                _text.Add(
                    $"{VulkanLayout($"location = {varying.Location}")}{varying.Interpolation}{Direction} {plain};",
                    variable.Origin);
                break;
            case Storage.Constant:
                _text.Add($"const {plain} =", variable.Origin);
                Write([.. variable.Tokens, new(";", variable.Origin)], 0);
                break;
            case Storage.Global when variable.Tokens.Length > 0:
                // It may read uniforms, which have no value until main starts.
                _text.Add($"{plain}; void engine_start{_initializers.Count}() {{ {name} =", variable.Origin);
                Write([.. variable.Tokens, new(";", variable.Origin), new("}", variable.Origin)], 0);
                _initializers.Add($"engine_start{_initializers.Count}();");
                break;
            default:
                _text.Add($"{plain};", variable.Origin);
                break;
        }
    }

    /// <summary>The function that fetches one element of an array: a value, or the members of a struct.</summary>
    private string ElementFunction(UniformUse first)
    {
        var root = first.Root;
        var firstPath = root == first.Variable ? root.Name : $"{root.Name}[0]";
        var statements = new List<string>();
        foreach (var use in _uses.Where(use =>
            use.Root == root && use.Variable.Name.StartsWith(firstPath, StringComparison.Ordinal)))
        {
            var member = GlslNames.Modern(use.Variable.Name[firstPath.Length..]);
            var length = use.Variable == root ? 0 : use.Variable.ArrayLength;
            var stride = UniformOf(use).ArrayLength / root.ArrayLength;
            for (var i = 0; i < Math.Max(1, length); i++)
            {
                var value =
                    _variant.Value(use.Index, use.Variable.Type, $"(engine_i * {stride} + {use.FirstElement + i})");
                statements.Add($"engine_found{member}{(length > 0 ? $"[{i}]" : "")} = {value};");
            }
        }

        // An index past the end would read another entity's values, or outside the table.
        var type = GlslNames.Modern(root.Type);
        return $"{type} engine_element{first.Index}(int engine_i) {{ engine_i = clamp(engine_i, 0, " +
            $"{root.ArrayLength - 1}); " +
            $"{type} engine_found; {string.Concat(statements)} return engine_found; }}";
    }

    private void Write(ReadOnlySpan<Token> tokens, int depth)
    {
        for (var at = 0; at < tokens.Length; at++)
        {
            var (text, origin, _) = tokens[at];
            var isCalled = tokens.TextAt(at + 1) == "(";
            var argument = isCalled && tokens.TextAt(at + 3) == "," ? tokens[at + 2].GlobalName : "";
            if (_rewritten.TryGetValue(argument, out var sampler) && _variant.IsSwitched(sampler.Index))
            {
                // The sampler and its comma go; the other arguments follow as they are.
                _text.Add($"{TextureSwitch.LookupAt(_stage, tokens, at)!.HelperName(sampler.Index)}(", origin);
                at += 3;
            }
            else if (isCalled || !_rewritten.TryGetValue(tokens[at].GlobalName, out var use))
            {
                _text.Add(GlslNames.Modern(text, isCalled, _variant.IsVulkan), origin);
            }
            else if (use.Root.ArrayLength == 0)
            {
                _text.Add($"engine_texture{UniformOf(use).TextureSlot}", origin);
            }
            else if (tokens.TextAt(at + 1) == "." && tokens.TextAt(at + 4) == ")")
            {
                _text.Add($"{use.Root.ArrayLength}", origin);
                at += 4;
            }
            else
            {
                var close = tokens.TextAt(at + 1) == "[" && depth < MaxNesting
                    ? tokens.Closing(at + 1)
                    : throw origin.Fault($"array {use.Root.Path} needs an index here");
                WriteElement(use, tokens[(at + 2)..close], origin, depth);
                at = close;
            }
        }
    }

    private void WriteElement(UniformUse use, ReadOnlySpan<Token> index, Origin origin, int depth)
    {
        if (UniformOf(use).Type.IsTexture)
        {
            _text.Add(
                $"engine_texture{UniformOf(use).TextureSlot + _stage.Reader.Integer(index, origin, $"the index of {use.Variable.Path}", 0, use.Variable.ArrayLength - 1)}",
                origin);
            return;
        }

        _text.Add($"engine_element{use.Index}(int(", origin);
        Write(index, depth + 1);
        _text.Add("))", origin);
    }

    private void WriteMain()
    {
        _text.Add("void main() {");
        if (_stage.IsVertex)
        {
            var instance = _variant.IsVulkan ? "gl_InstanceIndex" : "gl_InstanceID";
            var record = HasBaseInstance ? "(gl_BaseInstanceARB + gl_InstanceID)" : instance;
            _text.Add($"int engine_record = engine_draw.x + {record} * engine_draw.y;");
            _text.Add($"uint engine_first = {_variant.RecordWord(0)};");
            _text.Add($"int engine_node = 3 * int(engine_first & {(1 << VariantKey.TextureSetShift) - 1}u);");
            _text.Add(
                $"engine_instance = engine_draw.y == 0 ? {instance} : " +
                $"0;{(_variant.IsVulkan ? " gl_PointSize = 1.0;" : "")}");
            _text.Add(
                string.Concat(
                    PerInstanceUniforms().Select(uniform =>
                        $"engine_at{uniform} = int({_variant.RecordWord(_variant.RecordPlace(uniform))}); ")));
            WriteForwarding();
        }
        else if (_variant.Key.TextureSets > 1)
        {
            _text.Add($"engine_set = {_variant.TextureSet};");
        }

        WriteTransforms();
        foreach (var (index, _, variable, first, _) in _uses.Where(use => !_rewritten.ContainsKey(use.Root.Name)))
        {
            for (var element = 0; element < Math.Max(1, variable.ArrayLength); element++)
            {
                _text.Add(
                    $"{GlslNames.Modern(variable.Name)}{(variable.ArrayLength > 0 ? $"[{element}]" : "")} = " +
                    $"{_variant.Value(index, variable.Type, _stage.IsVertex, first + element)};");
            }
        }

        // The author's distances are a plain array, so that any index works with no size declared.
        var distances =
            Enumerable.Range(0, Math.Min(_stage.ClipDistanceCount, Program.Vertex.ClipDistanceCount)).ToList();
        distances.ForEach(i =>
            _text.Add($"engine_ClipDistance[{i}] = {(_stage.IsVertex ? "1.0" : $"gl_ClipDistance[{i}]")};"));
        _text.Add($"{string.Concat(_initializers)} engine_main();");
        if (_stage.IsVertex)
        {
            distances.ForEach(i => _text.Add($"gl_ClipDistance[{i}] = engine_ClipDistance[{i}];"));
        }

        foreach (var (location, (value, width)) in Program.Outputs.Where(output =>
            !_stage.IsVertex && (_variant.Outputs & (1 << output.Key)) != 0))
        {
            _text.Add(
                $"engine_color{location} = " +
                $"{Program.OutputKinds[location].GlslPrefix}vec4({GlslNames.Modern(value)}{width switch { 1 => ", 0, 0, 1", 2 => ", 0, 1", 3 => ", 1", _ => "" }});");
        }

        // OpenGL draws upside down, so that row 0 of a target is its top there too.
        if (_stage.IsVertex && !_variant.IsVulkan)
        {
            _text.Add(
                $"gl_Position.y = -gl_Position.y;{(_variant.Dialect == GlslDialect.OpenGL33 ? " gl_Position.z = 2.0 * gl_Position.z - gl_Position.w;" : "")}");
        }

        _text.Add("}");
    }

    private void WriteForwarding()
    {
        foreach (var (i, row) in _variant.ForwardedRows.Index())
        {
            _text.Add($"uvec4 engine_sent{i} = {row};");
        }

        foreach (var (i, words) in _variant.ForwardedWords.Chunk(4).Index())
        {
            var padded = words.Concat(Enumerable.Repeat("0u", 4 - words.Length));
            _text.Add($"engine_flat{i} = uvec4({string.Join(", ", padded)});");
        }
    }

    private void WriteTransforms()
    {
        var wanted =
            _stage.Variables(Storage.Uniform).Where(variable => UniformLinker.FollowsTransform(variable.Path)).ToList();
        if (wanted.Count == 0)
        {
            return;
        }

        var rows =
            Enumerable.Range(0, 3).Select(row => $"uintBitsToFloat({_variant.TransformRow(row, _stage.IsVertex)}), ");
        var view = _variant.Value(
            Array.FindIndex(Program.Interface.Uniforms, uniform => uniform.Name == "uViewMatrix"),
            "mat4",
            _stage.IsVertex);
        _text.Add($"mat4 engine_model = transpose(mat4({string.Concat(rows)}vec4(0, 0, 0, 1)));");
        WriteModelview(view);
        if (wanted.Exists(variable => variable.Path == "uNormalMatrix"))
        {
            WriteNormalMatrix();
        }

        foreach (var variable in wanted)
        {
            var value = variable.Path switch
            {
                "uModelMatrix" => "engine_model",
                "uModelviewMatrix" => "engine_modelview",
                _ => "engine_normals",
            };
            _text.Add($"{variable.Name} = {value};");
        }
    }

    // Far from the origin, a product of the two matrices loses what a difference of the two places keeps.
    private void WriteModelview(string view)
    {
        var hasEye = _variant.DeclaredRows == _variant.BlockRows;
        var last = $"engine_rows[{_variant.BlockRows - 1}]";

        // With an eye, a W of 0 leaves the view's own translation out.
        _text.Add($"vec3 engine_eye = {(hasEye ? $"uintBitsToFloat({last}.yzw)" : "vec3(0.0)")};");
        _text.Add($"mat4 engine_view = {view}, engine_near = engine_model;");
        _text.Add(
            $"engine_near[3] = vec4(engine_model[3].xyz - engine_eye, " +
            $"{(hasEye ? $"float(({last}.y | {last}.z | {last}.w) == 0u)" : "1.0")});");
        _text.Add("mat4 engine_modelview = engine_view * engine_near;");
        _text.Add("engine_modelview[3].w += 1.0 - engine_near[3].w;");
        if (_stage.IsVertex && (_variant.Key.Features & VariantKey.RefinesPlaces) != 0)
        {
            // Row 0 holds zeros. The product keeps a compiler from adding the small number before it subtracts the eye.
            _text.Add($"uvec4 engine_refined = {_variant.ValueRow($"{VariantKey.RefinementRow}")};");
            _text.Add("uint engine_offset = uint(engine_node / 3) - engine_refined.y;");
            _text.Add(
                "int engine_lost = engine_offset < engine_refined.z ? int(engine_refined.x + engine_offset) : 0;");
            _text.Add(
                $"engine_modelview[3].xyz += mat3(engine_view) * " +
                $"uintBitsToFloat({_variant.ValueRow("engine_lost")}.xyz);");
        }
    }

    // The inverse transpose is the cofactors over the determinant. A scale of zero has no inverse, but has cofactors.
    private void WriteNormalMatrix()
    {
        _text.Add("mat3 engine_axes = mat3(engine_modelview), engine_normals = mat3(cross(engine_axes[1], engine_axes[2]), " +
            "cross(engine_axes[2], engine_axes[0]), cross(engine_axes[0], engine_axes[1]));");
        _text.Add("float engine_volume = dot(engine_normals[2], engine_axes[2]);");
        _text.Add("engine_normals /= abs(engine_volume) > 1e-30 ? engine_volume : 1.0;");
    }
}
