using System.Runtime.InteropServices;
using Engine.Core.Data;
using Engine.Graphics.Shaders.Lighting;

namespace Engine.Graphics.Shaders.Glsl;

/// <summary>Resolves includes, conditions and macros, so that every backend sees the same declarations.</summary>
internal sealed class Preprocessor
{
    private const int MaxIncludeDepth = 32;
    private const int MaxCharacters = 8 << 20;

    // What these add to older GLSL is in every version that the engine writes.
    private static readonly string[] _builtInExtensions =
        [
            "GL_OES_", "GL_EXT_shader_texture_lod", "GL_EXT_frag_depth", "GL_EXT_draw_", "GL_ARB_explicit_",
            "GL_ARB_separate_", "GL_ARB_draw_", "GL_GOOGLE_include",
        ];

    private readonly AssetSource? _assets;
    private readonly LightingFeatures _lighting;
    private readonly Macros _macros = new();
    private readonly List<Token> _unexpanded = [];
    private readonly List<string> _open = [];
    private readonly HashSet<string> _includedOnce = [];
    private int _characters;

    public Preprocessor(ShaderSource source, string name)
    {
        _assets = source.Assets;
        _lighting = source.Lighting;
        _macros.Define("__VERSION__", StatedVersion.Number, new(name, 1));
        _macros.Define("__FILE__", 0, new(name, 1));
        Read(source.Text, name, source.IsFile ? name : "");
    }

    public List<Token> Output { get; } = [];

    public GlslVersion StatedVersion { get; private set; } = GlslVersion.Default;

    /// <summary>The version to write for OpenGL.</summary>
    public int Version => Math.Max(330, StatedVersion.Number);

    public bool IncludesLighting => _includedOnce.Contains(LightingInclude.Name);

    public List<string> Extensions { get; } = [];

    /// <summary>The text of each included file, by name.</summary>
    public Dictionary<string, string> Included { get; } = [];

    private void Read(string text, string name, string path)
    {
        if ((_characters += Math.Min(text.Length, MaxCharacters) + 1024) > MaxCharacters)
        {
            throw new Origin(name, 1).Fault(
                $"with its includes the shader is longer than {MaxCharacters} characters. Shorten it");
        }

        _open.Add(name);
        var conditions = new Stack<Condition>();
        foreach (var line in Tokens.Lines(text, name))
        {
            var isLive = !conditions.TryPeek(out var condition) || condition.IsLive;
            if (line[0].Text is "#" or "$")
            {
                Flush();
                if (line.Count > 1 && !TryCondition(line, conditions, isLive) && isLive)
                {
                    Obey(line[1], CollectionsMarshal.AsSpan(line)[2..], path);
                }
            }
            else if (isLive)
            {
                _unexpanded.AddRange(line);
            }
        }

        Flush();
        _open.RemoveAt(_open.Count - 1);
        if (conditions.TryPeek(out var unclosed))
        {
            throw unclosed.Origin.Fault("this condition has no #endif");
        }
    }

    private void Flush()
    {
        _macros.Expand(CollectionsMarshal.AsSpan(_unexpanded), Output);
        _unexpanded.Clear();
    }

    private bool TryCondition(List<Token> line, Stack<Condition> conditions, bool isLive)
    {
        var (word, origin, _) = line[1];
        if (word is "if" or "ifdef" or "ifndef")
        {
            var holds = isLive &&
                (word == "if"
                    ? Holds(line)
                    : _macros.IsDefined(
                        line.ElementAtOrDefault(2).Text ?? throw origin.Fault($"#{word} needs a name")) ==
                        (word == "ifdef"));
            conditions.Push(new(origin, holds, IsSettled: holds || !isLive));
        }
        else if (word is "elif" or "else" or "endif")
        {
            var before = conditions.TryPop(out var open) ? open : throw origin.Fault($"this #{word} has no #if");
            if (word != "endif")
            {
                var holds = !before.IsSettled && (word == "else" || Holds(line));
                conditions.Push(new(before.Origin, holds, before.IsSettled || holds));
            }
        }

        return word is "if" or "ifdef" or "ifndef" or "elif" or "else" or "endif";
    }

