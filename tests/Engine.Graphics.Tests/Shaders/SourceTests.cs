using System.IO.Compression;
using System.Text;
using Engine.Core.Data;
using static Engine.Graphics.Tests.Fixtures;

namespace Engine.Graphics.Tests.Shaders;

public sealed class SourceTests : IDisposable
{
    private const string Main =
        "#version 330\n// größe\n#include \"lib/tint.glsl\"\n$input \"lib/tint.glsl\"\nvoid main() { gl_FragColor = " +
        "\\\n tint(); }\n";
    private readonly TempFolder _folder = new();

    public SourceTests()
    {
        Directory.CreateDirectory(_folder["ré 字/lib"]);
        File.WriteAllText(_folder["ré 字/main.frag"], Main);
        File.WriteAllText(
            _folder["ré 字/lib/tint.glsl"],
            "#pragma once\n#include \"level.glsl\"\nvec4 tint() { return vec4(LEVEL, 0, 0, 1); }");
        File.WriteAllText(
            _folder["ré 字/lib/level.glsl"],
            "#if defined(NOTHING) || 2 * 3 != 6\n#error no\n#elif !defined NOTHING\n#define LEVEL " +
            "0.4\n#else\n#error no\n#endif");
    }

    public void Dispose() => _folder.Dispose();

    [Theory, BothBackends]
    public void IncludesComeFromFoldersAndZips(Backend backend) => WithCamera(backend, scene =>
    {
        ZipFile.CreateFromDirectory(_folder["ré 字"], _folder["shaders.zip"]);
        using var zip = AssetSource.Zip(_folder["shaders.zip"]);
        var entity = scene.World.Create(Full);
        foreach (var source in new[]
        {
            ShaderSource.Load(_folder["ré 字/main.frag"]),
            ShaderSource.Load(zip, "main.frag"),
            ShaderSource.FromString(Main, includes: zip),
        })
        {
            entity.Set(new Material(new("included", Vertex, source)));
            scene.Draw().Shows(new(0.4f, 0, 0));
        }
    });

    [Fact]
    public void ByteOrderMarksUtf16AndCrlfTranslateTheSame()
    {
        string Translated() =>
            new ShaderProgram("p", Vertex, ShaderSource.Load(_folder["ré 字/main.frag"]))
                .Translate(GlslDialect.Vulkan, 0, 1).Description.Fragment.Source;
        var plain = Translated();
        foreach (var encoding in new[]
        {
            Encoding.UTF8,
            Encoding.Unicode,
            Encoding.BigEndianUnicode,
            new UnicodeEncoding(false, false),
            Encoding.Latin1,
        })
        {
            File.WriteAllText(_folder["ré 字/main.frag"], Main.ReplaceLineEndings("\r\n"), encoding);
            Assert.Equal(plain, Translated());
        }
    }

    [Theory, BothBackends]
    public void CompileErrorsGiveTheAuthorsFileAndLine(Backend backend) => WithCamera(backend, scene =>
    {
        File.WriteAllText(
            _folder["ré 字/lib/tint.glsl"], "#pragma once\n/* two\nlines */\nvec4 tint() {\n  return oops;\n}");
        var entity =
            scene.World.Create(Full, new Material(new("broken", Vertex, ShaderSource.Load(_folder["ré 字/main.frag"]))));
        Assert.Throws<ShaderException>(scene.Draw).Names("broken", "lib/tint.glsl:5:", "oops");
        entity.Remove<Material>();
        scene.Draw().Shows(Color.White);
    });

    [Theory]
    [InlineData("void start() {}", "p.frag:1", "main")]
    [InlineData("\nin vec3 vAt; void main() { vAt; }", "p.frag:2", "vec2")]
    [InlineData("in float vOther; void main() { vOther; }", "p.frag:1", "vOther")]
    [InlineData("uniform vec3 uBaseColor; void main() { uBaseColor; }", "uBaseColor", "vec4")]
    [InlineData("uniform float a\nvoid main() {}", "p.frag:1", "';'")]
    [InlineData("#if 1\nvoid main() {}", "p.frag:1", "#endif")]
    [InlineData("#include \"a\"", "p.frag:1", "ShaderSource.Load")]
    [InlineData("uniform vec4 a[256]; void main() { a[0]; }", "vectors", "255")]
    [InlineData("uniform sampler2D a[2]; uniform int i; void main() { a[2]; }", "index", "0 to 1")]
    public void FaultsInDeclarationsAreExplained(string fragment, string first, string second) =>
        Assert.Throws<ShaderException>(() => new ShaderProgram("p", Vertex, fragment)).Names(first, second);

