using System.Collections.Concurrent;
using Engine.Graphics.Rendering.Tools;
using static Engine.Inspector.Tests.InspectedGame;

namespace Engine.Inspector.Tests;

public sealed class ShaderEditingTests : IDisposable
{
    private const string Main = "#include \"lib/paint.glsl\"\nvoid main() {\n    gl_FragColor = paint();\n}\n";
    private const string Red = "vec4 paint() { return vec4(1.0, 0.0, 0.0, 1.0); }";
    private const string Green = "vec4 paint() { return vec4(0.0, 1.0, 0.0, 1.0); }";

    private readonly TempFolder _folder = new();
    private readonly ConcurrentQueue<string> _log = [];

    public void Dispose()
    {
        Log.Written -= Note;
        _folder.Dispose();
    }

    [Theory, BothBackends]
    public void ABrokenEmptyHalfWrittenOrMissingFileKeepsTheLastGoodProgram(Backend backend)
    {
        Log.Written += Note;
        RunWithBrokenShaders(backend, game =>
        {
            var program = Start(game);
            foreach (var (text, error) in new[]
            {
                (Main.Replace("paint();", "pain();"), "main.frag:3:"),
                ("", "no 'void main()'"),
                (Main[..45], "main.frag:"),
                (null, "missing"),
            })
            {
                program.Error = null;
                Save("main.frag", text);
                game.RunUntil(() => program.Error is not null);
                Assert.Contains(error, program.Error, StringComparison.Ordinal);
                game.Draw().Shows(Color.Red);
            }

            Save("main.frag", Main.Replace("paint();", "paint().grba;"));
            game.RunUntil(() => program.Error is null);
            game.Draw().Shows(Color.Green);
        });
        Assert.Equal(
            4,
            _log.Count(message =>
                message.StartsWith("Program \"painted\" keeps its last good version", StringComparison.Ordinal)));
    }

    [Theory, BothBackends]
    public void ReplacedVersionsDoNotPileUp(Backend backend) => RunWithBrokenShaders(backend, game =>
    {
        var program = Start(game);
        var before = game.App.Renderer.Programs.Count;
        for (var edit = 0; edit < 20; edit++)
        {
            game.App.Shaders.Rebuild(program);
            game.Draw().Shows(Color.Red);
        }

        Assert.Equal(before, game.App.Renderer.Programs.Count);
        Assert.InRange(program.Replaced.Count, 1, 4);
    });

    [Theory, BothBackends]
    public void GoodBadAndGoodEditsOfIncludesEachTakeEffect(Backend backend) => RunWithBrokenShaders(backend, game =>
    {
        var program = Start(game);
        Save("lib/paint.glsl", Green);
        game.RunUntil(() => game.Draw().GetPixel(32, 32) == Color.Green);

        Save("lib/paint.glsl", "\n\n" + Red.Replace("1.0, 0.0", "nothing, 0.0"));
        game.RunUntil(() => program.Error is not null);
        Assert.Contains("lib/paint.glsl:3:", program.Error, StringComparison.Ordinal);

        // A file that is included before it exists is watched too.
        Save("lib/paint.glsl", "#include \"later.glsl\"");
        game.RunUntil(() => program.Error.Contains("cannot include", StringComparison.Ordinal));
        game.Draw().Shows(Color.Green);
        Save("lib/later.glsl", Red);
        game.RunUntil(() => program.Error is null);
        game.Draw().Shows(Color.Red);
    });

    [Fact]
    public void AnEditThatTheWorldCannotSupplyIsTakenBack() => RunWithBrokenShaders(Backend.OpenGL, game =>
    {
        var program = Start(game);
        var id = game.Get("programs")[0]["id"].ToString();
        var edit = new { id, file = "1", text = "uniform vec4 uNew;\nvoid main() { gl_FragColor = uNew; }" };
        Assert.Contains(
            "nothing sets uniform vec4 uNew", (string)game.Post("program", edit)["error"], StringComparison.Ordinal);
        game.Draw().Shows(Color.Red);

        game.World.Find("square").Add(new Uniforms().Set("uNew", Color.Blue));
        Assert.Null(game.Post("program", edit)["error"]);
        game.Draw().Shows(Color.Blue);

        // Nor does an entity that comes later end the game.
        game.World.Create(game.Square, new Material(program.Program));
        game.Draw().Shows(Color.Red);
        Assert.Contains("uNew", program.Error, StringComparison.Ordinal);
    });

    [Fact]
    public void ThePageEditsIncludesButOpensAndWritesNoFile() => RunWithBrokenShaders(Backend.OpenGL, game =>
    {
        Start(game);
        Save("private.txt", "#error private words");
        var id = game.Get("programs")[0]["id"].ToString();
        var file = game.Get($"program?id={id}")["files"].With("name", "lib/paint.glsl")["index"].ToString();
        game.Post("program", new { id, file, text = Green });
        game.Draw().Shows(Color.Green);

        var refused = game.Post("program", new { id, file = "1", text = "#include \"private.txt\"\n" + Main });
        Assert.Contains("cannot include", (string)refused["error"], StringComparison.Ordinal);
        Assert.DoesNotContain("private words", refused.ToJsonString(), StringComparison.Ordinal);
        Assert.Equal(
            (Main, Red), (File.ReadAllText(_folder["main.frag"]), File.ReadAllText(_folder["lib/paint.glsl"])));

        Assert.Null(game.Post("program/revert", new { id })["error"]);
        game.Draw().Shows(Color.Red);
    });

    private void Note(LogLevel level, string message) => _log.Enqueue(message);

    private EditableProgram Start(InspectedGame game)
    {
        Directory.CreateDirectory(_folder["lib"]);
        Save("lib/paint.glsl", Red);
        Save("main.frag", Main);
        game.World.Create(
            new Name("square"),
            game.Square,
            new Material(new("painted", Vertex, ShaderSource.Load(_folder["main.frag"]))));
        game.App.UseShaderReload();
        game.Draw().Shows(Color.Red);
        return game.App.Shaders.Programs.Single();
    }

    // As editors do, by renaming a new file over the old.
    private void Save(string name, string text)
    {
        File.WriteAllText(_folder["new"], text);
        File.Move(
            text is null ? _folder[name] : _folder["new"],
            text is null ? _folder["old"] : _folder[name],
            overwrite: true);
    }
}