    private bool Holds(List<Token> line)
    {
        var tokens = line[2..];
        while (tokens.FindIndex(token => token.Text == "defined") is var at and >= 0)
        {
            var length = tokens.ElementAtOrDefault(at + 1).Text == "(" ? 3 : 1;
            var name = at + length < tokens.Count
                ? tokens[at + ((length + 1) / 2)]
                : throw line[0].Origin.Fault("'defined' needs a name");
            tokens[at] = name with { Text = _macros.IsDefined(name.Text) ? "1" : "0" };
            tokens.RemoveRange(at + 1, length);
        }

        var expanded = new List<Token>();
        _macros.Expand([.. tokens], expanded);
        return (ConstantReader.TryRead([.. expanded], _ => Constant.Integer(0))
            ?? throw line[0].Origin.Fault("this condition is not an integer expression")).Numbers[0] != 0;
    }

    private void Obey(Token directive, ReadOnlySpan<Token> rest, string path)
    {
        var first = rest.TextAt(0);
        switch (directive.Text)
        {
            case "define":
                _macros.Define(rest, directive.Origin);
                break;
            case "undef":
                _macros.Undefine(first);
                break;
            case "include" or "input":
                Include(string.Concat(rest.ToArray().Select(token => token.Text)), directive.Origin, path);
                break;
            case "version":
                SetVersion(first, rest.TextAt(1), directive.Origin);
                break;
            case "extension" when !_builtInExtensions.Any(known => first.StartsWith(known, StringComparison.Ordinal)):
                Extensions.Add($"#extension {first} : {rest.TextAt(2)}");
                break;
            case "pragma" when first == "once":
                _includedOnce.Add(path);
                break;
            case "error":
                throw directive.Origin.Fault($"#error {string.Join(' ', rest.ToArray().Select(token => token.Text))}");
            case not ("extension" or "pragma" or "line"):
                throw directive.Origin.Fault($"there is no directive #{directive.Text}");
        }
    }

    private void SetVersion(string number, string profile, Origin origin)
    {
        StatedVersion = int.TryParse(number, out var parsed)
            ? new(parsed, profile)
            : throw origin.Fault("#version needs a number");
        _macros.Define("__VERSION__", parsed, origin);
        foreach (var macro in StatedVersion.Macros())
        {
            _macros.Define(macro, 1, origin);
        }
    }

    private void Include(string quoted, Origin origin, string from)
    {
        if (quoted is "<frame>" or LightingInclude.Name)
        {
            if (_includedOnce.Add(quoted))
            {
                Read(
                    quoted == LightingInclude.Name ? LightingInclude.TextFor(_lighting) : FrameGlsl.Text,
                    quoted,
                    quoted);
            }

            return;
        }

        if (quoted is not (['"', _, .., '"'] or ['<', _, .., '>']) || _assets is null)
        {
            throw origin.Fault(_assets is null
                ? $"cannot include {quoted}, as this source has no files around it. " +
                    $"Use ShaderSource.Load, or give ShaderSource.FromString an asset source"
                : "an include needs a file name in quotes");
        }

        string path, text;
        try
        {
            var beside = AssetSource.Normalize(from[..(from.LastIndexOf('/') + 1)] + quoted[1..^1]);
            path = _assets.Exists(beside) ||
                quoted.Contains("..", StringComparison.Ordinal) ||
                !_assets.Exists(quoted[1..^1])
                ? beside
                : AssetSource.Normalize(quoted[1..^1]);
            text = Included.GetValueOrDefault(path) ?? (Included[path] = _assets.ReadText(path));
        }
        catch (Exception error)
            when (error is IOException or ArgumentException or UnauthorizedAccessException or InvalidDataException)
        {
            throw new ShaderException($"{origin}: cannot include {quoted}. {error.Message}", error);
        }

        if (_open.Count > MaxIncludeDepth)
        {
            throw origin.Fault(
                $"includes nest more than {MaxIncludeDepth} deep: " +
                $"{string.Join(" > ", _open.Distinct().Append(path))}. Break the loop, or add #pragma once");
        }

        if (!_includedOnce.Contains(path))
        {
            Read(text, path, path);
        }
    }

    /// <summary>It is settled once one branch has been taken, or when it lies in a dead one.</summary>
    private readonly record struct Condition(Origin Origin, bool IsLive, bool IsSettled);
}