    [Theory, InlineData("#include \"main.frag\"", "32 deep"), InlineData("#include \"../outside\"", "outside")]
    [InlineData("#include \"LIB/tint.glsl\"", "'lib/tint.glsl'")]
    public void BadIncludesAreRefused(string text, string complaint)
    {
        File.WriteAllText(_folder["ré 字/main.frag"], text);
        Assert.Throws<ShaderException>(() =>
            new ShaderProgram("p", Vertex, ShaderSource.Load(_folder["ré 字/main.frag"])))
            .Names("main.frag:1", complaint);
    }

    [Fact]
    public void MacrosThatExplodeAreRefused()
    {
        var doubling = string.Concat(Enumerable.Range(0, 40).Select(i => $"#define M{i} M{i + 1} M{i + 1}\n"));
        Assert.Throws<ShaderException>(() => new ShaderProgram("p", Vertex, doubling + "M0")).Names("tokens");
    }

    [Fact, Fuzzed]
    public void MutatedSourceGivesAProgramOrAShaderException()
    {
        const string Seed = """
            #define F(a, b) a ## b + (a)
            #if defined(X) || 0x10 >> 2
            const int N = 2 * 1; struct S { vec3 c; float p[N]; } ; uniform S s[2];
            #endif
            layout(location = 1) out vec4 o; uniform mat2 m = mat2(1.0); uniform float f[] = float[](1., -2e1); uniform sampler2D t[N];
            uniform B { float k; } b; struct T { sampler2D m; }; uniform T u[N];
            float round(float g) { for (int i = 0, f = 1; i < f; i++) if (g > b.k) g--; else g++; return g; }
            vec4 h(T v, float) { return texture(v.m, vec2(round(1.))); } vec4 w = h(u[1], b.k);
            flat in vec2 vAt; float g = f[1]; /* c */ void main() { o = vec4(F(g, ) + s[0].p[1] + m[0].x + f.length(), vAt, 1) + texture(t[1], vAt); gl_FragData[0] = o + w; }
            """;
        string[] pieces =
        [
            .. System.Text.RegularExpressions.Regex.Split(Seed, @"(\W)").Where(piece => piece.Length > 0),
        ];
        var random = new Random(1);
        var accepted = 0;
        for (var run = Fuzzing.Runs(4000); run > 0; run--)
        {
            var mutated = pieces.ToList();
            for (var edits = random.Next(4); edits > 0; edits--)
            {
                var at = random.Next(mutated.Count - 4);
                mutated.RemoveRange(at, random.Next(3));
                mutated.InsertRange(at, random.GetItems(pieces, random.Next(3)));
            }

            var text = string.Concat(mutated);
            var error =
                Record.Exception(() => new ShaderProgram("p", Vertex, text).Translate(GlslDialect.Vulkan, 0, 2));
            Assert.True(error is null or ShaderException, $"{text}\n{error}");
            accepted += error is null ? 1 : 0;
        }

        Assert.InRange(accepted, 1000, int.MaxValue);
    }

    [Fact]
    public void RegistriesIncludeEachOtherUnlessANameClashes()
    {
        var lights = new ShaderInputRegistry().AddUniform<Vector3>("uSun", "Where the light comes from.");
        var all = new ShaderInputRegistry().Include(lights);
        Assert.Throws<ArgumentException>(() =>
            all.Include(new ShaderInputRegistry().AddUniform<int>("uFog").AddUniform<float>("uSun")))
            .Names("uSun");
        Assert.Throws<InvalidOperationException>(() => ShaderInputRegistry.Global.AddUniform<float>("uMine"));
        var known =
            Showing("uniform float uOwn;", "vec4(uOwn)", all).Registry.Uniforms.ToDictionary(input => input.Name);
        Assert.Equal(
            (UniformType.Float, "Where the light comes from.", true, false),
            (known["uOwn"].Type, known["uSun"].Description, known.ContainsKey("uBaseColor"),
                known.ContainsKey("uFog")));
    }
}
